package sdpl.language.parse;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.limit.Limits;

/**
 * The lines of a source text. An input ends at the end of a line where it is complete, unless the
 * very next line is indented or starts with {@code in}, {@code then} or {@code else}.
 */
public final class InputLines {
  /**
   * An input up to this length is parsed after every line. A longer one only where it could end.
   */
  private static final int SHORT = 2_000;

  private final Supplier<Optional<String>> source;
  private final long bytesHeld;
  private @Nullable String ahead;
  private int taken;

  /** Of one input, no more than so many bytes are kept. */
  public InputLines(Supplier<Optional<String>> source, long bytesHeld) {
    this.source = source;
    this.bytesHeld = bytesHeld;
  }

  public static Supplier<Optional<String>> of(List<String> lines) {
    Iterator<String> each = lines.iterator();
    return () -> each.hasNext() ? Optional.of(each.next()) : Optional.empty();
  }

  /** Whether more lines could not help: a reading of the text succeeds, or it is wrong already. */
  public static boolean isComplete(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (Failure failure) {
      return failure.kind() != Failure.Kind.INCOMPLETE;
    }
  }

  public @Nullable String peek() {
    ahead = ahead == null ? source.get().orElse(null) : ahead;
    return ahead;
  }

  public String take() {
    String line = requireNonNull(peek());
    ahead = null;
    taken++;
    return line;
  }

  /** The number of the line that was taken last. */
  public int number() {
    return taken;
  }

  /** Adds the rest of an input to its first line. */
  public void addContinuation(StringBuilder text, Predicate<String> isComplete) {
    Balance balance = new Balance();
    for (String line = peek(); line != null; line = peek()) {
      boolean isCommand =
          line.length() > 1 && line.charAt(0) == ':' && Character.isLetter(line.charAt(1));
      if (isCommand
          || (!continues(line)
              && balance.mayEnd(text)
              && (text.length() > bytesHeld
                  || isLongAndPlain(text)
                  || isComplete.test(text.toString())))) {
        // The blank line that ends an input is a part of it, and not an Enter for the stepper.
        if (line.isBlank()) {
          take();
        }
        return;
      }
      take();
      if (text.length() <= bytesHeld) {
        text.append('\n').append(line);
      }
    }
  }

  /**
   * Without a let or an if, closed brackets settle it, and a long term need not be parsed twice.
   */
  private static boolean isLongAndPlain(StringBuilder text) {
    char last = text.charAt(text.length() - 1);
    return text.length() > SHORT
        && (last == ')' || Character.isDigit(last))
        && Stream.of("let", "if", "#", "⟨", "from").allMatch(word -> text.indexOf(word) < 0)
        && text.chars().filter(c -> c == '(' || c == '[').count()
            == text.chars().filter(c -> c == ')' || c == ']').count();
  }

  private static boolean continues(String line) {
    if (line.chars().allMatch(c -> Lexer.isSpace((char) c))) {
      return false;
    }
    return Lexer.isSpace(line.charAt(0))
        || Stream.of("in", "then", "else")
            .anyMatch(
                word ->
                    line.startsWith(word)
                        && (line.length() == word.length()
                            || !(Lexer.isNamePart(line.codePointAt(word.length()))
                                || line.charAt(word.length()) == '\'')));
  }

  /**
   * Follows the brackets and the last word of a long input, so that it is not parsed at each line.
   */
  private final class Balance {
    private int scanned;
    private int depth;
    private boolean endsWithOperand;

    boolean mayEnd(StringBuilder text) {
      if (text.length() < SHORT || text.length() > bytesHeld || text.indexOf("\n") < 0) {
        return true;
      }
      for (Lexeme word : Lexer.scan(Source.of(text.substring(scanned)).whole())) {
        depth += word.nesting();
        endsWithOperand = word.kind() == Lexeme.Kind.COMMENT ? endsWithOperand : word.endsOperand();
      }
      scanned = text.length();
      return depth > Limits.NESTING || (depth <= 0 && endsWithOperand);
    }
  }
}
