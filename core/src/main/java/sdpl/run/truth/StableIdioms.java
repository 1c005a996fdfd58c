package sdpl.run.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;

/** Knows the idioms that lose digits, and the primitives that are there to replace them. */
final class StableIdioms {
  /** What each variable was last bound to, so that an idiom is seen through a {@code let}. */
  private final Map<String, Term> bound = new HashMap<>();

  private StableIdioms() {}

  /** Advice for an idiom of which the culprit is a part. */
  static Optional<String> of(Program program, Term culprit) {
    StableIdioms remedies = new StableIdioms();
    List<Term> all = new ArrayList<>();
    Terms.forEach(program.whole(), all::add);
    all.stream()
        .filter(Term.Let.class::isInstance)
        .map(Term.Let.class::cast)
        .forEach(let -> remedies.bound.put(let.variable.name, let.bound));
    return culprit.span == null
        ? Optional.empty()
        : all.stream().flatMap(term -> remedies.advice(term, culprit.span).stream()).findFirst();
  }

  private Optional<String> advice(Term term, Span culprit) {
    Term logged = argumentOf(Scalar.LOG, term);
    Term besideOne = logged == null ? null : besideOne(logged, 1);
    Term exponential = besideOne == null ? argumentOf(Scalar.LOG1P, term) : besideOne;
    if (exponential != null
        && argumentOf(Scalar.EXP, exponential) != null
        && involves(culprit, term, logged, exponential)) {
      return Optional.of("softplus(u) is log(1 + exp(u)) without that loss.");
    }
    if (logged != null
        && argumentOf(Scalar.SIGMOID, logged) != null
        && involves(culprit, term, logged)) {
      return Optional.of("-softplus(-u) is log(sigmoid(u)) without that loss.");
    }
    if (besideOne != null && involves(culprit, term, logged)) {
      return Optional.of("log1p(u) is log(1 + u) without that loss.");
    }
    Term lessOne = besideOne(term, -1);
    return lessOne != null && argumentOf(Scalar.EXP, lessOne) != null && involves(culprit, term)
        ? Optional.of("expm1(u) is exp(u) - 1 without that loss.")
        : Optional.empty();
  }

  /** The u of u + 1 or 1 + u, or of u - 1 or 1 - u, where the constant has this sign against u. */
  private @Nullable Term besideOne(Term written, int sign) {
    Term term = resolved(written);
    Term difference = argumentOf(Scalar.SUB, term);
    Term operands = term instanceof Term.Add ? term : difference;
    List<Term> sides = operands == null ? List.of() : operands.parts();
    for (int i = 0; i < sides.size(); i++) {
      boolean isOneLess = difference != null && (sign < 0 || i == 0);
      if (sides.get(i) instanceof Term.Constant constant
          && constant.value instanceof Value.Real real
          && (difference == null ? real.number() == sign : isOneLess && real.number() == 1)) {
        return difference != null && sign > 0 ? term : sides.get(1 - i);
      }
    }
    return null;
  }

  private @Nullable Term argumentOf(Primitive primitive, Term term) {
    return resolved(term) instanceof Term.Op op && op.symbol.is(primitive) ? op.argument : null;
  }

  private boolean involves(Span culprit, @Nullable Term... parts) {
    return Arrays.stream(parts).anyMatch(part -> part != null && resolved(part).span == culprit);
  }

  private Term resolved(Term term) {
    return term instanceof Term.Var variable ? bound.getOrDefault(variable.name, term) : term;
  }
}
