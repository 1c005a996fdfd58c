package sdpl.run.truth;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.value.Type;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;

/**
 * A term by Figure 7 over the real numbers.
 *
 * @param numbers the reals of its value, each settled or not to be told from 0; none if it has a
 *     failure
 * @param failure undefined if that is proven, and a limit if nothing is
 */
public record Exact(Type type, List<BigReal> numbers, @Nullable Failure failure) {
  public static final String EFFORT = "even with 2,000 digits";

  /** At the highest precision, what holds 0 and is below 2 to this power counts as 0. */
  private static final int NEGLIGIBLE = -1200;

  public static Exact of(Program program, Totality totality, Budget budget) {
    return of(program, totality, budget, BigReal::isSettled);
  }

  /** Raises the precision until each real is good enough. */
  public static Exact of(
      Program program, Totality totality, Budget budget, Predicate<BigReal> isEnough) {
    Type type = program.term().type;
    Failure doubt = Failure.limit("the value is not settled, " + EFFORT);
    for (int bits : BigArithmetic.LADDER) {
      boolean isLast = bits == BigArithmetic.LADDER.get(BigArithmetic.LADDER.size() - 1);
      try {
        List<BigReal> numbers =
            new Denotation<>(new BigArithmetic(bits, budget), totality, budget).of(program);
        if (numbers.stream()
            .allMatch(x -> isEnough.test(x) || (isLast && x.sign() == 0 && x.top() < NEGLIGIBLE))) {
          return new Exact(type, numbers, null);
        }
      } catch (Unsure unsure) {
        doubt = isLast ? unsure.asLimit(EFFORT) : doubt;
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.STOPPED) {
          throw failure;
        }
        return new Exact(type, List.of(), failure);
      }
    }
    return new Exact(type, List.of(), doubt);
  }

  public boolean isKnown() {
    return failure == null || failure.isAboutTheTerm();
  }

  /** The true value rounded to doubles, or why there is none. */
  public Outcome rounded() {
    double[] nearest =
        numbers.stream().mapToDouble(x -> x.sign() == 0 ? 0 : x.approximate()).toArray();
    return failure == null && Arrays.stream(nearest).allMatch(Double::isFinite)
        ? new Outcome(Denotation.valueOf(type, nearest), null)
        : new Outcome(null, failure == null ? Failure.overflow("the true value") : failure);
  }

  public Warning.Decimals decimals() {
    return type == Type.BOOL
        ? new Warning.Decimals(String.valueOf(rounded().value()), List.of())
        : new Warning.Decimals(
            Printer.PLAIN.print(Values.zero(type)).replace('0', '#'),
            numbers.stream().map(BigReal::decimal).toList());
  }
}
