package sdpl.repl.report;

import sdpl.base.failure.Check;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;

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

  @Override
  public Check check() {
    return evaluation.check();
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
