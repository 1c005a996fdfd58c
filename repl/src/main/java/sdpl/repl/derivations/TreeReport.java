package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.ListedDerivation;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Limits;
import sdpl.homework.written.Question;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.TypingRules;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Memo;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * {@code :tree} and {@code :typing}.
 *
 * @param recording the run, for an evaluation
 * @param listed its flat lines
 */
public record TreeReport(
    Program program,
    Printer printer,
    Derivation derivation,
    @Nullable Recording recording,
    @Nullable ListedDerivation listed,
    Settings settings,
    List<Warning> warnings,
    @Nullable Failure failure)
    implements Report, Memo {
  public static final Command TREE =
      Command.view(
          "tree",
          "M",
          Argument.TERM,
          "the derivation of M ⇒ V",
          "Rules that start with E- or B- are ordinary (⇒), and those with S- are symbolic (⇝). A"
              + " tree taller than the setting lines is folded. Try :tree grad[2](x. sin(x)).",
          (session, term) ->
              Question.isJudgment(term.text()) && Question.of(term.text()).asksForAType()
                  ? typing(session, term)
                  : kept(session, term));

  public static final Command TYPING =
      Command.view(
          "typing",
          "M",
          Argument.TERM,
          "the typing derivation",
          "Its rules are those of Figure 1, on the term without its sugar.",
          TreeReport::typing);

  /** JSON holds about this many nodes of terms in all. Beyond that, large terms are shortened. */
  private static final long NODES_IN_JSON = 20_000_000;

  /** What a step takes at the least, with the copies of its text that JSON needs as it grows. */
  private static final long BYTES_PER_STEP_IN_JSON = 250;

  /** The derivation of a term, which becomes the last tree. */
  static TreeReport kept(Session session, Span term) {
    Goal goal = session.goal(term);
    Program program = goal.closed();
    // Two trees of a million steps may not fit where one does.
    session.forget(TreeReport.class);
    session.forgetLastView();
    TreeReport tree = finished(session.interpreter(), program, goal, session.printer(program));
    session.keep(tree);
    return tree;
  }

  static TreeReport finished(Interpreter interpreter, Program program, Goal goal, Printer printer) {
    Recording recording = Recording.leavingRoom(() -> interpreter.recording(program, goal));
    Failure failure = recording.derivation().failure();
    return new TreeReport(
        program,
        printer,
        recording.derivation(),
        recording,
        new ListedDerivation(program, interpreter.settings().totality(), recording),
        interpreter.settings(),
        failure == null && recording.derivation().step(0).result() instanceof Value value
            ? interpreter.warnings(program, value)
            : List.of(),
        failure == null ? null : interpreter.explained(failure, program));
  }

  /** A derivation that grows only as it is asked to. */
  public static TreeReport begun(Session session, Span term) {
    Goal goal = session.goal(term);
    Program program = goal.closed();
    Recording recording = session.interpreter().recording(program, goal);
    return new TreeReport(
        program,
        session.printer(program),
        recording.derivation(),
        recording,
        new ListedDerivation(program, session.interpreter().settings().totality(), recording),
        session.interpreter().settings(),
        List.of(),
        null);
  }

  private static Report typing(Session session, Span term) {
    Goal goal = session.goal(term);
    Program program = new Program(goal.split().term(), goal.functions());
    Derivation derivation =
        Derivation.of(
            listener -> TypingRules.derive(program, Values.typesOf(goal.values()), listener));
    TreeReport tree =
        new TreeReport(
            program,
            session.printer(program),
            derivation,
            null,
            null,
            session.interpreter().settings(),
            List.of(),
            derivation.failure());
    session.keep(tree);
    return tree;
  }

  /** For one step at a time, where names would have no definitions. */
  public JudgmentText briefJudgments() {
    return new JudgmentText(printer, new FlatSteps(this, FlatSteps.Traces.WRITTEN_OUT));
  }

  public JudgmentText judgments() {
    return new JudgmentText(isTyping() ? printer.withTypes() : printer);
  }

  @Override
  public void write(Page page) {
    if (derivation.size() > 0) {
      Step root = derivation.step(0);
      boolean isBrief = isBrief(root, page);
      page.figure(
          new ProofTree(this, root, isBrief, page),
          isBrief ? () -> BriefTree.write(this, root, page) : () -> writeInFull(page));
    }
    Failures.warn(warnings, page);
  }

  private void writeInFull(Page page) {
    TreeText.writeInFull(this, derivation.step(0), ":node N opens step N.", page);
    noteStrategy(page);
  }

  /** Whether the tree under a step is shown briefly. A typing derivation never is. */
  boolean isBrief(Step root, Page page) {
    if (isTyping() || !Outline.of(this, true).shows(root)) {
      return false;
    }
    return page.wantsBrief(
            root.index == 0
                ? this::writeInFull
                : trial -> TreeText.writeInFull(this, root, "", trial))
        || (page.detail == Detail.AUTO && hasMachineNames(root));
  }

  /**
   * Whether the steps under a root would show names that the other views do not have: for the lines
   * of a derivative, or for a tuple that is taken apart.
   */
  public boolean hasMachineNames(Step root) {
    boolean isInDerivative = root.index > 0 && program.differentiates();
    for (Step step : derivation.steps().subList(root.index, derivation.end(root))) {
      Term term = step.judgment.split().term();
      boolean isTraced = step.rule == Rule.S_RD || (isInDerivative && step.rule.isSymbolic());
      isInDerivative |= isTraced;
      if (Sugar.isIn(term)
          || (isTraced && FlatSteps.hasMachineNames(term))
          || (isTraced
              && step.result() instanceof Term trace
              && FlatSteps.hasMachineNames(trace))) {
        return true;
      }
    }
    return false;
  }

  /** The tree of Figure 6's clauses, by which one R(C) unfolds. */
  private TreeReport clauses(Judgment.Clause clause) {
    return new TreeReport(
        program, printer, Derivation.ofClauses(clause), null, null, settings, List.of(), null);
  }

  boolean isTyping() {
    return derivation.size() > 0 && derivation.step(0).judgment instanceof Judgment.Typing;
  }

  /** The S-Rd steps of the outermost derivatives under a step, if they have got as far as R(C). */
  List<Step> reversalsUnder(Step root) {
    return derivation.steps().subList(root.index, derivation.end(root)).stream()
        .filter(step -> step == root || (step.parent != null && step.parent.rule == Rule.E_RD))
        .filter(step -> differentiationAt(step).isPresent())
        .toList();
  }

  public Optional<Differentiation> differentiationAt(Step step) {
    return Optional.ofNullable(recording).flatMap(run -> run.differentiationAt(step));
  }

  void noteStrategy(Page page) {
    if (recording != null && settings.reverse() == Strategy.AUTO && recording.usedLinearSweep()) {
      TraceReport.noteLinear(page);
    }
  }

  @Override
  public void describe(Json json) {
    describeOutcome(json);
    JudgmentText text =
        new JudgmentText(isTyping() ? printer.unnamed().withTypes() : printer.unnamed());
    if (recording != null) {
      // Text that cannot fit is refused now. The collector would take a minute to give up on it.
      recording.newBudget().hold(BYTES_PER_STEP_IN_JSON * derivation.size());
    }
    long mostNodes = Math.max(30, NODES_IN_JSON / Math.max(1, derivation.size()));
    json.objects(
        "derivation",
        derivation.steps(),
        step ->
            json.field("depth", step.depth)
                .field("rule", step.rule.toString())
                .field("judgment", text.whole(step, mostNodes, Numbers.EXACT).asciiText()));
  }

  void describeOutcome(Json json) {
    if (derivation.size() > 0 && derivation.step(0).result() instanceof Value value) {
      json.field("value", value);
    }
    if (recording != null
        && derivation.size() > 0
        && derivation.step(0).result() instanceof Term trace) {
      json.field("trace", printer.unnamed().print(trace));
    }
    json.field("type", program.term().type.toString());
    Failures.warn(warnings, json);
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.TEX, Format.HTML, Format.DOT);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    return derivation.size() == 0 ? null : export(derivation.step(0), format, blank);
  }

  @Nullable String export(Step root, Format format, Page blank) {
    Outline outline =
        new Outline(
            this, isBrief(root, blank) ? Outline.Omits.BOOKKEEPING : Outline.Omits.NOTHING, root);
    return switch (format) {
      case TXT ->
          WrittenDerivation.of(
              this,
              root,
              blank.detail == Detail.BRIEF && outline.isBrief()
                  ? outline
                  : Outline.of(this, false));
      case TEX, FRAGMENT -> ProofFigures.of(this, root, outline, new Tex(format), blank).finish();
      case HTML -> new ProofTree(this, root, outline.isBrief(), blank).page();
      case DOT -> TreeGraph.of(this, root, outline, blank);
      case JSON, SVG -> null;
    };
  }

  /**
   * The clauses of an S-Rd step, if Figure 6 built its R(C). A brief view has those for the flat C,
   * unless that has a pattern or a sum of tuples, for which the figure has no clause.
   */
  public Optional<TreeReport> clausesAt(Step step, boolean isBrief) {
    Optional<Differentiation> built =
        differentiationAt(step).filter(each -> each.reverse().by() == Strategy.PAPER);
    if (built.isEmpty() || !isBrief) {
      return built.map(each -> clauses(each.clause()));
    }
    Term.Rd folded =
        (Term.Rd)
            requireNonNull(new FlatSteps(this, FlatSteps.Traces.WRITTEN_OUT).of(step).trace());
    boolean hasSugar =
        folded.variable.pattern != null
            || Terms.any(
                folded.body,
                part ->
                    (part instanceof Term.Let let && let.variable.pattern != null)
                        || (part instanceof Term.Add && part.type != Type.REAL));
    return hasSugar
        ? Optional.empty()
        : Optional.of(
            clauses(new Judgment.Clause(folded.variable, folded.body, folded.point, folded.seed)));
  }

  /** The steps under a root, if they are few enough for a format. */
  static List<Step> stepsUnder(Step root, Outline outline, int most, String format) {
    List<Step> steps = outline.stepsUnder(root, most + 1);
    if (steps.size() > most) {
      throw tooLarge(format + " may hold at most " + Limits.count(most, "step"));
    }
    return steps;
  }

  static Failure tooLarge(String limit) {
    return Failure.limit(limit).note("To export one part of a tree, open it with :node N first.");
  }
}
