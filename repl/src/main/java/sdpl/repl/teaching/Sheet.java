package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.limit.Budget;
import sdpl.homework.marking.Checker;
import sdpl.homework.marking.Fault;
import sdpl.homework.marking.Marker;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Manuscript;
import sdpl.homework.written.Question;
import sdpl.language.parse.Syntax;
import sdpl.language.typing.Definitions;
import sdpl.repl.file.Sandbox;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.run.interpreter.Interpreter;

/** What a teacher has set, by which written derivations are graded. */
public final class Sheet {
  /**
   * A student's definitions and arithmetic get no more steps than this, so that an endless one ends
   * soon.
   */
  private static final long STEPS = 20_000_000;

  private final Session outer;
  private final @Nullable Question goal;
  private final @Nullable Interpreter given;
  private final List<Exercise> exercises;

  private Sheet(
      Session outer,
      @Nullable Question goal,
      @Nullable Interpreter given,
      List<Exercise> exercises) {
    this.outer = outer;
    this.goal = goal;
    this.given = given;
    this.exercises = exercises;
  }

  /**
   * For files with one derivation each.
   *
   * @param goal what had to be derived, if that is pinned
   * @param given the teacher's definitions, if they replace each student's own
   */
  public static Sheet ofOne(@Nullable String goal, @Nullable List<String> given, Session outer) {
    Session session = outer.apart(new Sandbox(null), Budget.UNLIMITED);
    if (given != null) {
      for (Source input : inputsOf(given, session)) {
        define(input, session)
            .ifPresent(
                fault -> {
                  throw Failure.error("line " + fault.line() + " of the given definitions is wrong")
                      .note(fault.explanation().replace('\n', ' '));
                });
      }
    }
    return new Sheet(
        outer,
        goal == null ? null : Question.of(goal),
        given == null ? null : session.interpreter(),
        List.of());
  }

  /** From a source file, in which each term is an exercise. */
  public static Sheet of(String name, List<String> lines, Session outer) {
    Session session = outer.apart(new Sandbox(null), Budget.UNLIMITED);
    List<Exercise> exercises = new ArrayList<>();
    for (Source input : inputsOf(lines, session)) {
      try {
        if (Commands.isCommand(input.text())
            || (!Question.isJudgment(input.text())
                && !input.text().strip().endsWith(":")
                && Syntax.input(input.whole()).tree() instanceof Syntax.Definition)) {
          define(input, session)
              .ifPresent(
                  fault -> {
                    throw Failure.error(fault.explanation().replace('\n', ' '));
                  });
        } else {
          Question question = Question.of(input.text());
          // A term that cannot be read is the teacher's to mend, and must not cost the class its
          // marks.
          var unused = question.goal(session.interpreter());
          exercises.add(new Exercise(question, session.interpreter()));
        }
      } catch (Failure failure) {
        throw Failure.error("line " + input.firstLine() + " of " + name + " is wrong")
            .note(failure.fullMessage().replace('\n', ' '));
      }
    }
    if (exercises.isEmpty()) {
      throw Failure.error(name + " has no exercises")
          .note("Each term in it is one, such as 2 * 3 + 1, or x = 3 |- x * x ~>.");
    }
    return new Sheet(outer, null, session.interpreter(), exercises);
  }

  /** The exercises as they were written. There are none for a single derivation. */
  public List<String> questions() {
    return exercises.stream().map(exercise -> exercise.question().text()).toList();
  }

  public Grade grade(String name, List<String> lines) {
    Manuscript manuscript = Manuscript.of(lines);
    return exercises.isEmpty()
        ? gradeOne(name, lines, manuscript)
        : gradeAll(name, lines, manuscript);
  }

  /** All the derivations in a text, whatever they are about. */
  public List<Marker.Marked> derivations(List<String> lines) {
    return markerFor(requireNonNull(given)).several(Manuscript.of(lines));
  }

  private Grade gradeOne(String name, List<String> lines, Manuscript manuscript) {
    Session session = outer.apart(new Sandbox(null), STEPS);
    List<Source> preamble = given == null ? manuscript.definitions() : List.of();
    List<Fault> faults =
        new ArrayList<>(
            preamble.stream().flatMap(input -> define(input, session).stream()).limit(1).toList());
    Interpreter interpreter = given == null ? session.interpreter() : given;
    List<Marker.Marked> trees =
        faults.isEmpty() ? markerFor(interpreter).whole(manuscript) : List.of();
    List<Marker.Marked> derivations =
        trees.stream().filter(tree -> !(tree.root().content() instanceof Claim.Unfolding)).toList();
    Marker.Marked main =
        derivations.isEmpty() ? trees.stream().findFirst().orElse(null) : derivations.get(0);
    if (main == null && faults.isEmpty()) {
      faults.add(
          new Fault(
              1,
              Fault.Part.SYNTAX,
              "there is no derivation in this file\nA step looks like this: E-Add: |- 1 + 2 => 3"));
    }
    if (main != null
        && goal != null
        && !(main.root().content() instanceof Claim.Unreadable)
        && !meets(main.root(), goal, interpreter)) {
      faults.add(
          new Fault(
              main.root().line(),
              Fault.Part.GOAL,
              "the conclusion should be about " + goal.text()));
    }
    boolean missesTheGoal = !faults.isEmpty();
    derivations.stream()
        .skip(1)
        .filter(extra -> !(extra.root().content() instanceof Claim.Unreadable))
        .forEach(
            extra ->
                faults.add(
                    new Fault(
                        extra.root().line(),
                        Fault.Part.PREMISES,
                        "this step is a premise of no other\n"
                            + "Indent each premise under its conclusion.")));
    Set<Integer> blamed = faults.stream().map(Fault::line).collect(Collectors.toSet());
    trees.forEach(
        tree ->
            tree.verdict().faults().stream()
                .filter(fault -> !blamed.contains(fault.line()))
                .forEach(faults::add));
    faults.sort(Comparator.comparingInt(Fault::line));
    Checker.Verdict verdict =
        new Checker.Verdict(faults, main == null || missesTheGoal ? 0 : main.verdict().right());
    return new Grade(
        name,
        lines,
        manuscript.entries().size(),
        preamble.stream().flatMap(input -> input.text().lines()).toList(),
        List.of(
            new Grade.Answer(
                "", main == null ? null : main.root(), verdict.faults(), verdict.score())),
        List.of(),
        null);
  }

  private Grade gradeAll(String name, List<String> lines, Manuscript manuscript) {
    // The text is read once for each meaning that the sheet gives to its names.
    IdentityHashMap<Interpreter, List<Marker.Marked>> readings = new IdentityHashMap<>();
    List<Grade.Answer> answers = new ArrayList<>();
    Set<Integer> matched = new HashSet<>();
    for (Exercise exercise : exercises) {
      Interpreter last = requireNonNull(given);
      boolean isSame =
          exercise.interpreter().settings().totality().equals(last.settings().totality())
              && exercise.interpreter().definitions().entries().bindings().stream()
                  .allMatch(
                      entry -> last.definitions().entries().find(entry.name()) == entry.meaning());
      List<Marker.Marked> attempts =
          readings
              .computeIfAbsent(
                  isSame ? last : exercise.interpreter(),
                  interpreter -> markerFor(interpreter).several(manuscript))
              .stream()
              .filter(tree -> exercise.isAnsweredBy(tree.root()))
              .toList();
      attempts.forEach(tree -> matched.add(tree.root().line()));
      answers.add(
          attempts.stream()
              .max(Comparator.comparingDouble(tree -> tree.verdict().score()))
              .map(
                  best ->
                      new Grade.Answer(
                          exercise.question().text(),
                          best.root(),
                          best.verdict().faults(),
                          best.verdict().score()))
              .orElse(new Grade.Answer(exercise.question().text(), null, List.of(), 0)));
    }
    List<Fault> strays =
        readings.getOrDefault(given, List.of()).stream()
            .filter(
                tree ->
                    !matched.contains(tree.root().line())
                        && !(tree.root().content() instanceof Claim.Unfolding))
            .map(
                tree ->
                    tree.root().content() instanceof Claim.Unreadable
                        ? tree.verdict().faults().get(0)
                        : new Fault(
                            tree.root().line(),
                            Fault.Part.GOAL,
                            "this is the conclusion of no exercise"))
            .toList();
    return new Grade(name, lines, manuscript.entries().size(), List.of(), answers, strays, null);
  }

  /** If the goal makes sense without a student's definitions, they may not change what it means. */
  private boolean meets(Claim root, Question question, Interpreter interpreter) {
    Exercise bare =
        new Exercise(
            new Question("", Map.of(), question.term(), question.kind()),
            interpreter.with(Definitions.NONE));
    return new Exercise(question, interpreter).isAnsweredBy(root)
        && (given != null || !bare.makesSense(root) || bare.isAnsweredBy(root));
  }

  private static Marker markerFor(Interpreter interpreter) {
    return new Marker(
        interpreter.definitions(),
        interpreter.settings().totality(),
        interpreter.within(STEPS).newBudget());
  }

  private static List<Source> inputsOf(List<String> lines, Session session) {
    Inputs inputs = Inputs.of(session, lines, null);
    return Stream.generate(inputs::nextWhole)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Beside definitions, there may be the settings that some of them need. */
  private static Optional<Fault> define(Source source, Session session) {
    boolean isSetting =
        source
            .text()
            .strip()
            .matches(":set (comparisons|kinks|detail|lines|digits|width|reverse)\\b.*");
    Reply reply = Commands.isCommand(source.text()) && !isSetting ? null : session.submit(source);
    Failure failure = reply == null ? null : reply.failure();
    if (reply != null
        && failure == null
        && (isSetting || reply.report() instanceof DefinitionsReport)) {
      return Optional.empty();
    }
    Span place = failure == null ? null : failure.span();
    return Optional.of(
        new Fault(
            place == null ? source.firstLine() : place.line(),
            Fault.Part.SYNTAX,
            failure == null ? "this is neither a definition nor a step" : failure.fullMessage()));
  }
}
