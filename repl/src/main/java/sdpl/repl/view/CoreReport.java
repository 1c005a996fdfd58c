package sdpl.repl.view;

import org.jspecify.annotations.Nullable;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.syntax.Closure;
import sdpl.syntax.Printer;
import sdpl.syntax.Program;

/**
 * {@code :core}: a term without its sugar.
 *
 * @param function the definition to show in place of the term, if a function was named
 */
public record CoreReport(Program program, Printer printer, @Nullable Closure function)
    implements Report {
  @Override
  public void write(Page page) {
    page.code(
        function == null
            ? TermText.of(program.term(), printer.withTypes(), 0, page)
            : printer.withTypes().withWidth(page.width).definition(function),
        0);
  }

  @Override
  public void describe(Json json) {
    Printer typed = Printer.PLAIN.withTypes();
    json.field(
        "term", function == null ? typed.print(program.whole()) : typed.definition(function));
  }
}
