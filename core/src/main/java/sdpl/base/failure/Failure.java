package sdpl.base.failure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why an input has no answer: the cause, its place, and notes on what to do. */
public final class Failure extends RuntimeException {
  /** The ways to fail. */
  public enum Kind {
    /** An operation or a comparison was applied outside its domain. */
    UNDEFINED("undefined"),
    /** A result is past the range of doubles. */
    OVERFLOW("overflow"),
    /** A limit on size or on steps was reached. */
    LIMIT("limit"),
    /** Ctrl-C, or the end of memory: on another run it might not happen. */
    STOPPED("limit"),
    /** A fault of syntax, of types, or in a command. */
    ERROR("error"),
    /** A fault of syntax that more text could mend. */
    INCOMPLETE("error");

    /** What users see. */
    public final String status;

    Kind(String status) {
      this.status = status;
    }
  }

  private final Kind kind;
  private final List<String> notes = new ArrayList<>();
  private @Nullable Span span;
  private @Nullable String remedy;
  private @Nullable Check check;

  public Failure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public static Failure error(String message) {
    return new Failure(Kind.ERROR, message);
  }

  public static Failure error(Span span, String message) {
    return error(message).at(span);
  }

  public static Failure undefined(String message) {
    return new Failure(Kind.UNDEFINED, message);
  }

  public static Failure overflow(String what) {
    return new Failure(Kind.OVERFLOW, what + " is past the range of doubles, about 1.8e308");
  }

  public static Failure limit(String message) {
    return new Failure(Kind.LIMIT, message);
  }

  /** Gives the failure a place, unless it has a nearer one already. */
  public Failure at(@Nullable Span place) {
    if (span == null) {
      span = place;
    }
    return this;
  }

  public Failure note(String note) {
    notes.add(note);
    return this;
  }

  /** A note that stays last, whatever others are added. */
  public Failure remedy(@Nullable String advice) {
    remedy = advice == null ? remedy : advice;
    return this;
  }

  /** Adds what the reals say of the failure itself. */
  public Failure checkedBy(Check result) {
    check = result;
    return this;
  }

  /** There is one for the failure of a term that was evaluated. */
  public Optional<Check> check() {
    return Optional.ofNullable(check);
  }

  public List<Warning> warnings() {
    return check().map(Check::warnings).orElse(List.of());
  }

  public Kind kind() {
    return kind;
  }

  public String message() {
    return requireNonNull(getMessage());
  }

  /** The message, and each note on a line after it. */
  public String fullMessage() {
    return Stream.concat(Stream.of(message()), notes().stream()).collect(joining("\n"));
  }

  public @Nullable Span span() {
    return span;
  }

  public List<String> notes() {
    return Stream.concat(notes.stream(), Stream.ofNullable(remedy)).toList();
  }

  /** Whether the term itself has no value, as opposed to our having given up on it. */
  public boolean isAboutTheTerm() {
    return kind == Kind.UNDEFINED || kind == Kind.OVERFLOW;
  }
}
