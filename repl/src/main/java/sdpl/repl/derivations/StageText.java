package sdpl.repl.derivations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.reduction.Stage;
import sdpl.base.limit.Limits;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;

/**
 * What {@code :reduce} shows of one stage. Inside a derivative, it leaves out the {@code let}s that
 * an earlier stage has shown, and goes on from there.
 *
 * @param depth how many derivatives are open around the term, and not shown with it
 * @param redex a part of the term, unless that is a value
 * @param isStep false for a line that shows the same stage again, from further out
 */
record StageText(int depth, Term term, @Nullable Term redex, String rule, boolean isStep) {
  /** One line for a stage; or two, where a trace is finished and its derivative is next. */
  static List<StageText> of(Stage stage, @Nullable Stage previous) {
    Stage.OpenDerivative inner = stage.tracing();
    if (inner == null || !stage.reverses()) {
      return List.of(outTo(inner, stage.rest(), stage.redex(), stage.rule(), previous, true));
    }
    Term.Var binder = inner.rd().variable;
    if (inner.finished() == 0) {
      Term redex = inner.rd().withBody(binder, stage.rest());
      return List.of(
          outTo(inner.outer(), inner.place().plug(redex), redex, stage.rule(), previous, true));
    }
    Term redex = inner.rd().withBody(binder, new Term.Var("C", stage.rest().type, true));
    return List.of(
        outTo(inner, stage.rest(), null, "", previous, true),
        outTo(inner.outer(), inner.place().plug(redex), redex, stage.rule(), stage, false));
  }

  /** The same with the lines after the redex's own counted, and not shown. */
  StageText withLaterLinesCounted() {
    Term.Let first = null;
    Context.Split place = new Context.Split(null, term);
    for (Context.Split around = splitAtRedex(); ; ) {
      if (around.focus() instanceof Term.Let let && let.body instanceof Term.Let) {
        first = let;
        place = around;
        break;
      }
      Context context = around.context();
      if (context == null) {
        return this;
      }
      around = new Context.Split(context.outer, context.fill(around.focus()));
    }
    int lines = 1;
    for (Term rest = first.body; rest instanceof Term.Let let; rest = let.body) {
      lines++;
    }
    Term shorter =
        new Term.Let(
            first.variable,
            first.bound,
            new Term.Var("[" + Limits.count(lines, "more line") + "]", first.type, true));
    return new StageText(
        depth, place.plug(shorter), first == redex ? shorter : redex, rule, isStep);
  }

  /** The redex in its context, if it is where evaluation would look for it. */
  Context.Split splitAtRedex() {
    Context.Split split = Context.Split.of(term);
    return split.focus() == redex ? split : new Context.Split(null, term);
  }

  /** Puts a term back into the derivatives around it, as far as the first that has any lets. */
  private static StageText outTo(
      Stage.@Nullable OpenDerivative innermost,
      Term rest,
      @Nullable Term redex,
      String rule,
      @Nullable Stage previous,
      boolean isStep) {
    Stage.OpenDerivative level = innermost;
    Term term = rest;
    for (; level != null && level.finished() == 0; level = level.outer()) {
      term = level.place().plug(level.rd().withBody(level.rd().variable, term));
    }
    int depth = 0;
    for (Stage.OpenDerivative open = level; open != null; open = open.outer()) {
      depth++;
    }
    return new StageText(
        depth,
        level == null ? term : level.letsAround(shown(level, previous), term),
        redex,
        rule,
        isStep);
  }

  private static int shown(Stage.OpenDerivative level, @Nullable Stage previous) {
    if (previous == null) {
      return level.finished();
    }
    for (Stage.OpenDerivative old = previous.tracing(); old != null; old = old.outer()) {
      if (old.rd() == level.rd()) {
        return old.finished();
      }
    }
    return 0;
  }
}
