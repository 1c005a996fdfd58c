package sdpl.repl.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import sdpl.derivation.Derivation;
import sdpl.derivation.Recording;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.failure.Spelling;
import sdpl.formula.Formula;
import sdpl.interpreter.Interpreter;
import sdpl.interpreter.Tracing;
import sdpl.primitive.Primitive;
import sdpl.primitive.Primitives;
import sdpl.repl.step.Dialogue;
import sdpl.repl.step.Stepper;
import sdpl.repl.view.CoreReport;
import sdpl.repl.view.DefinitionsReport;
import sdpl.repl.view.NodeReport;
import sdpl.repl.view.Report;
import sdpl.repl.view.RuleBook;
import sdpl.repl.view.StatsReport;
import sdpl.repl.view.TraceReport;
import sdpl.repl.view.TreeReport;
import sdpl.repl.view.TypeReport;
import sdpl.rule.Rule;
import sdpl.syntax.Closure;
import sdpl.syntax.Env;
import sdpl.syntax.Printer;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.typing.Definitions;
import sdpl.typing.TypingRules;

/** The commands that show derivations, traces and types. */
final class DerivationCommands {
  /** A longer trace is shown without its region, which would take longer than the trace itself. */
  private static final int OPERATIONS_FOR_REGION = 20_000;

  private DerivationCommands() {}

  static Report tree(Session session, Span term) {
    return remember(session, derive(session, session.program(term)));
  }

  static Report stats(Session session, Span term) {
    return session.showing(
        new StatsReport(remember(session, derive(session, session.program(term)))));
  }

  static TreeReport derive(Session session, Program program) {
    Interpreter interpreter = session.interpreter();
    // Two trees of a million steps may not fit where one does.
    session.lastTree = null;
    session.lastView = null;
    Recording recording = interpreter.recording(program).runToEnd();
    Failure failure = recording.derivation().failure();
    return new TreeReport(
        program,
        printer(session, program),
        recording.derivation(),
        recording,
        interpreter.settings(),
        failure == null ? interpreter.ties(program) : List.of(),
        failure == null ? null : interpreter.explained(failure, program));
  }

  static Report typing(Session session, Span term) {
    Program program = session.program(term);
    Derivation derivation =
        Derivation.of(listener -> TypingRules.derive(program, Env.empty(), listener));
    return remember(
        session,
        new TreeReport(
            program,
            printer(session, program),
            derivation,
            null,
            session.interpreter().settings(),
            List.of(),
            derivation.failure()));
  }

  static Report step(Session session, Span term) {
    Interpreter interpreter = session.interpreter();
    return converse(
        session,
        term,
        tree -> new Stepper(tree, failure -> interpreter.explained(failure, tree.program())));
  }

  static Report converse(Session session, Span term, Function<TreeReport, Dialogue> start) {
    Program program = session.program(term);
    Recording recording = session.interpreter().recording(program);
    TreeReport tree =
        new TreeReport(
            program,
            printer(session, program),
            recording.derivation(),
            recording,
            session.interpreter().settings(),
            List.of(),
            null);
    Dialogue dialogue = start.apply(tree);
    remember(session, tree);
    session.dialogue = dialogue;
    return dialogue.current();
  }

  static Report node(Session session, Span number) {
    TreeReport tree = session.lastTree;
    if (tree == null) {
      throw Failure.error("there is no tree yet").note("Show one first, as with :tree 1 + 2.");
    }
    int size = tree.derivation().size();
    String digits = number.text().replace(",", "");
    if (!digits.matches("0*[1-9][0-9]{0,8}") || Integer.parseInt(digits) > size) {
      throw Failure.error(number, "the steps of the last tree are numbered 1 to " + size);
    }
    return session.showing(
        new NodeReport(tree, tree.derivation().step(Integer.parseInt(digits) - 1)));
  }

  static Report trace(Session session, Span term, boolean withReverse) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    Tracing tracing = new Tracing(interpreter, program);
    if (tracing.entries().isEmpty() && tracing.failure() == null) {
      throw Failure.error("a boolean term has no trace")
          .note("Trace one of its sides, or see its :tree.");
    }
    List<Optional<List<Term>>> regions =
        IntStream.range(0, Math.min(TraceReport.MOST_SHOWN, tracing.entries().size()))
            .mapToObj(
                i ->
                    tracing.entries().get(i).differentiation() == null
                        ? Optional.<List<Term>>empty()
                        : region(interpreter, program, i))
            .toList();
    return session.showing(
        new TraceReport(
            program,
            printer(session, program),
            tracing,
            withReverse,
            interpreter.settings().reverse(),
            regions,
            interpreter.ties(program)));
  }

  private static Optional<List<Term>> region(
      Interpreter interpreter, Program program, int differentiation) {
    try {
      return Optional.of(
          Formula.of(interpreter.fastMachine(program), differentiation, OPERATIONS_FOR_REGION)
              .region());
    } catch (Failure tooLongOrUndefined) {
      return Optional.empty();
    }
  }

  static Report rule(Span name) {
    if (name.isEmpty()) {
      return RuleBook::list;
    }
    return RuleBook.explain(
        Rule.named(name.text())
            .orElseThrow(
                () ->
                    Spelling.suggest(
                            Failure.error(name, "there is no rule " + name.text()),
                            name.text(),
                            Rule.labels())
                        .note(":rule lists them all.")));
  }

  static Report type(Session session, Span term) {
    Definitions definitions = session.state.definitions();
    Closure function = definitions.function(term.text());
    Optional<Primitive> primitive =
        definitions.value(term.text()) == null ? Primitives.named(term.text()) : Optional.empty();
    if (function == null && primitive.isPresent()) {
      return Help.onPrimitive(primitive.get());
    }
    return new TypeReport(
        function == null
            ? session.program(term).term().type.toString()
            : DefinitionsReport.typeOf(function));
  }

  static Report core(Session session, Span term) {
    Closure function = session.state.definitions().function(term.text());
    Program program =
        function == null
            ? session.program(term)
            : new Program(
                new Term.Letrec(function.signature, function.body, Term.Constant.UNIT),
                function.functions);
    return session.showing(new CoreReport(program, printer(session, program), function));
  }

  static Printer printer(Session session, Program program) {
    return session.state.definitions().printerFor(program);
  }

  private static TreeReport remember(Session session, TreeReport tree) {
    session.lastTree = tree;
    return session.showing(tree);
  }
}
