package sdpl.denotation;

import java.util.HashMap;
import java.util.Map;
import sdpl.denotation.Point.Joined;
import sdpl.denotation.Point.Num;
import sdpl.limit.Budget;
import sdpl.primitive.Primitives;
import sdpl.syntax.Closure;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.value.Env;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * ⟦M⟧φγ, with one clause for each clause of Figure 7. Where the meaning is undefined, it throws.
 */
public final class Denotation {
  private final boolean totalComparisons;
  private final Budget budget;
  private final Calculus calculus;
  private final Operations operations;
  private final Map<Term.Constant, Point> tuples = new HashMap<>();

  private Denotation(boolean totalComparisons, Budget budget) {
    this.totalComparisons = totalComparisons;
    this.budget = budget;
    this.calculus = new Calculus(budget);
    this.operations = new Operations(calculus);
  }

  /** The meaning of a closed term, as the value that has it. Call it on a deep stack. */
  public static Value of(Program program, boolean totalComparisons, Budget budget) {
    Denotation denotation = new Denotation(totalComparisons, budget);
    Term term = program.term();
    return term.type == Type.BOOL
        ? Value.Truth.of(denotation.holds(term, program.functions(), Env.empty()))
        : Values.of(
            term.type,
            denotation.meaning(term, program.functions(), Env.empty()).reals().stream()
                .mapToDouble(Num::number)
                .toArray());
  }

  /** The clauses whose right side is again some ⟦N⟧φγ. They loop, so a tail call takes no stack. */
  private Point meaning(Term start, Env<Closure> startPhi, Env<Point> startGamma) {
    Term term = start;
    Env<Closure> phi = startPhi;
    Env<Point> gamma = startGamma;
    while (true) {
      budget.spend(1);
      if (term instanceof Term.Let let) {
        // ⟦let x = M in N⟧φγ = ⟦N⟧φ(γ[⟦M⟧φγ/x])
        gamma = gamma.with(let.variable.name, meaning(let.bound, phi, gamma));
        term = let.body;
      } else if (term instanceof Term.If branch) {
        // ⟦if B then M else N⟧φγ is ⟦M⟧φγ or ⟦N⟧φγ, and undefined if ⟦B⟧φγ is
        term = holds(branch.condition, phi, gamma) ? branch.whenTrue : branch.whenFalse;
      } else if (term instanceof Term.Letrec letrec) {
        // ⟦letrec f(x) = M in N⟧φγ = ⟦N⟧(φ[μα. λa. ⟦M⟧(φ[α/f])a / f])γ
        phi = letrec.extend(phi);
        term = letrec.body;
      } else if (term instanceof Term.App app) {
        // ⟦f(M)⟧φγ = φ(f)(⟦M⟧φγ). The fixed point is unfolded once, and its 0th iterate is ⊥.
        Point argument = meaning(app.argument, phi, gamma);
        Closure f = phi.get(app.function);
        if (f.isExhausted()) {
          throw Closure.exhausted(f.signature);
        }
        gamma = Env.<Point>empty().with(f.signature.parameter().name, argument);
        phi = f.bodyFunctions();
        term = f.body;
      } else {
        return combination(term, phi, gamma);
      }
    }
  }

  /** The clauses that combine the meanings of the parts. */
  private Point combination(Term term, Env<Closure> phi, Env<Point> gamma) {
    if (term instanceof Term.Var x) {
      // ⟦x⟧φγ = γ(x)
      return gamma.get(x.name);
    } else if (term instanceof Term.Constant constant) {
      // ⟦r⟧φγ = r and ⟦∗⟧φγ = ∗
      return constant.value instanceof Value.Real r
          ? new Point.Plain(r.number())
          : tuples.computeIfAbsent(constant, Denotation::vector);
    } else if (term instanceof Term.Add add) {
      // ⟦M + N⟧φγ = ⟦M⟧φγ + ⟦N⟧φγ
      return calculus.add(
          (Num) meaning(add.left, phi, gamma), (Num) meaning(add.right, phi, gamma));
    } else if (term instanceof Term.Op op) {
      // ⟦op(M)⟧φγ = ⟦op⟧(⟦M⟧φγ)
      return operations.apply(
          op.symbol, op.argument.type, op.type, meaning(op.argument, phi, gamma));
    } else if (term instanceof Term.Pair pair) {
      // ⟦⟨M, N⟩⟧φγ = ⟨⟦M⟧φγ, ⟦N⟧φγ⟩
      return new Joined(meaning(pair.left, phi, gamma), meaning(pair.right, phi, gamma));
    } else if (term instanceof Term.Projection projection) {
      // ⟦fst(M)⟧φγ = π0(⟦M⟧φγ) and ⟦snd(M)⟧φγ = π1(⟦M⟧φγ)
      Joined pair = (Joined) meaning(projection.pair, phi, gamma);
      return projection.isFst ? pair.left : pair.right;
    }
    // ⟦M.rd_L(x. N)⟧φγ = dʳ at ⟦L⟧φγ of (a ↦ ⟦N⟧φ(γ[a/x])), applied to ⟦M⟧φγ
    Term.Rd rd = (Term.Rd) term;
    return calculus.reverseDerivative(
        a -> meaning(rd.body, phi, gamma.with(rd.variable.name, a)),
        rd.type,
        meaning(rd.point, phi, gamma),
        meaning(rd.seed, phi, gamma));
  }

  /** ⟦true⟧φγ = tt, ⟦false⟧φγ = ff, and ⟦pred(M)⟧φγ = ⟦pred⟧(⟦M⟧φγ). */
  private boolean holds(Term condition, Env<Closure> phi, Env<Point> gamma) {
    if (!(condition instanceof Term.Pred pred)) {
      return ((Term.Constant) condition).value == Value.Truth.TRUE;
    }
    Joined sides = (Joined) meaning(pred.argument, phi, gamma);
    double a = ((Num) sides.left).number();
    return Primitives.test(
        pred.comparison, (int) Math.signum(a - ((Num) sides.right).number()), a, totalComparisons);
  }

  private static Point vector(Term.Constant constant) {
    double[] numbers = Values.numbers(constant.value);
    return Point.of(constant.type, i -> new Point.Plain(numbers[i]));
  }
}
