package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.Row;
import sdpl.language.print.Elision;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;
import sdpl.semantics.derivation.Step;

/**
 * The judgments of a brief tree. C is listed underneath, once. What else does not fit its line gets
 * a name, and is defined there too.
 */
final class Blackboard {
  private static final int FEW_DIGITS = 4;

  /** The shortest part that is worth a name. */
  private static final int SHORT = 14;

  private static final int COLUMNS_OF_A_LONG_VALUE = 36;

  /**
   * A name, and what it stands for in some notation.
   *
   * @param pieces the meaning, divided where it is best broken
   * @param step the first that needed it; or for a trace, null
   */
  record Definition(String name, List<Function<Printer, String>> pieces, @Nullable Step step) {
    /** In one piece, if that is not far too long. */
    String meaning(Printer notation) {
      List<String> shown = new ArrayList<>();
      Fold.of(pieces, 200)
          .forEach(
              "line",
              piece -> shown.add(piece.apply(notation)),
              note -> shown.add(spell(Elision.ELLIPSIS, notation)));
      return String.join(notation.notation().spell(Notation.Piece.KEYWORD, " "), shown);
    }
  }

  private final Shorthand shorthand = new Shorthand();
  private final Printer printer;
  private final Page page;
  private final ToIntFunction<Step> room;

  /** Whether a judgment can go on over more lines. */
  private final boolean breaksLines;

  private final List<Definition> definitions = new ArrayList<>();
  private final Map<String, String> namesByMeaning = new HashMap<>();
  private final Map<Step, FlatSteps.Flat> flats = new HashMap<>();
  private final Map<Step, String> environments = new HashMap<>();
  private final IdentityHashMap<Value, String> values = new IdentityHashMap<>();

  Blackboard(
      TreeReport tree, List<Step> steps, Page page, ToIntFunction<Step> room, boolean breaksLines) {
    this.printer = tree.printer();
    this.page = page;
    this.room = room;
    this.breaksLines = breaksLines;
    if (tree.recording() == null) {
      steps.forEach(this::addClause);
    } else {
      FlatSteps flat = new FlatSteps(tree, FlatSteps.Traces.AS_EXCERPTS);
      steps.forEach(step -> flats.put(step, flat.of(step)));
      definitions.addAll(traces(flat));
    }
    steps.forEach(this::shorten);
  }

  /** The listing of each C that has been pointed at. */
  static List<Definition> traces(FlatSteps flat) {
    List<Definition> traces = new ArrayList<>();
    flat.mentioned()
        .forEach(
            (pass, name) -> {
              List<Function<Printer, String>> lines = new ArrayList<>();
              for (Row row : pass.lets(false)) {
                if (!row.isGuard()) {
                  lines.add(notation -> ShownRow.let(row, notation));
                }
              }
              if (!pass.isClosed()) {
                lines.add(notation -> "?");
              }
              traces.add(new Definition(name.name, lines, null));
            });
    traces.sort(
        Comparator.comparingInt((Definition each) -> each.name.length())
            .thenComparing(Definition::name));
    return traces;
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
    int columns = room.applyAsInt(step);
    boolean isBroken =
        breaksLines && page.widthOf(parts(step, printer, FEW_DIGITS).text()) > columns;
    for (int digits : List.of(page.digits, Math.min(page.digits, 6))) {
      JudgmentText.Parts parts = parts(step, printer, digits);
      if ((isBroken && digits <= 6 ? parts.widestPiece(page) : page.widthOf(parts.text()))
          <= columns) {
        return parts(step, notation, digits);
      }
    }
    return parts(step, notation, Math.min(page.digits, FEW_DIGITS));
  }

  private void addClause(Step step) {
    Judgment.Clause clause = (Judgment.Clause) step.judgment;
    Term result = (Term) step.result();
    flats.put(step, new FlatSteps.Flat(Map.of(), clause.folded(), result));
    if (result != null) {
      shorthand.fold(result, clause);
    }
  }

  /** Gives names, to the least readable parts first, until the judgment fits. */
  private void shorten(Step step) {
    FlatSteps.Flat flat = flatOf(step);
    if (step.judgment instanceof Judgment.Clause) {
      if (width(flat.term()) > room.applyAsInt(step)) {
        name(((Term.Rd) flat.term()).body, "C", step);
      }
      return;
    }
    int columns = room.applyAsInt(step);
    int share = breaksLines ? columns - 3 : columns / 2;
    if (step.result() instanceof Value value && overflow(step) > 0) {
      nameIfWide(value, share, step);
    }
    for (Value value : flat.values().values()) {
      if (isFrontTooWide(step)) {
        nameIfWide(value, columns / 2, step);
      }
    }
    if (isFrontTooWide(step)) {
      environments.put(
          step,
          define(
              "ρ",
              notation -> String.join(", ", bindings(step, notation, Math.min(page.digits, 6))),
              step));
    }
    if (flat.trace() != null && overflow(step) > 0 && width(flat.trace()) > share) {
      name(flat.trace(), "D", step);
    }
    for (Term part : besideTheRedex(flat.term())) {
      if (overflow(step) > 0 && width(part) > SHORT) {
        name(part, "M", step);
      }
    }
    if (overflow(step) > 0) {
      name(flat.term(), "M", step);
    }
    if (flat.trace() != null && overflow(step) > 0) {
      name(flat.trace(), "D", step);
    }
  }

  private boolean isFrontTooWide(Step step) {
    JudgmentText.Parts parts = parts(step, printer, FEW_DIGITS);
    String front = String.join(", ", parts.bindings());
    return overflow(step) > 0
        && (front.contains(Elision.ELLIPSIS)
            || front.length() > room.applyAsInt(step) - (breaksLines ? 0 : SHORT));
  }

  /** How much too wide a judgment is. */
  private int overflow(Step step) {
    JudgmentText.Parts parts = parts(step, printer, FEW_DIGITS);
    if (parts.text().contains(Elision.ELLIPSIS)) {
      return Integer.MAX_VALUE / 2;
    }
    boolean breaks = breaksLines && step.judgment instanceof Goal;
    int widest = breaks ? parts.widestPiece(page) : page.widthOf(parts.text());
    return widest - room.applyAsInt(step);
  }

  /** The parts that evaluation has not reached yet, largest first. */
  private static List<Term> besideTheRedex(Term term) {
    Context.Split split = Context.Split.of(term);
    List<Term> inside = split.focus().parts();
    List<Term> parts =
        new ArrayList<>(
            inside.subList(Math.min(split.focus().operands(), inside.size()), inside.size()));
    for (Context context = split.context(); context != null; context = context.outer) {
      parts.addAll(context.frame.parts().subList(context.hole + 1, context.frame.parts().size()));
    }
    parts.sort(Comparator.comparingLong(part -> -part.size));
    return parts.stream().limit(2).toList();
  }

  private void name(Term term, String letter, Step step) {
    if (!shorthand.isNamed(term) && width(term) > 3) {
      Term meaning = shorthand.definitionOf(term);
      shorthand.name(term, define(letter, notation -> notation.print(meaning), step));
    }
  }

  private void nameIfWide(Value value, int columns, Step step) {
    String text = show(value, printer, FEW_DIGITS);
    if (text.length() > columns || text.contains(Elision.ELLIPSIS)) {
      values.put(
          value, define("V", notation -> text(value, notation, Math.min(page.digits, 6)), step));
    }
  }

  /** Two steps that need a name for the same thing get the same name. */
  private String define(String letter, Function<Printer, String> meaning, Step step) {
    String text = meaning.apply(printer);
    String known = namesByMeaning.get(text);
    if (known != null && !text.contains(Elision.ELLIPSIS)) {
      return known;
    }
    long earlier = definitions.stream().filter(each -> each.name.startsWith(letter)).count();
    String name = letter + Glyphs.subscript((int) earlier + 1);
    definitions.add(new Definition(name, List.of(meaning), step));
    namesByMeaning.put(text, name);
    return name;
  }

  private int width(Term term) {
    String text = printer.print(shorthand.of(term));
    return text.contains(Elision.ELLIPSIS) ? Integer.MAX_VALUE : text.length();
  }

  private FlatSteps.Flat flatOf(Step step) {
    return requireNonNull(flats.get(step));
  }

  private JudgmentText.Parts parts(Step step, Printer notation, int digits) {
    FlatSteps.Flat flat = flatOf(step);
    boolean isGoal = step.judgment instanceof Goal;
    Elision.Shortened term = shorthand.of(flat.term(), Context.Split.of(flat.term()).focus());
    Printer.Printed printed =
        notation.print(term.term(), part -> isGoal && part == term.focus() && part != term.term());
    String environment = environments.get(step);
    return new JudgmentText.Parts(
        environment == null
            ? bindings(step, notation, digits)
            : List.of(spell(environment, notation)),
        isGoal ? notation.notation().spell(Notation.Piece.SYMBOL, "⊢ ") : "",
        printed,
        printed.marks().stream().findFirst(),
        notation.notation().spell(Notation.Piece.SYMBOL, JudgmentText.arrowOf(step)),
        result(step, notation, digits));
  }

  private String result(Step step, Printer notation, int digits) {
    Term trace = flatOf(step).trace();
    if (trace != null) {
      return notation.print(
          step.judgment instanceof Goal ? shorthand.of(trace) : shorthand.unfoldedOnce(trace));
    }
    return step.result() instanceof Value value ? show(value, notation, digits) : "?";
  }

  private List<String> bindings(Step step, Printer notation, int digits) {
    return flatOf(step).values().entrySet().stream()
        .map(
            binding ->
                spell(binding.getKey(), notation)
                    + notation.notation().spell(Notation.Piece.SYMBOL, " ↦ ")
                    + show(binding.getValue(), notation, digits))
        .toList();
  }

  private String show(Value value, Printer notation, int digits) {
    String name = values.get(value);
    return name == null ? text(value, notation, digits) : spell(name, notation);
  }

  private static String text(Value value, Printer notation, int digits) {
    Term.Constant constant = Term.Constant.of(value);
    return constant.size <= 100
        ? notation.withDigits(digits).print(constant)
        : notation
            .notation()
            .spell(Notation.Piece.SYMBOL, ValueText.of(value, digits, COLUMNS_OF_A_LONG_VALUE));
  }

  static String spell(String name, Printer notation) {
    return notation.notation().spell(Notation.Piece.VARIABLE, name);
  }
}
