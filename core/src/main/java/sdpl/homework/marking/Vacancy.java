package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Likeness;
import sdpl.homework.written.Question;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Value;

/**
 * A place for one premise of a rule. Where a fault stops the checker from following the rule, these
 * say which of the premises still belong there.
 *
 * @param terms what the premise may be about
 */
record Vacancy(Question.Kind kind, List<Term> terms, Env<Closure> functions) {
  /** Those of an evaluation, without its E-Val premises. Some depend on what the others gave. */
  static List<Vacancy> of(Goal goal, List<Claim> premises) {
    Term redex = goal.focus();
    if (goal.split().context() == null) {
      return redex instanceof Term.Rd && !goal.symbolic()
          ? List.of(about(goal.symbolically()), forATrace(goal, premises))
          : lastPremise(goal).filter(last -> last.rule() != Rule.E_VAL).map(Vacancy::about).stream()
              .toList();
    }
    Vacancy whole = about(goal);
    if (redex instanceof Term.Pred) {
      List<Term> decided =
          Stream.of(true, false)
              .map(truth -> goal.split().plug(Term.Constant.of(Value.Truth.of(truth))))
              .toList();
      return List.of(
          about(goal.about(redex).ordinarily()),
          new Vacancy(whole.kind, decided, goal.functions()));
    }
    Vacancy first = about(goal.about(redex));
    Vacancy rest = about(goal.filledWith(new Term.Var("v", redex.type, true)));
    return goal.symbolic()
        ? List.of(first, forATrace(goal.about(redex), premises), rest)
        : List.of(first, rest);
  }

  static List<Vacancy> ofTyping(Term term, Env<Closure> functions) {
    return term.unfolded().parts().stream()
        .map(part -> new Vacancy(Question.Kind.TYPING, List.of(part), functions))
        .toList();
  }

  private static Vacancy about(Goal goal) {
    return new Vacancy(
        goal.symbolic() ? Question.Kind.SYMBOLIC : Question.Kind.ORDINARY,
        List.of(goal.split().term()),
        goal.functions());
  }

  private static Optional<Goal> lastPremise(Goal goal) {
    Term redex = goal.focus();
    if (redex instanceof Term.If choice) {
      return Optional.of(goal.about(choice.branchTaken()));
    }
    if (redex instanceof Term.App app) {
      return Optional.ofNullable(goal.functions().find(app.function))
          .map(function -> goal.calling(function, Value.UNIT));
    }
    if (redex instanceof Term.Letrec letrec) {
      return Optional.of(goal.inside(letrec));
    }
    if (redex instanceof Term.Let let) {
      return Optional.of(goal.about(let.body));
    }
    return redex instanceof Term.Rd rd ? Optional.of(goal.about(rd.body)) : Optional.empty();
  }

  /** The evaluation of the trace that another premise gives to a term. */
  private static Vacancy forATrace(Goal traced, List<Claim> premises) {
    Vacancy tracing = about(traced.symbolically());
    List<Term> traces = new ArrayList<>(tracing.terms);
    for (Claim premise : premises) {
      if (premise.content() instanceof Claim.Statement step
          && step.result() instanceof Term trace
          && tracing.isNearlyFilledBy(premise)) {
        traces.add(trace);
      }
    }
    return new Vacancy(Question.Kind.ORDINARY, traces, traced.functions());
  }

  /** The vacancies of the step that should stand here, for one that cannot be read. */
  List<Vacancy> above(List<Claim> premises) {
    if (kind == Question.Kind.TYPING) {
      return ofTyping(terms.get(0), functions);
    }
    // Either outcome of a guard may have been meant, so take the one that the premises suit.
    return terms.stream()
        .map(
            term ->
                of(
                    new Goal(
                        kind == Question.Kind.SYMBOLIC,
                        functions,
                        Env.empty(),
                        Context.Split.of(term),
                        0),
                    premises))
        .max(
            Comparator.comparingLong(
                vacancies ->
                    vacancies.stream()
                        .filter(each -> premises.stream().anyMatch(each::isFilledBy))
                        .count()))
        .orElseThrow();
  }

  /** Whether a step is about one of these terms, whatever it calls their variables. */
  boolean isFilledBy(Claim step) {
    return kindOf(step).equals(Optional.of(kind))
        && termOf(step)
            .filter(
                written ->
                    terms.stream()
                        .anyMatch(term -> Alpha.equivalent(term, written, (ours, theirs) -> true)))
            .isPresent();
  }

  /** The same, but for a slip in copying the term or the arrow. */
  boolean isNearlyFilledBy(Claim step) {
    return terms.stream()
        .anyMatch(term -> Likeness.slips(textOf(step), Fault.text(term)).isPresent());
  }

  static Optional<Question.Kind> kindOf(Claim step) {
    if (step.content() instanceof Claim.Statement statement) {
      return Optional.of(
          statement.goal().symbolic() ? Question.Kind.SYMBOLIC : Question.Kind.ORDINARY);
    }
    return step.content() instanceof Claim.Typing
        ? Optional.of(Question.Kind.TYPING)
        : Optional.empty();
  }

  static String textOf(Claim step) {
    return step.content() instanceof Claim.Unreadable unreadable
        ? unreadable.term()
        : termOf(step).map(Fault::text).orElse("");
  }

  private static Optional<Term> termOf(Claim step) {
    if (step.content() instanceof Claim.Statement statement) {
      return Optional.of(statement.goal().split().term());
    }
    return step.content() instanceof Claim.Typing typing
        ? Optional.of(typing.term())
        : Optional.empty();
  }
}
