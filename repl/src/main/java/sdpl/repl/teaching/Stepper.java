package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Spelling;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Numbers;
import sdpl.repl.derivations.Growth;
import sdpl.repl.derivations.Outline;
import sdpl.repl.derivations.ProofTree;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Dialogue;
import sdpl.repl.session.Memo;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Page;
import sdpl.repl.text.Table;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;

/**
 * A cursor in a derivation. The machine runs just ahead of it, and what is shown depends only on
 * where the cursor is, so going back is exact.
 */
public final class Stepper implements Dialogue {
  private static final Map<String, String> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("next", "the next step; Enter does the same, or repeats an until");
    COMMANDS.put("back", "the step before");
    COMMANDS.put("over", "the step after this one's premises");
    COMMANDS.put("out", "the step after the rule that this one is a premise of");
    COMMANDS.put("until NAME", "the next use of a rule, or the next call of a function");
    COMMANDS.put("goto N", "step N, numbered as in :tree");
    COMMANDS.put("end", "the last step");
    COMMANDS.put("clauses", "once R(C) is built, step through the clauses of Figure 6");
    COMMANDS.put("help", "this list");
    COMMANDS.put("quit", "back to the sdpl> prompt");
  }

  public static final Command STEP =
      Command.view(
          "step",
          "M",
          Argument.TERM,
          "walk through the derivation",
          "Type help at its prompt. It also works on a program that never ends.",
          (session, term) -> {
            Interpreter interpreter = session.interpreter();
            TreeReport tree = TreeReport.begun(session, term);
            Stepper stepper =
                new Stepper(
                    tree,
                    isBrief(tree, session)
                        && !(session.options().detail() == Detail.AUTO
                            && session.recall(EveryStep.class).isPresent()),
                    failure -> interpreter.explained(failure, tree.program()));
            session.keep(tree);
            return session.enter(stepper);
          });

  /** Says that a program drives the session. Unless it sets the detail, it gets every step. */
  public record EveryStep() implements Memo {
    @Override
    public boolean isLasting() {
      return true;
    }
  }

  private final Outline outline;
  private final TreeReport tree;
  private final Recording recording;
  private final Derivation derivation;
  private final UnaryOperator<Failure> explain;
  private @Nullable Failure explained;
  private int cursor;
  private @Nullable Step clause;
  private @Nullable TreeReport clauses;
  private String repeated = "next";
  private boolean over;

  /** Why the last move did not get where it was sent. */
  private String notice = "";

  /** {@code explain} adds the calls and the diagnosis to a failure of the machine. */
  private Stepper(TreeReport tree, boolean isBrief, UnaryOperator<Failure> explain) {
    this.outline = Outline.of(tree, isBrief);
    this.tree = tree;
    this.explain = explain;
    this.recording = requireNonNull(tree.recording());
    this.derivation = tree.derivation();
    moveTo(0);
  }

  /**
   * A walk goes the same on every screen, so under {@code auto} only the tree decides: by its
   * height, and by its names.
   */
  static boolean isBrief(TreeReport tree, Session session) {
    Detail detail = session.options().detail();
    return detail == Detail.AUTO
        ? Outline.of(tree, false).exists(Page.SCREEN_LINES)
            || (tree.derivation().size() > 0 && tree.hasMachineNames(tree.derivation().step(0)))
        : detail == Detail.BRIEF;
  }

  @Override
  public String prompt() {
    return "step> ";
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public List<String> words() {
    return Stream.concat(
            COMMANDS.keySet().stream().map(usage -> usage.split(" ", -1)[0]),
            Rule.labels().stream())
        .toList();
  }

  @Override
  public List<String> choices() {
    Step here = derivation.step(cursor);
    boolean hasClauses =
        clause == null
            && new WalkPosition(tree, here, outline.after(here)).lastReversed().isPresent();
    return Stream.concat(
            Stream.of("back", "next", "over", "out", "end"),
            hasClauses ? Stream.of("clauses") : Stream.empty())
        .toList();
  }

  @Override
  public Figure picture(Page page) {
    if (clause != null) {
      TreeReport all = requireNonNull(clauses);
      return ProofTree.growing(
          all,
          Outline.of(all, false),
          new Growth(clause, clause.number(), Growth.Secret.NONE),
          page);
    }
    Step here = derivation.step(cursor);
    return ProofTree.growing(
        tree, outline, new Growth(here, outline.after(here), Growth.Secret.NONE), page);
  }

  @Override
  public StepReport current() {
    int known = outline.after(derivation.step(cursor));
    boolean isLast = !outline.exists(known);
    if (isLast && explained == null && derivation.failure() != null) {
      explained = explain.apply(derivation.failure());
    }
    return new StepReport(
        tree,
        outline,
        derivation.step(cursor),
        known,
        isLast,
        notice,
        clauses,
        clause,
        isLast && clause == null ? explained : null);
  }

  @Override
  public Report answer(Span line) {
    String typed = line.text().isBlank() ? repeated : line.text().strip();
    String[] words = typed.split("\\s+", 2);
    String command = command(words[0].toLowerCase(Locale.ROOT));
    String argument = words.length > 1 ? words[1] : "";
    notice = "";
    if (command.equals("help")) {
      return page -> Table.glossary(page, COMMANDS);
    }
    if (!argument.isEmpty() && !command.equals("until") && !command.equals("goto")) {
      throw Failure.error(command + " takes nothing after it");
    }
    if (clause == null || !moveAmongClauses(command, clause)) {
      move(command, argument);
    }
    repeated = command.equals("until") ? typed : "next";
    return over ? Report.saying("Left the stepper at step " + (cursor + 1) + ".") : current();
  }

  private static String command(String word) {
    return COMMANDS.keySet().stream()
        .map(usage -> usage.split(" ", -1)[0])
        .filter(name -> name.startsWith(word))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.error("the stepper has no command " + word)
                    .note("Type help for the list, or quit to leave."));
  }

  private void move(String command, String argument) {
    Step here = derivation.step(cursor);
    switch (command) {
      case "next" -> moveToShown(outline.after(here));
      case "back" -> moveTo(outline.before(cursor).index);
      case "over" -> movePast(here);
      case "out" -> movePast(here.parent == null ? here : here.parent);
      case "until" -> moveUntil(argument);
      case "goto" -> {
        if (!argument.matches("0*[1-9][0-9]*")) {
          throw Failure.error("goto needs the number of a step, from 1");
        }
        moveTo((int) Math.min(Limits.NODES, Numbers.parse(argument) - 1));
        notice =
            cursor + 1 < Numbers.parse(argument)
                ? "There is no step " + argument + ". This is the last."
                : "";
      }
      case "end" -> moveToShown(Limits.NODES);
      case "clauses" -> openClauses(here);
      default -> over = true;
    }
  }

  /** Runs one step further than the cursor, so that the results that this step finishes are in. */
  private void moveTo(int index) {
    recording.runTo(index + 2);
    if (derivation.size() == 0) {
      throw requireNonNull(derivation.failure());
    }
    cursor = Math.min(index, derivation.size() - 1);
    clause = null;
  }

  /** To the first step from an index on that is shown, or else to the last that is. */
  private void moveToShown(int index) {
    int shown = index;
    while (outline.exists(shown)
        && outline.isBrief()
        && derivation.step(shown).rule == Rule.E_VAL) {
      shown++;
    }
    moveTo(outline.exists(shown) ? shown : outline.before(derivation.size()).index);
  }

  private void movePast(Step step) {
    while (step.result() == null && !recording.isOver()) {
      recording.runTo(derivation.size() + 1);
    }
    moveToShown(derivation.end(step));
  }

  private void moveUntil(String name) {
    Predicate<Step> wanted =
        Rule.named(name)
            .filter(rule -> name.contains("-") || !functionNames().contains(name))
            .<Predicate<Step>>map(rule -> step -> step.rule == rule)
            .orElseGet(
                () -> {
                  if (!functionNames().contains(name)) {
                    throw Spelling.suggest(
                        Failure.error("until needs a rule, or a function of this program"),
                        name,
                        Stream.concat(Rule.labels().stream(), functionNames().stream()).toList());
                  }
                  return step ->
                      step.judgment.split().context() == null
                          && name.equals(calledBy(step.judgment.split().focus()));
                });
    int next = cursor + 1;
    while (next < recording.runTo(next + 1).derivation().size()
        && !wanted.test(derivation.step(next))) {
      next++;
    }
    moveTo(next);
    notice = cursor < next ? "No later step uses " + name + ". This is the last." : "";
  }

  private Set<String> functionNames() {
    Set<String> names = new HashSet<>(PrimitiveTable.names());
    Terms.forEach(
        tree.program().whole(),
        term ->
            names.add(
                term instanceof Term.Letrec letrec ? letrec.signature.name() : calledBy(term)));
    names.remove("");
    return names;
  }

  private static String calledBy(Term term) {
    if (term instanceof Term.App app) {
      return app.function;
    }
    return term instanceof Term.Op op ? op.symbol.toString() : "";
  }

  private void openClauses(Step here) {
    Step reversed =
        new WalkPosition(tree, here, outline.after(here))
            .lastReversed()
            .orElseThrow(
                () ->
                    Failure.error("no R(C) has been built here yet")
                        .note("Go on to the end of an S-Rd step."));
    clauses =
        tree.clausesAt(reversed, outline.isBrief() && outline.shows(here))
            .or(() -> tree.clausesAt(reversed, false))
            .orElseThrow(
                () ->
                    Failure.error("this R(C) is by the linear sweep, which has no clauses")
                        .note("Use :set reverse paper before :step."));
    clause = clauses.derivation().step(0);
  }

  /**
   * Whether the command was one for the clauses. Past either end of them, we are back at the step.
   */
  private boolean moveAmongClauses(String command, Step here) {
    Derivation all = requireNonNull(clauses).derivation();
    if (!List.of("next", "back", "over", "out").contains(command)) {
      return false;
    }
    int index =
        switch (command) {
          case "next" -> here.index + 1;
          case "back" -> here.index - 1;
          case "over" -> all.end(here);
          default -> all.size();
        };
    clause = index >= 0 && index < all.size() ? all.step(index) : null;
    return true;
  }
}
