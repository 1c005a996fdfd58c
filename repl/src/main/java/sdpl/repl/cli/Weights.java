package sdpl.repl.cli;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.value.Numbers;
import sdpl.repl.teaching.Grade;

/** What each exercise counts for. */
record Weights(List<Double> each) {
  /** From {@code 1,1,2,4}. With no text, all count the same. */
  static Weights of(@Nullable String text, int exercises) {
    if (text == null) {
      return new Weights(Collections.nCopies(exercises, 1.0));
    }
    List<String> numbers = Stream.of(text.split(",", -1)).map(String::strip).toList();
    if (!numbers.stream().allMatch(number -> number.matches("[0-9]{1,6}(\\.[0-9]+)?"))
        || !text.matches(".*[1-9].*")) {
      throw Failure.error("--weights takes numbers from 0 up, and not all 0, as in 1,1,2,4");
    }
    if (numbers.size() != exercises) {
      throw Failure.error(
          "--weights has "
              + Limits.count(numbers.size(), "number")
              + ", for "
              + Limits.count(exercises, "exercise"));
    }
    return new Weights(numbers.stream().map(Numbers::parse).toList());
  }

  double sum() {
    return each.stream().mapToDouble(weight -> weight).sum();
  }

  /** The weighted total, in hundredths. */
  double hundredths(Grade grade) {
    return IntStream.range(0, each.size())
        .mapToDouble(i -> each.get(i) * grade.answers().get(i).hundredths())
        .sum();
  }
}
