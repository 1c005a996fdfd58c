package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Step;
import sdpl.print.Elision;
import sdpl.print.Notation;
import sdpl.print.Printer;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;
import sdpl.rule.Goal;
import sdpl.rule.Judgment;
import sdpl.syntax.Context;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.syntax.Unpacking;
import sdpl.value.Value;

/**
 * The judgments of a brief tree. What does not fit its line gets a name, and is defined underneath.
 */
final class Blackboard {
  private static final int FEW_DIGITS = 4;

  /** The longest C that stands inside a folded R, and the shortest part that is worth a name. */
  private static final int SHORT = 14;

  private static final int MOST_NODES_SEARCHED = 20_000;

  /** A name, what it stands for in some notation, and the first step that needed it. */
  record Definition(String name, Function<Printer, String> meaning, Step step) {}

  private final Shorthand shorthand;
  private final Printer printer;
  private final Page page;
  private final ToIntFunction<Step> room;
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<Step, Term> terms = new HashMap<>();
  private final Map<Step, String> environments = new HashMap<>();
  private final IdentityHashMap<Value, String> values = new IdentityHashMap<>();
  private final Set<Term> traces = Collections.newSetFromMap(new IdentityHashMap<>());

  Blackboard(TreeReport tree, List<Step> steps, Page page, ToIntFunction<Step> room) {
    this.shorthand = new Shorthand(tree);
    this.printer = tree.printer();
    this.page = page;
    this.room = room;
    for (Step step : steps) {
      terms.put(
          step,
          step.judgment instanceof Judgment.Clause clause
              ? clause.folded()
              : step.judgment.split().term());
      if (step.result() instanceof Term trace && !trace.isValue()) {
        traces.add(trace);
        if (step.judgment instanceof Judgment.Clause clause) {
          shorthand.fold(trace, clause);
        }
      }
    }
    // Whoever opens the evaluation of R(C) wants to see its lets.
    shorthand.unfold(termOf(steps.get(0)));
    steps.forEach(this::shortenLeftSide);
    if (steps.get(0).judgment instanceof Judgment.Clause) {
      return;
    }
    // Inner traces come first, so that an outer one can use their names.
    steps.stream()
        .sorted(Comparator.comparingInt(tree.derivation()::end).thenComparing(step -> -step.depth))
        .forEach(this::shortenTraces);
  }

  List<Definition> definitions() {
    return definitions;
  }

  /** A judgment in some notation, with as many digits as fit. */
  JudgmentText.Parts judgment(Step step, Printer notation) {
    if (step.judgment instanceof Judgment.Clause && overflow(step) > 0) {
      // The right side is the rule's own, with the clauses underneath in it.
      JudgmentText.Parts parts = parts(step, notation, FEW_DIGITS);
      return new JudgmentText.Parts(List.of(), "", parts.term(), Optional.empty(), "", "");
    }
    int digits =
        IntStream.of(page.digits, Math.min(page.digits, 6))
            .filter(
                count -> page.widthOf(parts(step, printer, count).text()) <= room.applyAsInt(step))
            .findFirst()
            .orElse(Math.min(page.digits, FEW_DIGITS));
    return parts(step, notation, digits);
  }

  private void shortenLeftSide(Step step) {
    if (excess(step) <= 0) {
      return;
    }
    int share = room.applyAsInt(step) / 2;
    if (step.result() instanceof Value value
        && !values.containsKey(value)
        && show(value, printer, FEW_DIGITS).length() > share) {
      nameValue(value, step);
    }
    for (Term.Var variable : variablesOf(step)) {
      Value value = ((Goal) step.judgment).values().get(variable.name);
      if (excess(step) > 0
          && !values.containsKey(value)
          && show(value, printer, FEW_DIGITS).length() > share) {
        nameValue(value, step);
      }
    }
    if (excess(step) > 0
        && String.join(", ", bindings(step, printer, FEW_DIGITS)).length()
            > room.applyAsInt(step) - SHORT) {
      environments.put(
          step,
          define(
              "ρ",
              notation -> String.join(", ", bindings(step, notation, Math.min(page.digits, 6))),
              step));
    }
    Term term = termOf(step);
    if (excess(step) > 0 && !traces.contains(term)) {
      Term part = largestBesideTheRedex(step);
      boolean suffices = part != null && width(part) - 3 >= excess(step) && width(part) > SHORT;
      name(
          suffices ? requireNonNull(part) : term,
          step.judgment instanceof Judgment.Clause && suffices ? "C" : "M",
          step);
    }
  }

  private void shortenTraces(Step step) {
    for (Term term :
        step.result() instanceof Term trace
            ? List.of(trace, termOf(step))
            : List.of(termOf(step))) {
      Term.Rd clause = step.judgment instanceof Goal ? shorthand.clauseOf(term) : null;
      if (clause != null && width(clause.body) > SHORT) {
        name(clause.body, shorthand.clauseOf(clause.body) == null ? "C" : "R", step);
      }
      if (overflow(step) > 0 && traces.contains(term)) {
        name(term, shorthand.clauseOf(term) == null ? "C" : "R", step);
      }
    }
    if (overflow(step) > 0) {
      name(termOf(step), "M", step);
    }
  }

  /** How much too wide a judgment is. */
  private int overflow(Step step) {
    String text = parts(step, printer, FEW_DIGITS).text();
    return text.contains(Elision.ELLIPSIS)
        ? Integer.MAX_VALUE / 2
        : page.widthOf(text) - room.applyAsInt(step);
  }

  /** The same, once its traces have names. */
  private int excess(Step step) {
    JudgmentText.Parts parts = parts(step, printer, FEW_DIGITS);
    String term = traces.contains(termOf(step)) ? "C₁" : parts.term().text();
    String text =
        parts.front()
            + term
            + parts.arrow()
            + (step.result() instanceof Term ? "C₁" : parts.result());
    return text.contains(Elision.ELLIPSIS)
        ? Integer.MAX_VALUE / 2
        : page.widthOf(text) - room.applyAsInt(step);
  }

  private @Nullable Term largestBesideTheRedex(Step step) {
    List<Term> parts = new ArrayList<>();
    Term focus = step.judgment instanceof Goal ? step.judgment.split().focus() : termOf(step);
    Unpacking unpacking = Unpacking.of(termOf(step));
    if (unpacking != null) {
      return unpacking.body();
    }
    parts.addAll(focus.parts().subList(focus.operands(), focus.parts().size()));
    for (Context context = step.judgment.split().context();
        context != null;
        context = context.outer) {
      parts.addAll(context.frame.parts().subList(context.hole + 1, context.frame.parts().size()));
    }
    return parts.stream().max(Comparator.comparingLong(part -> part.size)).orElse(null);
  }

  private void name(Term term, String letter, Step step) {
    if (!shorthand.isNamed(term) && width(term) > 3) {
      shorthand.name(
          term, define(letter, notation -> notation.print(shorthand.definitionOf(term)), step));
    }
  }

  private void nameValue(Value value, Step step) {
    values.put(
        value,
        define(
            "V",
            notation ->
                notation
                    .withDigits(Math.min(page.digits, 6))
                    .print(shorthand.of(Term.Constant.of(value))),
            step));
  }

  private String define(String letter, Function<Printer, String> meaning, Step step) {
    String name =
        letter
            + Glyphs.subscript(
                1
                    + (int)
                        definitions.stream().filter(each -> each.name.startsWith(letter)).count());
    definitions.add(new Definition(name, meaning, step));
    return name;
  }

  private int width(Term term) {
    String text = printer.print(shorthand.of(term));
    return text.contains(Elision.ELLIPSIS) ? Integer.MAX_VALUE : text.length();
  }

  private Term termOf(Step step) {
    return requireNonNull(terms.get(step));
  }

  private JudgmentText.Parts parts(Step step, Printer notation, int digits) {
    Elision.Shortened term = shorthand.of(termOf(step), step.judgment.split().focus());
    boolean isGoal = step.judgment instanceof Goal;
    Printer.Printed printed =
        notation.print(term.term(), part -> isGoal && part == term.focus() && part != term.term());
    String result =
        step.result() instanceof Term trace
            ? notation.print(isGoal ? shorthand.of(trace) : shorthand.unfoldedOnce(trace))
            : step.result() instanceof Value value ? show(value, notation, digits) : "?";
    String environment = environments.get(step);
    return new JudgmentText.Parts(
        environment == null
            ? bindings(step, notation, digits)
            : List.of(spell(environment, notation)),
        isGoal ? notation.notation().spell(Notation.Piece.SYMBOL, "⊢ ") : "",
        printed,
        printed.marks().stream().findFirst(),
        notation
            .notation()
            .spell(
                Notation.Piece.SYMBOL,
                step.judgment instanceof Goal goal ? (goal.symbolic() ? " ⇝ " : " ⇒ ") : " = "),
        result);
  }

  private Collection<Term.Var> variablesOf(Step step) {
    Term term = termOf(step);
    return step.judgment instanceof Goal goal
        ? Terms.freeVariables(term.size > MOST_NODES_SEARCHED ? goal.focus() : term).values()
        : List.of();
  }

  private List<String> bindings(Step step, Printer notation, int digits) {
    return variablesOf(step).stream()
        .map(
            x ->
                notation.print(x)
                    + notation.notation().spell(Notation.Piece.SYMBOL, " ↦ ")
                    + show(((Goal) step.judgment).values().get(x.name), notation, digits))
        .toList();
  }

  private String show(Value value, Printer notation, int digits) {
    String name = values.get(value);
    return name == null
        ? notation.withDigits(digits).print(shorthand.of(Term.Constant.of(value)))
        : spell(name, notation);
  }

  static String spell(String name, Printer notation) {
    return notation.notation().spell(Notation.Piece.VARIABLE, name);
  }
}
