package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Row;
import sdpl.analysis.listing.ShortReverse;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.value.Value;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Page;

/**
 * One row of a listing, for a terminal, a browser or LaTeX to draw.
 *
 * @param formulas a line of C; and in the table of the sweep back, a contribution beside it
 * @param value null where the run failed, or where there is only a remark
 * @param places the operations of the source that it is about
 */
record ShownRow(
    List<Function<Printer, String>> formulas,
    @Nullable Value value,
    String remark,
    boolean isGuard,
    Set<Span> places) {

  boolean hasFailed() {
    return value == null && remark.isEmpty();
  }

  /** As parts of a term: {@code let t1 = sin(x) in}. */
  static List<ShownRow> lets(List<Row> rows) {
    return Row.untilFailure(rows).stream()
        .map(row -> of(row, printer -> let(row, printer), ""))
        .toList();
  }

  /** As a textbook has them: {@code t1 = sin(x)}. */
  static List<ShownRow> equations(List<Row> rows) {
    return Row.untilFailure(rows).stream()
        .map(
            row ->
                of(
                    row,
                    printer -> row.isGuard() ? let(row, printer) : TermText.equation(row, printer),
                    ""))
        .toList();
  }

  /** The short form of R(C), with where each adjoint comes from. */
  static List<ShownRow> adjoints(ShortReverse reverse) {
    return Row.untilFailure(reverse.rows()).stream()
        .map(
            row ->
                of(
                    row,
                    printer -> let(row, printer),
                    reverse.originOf(row).map(ShownRow::inWords).orElse("")))
        .toList();
  }

  /** Each line of C, last first, beside each contribution that it makes to an adjoint. */
  static List<ShownRow> turns(Pass pass) {
    List<ShownRow> rows = new ArrayList<>();
    for (AdjointTable.Turn turn : AdjointTable.turns(pass)) {
      Function<Printer, String> line = printer -> TermText.equation(turn.row(), printer);
      Set<Span> places = turn.row().places();
      if (turn.contributions().isEmpty()) {
        String why = turn.isConstant() ? "a constant" : "its adjoint is 0";
        rows.add(new ShownRow(List.of(line, printer -> ""), null, why, false, places));
      }
      for (AdjointTable.Contribution each : turn.contributions()) {
        rows.add(
            new ShownRow(
                List.of(line, printer -> contribution(each, printer)),
                each.total(),
                "",
                false,
                places));
        if (each.total() == null) {
          return rows;
        }
        line = printer -> "";
      }
    }
    return rows;
  }

  /** {@code x = 2}, or {@code a = 2, b = 5}. */
  static String point(Pass pass, Page page) {
    return pass.inputs().stream()
        .map(
            input ->
                requireNonNull(input.binder()).name
                    + " = "
                    + ValueText.fitted(requireNonNull(input.value()), page.digits, page.width / 3))
        .collect(joining(", "));
  }

  static String let(Row row, Printer printer) {
    Notation notation = printer.notation();
    if (row.binder() == null) {
      return (row.isGuard() ? notation.spell(Notation.Piece.KEYWORD, "guard ") : "")
          + TermText.ofLine(row.term(), printer);
    }
    return notation.spell(Notation.Piece.KEYWORD, "let ")
        + TermText.equation(row, printer)
        + notation.spell(Notation.Piece.KEYWORD, " in");
  }

  private static ShownRow of(Row row, Function<Printer, String> formula, String remark) {
    return new ShownRow(
        List.of(formula),
        row.value(),
        row.value() == null ? "" : remark,
        row.isGuard(),
        row.places());
  }

  static String contribution(AdjointTable.Contribution each, Printer printer) {
    return TermText.ofLine(each.target(), printer)
        + printer.notation().spell(Notation.Piece.SYMBOL, each.isFirst() ? " = " : " += ")
        + TermText.ofLine(each.formula(), printer);
  }

  private static String inWords(ShortReverse.Origin origin) {
    int uses = origin.uses().size();
    if (uses == 1) {
      return "from " + new Elision(Printer.PLAIN.withDigits(4)).fit(origin.uses().get(0), 40);
    }
    return "from "
        + (uses == 2 ? "both" : Limits.count(uses))
        + " uses of "
        + origin.variable().name;
  }
}
