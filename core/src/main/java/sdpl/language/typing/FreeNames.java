package sdpl.language.typing;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.value.Env;

/** The variables and the functions that a function's body takes from outside. */
final class FreeNames {
  final Set<String> variables = new LinkedHashSet<>();
  final Set<String> functions = new LinkedHashSet<>();

  /**
   * The names that are whole arguments of calls. Each is a function if its parameter has an arrow.
   */
  final Set<String> passed = new LinkedHashSet<>();

  private FreeNames() {}

  static FreeNames of(@Nullable Pattern parameter, Expr body) {
    FreeNames free = new FreeNames();
    free.visit(body, parameter == null ? Env.empty() : bind(parameter, Env.empty()), Env.empty());
    return free;
  }

  private void visit(Expr term, Env<Span> boundVariables, Env<Span> boundFunctions) {
    term.parts().forEach(part -> visit(part, boundVariables, boundFunctions));
    if (term instanceof Expr.Name name && boundVariables.find(name.name()) == null) {
      variables.add(name.name());
    } else if (term instanceof Expr.Call call) {
      called(call.function(), boundFunctions);
      for (Expr argument : call.arguments().parts()) {
        if (argument instanceof Expr.Name name
            && boundFunctions.find(Names.unprimed(name.name())) == null) {
          passed.add(Names.unprimed(name.name()));
        }
      }
    } else if (term instanceof Expr.Binder binder) {
      visit(binder.body(), bind(binder.pattern(), boundVariables), boundFunctions);
    } else if (term instanceof Expr.Derivative derivative && derivative.pattern() != null) {
      visit(derivative.body(), bind(derivative.pattern(), boundVariables), boundFunctions);
    } else if (term instanceof Expr.Derivative derivative) {
      called((Expr.Name) derivative.body(), boundFunctions);
    } else if (term instanceof Expr.Loop loop) {
      visit(
          loop.body(),
          bind(
              loop.element(),
              loop.state() == null ? boundVariables : bind(loop.state().pattern(), boundVariables)),
          boundFunctions);
    } else if (term instanceof Expr.Chain block) {
      visitBlock(block, boundVariables, boundFunctions);
    }
  }

  private void visitBlock(Expr.Chain block, Env<Span> outerVariables, Env<Span> outerFunctions) {
    Env<Span> values = outerVariables;
    Env<Span> callees = outerFunctions;
    for (Expr.Head head : block.heads()) {
      if (head instanceof Expr.Branch branch) {
        visit(branch.condition(), values, callees);
        visit(branch.whenTrue(), values, callees);
      } else if (head instanceof Expr.LetValue let) {
        visit(let.bound(), values, callees);
        values = bind(let.pattern(), values);
      } else if (head instanceof Expr.LetFunction function) {
        Env<Span> after = callees.with(function.name().text(), function.span());
        visit(
            function.body(),
            bind(function.parameter(), values),
            function.recursive() ? after : callees);
        callees = after;
      }
    }
    visit(block.last(), values, callees);
  }

  private void called(Expr.Name function, Env<Span> bound) {
    String name = Names.unprimed(function.name());
    if (bound.find(name) == null) {
      functions.add(name);
    }
  }

  private static Env<Span> bind(Pattern pattern, Env<Span> bound) {
    Env<Span> all = bound;
    for (Pattern.Name name : pattern.names()) {
      all = all.with(name.name(), name.span());
    }
    return all;
  }
}
