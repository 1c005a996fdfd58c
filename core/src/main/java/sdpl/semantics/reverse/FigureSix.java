package sdpl.semantics.reverse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.rule.RuleListener;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Term.Let;
import sdpl.language.syntax.Term.Projection;
import sdpl.language.syntax.Term.Var;
import sdpl.language.value.Type;

/**
 * W.R_V(x: T. C) by Figure 6, one method for each clause. They recurse as the figure does: the
 * limit on the size of the result bounds their depth.
 */
public final class FigureSix {
  private static final class TooLarge extends RuntimeException {
    TooLarge() {
      super(null, null, false, false);
    }
  }

  private final Names names;
  private final Abbreviations abbreviations;
  private final long nodeLimit;
  private final @Nullable RuleListener listener;
  private long nodesBuilt;

  private FigureSix(Names names, long nodeLimit, @Nullable RuleListener listener) {
    this.names = names;
    this.abbreviations = new Abbreviations(names);
    this.nodeLimit = nodeLimit;
    this.listener = listener;
  }

  /** R(C), unless it has more nodes than the limit. The listener hears each clause. */
  public static Optional<Term> build(
      Judgment.Clause clause, long nodeLimit, @Nullable RuleListener listener) {
    if (clause.trace().size > nodeLimit) {
      return Optional.empty();
    }
    Names names = Renaming.supplyFor(clause);
    Judgment.Clause renamed = Renaming.apart(clause, names);
    try {
      return Optional.of(
          new FigureSix(names, nodeLimit, listener)
              .reverse(renamed.variable(), renamed.trace(), renamed.point(), renamed.seed()));
    } catch (TooLarge e) {
      return Optional.empty();
    }
  }

  private Term reverse(Var x, Term c, Term v, Term w) {
    Term trace = c.unfolded();
    Rule clause = clauseFor(trace);
    if (listener != null) {
      listener.begin(clause, new Judgment.Clause(x, c, v, w));
    }
    long before = nodesBuilt;
    Term result =
        switch (clause) {
          case R_VAR -> ((Var) trace).name.equals(x.name) ? w : Abbreviations.zero(x.type);
          case R_ADD -> add(x, (Term.Add) trace, v, w);
          case R_OP -> op(x, (Term.Op) trace, v, w);
          case R_LET -> let(x, (Let) trace, v, w);
          case R_PAIR -> pair(x, (Term.Pair) trace, v, w);
          case R_FST, R_SND -> projection(x, (Projection) trace, v, w);
          default -> Abbreviations.zero(x.type);
        };
    nodesBuilt = before + result.size;
    if (nodesBuilt > nodeLimit) {
      throw new TooLarge();
    }
    if (listener != null) {
      listener.conclude(result);
    }
    return result;
  }

  public static Rule clauseFor(Term trace) {
    if (trace instanceof Var) {
      return Rule.R_VAR;
    }
    if (trace instanceof Term.Add) {
      return Rule.R_ADD;
    }
    if (trace instanceof Term.Op) {
      return Rule.R_OP;
    }
    if (trace instanceof Let) {
      return Rule.R_LET;
    }
    if (trace instanceof Term.Pair) {
      return Rule.R_PAIR;
    }
    if (trace instanceof Projection projection) {
      return projection.isFst ? Rule.R_FST : Rule.R_SND;
    }
    return trace.type == Type.UNIT ? Rule.R_UNIT : Rule.R_CONST;
  }

  /** W.R_V(x. D + E) = W.R_V(x. D) +_T W.R_V(x. E). */
  private Term add(Var x, Term.Add add, Term v, Term w) {
    return abbreviations.add(reverse(x, add.left, v, w), reverse(x, add.right, v, w), add.span);
  }

  /** W.R_V(x. op(D)) = let x = V in let y = W.op_r(D) in y.R_V(x. D). */
  private Term op(Var x, Term.Op op, Term v, Term w) {
    Var y = names.fresh("y", op.argument.type);
    return new Let(x, v, new Let(y, op.reverseAt(op.argument, w), reverse(x, op.argument, v, y)));
  }

  /**
   * W.R_V(x. let y = D in E) = let x = V in let y = D in W.R_V(x. E) +_T (let ȳ = W.R_y(y. E) in
   * ȳ.R_V(x. D)). E is differentiated twice, and that is what makes the figure exponential.
   */
  private Term let(Var x, Let let, Term v, Term w) {
    Var y = let.variable;
    Var yBar = names.adjointOf(y);
    Term direct = reverse(x, let.body, v, w);
    Term throughY = new Let(yBar, reverse(y, let.body, y, w), reverse(x, let.bound, v, yBar));
    return new Let(x, v, new Let(y, let.bound, abbreviations.add(direct, throughY, null)));
  }

  /** W.R_V(x. ⟨D, E⟩) = let ⟨y, z⟩ = W in y.R_V(x. D) +_T z.R_V(x. E). */
  private Term pair(Var x, Term.Pair pair, Term v, Term w) {
    Lets lets = new Lets();
    Var whole = lets.add(names.fresh("p", pair.type), w);
    Var y = lets.add(names.fresh("y", pair.left.type), Projection.fst(whole));
    Var z = lets.add(names.fresh("z", pair.right.type), Projection.snd(whole));
    return lets.around(
        abbreviations.add(reverse(x, pair.left, v, y), reverse(x, pair.right, v, z), null));
  }

  /**
   * W.R_V(x. fst(D)) = let x = V in let y = D in ⟨W, 0⟩.R_V(x. D), and snd likewise with ⟨0, W⟩.
   */
  private Term projection(Var x, Projection projection, Term v, Term w) {
    Type.Product type = (Type.Product) projection.pair.type;
    Term seed =
        projection.isFst
            ? new Term.Pair(w, Abbreviations.zero(type.right()))
            : new Term.Pair(Abbreviations.zero(type.left()), w);
    return new Let(
        x,
        v,
        new Let(names.fresh("y", type), projection.pair, reverse(x, projection.pair, v, seed)));
  }
}
