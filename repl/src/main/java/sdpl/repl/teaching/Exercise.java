package sdpl.repl.teaching;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import sdpl.limit.Budget;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.primitive.Totality;
import sdpl.repl.file.Sandbox;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.rule.Goal;
import sdpl.syntax.Alpha;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.typing.Definitions;
import sdpl.typing.Scope;
import sdpl.value.Tolerance;
import sdpl.value.Value;

/** What a teacher has set, by which written derivations are graded. */
public final class Exercise {
  private static final Pattern GOAL =
      Pattern.compile("(?:(.*?)(?:\\|-(?!>)|⊢))?(.*?)(?:(=>|⇒)|(~>|⇝)|$).*", Pattern.DOTALL);

  /** {@code ρ |- M =>}, where all but M can be left out. */
  private record Target(
      String text,
      List<Expr.LetValue> bindings,
      Syntax.Parsed<Expr> term,
      boolean mustBeOrdinary,
      boolean mustBeSymbolic) {
    static Target of(String text) {
      Matcher parts = GOAL.matcher(text);
      if (!parts.matches()) {
        throw Failure.error("the goal should be a term");
      }
      return new Target(
          text,
          Syntax.environment(Source.of(Objects.requireNonNullElse(parts.group(1), "")).whole()),
          Syntax.term(Source.of(parts.group(2)).whole()),
          parts.group(3) != null,
          parts.group(4) != null);
    }
  }

  private final @Nullable Target goal;
  private final @Nullable Interpreter given;
  private final Session outer;

  /**
   * @param goal what had to be derived, if that is pinned
   * @param given the teacher's definitions, if they replace each student's own
   */
  public Exercise(@Nullable String goal, @Nullable List<String> given, Session outer) {
    this.goal = goal == null ? null : Target.of(goal);
    this.outer = outer;
    Session session = newSession();
    if (given != null) {
      define(given, session)
          .ifPresent(
              fault -> {
                throw Failure.error("line " + fault.line() + " of the given definitions is wrong")
                    .note(fault.explanation().replace('\n', ' '));
              });
    }
    this.given = given == null ? null : session.interpreter();
  }

  public Grade grade(String name, List<String> lines) {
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
    List<String> preamble = given == null ? lines.subList(0, first) : List.of();
    Session session = newSession();
    Optional<Fault> fault =
        define(preamble, session)
            .or(() -> judge(steps, given == null ? session.interpreter() : given));
    int shown = fault.map(found -> found.line() - 1).orElse(first);
    return new Grade(
        name,
        steps.size(),
        preamble.stream().filter(line -> !Inputs.isEmpty(line)).toList(),
        shown < lines.size() ? lines.get(shown).strip() : "",
        fault.orElse(null));
  }

  private Session newSession() {
    return outer.apart(new Sandbox(null), Budget.UNLIMITED);
  }

  /** Above the derivation there may be definitions, and the setting that some of them need. */
  private static Optional<Fault> define(List<String> lines, Session session) {
    Inputs inputs = Inputs.of(session, lines, null);
    for (Optional<Source> input = inputs.next(); input.isPresent(); input = inputs.next()) {
      Source source = input.get();
      boolean isSetting = source.text().strip().matches(":set (comparisons|kinks).*");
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

  private Optional<Fault> judge(List<Source> steps, Interpreter interpreter) {
    if (steps.isEmpty()) {
      return Optional.of(
          new Fault(
              1,
              Fault.Part.SYNTAX,
              "there is no derivation in this file\nA step looks like this: E-Add: |- 1 + 2 => 3"));
    }
    Totality total = interpreter.settings().totality();
    Rounding rounding = new Rounding();
    List<Claim> roots =
        new ClaimReader(interpreter.definitions(), total.comparisons(), rounding).read(steps);
    Claim root = roots.get(0);
    if (goal != null
        && root.content() instanceof Claim.Statement statement
        && !meets(statement.goal(), goal, interpreter)) {
      return Optional.of(
          new Fault(root.line(), Fault.Part.GOAL, "the conclusion should be about " + goal.text));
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

  private boolean meets(Goal conclusion, Target target, Interpreter interpreter) {
    if (conclusion.symbolic() ? target.mustBeOrdinary : target.mustBeSymbolic) {
      return false;
    }
    // If the goal makes sense without a student's definitions, they may not change what it means.
    for (Interpreter context :
        given == null
            ? List.of(interpreter.with(Definitions.NONE), interpreter)
            : List.of(interpreter)) {
      try {
        Scope scope = Scope.EMPTY;
        for (Term.Var free : Terms.freeVariables(conclusion.split().term()).values()) {
          scope =
              context.definitions().value(free.name) == null ? scope.with(free.name, free) : scope;
        }
        return Alpha.equivalent(
                context.elaborator(target.term).termOrBoolean(target.term.tree(), scope),
                conclusion.split().term())
            && target.bindings.stream()
                .allMatch(
                    binding ->
                        has(
                            conclusion,
                            binding,
                            context
                                .evaluate(context.program(target.term.with(binding.bound())))
                                .value()));
      } catch (Failure needsDefinitions) {
        // The next context may have them.
      }
    }
    return false;
  }

  /** A binding that the term does not use may be left out. */
  private static boolean has(Goal conclusion, Expr.LetValue binding, Value value) {
    Value written = conclusion.values().find(binding.pattern().names().get(0).name());
    return written == null || Tolerance.STANDARD.close(written, value);
  }
}
