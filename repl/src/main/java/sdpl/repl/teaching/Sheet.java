package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.limit.Budget;
import sdpl.homework.marking.Fault;
import sdpl.homework.marking.Marker;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Manuscript;
import sdpl.homework.written.Question;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Goal;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Env;
import sdpl.language.value.Value;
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
          requireAnEnd(question, session);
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

  private static void requireAnEnd(Question question, Session session) {
    Goal goal = question.goal(session.interpreter());
    try {
      if (!question.asksForAType()) {
        var unused =
            session.guarded(
                () -> session.interpreter().within(STEPS).fastMachine(goal.closed()).run());
      }
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw Failure.error(
            "this exercise does not end, so it has no derivation: " + failure.message());
      }
    }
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
    return markerFor(requireNonNull(given), Env.empty()).several(Manuscript.of(lines));
  }

  private Grade gradeOne(String name, List<String> lines, Manuscript manuscript) {
    Session session = outer.apart(new Sandbox(null), STEPS);
    List<Source> preamble = given == null ? manuscript.definitions() : List.of();
    Optional<Fault> wrongDefinition =
        preamble.stream().flatMap(input -> define(input, session).stream()).findFirst();
    Grade.Answer answer =
        wrongDefinition
            .map(Sheet::unmarked)
            .orElseGet(() -> onlyAnswer(manuscript, given == null ? session.interpreter() : given));
    return new Grade(
        name,
        lines,
        manuscript.entries().size(),
        preamble.stream().flatMap(input -> input.text().lines()).toList(),
        List.of(answer),
        List.of(),
        null);
  }

  private static Grade.Answer unmarked(Fault fault) {
    return new Grade.Answer("", null, List.of(fault), 0);
  }

  /** The first derivation is the answer. Any step outside it is a fault. */
  private Grade.Answer onlyAnswer(Manuscript manuscript, Interpreter interpreter) {
    Env<Value> environment = goal == null ? Env.empty() : new Exercise(goal, interpreter).given();
    List<Marker.Marked> trees = markerFor(interpreter, environment).whole(manuscript);
    if (trees.isEmpty()) {
      return unmarked(
          new Fault(
              1,
              Fault.Part.SYNTAX,
              "there is no derivation in this file\nA step looks like this: E-Add: |- 1 + 2 => 3"));
    }
    Marker.Marked main =
        trees.stream().filter(tree -> !isClause(tree)).findFirst().orElse(trees.get(0));
    Grade.Answer answer = answerToTheGoal(main, interpreter);
    List<Fault> outside = new ArrayList<>();
    for (Marker.Marked other : trees) {
      if (other != main) {
        int line = other.root().line();
        boolean isLoose = !isClause(other) && !(other.root().content() instanceof Claim.Unreadable);
        if (isLoose) {
          outside.add(
              new Fault(
                  line,
                  Fault.Part.PREMISES,
                  "this step is a premise of no other\nIndent each premise under its conclusion."));
        }
        other.findings().faults().stream()
            .filter(fault -> !isLoose || fault.line() != line)
            .forEach(outside::add);
      }
    }
    int steps = main.root().all().size();
    return new Grade.Answer(
        "",
        main.root(),
        Stream.concat(answer.faults().stream(), outside.stream())
            .distinct()
            .sorted(Comparator.comparingInt(Fault::line))
            .toList(),
        outside.isEmpty() ? answer.score() : Math.min(answer.score(), steps / (steps + 1.0)));
  }

  private Grade.Answer answerToTheGoal(Marker.Marked tree, Interpreter interpreter) {
    Claim root = tree.root();
    if (goal == null || meets(root, goal, interpreter)) {
      return new Grade.Answer(
          "", root, tree.findings().faults(), Exercise.score(tree, interpreter));
    }
    Exercise exercise = new Exercise(goal, interpreter);
    if (!exercise.isAnsweredBy(root) && exercise.slipsIn(root).isPresent()) {
      return exercise.damagedAnswer(tree);
    }
    List<Fault> faults = new ArrayList<>(tree.findings().faults());
    if (!(root.content() instanceof Claim.Unreadable)) {
      faults.removeIf(fault -> fault.line() == root.line());
      faults.add(
          new Fault(root.line(), Fault.Part.GOAL, "the conclusion should be about " + goal.text()));
    }
    return new Grade.Answer("", root, faults, 0);
  }

  private static boolean isClause(Marker.Marked tree) {
    return tree.root().content() instanceof Claim.Unfolding;
  }

  private Grade gradeAll(String name, List<String> lines, Manuscript manuscript) {
    Interpreter last = requireNonNull(given);
    Marker marker = markerFor(last, Env.empty());
    List<Marker.Marked> trees = marker.several(manuscript);
    List<Marker.Marked> withParts =
        Stream.concat(trees.stream(), marker.parts(manuscript).stream()).toList();
    Set<Integer> matchedLines = new HashSet<>();
    List<Grade.Answer> answers = new ArrayList<>();
    for (Exercise exercise : exercises) {
      // The text is read again for an exercise that gives its names, or ρ, another meaning.
      boolean readsAlike = readsAlike(exercise.interpreter(), last);
      List<Marker.Marked> attempts = readsAlike ? attemptsAt(exercise, withParts) : List.of();
      if (!readsAlike || (exercise.given().length() > 0 && attempts.isEmpty())) {
        attempts =
            attemptsAt(
                exercise, markerFor(exercise.interpreter(), exercise.given()).several(manuscript));
      }
      attempts.forEach(tree -> tree.root().all().forEach(step -> matchedLines.add(step.line())));
      answers.add(
          attempts.stream()
              .map(exercise::answer)
              .max(Comparator.comparingDouble(Grade.Answer::score))
              .orElse(new Grade.Answer(exercise.question().text(), null, List.of(), 0)));
    }
    List<Integer> unanswered =
        IntStream.range(0, answers.size())
            .filter(i -> answers.get(i).root() == null)
            .boxed()
            .toList();
    List<Fault> strays = new ArrayList<>();
    for (Marker.Marked tree : trees) {
      if (matchedLines.contains(tree.root().line()) || isClause(tree)) {
        continue;
      }
      Optional<Integer> nearest =
          unanswered.stream()
              .filter(i -> exercises.get(i).slipsIn(tree.root()).isPresent())
              .min(
                  Comparator.comparingInt(
                      i -> exercises.get(i).slipsIn(tree.root()).orElseThrow()));
      if (nearest.isPresent()) {
        Grade.Answer damaged = exercises.get(nearest.get()).damagedAnswer(tree);
        if (damaged.score() >= answers.get(nearest.get()).score()) {
          answers.set(nearest.get(), damaged);
        }
      } else if (tree.root().content() instanceof Claim.Unreadable) {
        strays.add(tree.findings().faults().get(0));
      } else {
        strays.add(
            new Fault(
                tree.root().line(), Fault.Part.GOAL, "this is the conclusion of no exercise"));
      }
    }
    return new Grade(name, lines, manuscript.entries().size(), List.of(), answers, strays, null);
  }

  private static List<Marker.Marked> attemptsAt(Exercise exercise, List<Marker.Marked> trees) {
    return trees.stream().filter(tree -> exercise.isAnsweredBy(tree.root())).toList();
  }

  /** Whether the later definitions leave the earlier names, and the settings, as they were. */
  private static boolean readsAlike(Interpreter earlier, Interpreter later) {
    return earlier.totality().equals(later.totality())
        && earlier.definitions().entries().bindings().stream()
            .allMatch(entry -> later.definitions().entries().find(entry.name()) == entry.meaning());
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

  private static Marker markerFor(Interpreter interpreter, Env<Value> given) {
    return new Marker(
        interpreter.definitions(),
        interpreter.totality(),
        given,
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
