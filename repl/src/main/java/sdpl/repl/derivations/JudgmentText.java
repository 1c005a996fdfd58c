package sdpl.repl.derivations;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Step;
import sdpl.print.Elision;
import sdpl.print.Notation;
import sdpl.print.Printer;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.rule.Goal;
import sdpl.rule.Judgment;
import sdpl.syntax.Context;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.syntax.Unpacking;
import sdpl.value.Result;
import sdpl.value.Type;
import sdpl.value.Value;

/** Turns judgments into text: whole, or shortened around the redex to fit a line. */
public final class JudgmentText {
  /** In a line that is too long, computed numbers are cut to this many digits before terms are. */
  private static final int FEW_DIGITS = 4;

  private final Printer printer;
  private final @Nullable Shorthand shorthand;

  public JudgmentText(Printer printer) {
    this(printer, null);
  }

  /** With a shorthand, R is left folded and a tuple is taken apart at once. */
  public JudgmentText(Printer printer, @Nullable Shorthand shorthand) {
    this.printer = printer;
    this.shorthand = shorthand;
  }

  /** The term of a step as it is shown. */
  public Context.Split splitOf(Step step) {
    Context.Split split = step.judgment.split();
    if (shorthand == null || !(step.judgment instanceof Goal)) {
      return split;
    }
    Term term = split.term();
    return shorthand.clauseOf(term) == null && Unpacking.of(term) == null
        ? split
        : new Context.Split(null, shorthand.of(term));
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
    Context.Split split = step.judgment.split();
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
            : result(step.result(), cut.andThen(printer::print), showValue));
  }

  /** The same with nothing cut, but in shorthand. */
  Parts inShorthand(Step step, Shorthand all) {
    Term term = all.of(step.judgment.split().term());
    return parts(
        step,
        new Elision.Shortened(term, term),
        printer::print,
        step.result() == null
            ? "?"
            : result(step.result(), trace -> printer.print(all.of(trace)), printer::print));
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

  static Line line(Step step, Parts parts, int columns, Page page) {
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
  public String resultOf(Result result, int columns, int digits) {
    return result(
        result,
        term -> new Elision(printer).fit(shorthand == null ? term : shorthand.of(term), columns),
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
        result == null ? "?" : resultOf(result, otherColumns, digits));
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
    Stream<Term.Var> used =
        Terms.freeVariables(term).values().stream()
            .filter(
                variable ->
                    !variable.name.equals(Elision.ELLIPSIS)
                        && (!(step.judgment instanceof Goal goal)
                            || goal.values().find(variable.name) != null));
    Notation notation = printer.notation();
    if (step.judgment instanceof Goal goal) {
      List<String> bindings =
          used.map(
                  x ->
                      printer.print(x)
                          + symbol(" ↦ ")
                          + showValue.apply(
                              new Term.Constant(goal.values().get(x.name), x.type, null)))
              .toList();
      return new Parts(
          bindings, symbol("⊢ "), printed, redex, symbol(goal.symbolic() ? " ⇝ " : " ⇒ "), result);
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
