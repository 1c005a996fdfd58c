package sdpl.analysis.explore;

import java.util.List;
import java.util.OptionalDouble;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Elaborator;
import sdpl.language.typing.Scope;
import sdpl.language.value.Type;
import sdpl.run.interpreter.Interpreter;

/**
 * A term with one real variable, or a function's name, seen as a partial function of that variable.
 */
public record Curve(String label, Term.Var variable, Program body) {
  public static Curve of(Interpreter interpreter, Syntax.Parsed<Expr> input) {
    Elaborator elaborator = interpreter.elaborator(input);
    Expr source = input.tree();
    Span span = source.span();
    if (namesAFunction(source, interpreter.definitions())) {
      source = applied((Expr.Name) source, List.of("x"));
    }
    List<String> free = elaborator.freeVariables(source);
    // If there are more, the elaborator says that they are not defined.
    Term.Var variable =
        new Term.Var(free.isEmpty() || free.contains("x") ? "x" : free.get(0), Type.REAL, false);
    Term body = elaborator.input(source, Scope.EMPTY.with(variable.name, variable));
    return new Curve(
        span.text().replaceAll("\\s+", " "),
        variable,
        new Program(body, interpreter.definitions().functions()));
  }

  /** A curve that can be drawn. */
  public static Curve ofReals(Interpreter interpreter, Syntax.Parsed<Expr> input) {
    Curve curve = of(interpreter, input);
    if (curve.body.term().type != Type.REAL) {
      throw Failure.error(
              input.tree().span(),
              "a curve must be a real, and this is a "
                  + (curve.body.term().type == Type.BOOL ? "condition" : "tuple"))
          .note("Give each part as a curve of its own, with commas between them.");
    }
    return curve;
  }

  public static Expr applied(Expr.Name function, List<String> variables) {
    Span span = function.span();
    return new Expr.Call(
        null,
        function,
        new Expr.Tuple(
            variables.stream()
                .<Expr>map(name -> new Expr.Name(name, OptionalDouble.empty(), span))
                .toList(),
            span),
        span);
  }

  public static boolean namesAFunction(Expr term, Definitions definitions) {
    String name = term instanceof Expr.Name written ? Names.unprimed(written.name()) : "";
    return definitions.isFunction(name)
        || (definitions.value(name) == null && PrimitiveTable.named(name).isPresent());
  }

  /** The closed program for one point. */
  public Program at(double x) {
    return body.with(new Term.Let(variable, Term.Constant.of(x), body.term()));
  }
}
