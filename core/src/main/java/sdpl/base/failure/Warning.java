package sdpl.base.failure;

import static java.util.stream.Collectors.joining;

import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why an answer may not be the true one.
 *
 * @param exact the true value, if the answer is proven wrong and there is one
 */
public record Warning(
    String message, List<Span> places, List<String> notes, @Nullable Decimals exact) {
  /** A value as text. Each # in the shape stands for the next number. */
  public record Decimals(String shape, List<String> numbers) {
    public String written(UnaryOperator<String> number) {
      StringBuilder text = new StringBuilder();
      Iterator<String> next = numbers.iterator();
      shape
          .chars()
          .forEach(c -> text.append(c == '#' ? number.apply(next.next()) : Character.toString(c)));
      return text.toString();
    }
  }

  public static Warning atTie(List<Span> places) {
    return new Warning(
        "a derivative was taken at a tie, so it may be wrong", places, List.of(), null);
  }

  /** Whether it is of a tie, and not of rounding. */
  public boolean isOfATie() {
    return message.equals(atTie(List.of()).message);
  }

  public String fullMessage() {
    return Stream.concat(Stream.of(message), notes.stream()).collect(joining("\n"));
  }
}
