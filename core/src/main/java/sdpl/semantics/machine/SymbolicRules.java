package sdpl.semantics.machine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.semantics.reverse.Strategy;

/** φ │ ρ ⊢ M ⇝ C: Figures 4 and 5, and the second half of Figure 8. */
final class SymbolicRules {
  /** While R(C) is built, its tables take as much as this many copies of C. */
  private static final int ROOM_TO_REVERSE = 4;

  /** Figure 6 has a limit of its own, and shares most of its nodes. */
  private static final int MOST_NEW_NODES = 30;

  private final Machine machine;
  private final Names names;

  /**
   * Every trace is a run of {@code let}s around a last term. This is that term for the newest
   * trace, in the ρ that has the values of those {@code let}s.
   */
  private @Nullable Goal endOfTrace;

  SymbolicRules(Machine machine, Names names) {
    this.machine = machine;
    this.names = names;
  }

  void apply(Rule rule, Goal goal) {
    Term redex = goal.focus();
    machine.observer.tracing(rule, goal);
    switch (rule) {
      case S_VAL, S_ADD, S_OP, S_FST, S_SND -> endWith(goal, redex);
      case S_LET -> let(goal, (Term.Let) redex);
      case S_IF_TRUE, S_IF_FALSE ->
          machine.concludeWith(goal.about(((Term.If) redex).branchTaken()));
      case S_LETREC, S_LETREC_N -> machine.concludeWith(goal.inside((Term.Letrec) redex));
      case S_APP, S_APP_N -> app(goal, (Term.App) redex);
      case S_RD -> rd(goal, (Term.Rd) redex);
      case S_CTX -> context(goal, redex);
      case S_CTX_PRED -> contextOfPredicate(goal, (Term.Pred) redex);
      default -> throw new IllegalArgumentException(rule + " is not a rule of symbolic evaluation");
    }
  }

  private void endWith(Goal goal, Term trace) {
    endOfTrace = goal.about(trace);
    machine.conclude(trace);
  }

  /** From V ⇒ V′ and ρ[V′/x] ⊢ N ⇝ C, let x = V in N ⇝ let x = V in C. */
  private void let(Goal goal, Term.Let let) {
    traceUnder(
        let.variable,
        let.bound,
        goal.binding(let.variable, machine.valueOf(goal, let.bound)).about(let.body));
  }

  /** From V ⇒ V′ and {x ↦ V′} ⊢ M ⇝ C, where M is the body of f, f(V) ⇝ let x = V in C. */
  private void app(Goal goal, Term.App app) {
    Closure f = Machine.callee(goal, app);
    traceUnder(
        f.signature.parameter(),
        app.argument,
        goal.calling(f, machine.valueOf(goal, app.argument)));
  }

  /** From V ⇒ V′ and ρ[V′/x] ⊢ N ⇝ C, W.rd_V(x. N) ⇝ W.R_V(x. C). */
  private void rd(Goal goal, Term.Rd rd) {
    Value point = machine.valueOf(goal, rd.point);
    machine.trace(
        goal.binding(rd.variable, point).about(rd.body),
        trace -> {
          machine.hold(ROOM_TO_REVERSE * trace.size);
          Strategy.Built reverse = reverse(rd, trace);
          machine.hold(
              Math.min(reverse.term().size, MOST_NEW_NODES * trace.size)
                  - ROOM_TO_REVERSE * trace.size);
          machine.observer.reversed(new Differentiation(goal, point, trace, reverse));
          endWith(goal, reverse.term());
        });
  }

  private Strategy.Built reverse(Term.Rd rd, Term trace) {
    machine.spend(trace.size);
    try {
      return machine
          .settings
          .reverse()
          .build(
              new Judgment.Clause(rd.variable, trace, rd.point, rd.seed),
              machine.settings.mostNodes());
    } catch (Failure failure) {
      throw failure.at(rd.span);
    }
  }

  /** From R ⇝ C, C ⇒ V and ρ[V/x] ⊢ E[x] ⇝ D, for an x that is not in ρ, E[R] ⇝ let x = C in D. */
  private void context(Goal goal, Term redex) {
    machine.trace(
        goal.about(redex),
        trace -> {
          // All of C again would be quadratic in the depth of recursion.
          Goal valueOfTrace =
              machine.isRecording() ? goal.about(trace) : requireNonNull(endOfTrace);
          machine.evaluate(
              valueOfTrace,
              value -> {
                Term.Var x = names.fresh("t", redex.type);
                traceUnder(x, trace, goal.binding(x, value).filledWith(x));
              });
        });
  }

  /**
   * From R_bool ⇒ V_bool and E[V_bool] ⇝ C, E[R_bool] ⇝ C. The guard leaves no mark on the trace.
   */
  private void contextOfPredicate(Goal goal, Term.Pred redex) {
    machine.evaluate(
        goal.about(redex),
        truth -> {
          machine.observer.guard(redex, truth == Value.Truth.TRUE);
          machine.concludeWith(goal.filledWith(Term.Constant.of(truth)));
        });
  }

  /** Traces the last premise, and concludes with {@code let x = bound in} around its trace. */
  private void traceUnder(Term.Var x, Term bound, Goal premise) {
    machine.hold(2);
    machine.trace(premise, rest -> machine.conclude(new Term.Let(x, bound, rest)));
  }
}
