package sdpl.repl.session;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.interpreter.Interpreter;
import sdpl.limit.DeepStack;
import sdpl.limit.Limits;
import sdpl.limit.Watch;
import sdpl.machine.Settings;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.repl.file.FileAccess;
import sdpl.repl.step.Dialogue;
import sdpl.repl.transcript.Exchange;
import sdpl.repl.transcript.Log;
import sdpl.repl.view.DefinitionsReport;
import sdpl.repl.view.Failures;
import sdpl.repl.view.Report;
import sdpl.repl.view.TreeReport;
import sdpl.repl.view.ValueReport;
import sdpl.syntax.Program;

/**
 * Takes inputs one at a time, and remembers what they define, what they showed, and what was said.
 */
public final class Session {
  /** Starts the message for an exception that is our own fault. */
  public static final String INTERNAL_FAULT = "sdpl has a fault of its own";

  final FileAccess files;
  final Log log = new Log();
  final Loader loader = new Loader(this);
  private final Watch watch;

  /** The caller's limit on steps. {@code :set steps} can lower it, and cannot raise it. */
  private final long mostSteps;

  State state = State.CLEAN;
  @Nullable Program lastTerm;
  @Nullable Report lastView;
  @Nullable TreeReport lastTree;
  @Nullable Dialogue dialogue;
  @Nullable Lecture lecture;

  /** The files that {@code :export} wrote here, and so may write again unasked. */
  final Set<Path> exported = new HashSet<>();

  /** How many replays this one is inside. */
  int replayDepth;

  boolean hasQuit;

  /** Whether the input that is running would replay the same anywhere. */
  private boolean isPortable;

  private List<String> lastOutput = List.of();

  public Session(FileAccess files, long mostSteps, Watch watch) {
    this.files = files;
    this.mostSteps = mostSteps;
    this.watch = watch;
  }

  public Reply submit(Source input) {
    if (Commands.isCommand(input.text())) {
      leaveDialogue();
    }
    String prompt = prompt();
    Program termBefore = lastTerm;
    isPortable = true;
    Report report;
    try {
      report =
          guarded(
              () ->
                  dialogue == null
                      ? run(input.whole())
                      : dialogue.answer(
                          input.whole().part(0, Commands.withoutComment(input.text()).length())));
    } catch (Failure failure) {
      report = Failures.report(failure);
    }
    if (dialogue != null && dialogue.isOver()) {
      leaveDialogue();
    }
    Reply reply = new Reply(report, state.options());
    lastOutput = reply.recorded();
    Failure failure = reply.failure();
    if (failure != null && failure.kind() == Failure.Kind.STOPPED) {
      lastTerm = termBefore;
    } else if (isPortable && input.text().length() < Limits.BYTES_HELD) {
      log.add(prompt, input.text().stripTrailing(), lastOutput);
    }
    return reply;
  }

  /** Runs a term, a definition or a command. */
  Report run(Span input) {
    if (input.end() - input.start() > Limits.BYTES_HELD) {
      throw Limits.BYTES_HELD < Limits.INPUT_BYTES ? Limits.outOfMemory() : Limits.inputTooLong();
    }
    if (Commands.isCommand(input.text())) {
      Commands.Call call = Commands.parse(input);
      try {
        return call.command().action().apply(this, call.argument());
      } finally {
        isPortable &= call.command().argument().isPortable() && !hasQuit;
      }
    }
    if (Inputs.isEmpty(input.text())) {
      return page -> {};
    }
    Syntax.Parsed<Syntax.Input> parsed = Syntax.input(input);
    if (parsed.tree() instanceof Syntax.Definition definition) {
      Interpreter.Defined defined = interpreter().define(parsed.with(definition.binding()));
      state = state.after(defined, input);
      return new DefinitionsReport(defined.definitions(), defined.names(), defined.ties());
    }
    return evaluate(program(parsed.with(((Syntax.Query) parsed.tree()).term())));
  }

  Report evaluate(Program program) {
    Interpreter.Evaluation evaluation = interpreter().evaluate(program);
    state = state.with(interpreter().remembering(evaluation.value(), program.term().type));
    return new ValueReport(evaluation, program.term().type);
  }

  /** The term after a command, or the last one. It stays the last term even if it has no value. */
  Program program(Span argument) {
    if (!Inputs.isEmpty(argument.text())) {
      return program(Syntax.term(argument));
    }
    if (lastTerm == null) {
      throw Failure.error("there is no term yet")
          .note("Type one first, or give it after the command: :tree 1 + 2.");
    }
    return lastTerm;
  }

  private Program program(Syntax.Parsed<Expr> term) {
    lastTerm = interpreter().program(term);
    return lastTerm;
  }

  public Interpreter interpreter() {
    Settings settings = state.options().machine();
    return new Interpreter(
        state.definitions(), settings.withSteps(Math.min(settings.steps(), mostSteps)), watch);
  }

  /** Remembers a view, for {@code :export}. */
  <R extends Report> R showing(R view) {
    lastView = view;
    return view;
  }

  public String prompt() {
    return dialogue == null ? Exchange.PROMPT : dialogue.prompt();
  }

  public Optional<Dialogue> dialogue() {
    return Optional.ofNullable(dialogue);
  }

  public void leaveDialogue() {
    dialogue = null;
  }

  /** The lesson that {@code :play} is presenting, while it has more to show. */
  public Optional<Lecture> lecture() {
    return Optional.ofNullable(lecture).filter(each -> !each.isOver());
  }

  public Options options() {
    return state.options();
  }

  public boolean hasQuit() {
    return hasQuit;
  }

  /** The output of the last input, as a transcript holds it. */
  public List<String> lastOutput() {
    return lastOutput;
  }

  /** Notes a file that was run from the command line, for {@code :reload}. */
  public void running(@Nullable Path file) {
    loader.running(file);
  }

  /** Does some work so that nothing but a {@link Failure} can come out of it. */
  public static <T> T guarded(Supplier<T> work) {
    try {
      return DeepStack.call(work);
    } catch (Failure failure) {
      throw failure;
    } catch (RuntimeException e) {
      String place =
          Arrays.stream(e.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith("sdpl."))
              .findFirst()
              .map(frame -> " near " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      throw Failure.error(INTERNAL_FAULT + place)
          .note("Your definitions are safe. Please report the input that caused it.");
    }
  }
}
