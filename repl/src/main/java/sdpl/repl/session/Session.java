package sdpl.repl.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.base.limit.Watch;
import sdpl.homework.written.Question;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Program;
import sdpl.repl.file.FileAccess;
import sdpl.repl.file.StoredFile;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.report.ValueReport;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.machine.Settings;

/**
 * Takes inputs one at a time, and remembers what they define, what they showed, and what was said.
 */
public final class Session {
  private record LastTerm(Program program, String text, Goal goal) implements Memo {}

  private record LastView(Report report) implements Memo {}

  private final Commands commands;
  private final FileAccess files;
  private final Watch watch;

  /** The caller's limit on steps. {@code :set steps} can lower it, and cannot raise it. */
  private long mostSteps;

  private final int depth;
  private final Log log = new Log();
  private final Map<Class<? extends Memo>, Memo> memos = new HashMap<>();
  private final Deque<StoredFile> running = new ArrayDeque<>();
  private State state = State.CLEAN;
  private @Nullable Dialogue dialogue;
  private boolean hasQuit;

  /** What to add to an error, while the inputs come in an encoding that was a guess. */
  private @Nullable String encodingDoubt;

  /** Whether the input that is running would replay the same anywhere. */
  private boolean isPortable;

  private List<String> lastOutput = List.of();

  public Session(Commands commands, FileAccess files, long mostSteps, Watch watch) {
    this(commands, files, mostSteps, watch, 0);
  }

  private Session(Commands commands, FileAccess files, long mostSteps, Watch watch, int depth) {
    this.commands = commands;
    this.files = files;
    this.mostSteps = mostSteps;
    this.watch = watch;
    this.depth = depth;
  }

  /** A clean session inside this one, which stops when this one is stopped. */
  public Session apart(FileAccess itsFiles, long itsMostSteps) {
    return new Session(commands, itsFiles, Math.min(mostSteps, itsMostSteps), watch, depth + 1);
  }

  public Reply submit(Source input) {
    boolean isCommand = Commands.isCommand(input.text());
    if (isCommand && !dialogueWaitsDuring(input.text())) {
      leaveDialogue();
    }
    String prompt = prompt();
    Optional<LastTerm> termBefore = recall(LastTerm.class);
    isPortable = true;
    hasQuit = false;
    Report report;
    try {
      report =
          guarded(
              () ->
                  dialogue == null || isCommand
                      ? run(input.whole())
                      : dialogue.answer(
                          input.whole().part(0, Commands.withoutComment(input.text()).length())));
    } catch (Failure failure) {
      boolean isError = failure.kind().status.equals("error");
      Failure advised = isError && dialogue == null ? new Advice(this).on(failure, input) : failure;
      report = Failures.report(isError ? advised.remedy(encodingDoubt) : failure);
    }
    if (dialogue != null && !isCommand) {
      keep(new LastView(dialogue.current().view()));
    }
    if (dialogue != null && dialogue.isOver()) {
      leaveDialogue();
    }
    Reply reply = reply(report);
    lastOutput = reply.recorded();
    Failure failure = reply.failure();
    if (failure != null && failure.kind() == Failure.Kind.STOPPED) {
      forget(LastTerm.class);
      termBefore.ifPresent(this::keep);
    } else if (isPortable && input.text().length() < bytesHeld()) {
      log.add(prompt, input.text().stripTrailing(), lastOutput);
    }
    return reply;
  }

  /**
   * Submits inputs until one fails, and then puts everything back. Only the last reply can be a
   * failure.
   */
  public List<Reply> submitAll(Supplier<Optional<Source>> inputs) {
    State before = state;
    List<Memo> memosBefore = memos.values().stream().filter(memo -> !memo.isLasting()).toList();
    int logged = log.length();
    List<Reply> replies = new ArrayList<>();
    boolean failed = false;
    for (Optional<Source> input = inputs.get();
        input.isPresent() && !failed && !hasQuit;
        input = inputs.get()) {
      Reply reply = submit(input.get());
      replies.add(reply);
      failed = reply.failure() != null;
    }
    leaveDialogue();
    hasQuit = false;
    if (failed) {
      reset();
      state = before;
      memosBefore.forEach(this::keep);
      log.cutTo(logged);
    }
    return replies;
  }

  /** Runs a term, a definition or a command, as a part of the input that was submitted. */
  public Report run(Span input) {
    if (input.end() - input.start() > bytesHeld()) {
      throw bytesHeld() < Limits.INPUT_BYTES ? Limits.outOfMemory() : Limits.inputTooLong();
    }
    if (Commands.isCommand(input.text())) {
      return run(commands.parse(input));
    }
    if (Lexer.isBlank(input.text())) {
      return page -> {};
    }
    Syntax.Parsed<Syntax.Input> parsed = Syntax.input(input);
    if (parsed.tree() instanceof Syntax.Definition definition) {
      Interpreter.Defined defined = interpreter().define(parsed.with(definition.binding()));
      state = state.after(defined, input);
      return new DefinitionsReport(
          defined.definitions(), defined.names(), defined.warnings(), defined.check());
    }
    return evaluate(program(parsed.with(((Syntax.Query) parsed.tree()).term())));
  }

  private Report run(Commands.Call call) {
    try {
      Report report = call.command().action().apply(this, call.argument());
      if (call.command().isView()) {
        keep(new LastView(report.view()));
      }
      return report;
    } finally {
      isPortable &= call.command().argument().isPortable() && !hasQuit;
    }
  }

  public Report evaluate(Program program) {
    Interpreter.Evaluation evaluation = interpreter().evaluate(program);
    state = state.with(interpreter().remembering(program, evaluation));
    return new ValueReport(evaluation, program.term().type);
  }

  /** The term after a command, or the last one. It stays the last term even if it has no value. */
  public Program program(Span argument) {
    return Lexer.isBlank(argument.text())
        ? recall(LastTerm.class)
            .orElseThrow(
                () ->
                    Failure.error("there is no term yet")
                        .note("Type one first, or give it after the command: :tree 1 + 2."))
            .program
        : program(Syntax.term(argument));
  }

  private Program program(Syntax.Parsed<Expr> term) {
    Program program = interpreter().program(term);
    keep(new LastTerm(program, term.tree().span().text(), Goal.of(program)));
    return program;
  }

  /**
   * The same, where the text may be a judgment such as {@code x = 3 |- x * x ~>}. The last term is
   * then its closed form.
   */
  public Goal goal(Span argument) {
    if (!Question.isJudgment(argument.text())) {
      Program program = program(argument);
      return recall(LastTerm.class).map(LastTerm::goal).orElseGet(() -> Goal.of(program));
    }
    Goal goal = Question.of(argument.text()).goal(interpreter());
    keep(new LastTerm(goal.closed(), argument.text(), goal));
    return goal;
  }

  /** The last term, as it was written. */
  public String lastTermText() {
    return recall(LastTerm.class).map(LastTerm::text).orElse("");
  }

  public Interpreter interpreter() {
    Settings settings = state.options().machine();
    return new Interpreter(
        state.definitions(), settings.withSteps(Math.min(settings.steps(), mostSteps)), watch);
  }

  /** A printer that shows the top-level values of a program by name. */
  public Printer printer(Program program) {
    return state.definitions().printerFor(program);
  }

  public Reply reply(Report report) {
    return new Reply(report, state.options(), watch.host());
  }

  public void keep(Memo memo) {
    memos.put(memo.getClass(), memo);
  }

  public <M extends Memo> Optional<M> recall(Class<M> kind) {
    return Optional.ofNullable(kind.cast(memos.get(kind)));
  }

  public void forget(Class<? extends Memo> kind) {
    memos.remove(kind);
  }

  public Optional<Report> lastView() {
    return recall(LastView.class).map(LastView::report);
  }

  public void forgetLastView() {
    forget(LastView.class);
  }

  /** Clears the definitions, the settings and what was shown. */
  public void reset() {
    state = State.CLEAN;
    memos.values().removeIf(memo -> !memo.isLasting());
  }

  public String prompt() {
    return dialogue == null ? Prompts.MAIN : dialogue.prompt();
  }

  /** Sends the next inputs to a dialogue, and gives what that shows first. */
  public Report enter(Dialogue started) {
    dialogue = started;
    return started.current();
  }

  public Optional<Dialogue> dialogue() {
    return Optional.ofNullable(dialogue);
  }

  boolean dialogueWaitsDuring(String command) {
    try {
      return dialogue != null
          && dialogue.waitsDuring(commands.parse(Source.of(command).whole()).command());
    } catch (Failure unknown) {
      return false;
    }
  }

  public void leaveDialogue() {
    dialogue = null;
  }

  public long mostSteps() {
    return mostSteps;
  }

  public void setMostSteps(long steps) {
    mostSteps = steps;
  }

  public Options options() {
    return state.options();
  }

  public void setOptions(Options options) {
    state = state.with(options);
  }

  public void quit() {
    hasQuit = true;
  }

  public boolean hasQuit() {
    return hasQuit;
  }

  public Commands commands() {
    return commands;
  }

  public FileAccess files() {
    return files;
  }

  /** The file that a name means, from the folder of the file that is being run, if any is. */
  public StoredFile fileToRead(String name) {
    return files.forReading(name, running.peek());
  }

  /** Does the work of running a file's inputs. */
  public <T> T running(StoredFile file, String name, @Nullable String doubt, Supplier<T> work) {
    String before = encodingDoubt;
    if (running.stream().anyMatch(file::isSameAs)) {
      throw Failure.error(name + " loads itself");
    }
    running.push(file);
    encodingDoubt = doubt;
    try {
      return work.get();
    } finally {
      running.pop();
      encodingDoubt = before;
    }
  }

  public void doubtEncoding(String doubt) {
    encodingDoubt = doubt;
  }

  /** How many sessions this one is inside. */
  public int depth() {
    return depth;
  }

  /** The inputs that would make the definitions again. */
  public List<String> script() {
    return state.inputs();
  }

  /** The inputs and outputs so far, as a transcript holds them. */
  public List<String> log() {
    return log.lines();
  }

  /** The output of the last input, likewise. */
  public List<String> lastOutput() {
    return lastOutput;
  }

  public long bytesHeld() {
    return Limits.bytesHeld(watch.host());
  }

  /** Does some work so that nothing but a {@link Failure} can come out of it. */
  public <T> T guarded(Supplier<T> work) {
    return Guard.run(watch.host(), work);
  }
}
