package sdpl.repl.exploring;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.Curve;
import sdpl.analysis.transform.Transformed;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Scope;
import sdpl.language.value.Type;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.run.interpreter.Interpreter;

/**
 * {@code :transform}.
 *
 * @param inputs lays the result out with a printer: one term, or the definitions of a function
 * @param function the name to call, if they are definitions
 */
public record TransformReport(
    Printer printer, Function<Printer, List<String>> inputs, @Nullable String function)
    implements Report {
  public static final Command TRANSFORM =
      Command.view(
          "transform",
          "M",
          Command.Argument.TERM,
          "the same program, with its derivatives written out",
          "It evaluates nothing, and holds on every branch. For a function, as in :transform f', it"
              + " gives definitions that can be pasted, or exported as .txt and loaded.",
          TransformReport::of);

  private static Report of(Session session, Span text) {
    Interpreter interpreter = session.interpreter();
    Syntax.Parsed<Expr> parsed = Lexer.isBlank(text.text()) ? null : Syntax.term(text);
    if (parsed != null
        && Curve.namesAFunction(parsed.tree(), interpreter.definitions())
        && interpreter.definitions().value(((Expr.Name) parsed.tree()).name()) == null) {
      return ofFunction(interpreter, parsed);
    }
    Transformed transformed = Transformed.of(interpreter, session.program(text));
    Term term = transformed.term();
    return new TransformReport(
        transformed.printer(), printer -> List.of(printer.print(term)), null);
  }

  private static Report ofFunction(Interpreter interpreter, Syntax.Parsed<Expr> parsed) {
    Expr.Name written = (Expr.Name) parsed.tree();
    String name = Names.unprimed(written.name());
    if (interpreter.definitions().entries().find(name) instanceof Definitions.Generic) {
      throw Failure.error(
              written.span(), name + " has a copy for each use, so it has no one transformation")
          .note("Transform a call of it, or a function that calls it.");
    }
    Closure closure = interpreter.definitions().function(name);
    List<Term.Var> parameters =
        closure != null
            ? Coordinates.parameters(closure.signature)
            : Stream.of("x", "y")
                .limit(PrimitiveTable.named(name).filter(Primitive::takesTwo).isPresent() ? 2 : 1)
                .map(x -> new Term.Var(x, Type.REAL, false))
                .toList();
    Scope scope = Scope.EMPTY;
    for (Term.Var x : parameters) {
      scope = scope.with(x.name, x);
    }
    Term call =
        interpreter
            .elaborator(parsed)
            .input(Curve.applied(written, parameters.stream().map(x -> x.name).toList()), scope);
    Transformed transformed =
        Transformed.of(interpreter, new Program(call, interpreter.definitions().functions()));
    int primes = written.name().length() - name.length();
    String prefix =
        switch (primes) {
          case 0 -> "plain_";
          case 1 -> "d";
          default -> "d" + primes;
        };
    List<Closure> functions = transformed.function(prefix + name, parameters);
    return new TransformReport(
        transformed.printer(),
        printer ->
            Stream.of(
                    interpreter.settings().totality().commandsFrom(Totality.PARTIAL).stream(),
                    transformed.values().stream()
                        .map(
                            value ->
                                "let "
                                    + value.variable().name
                                    + " = "
                                    + printer.print(value.bound()).replace("\n", "\n  ")),
                    functions.stream().map(printer::definition))
                .flatMap(inputs -> inputs)
                .toList(),
        functions.get(functions.size() - 1).signature.name());
  }

  @Override
  public void write(Page page) {
    page.code(String.join("\n", inputs.apply(printer.withWidth(page.width))), 0);
  }

  @Override
  public void describe(Json json) {
    if (function == null) {
      json.field("term", inputs.apply(printer).get(0));
    } else {
      json.strings("definitions", inputs.apply(printer)).field("function", function);
    }
  }
}
