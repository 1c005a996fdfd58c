package sdpl.repl.session;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Checker;
import sdpl.derivation.Claim;
import sdpl.derivation.ClaimReader;
import sdpl.derivation.Fault;
import sdpl.derivation.Rounding;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Limits;
import sdpl.limit.Watch;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.repl.file.Sandbox;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.view.DefinitionsReport;
import sdpl.repl.view.Report;
import sdpl.rule.Goal;
import sdpl.syntax.Alpha;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.typing.Definitions;
import sdpl.typing.Scope;

/**
 * The mark for one written derivation.
 *
 * @param line the text of the line that has the fault
 */
public record Grade(String name, int steps, String conclusion, @Nullable Fault fault, String line)
    implements Report {
  /** Grades a file. The goal, if there is one, is a term, with or without an arrow after it. */
  public static Grade of(String name, List<String> lines, @Nullable String goal, long mostSteps) {
    int first =
        IntStream.range(0, lines.size())
            .filter(i -> ClaimReader.looksLikeStep(lines.get(i)))
            .findFirst()
            .orElse(lines.size());
    List<Source> steps =
        IntStream.range(first, lines.size())
            .filter(i -> !Inputs.isEmpty(lines.get(i)))
            .mapToObj(i -> new Source(lines.get(i), null, i + 1))
            .toList();
    Session session = new Session(new Sandbox(null), mostSteps, new Watch());
    Optional<Fault> fault =
        define(Inputs.of(lines.subList(0, first), null), session)
            .or(() -> judge(steps, goal, session.interpreter()));
    String conclusion =
        steps.isEmpty()
            ? ""
            : steps.get(0).text().substring(steps.get(0).text().indexOf(':') + 1).strip();
    return new Grade(
        name,
        steps.size(),
        conclusion,
        fault.orElse(null),
        fault
            .filter(found -> found.line() <= lines.size())
            .map(found -> lines.get(found.line() - 1).strip())
            .orElse(""));
  }

  /** Above the derivation there may be definitions, and the setting that some of them need. */
  private static Optional<Fault> define(Inputs inputs, Session session) {
    for (Optional<Source> input = inputs.next(); input.isPresent(); input = inputs.next()) {
      Source source = input.get();
      boolean isSetting = source.text().strip().startsWith(":set comparisons");
      Reply reply = Commands.isCommand(source.text()) && !isSetting ? null : session.submit(source);
      Failure failure = reply == null ? null : reply.failure();
      if (reply == null
          || failure != null
          || !(isSetting || reply.report() instanceof DefinitionsReport)) {
        String why =
            failure == null ? "this is neither a definition nor a step" : failure.fullMessage();
        return Optional.of(
            new Fault(
                failure == null || failure.span() == null
                    ? source.firstLine()
                    : failure.span().line(),
                Fault.Part.SYNTAX,
                why));
      }
    }
    return Optional.empty();
  }

  private static Optional<Fault> judge(
      List<Source> steps, @Nullable String goal, Interpreter interpreter) {
    if (steps.isEmpty()) {
      return Optional.of(
          new Fault(
              1,
              Fault.Part.SYNTAX,
              "there is no derivation in this file\nA step looks like this: E-Add: |- 1 + 2 => 3"));
    }
    boolean total = interpreter.settings().totalComparisons();
    Rounding rounding = new Rounding();
    List<Claim> roots = new ClaimReader(interpreter.definitions(), total, rounding).read(steps);
    Claim root = roots.get(0);
    if (goal != null
        && root.content() instanceof Claim.Statement statement
        && !isGoal(statement.goal(), goal, interpreter)) {
      return Optional.of(
          new Fault(root.line(), Fault.Part.GOAL, "the conclusion should be about " + goal));
    }
    return Checker.firstFault(root, rounding, total, interpreter.newBudget())
        .or(
            () ->
                roots.stream()
                    .skip(1)
                    .findFirst()
                    .map(
                        extra ->
                            new Fault(
                                extra.line(),
                                Fault.Part.PREMISES,
                                "this step is a premise of no other\n"
                                    + "Indent each premise under its conclusion.")));
  }

  /** The term of a goal, without the arrow that may follow it. */
  public static Syntax.Parsed<Expr> goalTerm(String goal) {
    return Syntax.term(Source.of(goal.replaceFirst("(=>|⇒|~>|⇝)\\s*$", "")).whole());
  }

  private static boolean isGoal(Goal conclusion, String goal, Interpreter interpreter) {
    if (goal.strip().matches(conclusion.symbolic() ? ".*(=>|⇒)" : ".*(~>|⇝)")) {
      return false;
    }
    Syntax.Parsed<Expr> wanted = goalTerm(goal);
    // If the goal makes sense without the file's definitions, they may not change what it means.
    for (Interpreter context : List.of(interpreter.with(Definitions.NONE), interpreter)) {
      try {
        Scope scope = Scope.EMPTY;
        for (Term.Var free : Terms.freeVariables(conclusion.split().term()).values()) {
          scope =
              context.definitions().value(free.name) == null ? scope.with(free.name, free) : scope;
        }
        return Alpha.equivalent(
            context.elaborator(wanted).termOrBoolean(wanted.tree(), scope),
            conclusion.split().term());
      } catch (Failure needsDefinitions) {
        // The next context may have them.
      }
    }
    return false;
  }

  @Override
  public void write(Page page) {
    if (fault == null) {
      page.line()
          .add(name + ": ")
          .add("right", Style.RESULT)
          .add(", " + Limits.count(steps, "step"));
      page.add(page.draft().add("  " + conclusion, Style.DIM));
      return;
    }
    page.line().add(name + ":" + fault.line() + ": ").add("wrong " + fault.part(), Style.ERROR);
    if (!line.isEmpty()) {
      page.add(page.draft().add("  " + line, Style.DIM));
    }
    fault.explanation().lines().forEach(sentence -> page.paragraph("  " + sentence));
  }

  @Override
  public String json() {
    return Json.object(
        json -> {
          json.field("status", fault == null ? "ok" : "error")
              .field("file", name)
              .field("steps", steps);
          if (fault != null) {
            json.field("line", fault.line())
                .field("fault", fault.part().toString())
                .field("message", "wrong " + fault.part() + ": " + fault.explanation());
          }
        });
  }
}
