package sdpl.repl.teaching;

import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Question;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Scope;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Value;
import sdpl.run.interpreter.Interpreter;

/** One thing to derive, under the definitions that it is to be read with. */
record Exercise(Question question, Interpreter interpreter) {
  /** Whether a derivation has this as its conclusion. */
  boolean isAnsweredBy(Claim root) {
    Optional<Question.Kind> kind = question.kind();
    if (root.content() instanceof Claim.Typing typing) {
      return kind.orElse(Question.Kind.ORDINARY) == Question.Kind.TYPING && isAbout(typing.term());
    }
    if (!(root.content() instanceof Claim.Statement statement)) {
      return false;
    }
    Goal conclusion = statement.goal();
    try {
      return kind.map(
                  wanted ->
                      wanted
                          == (conclusion.symbolic()
                              ? Question.Kind.SYMBOLIC
                              : Question.Kind.ORDINARY))
              .orElse(true)
          && isAbout(conclusion.split().term())
          && question.bindings().entrySet().stream()
              .allMatch(binding -> has(conclusion, binding.getKey(), binding.getValue()));
    } catch (Failure needsOtherDefinitions) {
      return false;
    }
  }

  /** Whether its term can be read at all under its definitions. */
  boolean makesSense(Claim root) {
    return root.content() instanceof Claim.Statement statement
        && term(statement.goal().split().term()).isPresent();
  }

  private boolean isAbout(Term written) {
    return term(written)
        .filter(term -> Alpha.equivalent(Sugar.restored(term), Sugar.restored(written)))
        .isPresent();
  }

  /** Its variables have the types that the writer gave them. */
  private Optional<Term> term(Term written) {
    Scope scope = Scope.EMPTY;
    for (Term.Var free : Terms.freeVariables(written).values()) {
      scope =
          interpreter.definitions().value(free.name) == null
                  || question.bindings().containsKey(free.name)
              ? scope.with(free.name, free)
              : scope;
    }
    try {
      return Optional.of(
          interpreter.elaborator(question.term()).input(question.term().tree(), scope));
    } catch (Failure unreadable) {
      return Optional.empty();
    }
  }

  /** A binding that the term does not use may be left out. */
  private boolean has(Goal conclusion, String name, String value) {
    Value written = conclusion.values().find(name);
    return written == null
        || Tolerance.STANDARD.close(
            written,
            interpreter
                .fastMachine(interpreter.program(Syntax.term(Source.of(value).whole())))
                .run());
  }
}
