package sdpl.semantics.denotation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Ties;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.DoubleArithmetic;
import sdpl.numeric.real.Provenance;
import sdpl.numeric.real.Reals;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Point.Joined;
import sdpl.semantics.denotation.Point.Num;

/**
 * ⟦M⟧φγ, with one clause for each clause of Figure 7, over any kind of number. Where the meaning is
 * undefined, it throws. Call it on a deep stack.
 */
public final class Denotation<N> {
  private static final int BYTES_PER_LEVEL = 600;

  /** ⟦M⟧φγ, not yet worked out. */
  private record Bracket<N>(Term term, Env<Closure> phi, Env<Point<N>> gamma) {}

  /**
   * A derivative, taken apart.
   *
   * @param weights the seed; or for an {@code fd}, the direction
   */
  public record Derivative<N>(
      Term.Rd rd, List<N> point, List<N> weights, boolean isForward, UnaryOperator<List<N>> body) {}

  private final Reals<N> reals;
  private final Totality totality;
  private final Budget budget;
  private final Calculus<N> calculus;
  private final Operations<N> operations;
  private final Map<Term.Constant, Point<N>> constants = new HashMap<>();

  /** The meanings of the earlier runs that top-level values came from. */
  private final Map<Provenance.Run, List<N>> runs;

  public Denotation(Reals<N> reals, Totality totality, Budget budget) {
    this(reals, totality, budget, new HashMap<>());
  }

  private Denotation(
      Reals<N> reals, Totality totality, Budget budget, Map<Provenance.Run, List<N>> runs) {
    this.runs = runs;
    this.reals = reals;
    this.totality = totality;
    this.budget = budget;
    this.calculus = new Calculus<>(reals, budget);
    this.operations = new Operations<>(calculus, totality);
  }

  /** The meaning of a closed term in doubles, as the value that has it. */
  public static Value inDoubles(Program program, Totality totality, Budget budget) {
    return valueOf(
        program.term().type,
        new Denotation<>(new DoubleArithmetic(), totality, budget)
            .of(program).stream().mapToDouble(x -> x).toArray());
  }

  /** The value of a type with these numbers. */
  public static Value valueOf(Type type, double[] numbers) {
    return type == Type.BOOL ? Value.Truth.of(numbers[0] == 1) : Values.of(type, numbers);
  }

  /** The reals in the meaning of a closed term. For a boolean term, that is 1 or 0. */
  public List<N> of(Program program) {
    return of(program, Env.empty());
  }

  /** The same, where a variable stands for a real. */
  public List<N> of(Program program, Term.Var x, N value) {
    return of(program, Env.<Point<N>>empty().with(x.name, new Point.Plain<>(value)));
  }

  /** The reals in the meaning of a sum or an operation, given those of its operands. */
  public List<N> applied(Term redex, List<N> operands) {
    return redex instanceof Term.Op op
        ? operations
            .apply(op.symbol, op.argument.type, op.type, pointOf(op.argument.type, operands))
            .numbers()
        : List.of(reals.apply(Scalar.ADD, operands.get(0), operands.get(1)));
  }

  /** The derivative whose value is the program's, if there is one. */
  public Optional<Derivative<N>> derivative(Program program) {
    Bracket<N> last = unwound(new Bracket<>(program.term(), program.functions(), Env.empty()));
    if (!(last.term instanceof Term.Rd outer)) {
      return Optional.empty();
    }
    Term.Rd rd = outer.asWritten();
    return Optional.of(
        new Derivative<>(
            rd,
            meaning(rd.point, last.phi, last.gamma).numbers(),
            meaning(outer.seed, last.phi, last.gamma).numbers(),
            rd != outer,
            x ->
                meaning(rd.body, last.phi, last.gamma.with(rd.variable.name, pointOf(rd.type, x)))
                    .numbers()));
  }

  private List<N> of(Program program, Env<Point<N>> gamma) {
    return program.term().type == Type.BOOL
        ? List.of(reals.of(holds(program.term(), program.functions(), gamma) ? 1 : 0))
        : meaning(program.term(), program.functions(), gamma).numbers();
  }

  private Point<N> meaning(Term term, Env<Closure> phi, Env<Point<N>> gamma) {
    budget.hold(BYTES_PER_LEVEL);
    Bracket<N> last = null;
    try {
      last = unwound(new Bracket<>(term, phi, gamma));
      return combination(last.term, last.phi, last.gamma);
    } catch (Failure failure) {
      throw failure.isAboutTheTerm() && last != null ? failure.at(last.term.span) : failure;
    } catch (Unsure unsure) {
      throw unsure.at(last == null ? null : last.term.span);
    } finally {
      budget.release(BYTES_PER_LEVEL);
    }
  }

  /** The clauses whose right side is again some ⟦N⟧φγ. They loop, so a tail call takes no stack. */
  private Bracket<N> unwound(Bracket<N> start) {
    Term term = start.term;
    Env<Closure> phi = start.phi;
    Env<Point<N>> gamma = start.gamma;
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
        Point<N> argument = meaning(app.argument, phi, gamma);
        Closure f = phi.get(app.function);
        if (f.isExhausted()) {
          throw Closure.exhausted(f.signature).at(app.span);
        }
        gamma = Env.<Point<N>>empty().with(f.signature.parameter().name, argument);
        phi = f.bodyFunctions();
        term = f.body;
      } else {
        return term == start.term && gamma == start.gamma ? start : new Bracket<>(term, phi, gamma);
      }
    }
  }

  /** The clauses that combine the meanings of the parts. */
  private Point<N> combination(Term term, Env<Closure> phi, Env<Point<N>> gamma) {
    if (term instanceof Term.Var x) {
      // ⟦x⟧φγ = γ(x)
      return gamma.get(x.name);
    } else if (term instanceof Term.Constant constant) {
      // ⟦r⟧φγ = r and ⟦∗⟧φγ = ∗
      return pointOf(constant);
    } else if (term instanceof Term.Add add) {
      // ⟦M + N⟧φγ = ⟦M⟧φγ + ⟦N⟧φγ
      return calculus.add(
          (Num<N>) meaning(add.left, phi, gamma), (Num<N>) meaning(add.right, phi, gamma));
    } else if (term instanceof Term.Op op) {
      // ⟦op(M)⟧φγ = ⟦op⟧(⟦M⟧φγ)
      return operations.apply(
          op.symbol, op.argument.type, op.type, meaning(op.argument, phi, gamma));
    } else if (term instanceof Term.Pair pair) {
      // ⟦⟨M, N⟩⟧φγ = ⟨⟦M⟧φγ, ⟦N⟧φγ⟩
      return new Joined<>(meaning(pair.left, phi, gamma), meaning(pair.right, phi, gamma));
    } else if (term instanceof Term.Projection projection) {
      // ⟦fst(M)⟧φγ = π0(⟦M⟧φγ) and ⟦snd(M)⟧φγ = π1(⟦M⟧φγ)
      Joined<N> pair = (Joined<N>) meaning(projection.pair, phi, gamma);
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
  private boolean holds(Term condition, Env<Closure> phi, Env<Point<N>> gamma) {
    if (!(condition instanceof Term.Pred pred)) {
      return ((Term.Constant) condition).value == Value.Truth.TRUE;
    }
    List<Num<N>> sides = meaning(pred.argument, phi, gamma).reals();
    try {
      int sign = calculus.compare(sides.get(0), sides.get(1), false);
      return Ties.test(
          pred.comparison,
          sign,
          sign == 0 ? reals.approximate(sides.get(0).number()) : 0,
          totality);
    } catch (Failure failure) {
      throw failure.at(pred.span);
    } catch (Unsure unsure) {
      throw unsure.at(pred.span);
    }
  }

  /** Whether a derivative has been taken at a total comparison's tie, or at a total kink. */
  public boolean metTie() {
    return calculus.metTie();
  }

  private Point<N> pointOf(Term.Constant constant) {
    Point<N> point = constants.get(constant);
    if (point == null) {
      budget.spend(constant.size);
      point = pointOf(constant.type, realsOf(constant));
      constants.put(constant, point);
    }
    return point;
  }

  /** A name stands for what its definition means, and not for the doubles that came of that. */
  public List<N> realsOf(Term.Constant constant) {
    if (constant.origin instanceof Provenance.Computed computed) {
      int end = computed.offset() + (int) constant.type.reals();
      return meaningOf(computed.run()).subList(computed.offset(), end);
    }
    if (constant.origin instanceof Provenance.Enclosed enclosed) {
      return enclosed.reals().stream().map(reals::enclosed).toList();
    }
    return Values.reals(constant.value).stream()
        .map(constant.origin == null ? reals::constant : reals::datum)
        .toList();
  }

  private List<N> meaningOf(Provenance.Run run) {
    List<N> meaning = runs.get(run);
    if (meaning == null) {
      meaning =
          reals.meaningOf(
              run, () -> new Denotation<>(reals, run.totality, budget, runs).of(run.program));
      runs.put(run, meaning);
    }
    return meaning;
  }

  private Point<N> pointOf(Type type, List<N> numbers) {
    return Point.of(type, i -> new Point.Plain<>(numbers.get(i)));
  }
}
