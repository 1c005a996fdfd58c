package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.homework.marking.Checker;
import sdpl.homework.written.Claim;
import sdpl.homework.written.JudgmentReader;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Value;
import sdpl.repl.derivations.FlatSteps;
import sdpl.repl.derivations.Growth;
import sdpl.repl.derivations.JudgmentText;
import sdpl.repl.derivations.Outline;
import sdpl.repl.derivations.ProofTree;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Dialogue;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Step;

/**
 * Walks a derivation, asking for each rule, each result that has to be computed, each trace, and
 * R's clauses.
 */
public final class Quiz implements Dialogue {
  public static final Command QUIZ =
      Command.view(
          "quiz",
          "M",
          Argument.TERM,
          "predict each rule, result and trace",
          "A number is right if it is rounded to four digits or more, and a trace may have any"
              + " fresh names. Type hint, skip or quit at its prompt.",
          (session, term) -> {
            TreeReport tree = TreeReport.begun(session, term);
            session.keep(tree);
            return session.enter(
                new Quiz(
                    tree, Outline.of(tree, Stepper.isBrief(tree, session)), session.interpreter()));
          });

  private static final Set<Rule> COMPUTING =
      EnumSet.of(
          Rule.E_VAL, Rule.B_VAL, Rule.E_ADD, Rule.E_OP, Rule.E_FST, Rule.E_SND, Rule.E_PRED);

  /** These only hand on the trace of their last premise. */
  private static final Set<Rule> PASSING =
      EnumSet.of(Rule.S_IF_TRUE, Rule.S_IF_FALSE, Rule.S_CTX_PRED, Rule.S_LETREC, Rule.S_LETREC_N);

  private static final int MOST_CLAUSES = 8;

  private enum Asks {
    RULE,
    RESULT,
    TRACE,
    CLAUSE
  }

  /**
   * @param node the number of the step in the derivation; for a clause, that of its S-Rd
   * @param within the derivation that has the step: for a clause, that of R
   */
  private record Query(Asks asks, Step step, int node, TreeReport within) {
    boolean wantsName() {
      return asks == Asks.RULE || asks == Asks.CLAUSE;
    }
  }

  private final TreeReport tree;
  private final Outline outline;
  private final Interpreter interpreter;
  private final Derivation derivation;
  private final Deque<Query> pending = new ArrayDeque<>();
  private int next;
  private boolean over;
  private int asked;
  private int right;

  private Quiz(TreeReport tree, Outline outline, Interpreter interpreter) {
    this.tree = tree;
    this.outline = outline;
    this.interpreter = interpreter;
    this.derivation = tree.derivation();
    if (!outline.exists(0)) {
      throw requireNonNull(derivation.failure());
    }
    refill();
  }

  @Override
  public String prompt() {
    return "quiz> ";
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public boolean waitsDuring(Command command) {
    return command.name().equals("rule") || command.name().equals("help");
  }

  @Override
  public List<String> words() {
    return Stream.concat(Stream.of("hint", "skip", "quit"), Rule.labels().stream()).toList();
  }

  /** The rules of the same kind of judgment, which the arrow gives away anyway. */
  @Override
  public List<String> choices() {
    Query question = pending.getFirst();
    String rule = question.step.rule.toString();
    Stream<String> rules =
        question.wantsName()
            ? Rule.labels().stream()
                .filter(
                    label ->
                        label.equals(rule)
                            || (label.charAt(0) == rule.charAt(0) && !label.endsWith("N")))
            : Stream.empty();
    return Stream.concat(rules, Stream.of("hint", "skip")).toList();
  }

  @Override
  public Figure picture(Page page) {
    Query question = pending.peekFirst();
    if (question == null) {
      Step last = outline.before(derivation.size());
      return ProofTree.growing(
          tree, outline, new Growth(last, derivation.size(), Growth.Secret.NONE), page);
    }
    Growth.Secret secret = question.wantsName() ? Growth.Secret.RULE : Growth.Secret.RESULT;
    boolean isClause = question.asks == Asks.CLAUSE;
    // While a rule is asked for, even the number of its premises is not shown.
    Growth growth =
        new Growth(question.step, question.wantsName() ? question.step.number() : next, secret);
    return ProofTree.growing(
        question.within, isClause ? Outline.of(question.within, false) : outline, growth, page);
  }

  @Override
  public Report current() {
    return after(
        "Answer with a rule's name, a value or a trace. You can also type hint, skip or quit."
            + (outline.isBrief() ? " A trace needs no copies." : ""),
        Style.DIM,
        false);
  }

  @Override
  public Report answer(Span line) {
    String typed = line.text().strip();
    Query question = pending.getFirst();
    boolean wantsName = question.wantsName();
    return switch (typed.toLowerCase(Locale.ROOT)) {
      case "", "help" -> current();
      case "hint", "?" ->
          after(
              "Hint: "
                  + (wantsName
                      ? "this is " + RuleBook.of(question.step.rule).needs() + "."
                      : advice(question.step)),
              Style.DIM,
              question.asks == Asks.RULE);
      case "skip" -> mark(false, "It is " + solution(question) + ".");
      case "quit", "q" -> {
        over = true;
        yield after("", Style.PLAIN, false);
      }
      case "stuck", "undefined", "none" ->
          wantsName ? judgeStuck(question.step) : judgeResult("stuck", question);
      default -> wantsName ? judgeRule(typed, question.step.rule) : judgeResult(typed, question);
    };
  }

  /** No rule can finish the step at which a run is undefined, so naming none is right too. */
  private Report judgeStuck(Step step) {
    return step == tree.derivation().failedStep()
        ? mark(true, "Right. It has the form for " + step.rule + ", but no result.")
        : mark(false, "It is not stuck here. The rule is " + step.rule + ".");
  }

  private Report judgeRule(String typed, Rule rule) {
    Rule named =
        Rule.named(typed)
            .orElseThrow(
                () ->
                    Rule.suggest(Failure.error("there is no rule " + typed), typed)
                        .note("You can also type hint, skip or quit."));
    return named == rule
        ? mark(true, "Right.")
        : mark(
            false,
            named
                + " would need "
                + RuleBook.of(named).needs()
                + ". This is "
                + RuleBook.of(rule).needs()
                + ", so the rule is "
                + rule
                + ".");
  }

  private Report judgeResult(String typed, Query question) {
    JudgmentReader reader = new JudgmentReader(interpreter.definitions(), true);
    boolean correct =
        (outline.isBrief() && question.step.result() instanceof Term)
            ? isFlatTrace(typed, question.step, reader)
            : isResult(reader.result(typed, (Goal) question.step.judgment), question.step, reader);
    String digits =
        question.asks == Asks.RESULT && solution(question).matches(".*\\.[0-9]{4}.*")
            ? " A rounded answer needs four significant digits."
            : "";
    return mark(
        correct,
        correct ? "Right." : "It is " + solution(question) + ". " + advice(question.step) + digits);
  }

  private boolean isResult(Result written, Step step, JudgmentReader reader) {
    return Checker.isResult(
            written,
            Objects.requireNonNullElse(step.result(), Claim.Stuck.UNDEFINED),
            reader.numerals)
        || tree.differentiationAt(step)
            .filter(each -> Checker.isResult(written, each.clause().folded(), reader.numerals))
            .isPresent();
  }

  /**
   * The question was in the names of the flat lines. An answer may keep the copies or drop them.
   */
  private boolean isFlatTrace(String typed, Step step, JudgmentReader reader) {
    FlatSteps.Flat flat =
        new FlatSteps(tree, FlatSteps.Traces.WRITTEN_OUT, Integer.MAX_VALUE).of(step);
    Env<Value> values = flat.environment();
    Result written =
        reader.result(typed, new Goal(true, Env.empty(), values, Context.Split.of(flat.term()), 0));
    return isResult(written, step, reader)
        || (written instanceof Term trace
            && Checker.isFlatTrace(
                trace,
                requireNonNull(flat.trace()),
                values,
                interpreter.settings().totality(),
                interpreter.newBudget()));
  }

  private String advice(Step step) {
    return outline.isClosed(step) && outline.evaluatesReverse(step)
        ? "R(C) computes the derivative of C at the point, times the seed."
        : RuleBook.of(step.rule).sentence()
            + (step.rule == Rule.S_RD ? " You may leave R folded." : "");
  }

  private String solution(Query question) {
    Result result = question.step.result();
    if (question.wantsName()) {
      return question.step.rule.toString();
    }
    return result == null ? "undefined" : solutionOf(question.step, result);
  }

  /** R is left folded. */
  private String solutionOf(Step step, Result result) {
    return outline.isBrief()
        ? tree.briefJudgments().resultOf(step, result, 300, 12)
        : tree.judgments()
            .resultOf(
                step,
                tree.differentiationAt(step)
                    .<Result>map(each -> each.clause().folded())
                    .orElse(result),
                300,
                12);
  }

  private Report mark(boolean correct, String feedback) {
    asked++;
    right += correct ? 1 : 0;
    pending.removeFirst();
    refill();
    return after((correct ? "✓ " : "✗ ") + feedback, correct ? Style.RESULT : Style.PLAIN, false);
  }

  /** Looking up a value is asked about only when it is the whole derivation. */
  private void refill() {
    while (pending.isEmpty() && outline.exists(next)) {
      Step step = derivation.step(next);
      next = outline.after(step);
      // One step further, so that the results that this one finishes are in.
      var unused = outline.exists(next + 2);
      boolean isFolded = outline.counted(step) > 0;
      if (!isFolded && (step.rule != Rule.E_VAL || step.index == 0)) {
        pending.add(new Query(Asks.RULE, step, step.number(), tree));
      }
      Failure failure = derivation.failure();
      boolean hasAnswer =
          step.result() != null || (failure != null && failure.kind() == Failure.Kind.UNDEFINED);
      if (hasAnswer
          && (isFolded
              ? FlatSteps.evaluatesATrace(step)
              : !pending.isEmpty() && COMPUTING.contains(step.rule))) {
        pending.add(new Query(Asks.RESULT, step, step.number(), tree));
      }
      new WalkPosition(tree, step, next)
          .finished().stream()
              .filter(
                  each ->
                      each.rule.isSymbolic()
                          && !PASSING.contains(each.rule)
                          && outline.shows(each)
                          && outline.counted(each) == 0)
              .forEach(this::askForTrace);
    }
    over = pending.isEmpty();
  }

  private void askForTrace(Step step) {
    pending.add(new Query(Asks.TRACE, step, step.number(), tree));
    tree.clausesAt(step, outline.isBrief())
        .ifPresent(
            clauses ->
                clauses.derivation().steps().stream()
                    .limit(outline.isBrief() ? MOST_CLAUSES : Integer.MAX_VALUE)
                    .forEach(
                        clause ->
                            pending.add(new Query(Asks.CLAUSE, clause, step.number(), clauses))));
  }

  private Report after(String feedback, Style style, boolean marksRedex) {
    return new Turn(
        tree,
        outline.isBrief() ? tree.briefJudgments() : tree.judgments(),
        feedback,
        style,
        over ? null : pending.getFirst(),
        marksRedex,
        right,
        asked);
  }

  /** What the last answer earned, and then the next question or the score. */
  private record Turn(
      TreeReport tree,
      JudgmentText judgments,
      String feedback,
      Style style,
      @Nullable Query question,
      boolean marksRedex,
      int right,
      int asked)
      implements Report {
    @Override
    public void write(Page page) {
      if (!feedback.isEmpty()) {
        page.paragraph(feedback, style);
      }
      if (question == null) {
        Optional.ofNullable(tree.derivation().failure())
            .ifPresent(
                failure ->
                    page.paragraph(
                        "The derivation stops there: " + failure.message() + ".", Style.DIM));
        page.paragraph("Score: " + right + " of " + asked + ".", Style.BOLD);
        return;
      }
      String wanted =
          switch (question.asks) {
            case RULE -> "which rule applies?";
            case RESULT -> "what is the result?";
            case TRACE -> "what is the trace?";
            case CLAUSE -> "which clause of R applies?";
          };
      page.paragraph("Step " + question.node + ": " + wanted, Style.BOLD);
      page.add(
          page.draft()
              .padTo(2)
              .add(judgments.fit(question.step, null, page.width - 2, page).text(false)));
      if (marksRedex) {
        new GoalText(question.step, judgments, page).writeTerm();
      }
    }

    @Override
    public Report view() {
      return tree;
    }

    @Override
    public void describe(Json json) {
      if (question != null) {
        json.field("node", question.node)
            .field("rule", question.step.rule.toString())
            .field("asks", question.asks.name().toLowerCase(Locale.ROOT));
      }
      json.field("score", right).field("asked", asked).field("over", question == null);
      Report.super.describe(json);
    }
  }
}
