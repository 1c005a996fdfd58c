package sdpl.language.rule;

import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * φ │ ρ ⊢ M ⇒ ? or φ │ ρ ⊢ M ⇝ ?.
 *
 * @param lastFresh the number in the newest name that E-Ctx has added to this ρ
 */
public record Goal(
    boolean symbolic, Env<Closure> functions, Env<Value> values, Context.Split split, int lastFresh)
    implements Judgment {
  public static Goal of(Program program) {
    return new Goal(false, program.functions(), Env.empty(), Context.Split.of(program.term()), 0);
  }

  /** Its term, with a {@code let} for each variable that it takes from ρ. */
  public Program closed() {
    Term term = split.term();
    UnaryOperator<Term> close =
        part -> values.length() == 0 ? part : Terms.closed(part, values, null);
    // The grammar has no let around a boolean term.
    return new Program(
        term instanceof Term.Pred pred && values.length() > 0
            ? pred.withParts(
                List.of(
                    new Term.Pair(
                        close.apply(pred.argument.left), close.apply(pred.argument.right))))
            : close.apply(term),
        functions);
  }

  public Term focus() {
    return split.focus();
  }

  /** The same judgment about another term. */
  public Goal about(Term term) {
    return new Goal(symbolic, functions, values, Context.Split.of(term), lastFresh);
  }

  /** The same judgment about E[V]. */
  public Goal filledWith(Term value) {
    return new Goal(symbolic, functions, values, split.filledWith(value), lastFresh);
  }

  public Goal ordinarily() {
    return new Goal(false, functions, values, split, lastFresh);
  }

  public Goal symbolically() {
    return new Goal(true, functions, values, split, lastFresh);
  }

  /** ρ[V/x]. */
  public Goal binding(Term.Var variable, Value value) {
    return new Goal(symbolic, functions, values.with(variable.name, value), split, lastFresh);
  }

  public Goal withLastFresh(int number) {
    return new Goal(symbolic, functions, values, split, number);
  }

  /** The premise of a letrec. */
  public Goal inside(Term.Letrec letrec) {
    return new Goal(
        symbolic, letrec.extend(functions), values, Context.Split.of(letrec.body), lastFresh);
  }

  /** The last premise of a call: φ′[φ(f)/f] │ {x ↦ V′} ⊢ M. */
  public Goal calling(Closure closure, Value argument) {
    Env<Value> parameter = Env.<Value>empty().with(closure.signature.parameter().name, argument);
    return new Goal(
        symbolic, closure.bodyFunctions(), parameter, Context.Split.of(closure.body), 0);
  }

  /** The one rule whose conclusion has this form. */
  public Rule rule() {
    Term redex = focus();
    Context context = split.context();
    if (context != null) {
      boolean isPredicate = redex instanceof Term.Pred;
      if (context.isBoolean) {
        return isPredicate ? Rule.B_CTX_PRED : Rule.B_CTX;
      }
      return isPredicate
          ? either(Rule.E_CTX_PRED, Rule.S_CTX_PRED)
          : either(Rule.E_CTX, Rule.S_CTX);
    }
    if (redex.isValue()) {
      return redex.type == Type.BOOL ? Rule.B_VAL : either(Rule.E_VAL, Rule.S_VAL);
    }
    if (redex instanceof Term.Add) {
      return either(Rule.E_ADD, Rule.S_ADD);
    }
    if (redex instanceof Term.Op) {
      return either(Rule.E_OP, Rule.S_OP);
    }
    if (redex instanceof Term.Let) {
      return either(Rule.E_LET, Rule.S_LET);
    }
    if (redex instanceof Term.Projection projection) {
      return projection.isFst ? either(Rule.E_FST, Rule.S_FST) : either(Rule.E_SND, Rule.S_SND);
    }
    if (redex instanceof Term.If conditional) {
      return conditional.isTrue()
          ? either(Rule.E_IF_TRUE, Rule.S_IF_TRUE)
          : either(Rule.E_IF_FALSE, Rule.S_IF_FALSE);
    }
    if (redex instanceof Term.Letrec letrec) {
      return letrec.signature.bound().isEmpty()
          ? either(Rule.E_LETREC, Rule.S_LETREC)
          : either(Rule.E_LETREC_N, Rule.S_LETREC_N);
    }
    if (redex instanceof Term.App app) {
      return functions.get(app.function).callsLeft.isEmpty()
          ? either(Rule.E_APP, Rule.S_APP)
          : either(Rule.E_APP_N, Rule.S_APP_N);
    }
    return redex instanceof Term.Rd ? either(Rule.E_RD, Rule.S_RD) : Rule.E_PRED;
  }

  private Rule either(Rule whenOrdinary, Rule whenSymbolic) {
    return symbolic ? whenSymbolic : whenOrdinary;
  }
}
