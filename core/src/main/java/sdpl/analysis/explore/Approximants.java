package sdpl.analysis.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.syntax.Program;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;
import sdpl.semantics.denotation.Denotation;

/**
 * The approximants M⁽⁰⁾, M⁽¹⁾, … of section 6, by both semantics.
 *
 * @param least the first n at which M⁽ⁿ⁾ is defined; none if M is not
 */
public record Approximants(List<Approximant> rows, OptionalInt least, @Nullable Failure failure) {
  /** Of a longer run of undefined approximants, only this many at each end are evaluated. */
  private static final int SHOWN_AT_EACH_END = 6;

  /** One approximant. */
  public record Approximant(int n, Outcome operational, Outcome denotational) {}

  public static Approximants of(Interpreter interpreter, Program program) {
    Outcome whole = Outcome.of(interpreter.watch(), () -> interpreter.evaluate(program).value());
    OptionalInt least =
        whole.value() == null
            ? OptionalInt.empty()
            : least(interpreter, program, Integer.MAX_VALUE / 2);
    int last = least.orElse(2);
    List<Approximant> rows = new ArrayList<>();
    for (int n = 0;
        n <= last;
        n =
            n + 1 < SHOWN_AT_EACH_END
                ? n + 1
                : Math.max(n + 1, last - (last > 1000 ? 1 : SHOWN_AT_EACH_END))) {
      Program approximant = program.approximant(n);
      rows.add(
          new Approximant(
              n,
              operational(interpreter, approximant),
              Outcome.of(
                  interpreter.watch(),
                  () ->
                      Denotation.inDoubles(
                          approximant,
                          interpreter.settings().totality(),
                          interpreter.newBudget()))));
    }
    return new Approximants(rows, least, whole.failure());
  }

  /**
   * The least n, up to a bound, at which M⁽ⁿ⁾ is defined. Approximants increase, so it can be
   * bisected.
   */
  public static OptionalInt least(Interpreter interpreter, Program program, int bound) {
    IntPredicate defined = n -> operational(interpreter, program.approximant(n)).value() != null;
    int low = -1;
    int high = 0;
    for (; !defined.test(high); high = Math.min(bound, 2 * high + 1)) {
      if (high == bound) {
        return OptionalInt.empty();
      }
      low = high;
    }
    while (high - low > 1) {
      int middle = low + (high - low) / 2;
      if (defined.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalInt.of(high);
  }

  private static Outcome operational(Interpreter interpreter, Program approximant) {
    return Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(approximant).run());
  }
}
