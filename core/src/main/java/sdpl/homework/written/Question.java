package sdpl.homework.written;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Elaborator;
import sdpl.language.typing.Scope;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;

/**
 * What is to be derived: {@code ρ |- M =>}, where all but M can be left out.
 *
 * @param kind which judgment it asks for, if it says
 */
public record Question(
    String text, Map<String, String> bindings, Syntax.Parsed<Expr> term, Optional<Kind> kind) {
  /** The judgments. */
  public enum Kind {
    ORDINARY,
    SYMBOLIC,
    TYPING
  }

  /** Whether a text is a judgment, and not a plain term. */
  public static boolean isJudgment(String text) {
    String code = text.replaceAll("#[^\n]*", "");
    return Symbols.TURNSTILE.matcher(code).find()
        || Symbols.ARROW.matcher(code).find()
        || code.strip().endsWith(":");
  }

  public boolean asksForAType() {
    return kind.equals(Optional.of(Kind.TYPING));
  }

  public static Question of(String written) {
    String text = written.replaceAll("#[^\n]*", "").replaceAll("\\s+", " ").strip();
    StepText pieces = StepText.of(text.endsWith(":") ? text + " real" : text);
    if (!pieces.remark().isBlank() && pieces.kind() == StepText.Kind.NONE) {
      // In a goal that is no remark, and the parser will say what is wrong with it.
      pieces =
          new StepText(
              null,
              pieces.front(),
              pieces.term() + " " + pieces.remark(),
              StepText.Kind.NONE,
              List.of(),
              "",
              false);
    }
    return new Question(
        text,
        WrittenEnvironment.of(pieces.front()).bindings(),
        Syntax.term(Source.of(Symbols.term(pieces.term())).whole()),
        Optional.of(pieces.kind())
            .filter(kind -> kind != StepText.Kind.NONE && kind != StepText.Kind.CLAUSE)
            .map(kind -> Kind.valueOf(kind.name())));
  }

  /** The goal itself, with the values that its variables are bound to. */
  public Goal goal(Interpreter interpreter) {
    Definitions definitions = interpreter.definitions();
    boolean totalComparisons = interpreter.totality().comparisons();
    Env<Value> values = Env.empty();
    Scope scope = Scope.EMPTY;
    for (Map.Entry<String, String> binding : bindings.entrySet()) {
      Value value =
          asksForAType()
              ? Values.zero(definitions.type(binding.getValue()))
              : interpreter.valueOf(Syntax.term(Source.of(binding.getValue()).whole()));
      if (value instanceof Value.Truth) {
        throw Failure.error("a variable cannot stand for a boolean");
      }
      values = values.with(binding.getKey(), value);
      scope =
          scope.with(binding.getKey(), new Term.Var(binding.getKey(), Values.typeOf(value), false));
    }
    Set<String> names = new HashSet<>(term.names());
    names.addAll(bindings.keySet());
    Term whole = new Elaborator(definitions, names, totalComparisons).input(term.tree(), scope);
    boolean symbolic = kind.equals(Optional.of(Kind.SYMBOLIC));
    if (symbolic && whole.type == Type.BOOL) {
      throw Failure.error("a boolean term has no trace");
    }
    return new Goal(symbolic, definitions.functions(), values, Context.Split.of(whole), 0);
  }
}
