package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.language.print.Elision;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;

/** Turns judgments into text: whole, or shortened around the redex to fit a line. */
public final class JudgmentText {
  /** In a line that is too long, computed numbers are cut to this many digits before terms are. */
  private static final int FEW_DIGITS = 4;

  private final Printer printer;

  private final @Nullable FlatSteps flat;

  public JudgmentText(Printer printer) {
    this(printer, null);
  }

  /** With flat steps, a judgment is in the names of the flat lines. */
  public JudgmentText(Printer printer, @Nullable FlatSteps flat) {
    this.printer = printer;
    this.flat = flat;
  }

  /** The term of a step as it is shown. */
  public Context.Split splitOf(Step step) {
    return flatOf(step).map(each -> Context.Split.of(each.term())).orElse(step.judgment.split());
  }

  public boolean isFlat() {
    return flat != null;
  }

  private Optional<FlatSteps.Flat> flatOf(Step step) {
    return flat != null && step.judgment instanceof Goal
        ? Optional.of(flat.of(step))
        : Optional.empty();
  }

  private Result shown(Step step, Result result) {
    return result instanceof Term
        ? flatOf(step).<Result>map(FlatSteps.Flat::trace).orElse(result)
        : result;
  }

  /** What stands between the two sides of an evaluation, or of a clause of R. */
  public static String arrowOf(Step step) {
    if (step.judgment instanceof Goal goal) {
      return goal.symbolic() ? " ⇝ " : " ⇒ ";
    }
    return " = ";
  }

  public Printer printer() {
    return printer;
  }

  /**
   * A judgment in pieces.
   *
   * @param bindings the part of ρ or Γ that the term uses
   * @param redex the part of the term to highlight, if it stands in a context
   */
  public record Parts(
      List<String> bindings,
      String turnstile,
      Printer.Printed term,
      Optional<Printer.Mark> redex,
      String arrow,
      String result) {
    public String front() {
      return bindings.isEmpty() ? turnstile : String.join(", ", bindings) + " " + turnstile;
    }

    public String text() {
      return front() + term.text() + arrow + result;
    }

    /** The width of its widest piece, if it is broken before the turnstile and the arrow. */
    int widestPiece(Page page) {
      return Stream.of(
              String.join(", ", bindings), turnstile + term.text(), arrow.stripLeading() + result)
          .mapToInt(page::widthOf)
          .max()
          .orElseThrow();
    }

    /** As a written derivation has it. The user's names stay as they are. */
    public String asciiText() {
      return text()
          .replace("↦", "=")
          .replace("⊢", "|-")
          .replace("⇒", "=>")
          .replace("⇝", "~>")
          .replace("…", "...");
    }
  }

  /** The judgment with all its terms whole, unless one has more nodes than the given number. */
  public Parts whole(Step step, long mostNodes, int digits) {
    Context.Split split = splitOf(step);
    Elision elision = new Elision(printer);
    Elision.Shortened term =
        split.size() <= mostNodes
            ? new Elision.Shortened(split.term(), split.focus())
            : elision.around(split, 4);
    UnaryOperator<Term> cut =
        part ->
            part.size <= mostNodes ? part : elision.around(new Context.Split(null, part), 4).term();
    Function<Term, String> showValue = cut.andThen(printer.withDigits(digits)::print);
    return parts(
        step,
        term,
        showValue,
        step.result() == null
            ? "?"
            : result(shown(step, step.result()), cut.andThen(printer::print), showValue));
  }

  /** The judgment in at most so many columns. A result that is null is not known yet. */
  public Line fit(Step step, @Nullable Result result, int columns, Page page) {
    Context.Split split = splitOf(step);
    Parts parts = fitted(step, result, split, page.digits, columns, columns);
    if (page.widthOf(parts.text()) > columns) {
      int share = Math.max(8, columns / 3);
      int room = columns;
      do {
        parts = fitted(step, result, split, Math.min(page.digits, FEW_DIGITS), room, share);
        room = Math.min(room, parts.term.text().length()) - 1;
      } while (page.widthOf(parts.text()) > columns && room >= columns / 3);
      parts = withBindingsCut(parts, columns, page);
    }
    return line(step, parts, columns, page);
  }

  /** On one line if it fits, and otherwise broken before its turnstile or its arrow, or both. */
  static List<Line> lines(Step step, Parts parts, int columns, Page page) {
    Line bindings = page.draft().add(String.join(", ", parts.bindings), Style.DIM);
    Line term = addTerm(page.draft().add(parts.turnstile, Style.DIM), parts);
    Line result =
        page.draft()
            .add(parts.arrow.stripLeading(), RuleBook.styleOf(step.rule))
            .add(parts.result, parts.result.equals("?") ? Style.DIM : Style.RESULT);
    Deque<Line> lines = new ArrayDeque<>(List.of(result));
    for (Line piece : List.of(term, bindings)) {
      if (lines.getFirst().width() == 0) {
        lines.pop();
      } else if (piece.width() + 1 + lines.getFirst().width() <= columns) {
        piece.add(piece.width() == 0 ? "" : " ").add(lines.pop());
      }
      if (piece.width() > 0) {
        lines.push(piece);
      }
    }
    return lines.stream().map(line -> line.clipped(columns)).toList();
  }

  private static Line line(Step step, Parts parts, int columns, Page page) {
    Line line = page.draft().add(parts.front(), Style.DIM);
    return addTerm(line, parts)
        .add(parts.arrow, RuleBook.styleOf(step.rule))
        .add(parts.result, parts.result.equals("?") ? Style.DIM : Style.RESULT)
        .clipped(columns);
  }

  /** Just the term, with its redex marked. */
  public Parts termOf(Step step, int columns, int digits) {
    return fitted(step, null, splitOf(step), digits, columns, columns / 2);
  }

  /** Just the result. */
  public String resultOf(Step step, Result result, int columns, int digits) {
    return result(
        shown(step, result),
        term -> new Elision(printer).fit(term, columns),
        value -> new Elision(Printer.PLAIN.withDigits(digits)).fit(value, columns));
  }

  public static Line addTerm(Line line, Parts parts) {
    String text = parts.term.text();
    int start = parts.redex.map(Printer.Mark::start).orElse(0);
    int end = parts.redex.map(Printer.Mark::end).orElse(0);
    return line.add(text.substring(0, start))
        .add(text.substring(start, end), Style.REDEX)
        .add(text.substring(end));
  }

  private Parts fitted(
      Step step,
      @Nullable Result result,
      Context.Split split,
      int digits,
      int termColumns,
      int otherColumns) {
    Elision values = new Elision(Printer.PLAIN.withDigits(digits));
    return parts(
        step,
        new Elision(printer).fit(split, termColumns),
        value -> values.fit(value, otherColumns),
        result == null ? "?" : resultOf(step, result, otherColumns, digits));
  }

  private static Parts withBindingsCut(Parts parts, int columns, Page page) {
    Parts cut = parts;
    for (int kept = parts.bindings.size() - 1;
        kept >= 0 && page.widthOf(cut.text()) > columns;
        kept--) {
      List<String> bindings =
          Stream.concat(parts.bindings.stream().limit(kept), Stream.of(Elision.ELLIPSIS)).toList();
      cut =
          new Parts(bindings, parts.turnstile, parts.term, parts.redex, parts.arrow, parts.result);
    }
    return cut;
  }

  private Parts parts(
      Step step, Elision.Shortened shortened, Function<Term, String> showValue, String result) {
    Term term = shortened.term();
    if (step.judgment instanceof Judgment.Clause clause) {
      Elision elision = new Elision(printer);
      String text =
          elision.fit(clause.seed(), 16)
              + ".R["
              + elision.fit(clause.point(), 16)
              + "]("
              + clause.variable().name
              + ". "
              + printer.print(term)
              + ")";
      return new Parts(
          List.of(), "", new Printer.Printed(text, List.of()), Optional.empty(), " = ", result);
    }
    Printer.Printed printed =
        printer.print(term, part -> part == shortened.focus() && part != term);
    Optional<Printer.Mark> redex = printed.marks().stream().findFirst();
    Function<String, @Nullable Value> values = valuesOf(step);
    Stream<Term.Var> used =
        Terms.freeVariables(term).values().stream()
            .filter(
                variable ->
                    !variable.name.equals(Elision.ELLIPSIS)
                        && (!(step.judgment instanceof Goal)
                            || values.apply(variable.name) != null));
    Notation notation = printer.notation();
    if (step.judgment instanceof Goal) {
      // An excerpt does not show the variables that it uses.
      Stream<String> names =
          flatOf(step)
              .filter(each -> FlatSteps.evaluatesATrace(step))
              .map(each -> each.values().keySet().stream())
              .orElseGet(() -> used.map(x -> x.name));
      List<String> bindings =
          names
              .map(
                  name ->
                      notation.spell(Notation.Piece.VARIABLE, name)
                          + symbol(" ↦ ")
                          + showValue.apply(Term.Constant.of(requireNonNull(values.apply(name)))))
              .toList();
      return new Parts(bindings, symbol("⊢ "), printed, redex, symbol(arrowOf(step)), result);
    }
    List<String> bindings =
        used.map(
                x ->
                    printer.print(x)
                        + symbol(": ")
                        + notation.spell(Notation.Piece.TYPE, x.type.toString()))
            .toList();
    boolean untyped = term.type == Type.BOOL;
    return new Parts(
        bindings,
        symbol("⊢ "),
        printed,
        redex,
        untyped ? "" : symbol(" : "),
        untyped ? "" : result);
  }

  private Function<String, @Nullable Value> valuesOf(Step step) {
    Optional<FlatSteps.Flat> flattened = flatOf(step);
    if (flattened.isPresent()) {
      return flattened.get().values()::get;
    }
    return name -> step.judgment instanceof Goal goal ? goal.values().find(name) : null;
  }

  private String symbol(String text) {
    return printer.notation().spell(Notation.Piece.SYMBOL, text);
  }

  private String result(
      Result result, Function<Term, String> showTerm, Function<Term, String> showValue) {
    if (result instanceof Value value) {
      return showValue.apply(Term.Constant.of(value));
    }
    return result instanceof Term trace
        ? showTerm.apply(trace)
        : printer.notation().spell(Notation.Piece.TYPE, result.toString());
  }
}
