package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sdpl.derivation.ClaimReader;
import sdpl.derivation.Derivation;
import sdpl.derivation.Recording;
import sdpl.derivation.Rounding;
import sdpl.derivation.Step;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.failure.Spelling;
import sdpl.print.Elision;
import sdpl.repl.derivations.JudgmentText;
import sdpl.repl.derivations.Outline;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Dialogue;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.rule.Rule;
import sdpl.typing.Definitions;
import sdpl.value.Value;

/** Walks a derivation asking for each rule, and for each result that has to be computed. */
public final class Quiz implements Dialogue {
  public static final Command QUIZ =
      Command.view(
          "quiz",
          "M",
          Argument.TERM,
          "predict each rule and result",
          "A number is right if it is rounded to four digits or more. Type hint, skip or quit at"
              + " its prompt.",
          (session, term) -> {
            TreeReport tree = TreeReport.begun(session, session.program(term));
            Quiz quiz = new Quiz(tree, Outline.of(tree, Stepper.isBrief(tree, session)));
            session.keep(quiz.tree);
            return session.enter(quiz);
          });

  private static final Set<Rule> COMPUTING =
      EnumSet.of(
          Rule.E_VAL, Rule.B_VAL, Rule.E_ADD, Rule.E_OP, Rule.E_FST, Rule.E_SND, Rule.E_PRED);

  private final TreeReport tree;
  private final Outline outline;
  private final Recording recording;
  private final Derivation derivation;
  private Step step;
  private boolean asksResult;
  private boolean over;
  private int asked;
  private int right;

  private Quiz(TreeReport tree, Outline outline) {
    this.outline = outline;
    this.tree = tree;
    this.recording = requireNonNull(tree.recording()).runTo(1);
    this.derivation = tree.derivation();
    if (derivation.size() == 0) {
      throw requireNonNull(derivation.failure());
    }
    this.step = derivation.step(0);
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
  public List<String> words() {
    return Stream.concat(Stream.of("hint", "skip", "quit"), Rule.labels().stream()).toList();
  }

  @Override
  public Report current() {
    return after(
        "Answer with a rule's name or a value. You can also type hint, skip or quit.",
        Style.DIM,
        false);
  }

  @Override
  public Report answer(Span line) {
    String typed = line.text().strip();
    return switch (typed.toLowerCase(Locale.ROOT)) {
      case "", "help" -> current();
      case "hint", "?" ->
          after(
              "Hint: "
                  + (asksResult ? advice() : "this is " + RuleBook.of(step.rule).needs() + "."),
              Style.DIM,
              true);
      case "skip" -> mark(false, "It is " + solution() + ".");
      case "quit", "q" -> {
        over = true;
        yield after("", Style.PLAIN, false);
      }
      default -> asksResult ? judgeResult(line) : judgeRule(typed);
    };
  }

  private Report judgeRule(String typed) {
    Rule named =
        Rule.named(typed)
            .orElseThrow(
                () ->
                    Spelling.suggest(
                            Failure.error("there is no rule " + typed), typed, Rule.labels())
                        .note("Type hint, skip or quit if you are stuck."));
    return named == step.rule
        ? mark(true, "Right.")
        : mark(
            false,
            named
                + " would need "
                + RuleBook.of(named).needs()
                + ". This is "
                + RuleBook.of(step.rule).needs()
                + ", so the rule is "
                + step.rule
                + ".");
  }

  private Report judgeResult(Span line) {
    boolean correct =
        line.text().strip().equalsIgnoreCase("undefined")
            ? step.result() == null
            : step.result() instanceof Value value
                && new ClaimReader(Definitions.NONE, false, new Rounding()).isWritten(value, line);
    String digits =
        solution().matches(".*\\.[0-9]{4}.*")
            ? " A rounded answer needs four significant digits."
            : "";
    return mark(correct, correct ? "Right." : "It is " + solution() + ". " + advice() + digits);
  }

  private String advice() {
    return outline.folded(step) > 0
        ? "R(C) computes the derivative of C at the point, times the seed."
        : RuleBook.of(step.rule).sentence();
  }

  private String solution() {
    return !asksResult
        ? step.rule.toString()
        : step.result() instanceof Value value ? Elision.brief(value) : "undefined";
  }

  private Report mark(boolean correct, String feedback) {
    asked++;
    right += correct ? 1 : 0;
    advance();
    return after((correct ? "✓ " : "✗ ") + feedback, correct ? Style.RESULT : Style.PLAIN, false);
  }

  /** Looking up a value is asked about only when it is the whole derivation. */
  private void advance() {
    recording.runTo(step.index + 4);
    Failure failure = derivation.failure();
    asksResult =
        !asksResult
            && COMPUTING.contains(step.rule)
            && (step.result() != null
                || (failure != null && failure.kind() == Failure.Kind.UNDEFINED));
    if (asksResult) {
      return;
    }
    // Taking a tuple apart is no question, and of the evaluation of R(C), only the result is one.
    int next = outline.after(step);
    while (outline.exists(next)
        && (derivation.step(next).rule == Rule.E_VAL
            || (outline.folded(derivation.step(next)) > 0
                && !outline.evaluatesReverse(derivation.step(next))))) {
      next = outline.after(derivation.step(next));
    }
    over = !outline.exists(next);
    step = over ? step : derivation.step(next);
    asksResult = !over && outline.folded(step) > 0;
  }

  private Report after(String feedback, Style style, boolean marksRedex) {
    return new Turn(
        tree,
        outline.isBrief() ? tree.briefJudgments() : tree.judgments(),
        feedback,
        style,
        step,
        asksResult,
        marksRedex,
        over,
        right,
        asked);
  }

  /** What the last answer earned, and then the next question or the score. */
  private record Turn(
      TreeReport tree,
      JudgmentText judgments,
      String feedback,
      Style style,
      Step step,
      boolean asksResult,
      boolean marksRedex,
      boolean isOver,
      int right,
      int asked)
      implements Report {
    @Override
    public void write(Page page) {
      if (!feedback.isEmpty()) {
        page.paragraph(feedback, style);
      }
      if (isOver) {
        Optional.ofNullable(tree.derivation().failure())
            .ifPresent(
                failure ->
                    page.paragraph(
                        "The derivation stops there: " + failure.message() + ".", Style.DIM));
        page.paragraph("Score: " + right + " of " + asked + ".", Style.BOLD);
        return;
      }
      String question = asksResult ? "what is the result?" : "which rule applies?";
      page.paragraph("Step " + step.number() + ": " + question, Style.BOLD);
      page.add(
          page.draft().padTo(2).add(judgments.fit(step, null, page.width - 2, page).text(false)));
      if (marksRedex) {
        new GoalText(step, tree.judgments(), page).writeTerm();
      }
    }

    @Override
    public Report view() {
      return tree;
    }

    @Override
    public void describe(Json json) {
      if (!isOver) {
        json.field("node", step.number())
            .field("rule", step.rule.toString())
            .field("asks", asksResult ? "result" : "rule");
      }
      json.field("score", right).field("asked", asked).field("over", isOver);
      Report.super.describe(json);
    }
  }
}
