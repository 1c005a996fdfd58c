package sdpl.homework.marking;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.homework.written.Claim;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Totality;
import sdpl.language.primitive.Trait;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Tape;
import sdpl.semantics.denotation.Denotation;

/**
 * Applies ev and bev to each reading of an argument. It remembers, for the step in hand, why there
 * was no value.
 */
final class RoundedEvaluation {

  private final Rounding rounding;
  private final Totality totality;
  private final Budget budget;
  private String whyUndefined = "";

  /** What is right as well: doubles can miss a tie, as that of 0.1 + 0.2 with 0.3. */
  private @Nullable Result atATie;

  RoundedEvaluation(Rounding rounding, Totality totality, Budget budget) {
    this.rounding = rounding;
    this.totality = totality;
    this.budget = budget;
  }

  Reading apply(Term redex, Reading argument) {
    double[] sides = Values.numbers((Value) argument.carried());
    if (redex instanceof Term.Pred pred
        && Math.abs(sides[0] - sides[1]) <= 4 * FastMath.ulp(sides[0])
        && sides[0] % 1 + sides[1] % 1 != 0) {
      atATie =
          totality.comparisons() ? Value.Truth.of(pred.comparison.holds(0)) : Claim.Stuck.UNDEFINED;
    }
    return each(argument, value -> apply(redex, value));
  }

  /** The value of a whole trace, by Figure 7. */
  Reading atOnce(Term trace, Checker.Place place) {
    List<Term.Var> free = List.copyOf(Terms.freeVariables(trace).values());
    return each(
        place.substitute(Terms.tuple(free)),
        values -> {
          Lets lets = new Lets();
          Value[] elements = Values.elements(values, Math.max(1, free.size()));
          IntStream.range(0, free.size())
              .forEach(i -> lets.add(free.get(i), Term.Constant.of(elements[i])));
          Value result =
              Denotation.inDoubles(new Program(lets.around(trace), Env.empty()), totality, budget);
          boolean isRing =
              !Terms.any(
                  trace,
                  part ->
                      part instanceof Term.Op op && !op.symbol.primitive().has(Trait.POLYNOMIAL));
          return rounding.computed(result, values, isRing);
        });
  }

  Reading undefined(Failure failure) {
    whyUndefined = failure.message();
    return Reading.of(Claim.Stuck.UNDEFINED);
  }

  String whyUndefined() {
    return whyUndefined;
  }

  boolean isDoubtful(Result written) {
    return written == atATie;
  }

  void forget() {
    whyUndefined = "";
    atATie = null;
  }

  private Reading each(Reading argument, UnaryOperator<Value> function) {
    return argument.map(
        version -> {
          try {
            return function.apply((Value) version);
          } catch (Failure failure) {
            if (!failure.isAboutTheTerm()) {
              throw failure;
            }
            return undefined(failure).page();
          }
        });
  }

  private Value apply(Term redex, Value argument) {
    Tape arithmetic = new Tape(budget, totality);
    if (redex instanceof Term.Op op) {
      return rounding.computed(
          PrimitiveTable.apply(arithmetic, op.symbol, op.argument.type, argument),
          argument,
          op.symbol.primitive().has(Trait.POLYNOMIAL));
    }
    List<Value.Real> sides = Values.reals(argument);
    return redex instanceof Term.Pred pred
        ? Value.Truth.of(arithmetic.test(pred.comparison, sides.get(0), sides.get(1)))
        : rounding.computed(arithmetic.add(sides.get(0), sides.get(1)), argument, true);
  }
}
