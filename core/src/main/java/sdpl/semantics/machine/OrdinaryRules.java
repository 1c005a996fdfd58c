package sdpl.semantics.machine;

import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Arithmetic;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/** φ │ ρ ⊢ M ⇒ V: Figures 2 and 3, and the first half of Figure 8. */
final class OrdinaryRules {
  private final Machine machine;
  private final Arithmetic arithmetic;
  private final Set<String> reserved;

  OrdinaryRules(Machine machine, Arithmetic arithmetic, Set<String> reserved) {
    this.machine = machine;
    this.arithmetic = arithmetic;
    this.reserved = reserved;
  }

  void apply(Rule rule, Goal goal) {
    Term redex = goal.focus();
    try {
      switch (rule) {
        case E_VAL, B_VAL -> machine.conclude(machine.substitute(goal, redex));
        case E_ADD -> add(goal, (Term.Add) redex);
        case E_OP -> op(goal, (Term.Op) redex);
        case E_LET -> let(goal, (Term.Let) redex);
        case E_FST, E_SND -> projection(goal, (Term.Projection) redex);
        case E_IF_TRUE, E_IF_FALSE ->
            machine.concludeWith(goal.about(((Term.If) redex).branchTaken()));
        case E_LETREC, E_LETREC_N -> machine.concludeWith(goal.inside((Term.Letrec) redex));
        case E_APP, E_APP_N -> app(goal, (Term.App) redex);
        case E_RD -> rd(goal);
        case E_PRED -> pred(goal, (Term.Pred) redex);
        case E_CTX, B_CTX -> context(goal, redex);
        case E_CTX_PRED, B_CTX_PRED -> contextOfPredicate(goal, redex);
        default ->
            throw new IllegalArgumentException(rule + " is not a rule of ordinary evaluation");
      }
    } catch (Failure failure) {
      throw failure.at(redex.span);
    }
  }

  /** From V ⇒ r and W ⇒ s, V + W ⇒ r + s. */
  private void add(Goal goal, Term.Add add) {
    Value.Real r = (Value.Real) machine.valueOf(goal, add.left);
    Value.Real s = (Value.Real) machine.valueOf(goal, add.right);
    machine.observer.applying(add, new Value.Pair(r, s));
    concludeApplied(arithmetic.apply(Scalar.ADD, r, s));
  }

  /** From V ⇒ V′, op(V) ⇒ ev(op, V′). */
  private void op(Goal goal, Term.Op op) {
    Value argument = machine.valueOf(goal, op.argument);
    machine.observer.applying(op, argument);
    concludeApplied(PrimitiveTable.apply(arithmetic, op.symbol, op.argument.type, argument));
  }

  /** From V ⇒ V′ and ρ[V′/x] ⊢ N ⇒ W, let x = V in N ⇒ W. */
  private void let(Goal goal, Term.Let let) {
    machine.concludeWith(
        goal.binding(let.variable, machine.valueOf(goal, let.bound)).about(let.body));
  }

  /** From V ⇒ ⟨W1, W2⟩, fst(V) ⇒ W1 and snd(V) ⇒ W2. */
  private void projection(Goal goal, Term.Projection projection) {
    machine.conclude(projection.of(machine.valueOf(goal, projection.pair)));
  }

  /** From V ⇒ V′ and {x ↦ V′} ⊢ M ⇒ W, where M is the body of f, f(V) ⇒ W. */
  private void app(Goal goal, Term.App app) {
    machine.concludeWith(
        goal.calling(Machine.callee(goal, app), machine.valueOf(goal, app.argument)));
  }

  /** From W.rd_V(x. N) ⇝ C and C ⇒ X, W.rd_V(x. N) ⇒ X. */
  private void rd(Goal goal) {
    machine.observer.differentiating(goal);
    machine.trace(
        goal,
        trace ->
            machine.evaluate(
                goal.about(trace),
                derivative -> {
                  machine.observer.differentiated(derivative);
                  machine.releaseTraces();
                  machine.conclude(derivative);
                }));
  }

  /** From V ⇒ V′, pred(V) ⇒ bev(pred, V′). */
  private void pred(Goal goal, Term.Pred pred) {
    Value.Pair sides = (Value.Pair) machine.valueOf(goal, pred.argument);
    machine.observer.applying(pred, sides);
    concludeApplied(
        Value.Truth.of(
            arithmetic.test(
                pred.comparison, (Value.Real) sides.left(), (Value.Real) sides.right())));
  }

  private void concludeApplied(Value result) {
    machine.observer.applied(result);
    machine.conclude(result);
  }

  /** From R ⇒ V and ρ[V/x] ⊢ E[x] ⇒ W, for an x that is not in ρ, E[R] ⇒ W. */
  private void context(Goal goal, Term redex) {
    machine.evaluate(
        goal.about(redex),
        value -> {
          int number = goal.lastFresh() + 1;
          while (reserved.contains("v" + number)) {
            number++;
          }
          Term.Var x = new Term.Var("v" + number, redex.type, true);
          machine.concludeWith(goal.withLastFresh(number).binding(x, value).filledWith(x));
        });
  }

  /** From R_bool ⇒ V_bool and E[V_bool] ⇒ W, E[R_bool] ⇒ W. */
  private void contextOfPredicate(Goal goal, Term redex) {
    machine.evaluate(
        goal.about(redex), truth -> machine.concludeWith(goal.filledWith(Term.Constant.of(truth))));
  }
}
