package sdpl.repl.teaching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.homework.marking.Fault;
import sdpl.homework.marking.Marker;
import sdpl.homework.marking.Score;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Question;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Scope;
import sdpl.language.typing.TypingRules;
import sdpl.language.value.Env;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.derivation.Derivation;

/** One thing to derive, under the definitions that it is to be read with. */
record Exercise(Question question, Interpreter interpreter) {
  /** The steps of a model answer are counted no further than this. */
  private static final long MODEL_STEPS = 200_000;

  /** It is empty if the exercise needs definitions that the interpreter lacks. */
  Optional<Goal> goal() {
    try {
      return Optional.of(question.goal(interpreter));
    } catch (Failure unreadable) {
      return Optional.empty();
    }
  }

  /** The environment that the exercise gives. */
  Env<Value> given() {
    return question.bindings().isEmpty()
        ? Env.empty()
        : goal().map(Goal::values).orElseGet(Env::empty);
  }

  /** For a derivation that has this as its conclusion. */
  Grade.Answer answer(Marker.Marked tree) {
    return new Grade.Answer(
        question.text(), tree.root(), tree.findings().faults(), score(tree, interpreter));
  }

  /** The score of a derivation, as an answer to whatever its own conclusion asks. */
  static double score(Marker.Marked tree, Interpreter interpreter) {
    return Score.of(tree, () -> needed(tree.root(), interpreter));
  }

  /** How far a conclusion is from this one, if it is near enough to be a copy with a slip. */
  OptionalInt slipsIn(Claim root) {
    return goal()
        .map(goal -> Score.slips(root, goal, question.kind().orElse(Question.Kind.ORDINARY)))
        .orElseGet(OptionalInt::empty);
  }

  /** For a derivation whose conclusion is such a copy. */
  Grade.Answer damagedAnswer(Marker.Marked tree) {
    Goal goal = goal().orElseThrow();
    int line = tree.root().line();
    String taken = "It is marked as an answer to " + question.text();
    List<Fault> faults = new ArrayList<>(tree.findings().faults());
    Fault own =
        tree.root().content() instanceof Claim.Unreadable unreadable
            ? new Fault(line, Fault.Part.SYNTAX, unreadable.failure().fullMessage() + "\n" + taken)
            : new Fault(
                line,
                Fault.Part.GOAL,
                "the conclusion should be about "
                    + question.text()
                    + "\n"
                    + "That is the nearest exercise, and the other steps are marked as an answer to"
                    + " it.");
    faults.removeIf(fault -> fault.line() == line);
    faults.add(own);
    faults.sort(Comparator.comparingInt(Fault::line));
    int needed =
        question.asksForAType()
            ? neededToType(
                new Program(goal.split().term(), goal.functions()), Values.typesOf(goal.values()))
            : neededToEvaluate(goal, interpreter);
    return new Grade.Answer(
        question.text(),
        tree.root(),
        faults,
        Score.ofDamaged(tree, goal, question.asksForAType(), needed));
  }

  private static int needed(Claim root, Interpreter interpreter) {
    if (root.content() instanceof Claim.Typing typing) {
      return neededToType(new Program(typing.term(), typing.functions()), typing.variables());
    }
    return root.content() instanceof Claim.Statement statement
        ? neededToEvaluate(statement.goal(), interpreter)
        : 0;
  }

  private static int neededToType(Program program, Env<Type> variables) {
    return Derivation.of(listener -> TypingRules.derive(program, variables, listener)).size();
  }

  private static int neededToEvaluate(Goal goal, Interpreter interpreter) {
    return Score.needed(
        interpreter.within(MODEL_STEPS).recording(goal.closed(), goal).runToEnd().derivation());
  }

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
