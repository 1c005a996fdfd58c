package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.repl.derivations.JudgmentText;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;

/**
 * Shows the goal of a step: its term as E[R], its ρ, and its rule with the actual terms filled in.
 */
record GoalText(Step step, JudgmentText judgments, Page page) {
  static final int LABEL = 7;

  static Line label(String name, Page page) {
    return page.draft().padTo(2).add(name, Style.DIM).padTo(LABEL);
  }

  /** The term with its redex marked, its context, and ρ. */
  void writeTerm() {
    int room = page.width - LABEL - (page.ascii ? 8 : 2);
    JudgmentText.Parts parts = judgments.termOf(step, room, page.digits);
    Context.Split split = judgments.splitOf(step);
    page.add(JudgmentText.addTerm(label("term", page), parts));
    if (!split.focus().isValue()) {
      String text = parts.term().text();
      Printer.Mark redex = parts.redex().orElse(new Printer.Mark(split.focus(), 0, text.length()));
      page.add(
          label("R", page)
              .padTo(LABEL + page.widthOf(text.substring(0, redex.start())))
              .add(
                  "^".repeat(page.widthOf(text.substring(redex.start(), redex.end()))),
                  Style.WARNING));
      page.add(label("E", page).add(plugged("[ ]", room)));
    }
    page.add(
        label("ρ", page)
            .add(
                parts.bindings().isEmpty()
                    ? "nothing that the term uses"
                    : String.join(", ", parts.bindings()),
                parts.bindings().isEmpty() ? Style.DIM : Style.PLAIN));
  }

  void writeFigure() {
    RuleBook.draw(step.rule, RuleBook.template(step.rule).filled(this::meaning), page);
  }

  private String meaning(String metavariable) {
    Goal goal = (Goal) step.judgment;
    Term redex = judgments.splitOf(step).focus();
    int room = page.width / 2 - 8;
    Closure callee = redex instanceof Term.App app ? goal.functions().get(app.function) : null;
    if (callee != null && judgments.isFlat()) {
      callee = Sugar.restored(callee);
    }
    List<Term> parts = redex.parts();
    return switch (metavariable) {
      case "E[R]" -> judgments.termOf(step, room, page.digits).term().text();
      case "E[x]" -> plugged(meaning("x"), room);
      case "E[b]" -> plugged("b", room);
      case "x" -> boundName(goal, redex, callee);
      case "f" -> (callee != null ? callee.signature : ((Term.Letrec) redex).signature).name();
      case "op" -> ((Term.Op) redex).symbol.toString();
      case "pred" -> ((Term.Pred) redex).comparison.symbol;
      case "V" -> fit(redex.isValue() ? redex : parts.get(0), room / 2);
      case "W" -> fit(parts.get(1), room / 2);
      case "M" -> fit(callee != null ? callee.body : parts.get(parts.size() - 2), room);
      case "N" -> fit(parts.get(parts.size() - 1), room);
      default -> fit(redex, room);
    };
  }

  /** The x of the rule: a fresh variable, a parameter, or the redex's own binder. */
  private static String boundName(Goal goal, Term redex, @Nullable Closure callee) {
    if (goal.split().context() != null) {
      return goal.symbolic() ? "t" : "v";
    }
    if (callee != null) {
      return callee.signature.parameter().name;
    }
    return requireNonNull(
            redex.binderIn(redex instanceof Term.Letrec ? 0 : redex.parts().size() - 1))
        .name;
  }

  private String plugged(String filling, int columns) {
    Context.Split split = judgments.splitOf(step);
    Context.Split hole =
        new Context.Split(split.context(), new Term.Var(filling, split.focus().type, true));
    return judgments.printer().print(new Elision(judgments.printer()).fit(hole, columns).term());
  }

  private String fit(Term term, int columns) {
    return new Elision(judgments.printer()).fit(term, columns);
  }
}
