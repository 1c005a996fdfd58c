package sdpl;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.print.Printer;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** What one input gave: a value, a definition, or the reason for neither. */
public final class Answer {
  /** How an input ended. These are the statuses of the JSON output. */
  public enum Status {
    /** It has a value, or it made a definition. */
    OK,
    /** An operation or a comparison was applied outside its domain. */
    UNDEFINED,
    /** A result was past the range of doubles. */
    OVERFLOW,
    /** A limit on steps, size or memory was reached. */
    LIMIT,
    /** There is a fault of syntax or of types. */
    ERROR
  }

  /** What came of running a term again over the real numbers. JSON has these as {@code checked}. */
  public enum Checked {
    /** The status and the first six digits are proven right. */
    RIGHT,

    /** They are proven wrong, and {@link Answer#warning} says why. */
    WRONG,

    /** Neither could be proven. If that could matter, there is a warning. */
    UNDECIDED,

    /** It was not tried: the run was long, or there was nothing to run. */
    NO
  }

  private final Checked checked;
  private final Status status;
  private final String text;
  private final String type;
  private final double[] numbers;

  private final String warning;

  private Answer(Status status, String text, String type, double[] numbers, Check check) {
    this.checked = Checked.valueOf(check.verdict().name());
    this.warning = check.warnings().stream().map(Warning::fullMessage).collect(joining("\n"));
    this.status = status;
    this.text = text;
    this.type = type;
    this.numbers = numbers;
  }

  static Answer of(Value value, Type type, Check check) {
    return new Answer(
        Status.OK, Printer.PLAIN.print(value), type.toString(), Values.numbers(value), check);
  }

  static Answer defined(List<String> names, Check check) {
    return new Answer(Status.OK, String.join(", ", names), "", new double[0], check);
  }

  static Answer of(Failure failure) {
    Span place = failure.span();
    String text =
        (place == null ? "" : place.line() + ":" + place.column() + ": ") + failure.fullMessage();
    return new Answer(
        Status.valueOf(failure.kind().status.toUpperCase(Locale.ROOT)),
        text,
        "",
        new double[0],
        failure.check().orElse(Check.SKIPPED));
  }

  /** {@return how the input ended} */
  public Status status() {
    return status;
  }

  /** {@return the value as it can be typed back in; or the names defined; or what went wrong} */
  public String text() {
    return text;
  }

  /**
   * {@return the type of the value, such as {@code real^2}, or the empty string if there is none}
   */
  public String type() {
    return type;
  }

  /** {@return the reals in the value from left to right, and none if there is no value} */
  public double[] numbers() {
    return numbers.clone();
  }

  /** {@return whether the answer has been confirmed over the real numbers} */
  public Checked checked() {
    return checked;
  }

  /** {@return why the answer is wrong, or may be; otherwise the empty string} */
  public String warning() {
    return warning;
  }

  @Override
  public String toString() {
    return type.isEmpty() ? text : text + " : " + type;
  }
}
