package sdpl.repl.derivations;

import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;

/**
 * {@code :core}: a term without its sugar.
 *
 * @param function the definition to show in place of the term, if a function was named
 */
public record CoreReport(Program program, Printer printer, @Nullable Closure function)
    implements Report {
  public static final Command CORE =
      Command.view(
          "core",
          "M",
          Argument.TERM,
          "a term or a function without its sugar",
          "Try :core 1.fd[2](x. x * x).",
          CoreReport::of);

  private static Report of(Session session, Span term) {
    Closure function = session.interpreter().definitions().function(term.text());
    Program program = function == null ? session.program(term) : Program.defining(function);
    return new CoreReport(program, session.printer(program), function);
  }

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
    Printer typed = printer.unnamed().withTypes();
    json.field(
        "term", function == null ? typed.print(program.whole()) : typed.definition(function));
  }
}
