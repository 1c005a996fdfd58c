package sdpl.repl.report;

import sdpl.interpreter.Interpreter;
import sdpl.print.Printer;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.syntax.Term;
import sdpl.value.Type;
import sdpl.value.Value;

/** {@code 6 : real}. */
public record ValueReport(Interpreter.Evaluation evaluation, Type type) implements Report {
  @Override
  public void write(Page page) {
    write("", evaluation.value(), type, page);
    Failures.warn(evaluation.warnings(), page);
  }

  @Override
  public void describe(Json json) {
    json.field("value", evaluation.value()).field("type", type.toString());
    Failures.warn(evaluation.warnings(), json);
  }

  /** A value and its type after a label, on one line if they fit. */
  public static void write(String label, Value value, Type type, Page page) {
    String text =
        TermText.of(
            new Term.Constant(value, type, null), Printer.PLAIN.withDigits(page.digits), 2, page);
    Line typed = page.draft().add(" : " + type, Style.DIM);
    if (!text.contains("\n") && page.widthOf(label + text) + typed.width() <= page.width) {
      page.line().add(label).add(text, Style.RESULT).add(typed);
      return;
    }
    if (!label.isEmpty()) {
      page.line().add(label);
    }
    page.code(text, label.isEmpty() ? 0 : 2);
    page.add(page.draft().add(" ").add(typed));
  }
}
