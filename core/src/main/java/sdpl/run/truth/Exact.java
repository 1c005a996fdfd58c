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
 * @param atTie whether it takes a derivative at a total comparison's tie, or at a total kink
 * @param nearest how far it got, if nothing is proven
 */
public record Exact(
    Type type, List<BigReal> numbers, @Nullable Failure failure, boolean atTie, Attempt nearest) {
  public static final String EFFORT = "even with 2,000 digits";

  /** At the highest precision, what holds 0 and is below 2 to this power counts as 0. */
  private static final int NEGLIGIBLE = -1200;

  /** What the highest precision that there were steps for came to. */
  public sealed interface Attempt {
    Attempt NONE = new Unfinished();

    /** Not even the lowest was finished. */
    record Unfinished() implements Attempt {}

    /** A comparison or a domain was too close to call. */
    record Stopped(Unsure doubt) implements Attempt {}

    /** There is a value, but with too few sure digits. */
    record TooWide(List<BigReal> numbers) implements Attempt {}
  }

  public Exact(Type type, List<BigReal> numbers, @Nullable Failure failure) {
    this(type, numbers, failure, false, Attempt.NONE);
  }

  public static Exact of(Program program, Totality totality, Budget budget) {
    return of(program, totality, budget, BigReal::isSettled);
  }

  /** Raises the precision until each real is good enough. */
  public static Exact of(
      Program program, Totality totality, Budget budget, Predicate<BigReal> isEnough) {
    Type type = program.term().type;
    Attempt nearest = Attempt.NONE;
    for (int bits : BigArithmetic.LADDER) {
      boolean isLast = bits == BigArithmetic.LADDER.get(BigArithmetic.LADDER.size() - 1);
      Denotation<BigReal> denotation =
          new Denotation<>(new BigArithmetic(bits, budget), totality, budget);
      try {
        List<BigReal> numbers = denotation.of(program);
        if (numbers.stream()
            .allMatch(x -> isEnough.test(x) || (isLast && x.sign() == 0 && x.top() < NEGLIGIBLE))) {
          return new Exact(type, numbers, null, denotation.metTie(), Attempt.NONE);
        }
        nearest = new Attempt.TooWide(numbers);
      } catch (Unsure unsure) {
        nearest = new Attempt.Stopped(unsure);
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.STOPPED) {
          throw failure;
        }
        return new Exact(type, List.of(), failure, false, nearest);
      }
    }
    Failure doubt =
        nearest instanceof Attempt.Stopped stopped
            ? stopped.doubt.asLimit(EFFORT)
            : Failure.limit("the value is not settled, " + EFFORT);
    return new Exact(type, List.of(), doubt, false, nearest);
  }

  public boolean isKnown() {
    return failure == null || failure.isAboutTheTerm();
  }

  /** The true value rounded to doubles, or why there is none. */
  public Outcome rounded() {
    double[] doubles =
        numbers.stream().mapToDouble(x -> x.sign() == 0 ? 0 : x.approximate()).toArray();
    return failure == null && Arrays.stream(doubles).allMatch(Double::isFinite)
        ? new Outcome(Denotation.valueOf(type, doubles), null)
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
