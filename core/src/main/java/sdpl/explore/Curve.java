package sdpl.explore;

import java.util.List;
import java.util.OptionalDouble;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.interpreter.Interpreter;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.primitive.Primitives;
import sdpl.syntax.Names;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.typing.Definitions;
import sdpl.typing.Elaborator;
import sdpl.typing.Scope;
import sdpl.value.Type;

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
        || (definitions.value(name) == null
            && (name.equals("ln") || Primitives.named(name).isPresent()));
  }

  /** The closed program for one point. */
  public Program at(double x) {
    return body.with(new Term.Let(variable, Term.Constant.of(x), body.term()));
  }
}
