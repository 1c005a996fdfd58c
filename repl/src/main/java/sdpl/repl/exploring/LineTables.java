package sdpl.repl.exploring;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sdpl.analysis.listing.LastDerivative;
import sdpl.analysis.listing.Row;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Program;
import sdpl.language.value.Value;
import sdpl.repl.report.Failures;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.reverse.Strategy;

/** What {@code :adjoints} and {@code :tangents} share: the same lines of C, with their values. */
final class LineTables {
  private LineTables() {}

  /** The last derivative of a term. It fails where the term does. */
  static LastDerivative lastDerivative(Interpreter interpreter, Program program, Span term) {
    var unused = interpreter.with(interpreter.settings().with(Strategy.LINEAR)).evaluate(program);
    LastDerivative last =
        LastDerivative.of(program, interpreter.settings(), interpreter.newBudget())
            .orElseThrow(() -> Failures.notADerivative(term));
    Failure failure = last.pass().failure();
    if (failure != null) {
      throw failure;
    }
    if (!last.pass().isReversed()) {
      throw Failure.limit("rounding took the rules another way than the tape");
    }
    return last;
  }

  /** A table with its heading, where the given columns follow the line and its value. */
  static Table headed(Page page, Stream<String> columns) {
    return new Table(page)
        .row(
            Style.BOLD,
            Stream.concat(Stream.of("line of C", "value ↓"), columns).toArray(String[]::new));
  }

  /** The first two cells of a row. */
  static List<Line> cells(Row row, Printer printer, int digits, Page page) {
    return new ArrayList<>(
        List.of(
            page.draft().add(TermText.equation(row, printer.withDigits(digits))),
            page.draft().add(text(requireNonNull(row.value()), digits, page))));
  }

  static String text(Value value, int digits, Page page) {
    return ValueText.of(value, digits, page.width / 3);
  }

  static void describe(Row row, Printer printer, Json json) {
    json.field("variable", printer.print(requireNonNull(row.binder())))
        .field("term", printer.unnamed().print(row.term()))
        .field("value", requireNonNull(row.value()));
  }

  static void noteEarlier(int earlier, Page page) {
    if (earlier > 0) {
      page.paragraph(
          "This is the last of " + Limits.count(earlier + 1, "differentiation") + ".", Style.DIM);
    }
  }
}
