package sdpl.homework.marking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.homework.marking.Fault.Part;
import sdpl.homework.written.Claim;
import sdpl.language.print.Elision;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * The written premises of one step, matched one by one with those that its rule needs. A writer may
 * leave out an E-Val and the bindings that a term does not use, and chooses the names of new
 * variables.
 */
final class Premises {
  /** Stands for the x of E[x], until we see what the writer called it. */
  static final String ANY_FRESH_NAME = "‹fresh›";

  /** How a premise's new variable joins ρ. */
  enum Scoping {
    /** It may hide a variable of the same name. */
    BOUND,
    /** It must not be in ρ. */
    FRESH,
    /** It is the whole of the new ρ. */
    ALONE
  }

  /** The result of a premise, and its new variable by the writer's name. */
  private record Bound(Term.Var variable, Reading result) {}

  /** A premise has no value, or none that can be used, and so the rule goes no further. */
  static final class Stopped extends RuntimeException {
    /** Null if the premise has a fault that leaves its result unknown. */
    final transient @Nullable Reading reading;

    Stopped(@Nullable Reading reading) {
      super(null, null, false, false);
      this.reading = reading;
    }
  }

  private final Checker checker;
  private final Claim claim;
  private final Goal conclusion;
  private final Checker.Place place;
  private final Deque<Claim> written;
  private int taken;

  Premises(Checker checker, Claim claim, Goal conclusion, Checker.Place place) {
    this.checker = checker;
    this.claim = claim;
    this.conclusion = conclusion;
    this.place = place;
    this.written = new ArrayDeque<>(claim.premises());
    // The clauses of R are no premises, and may stand anywhere.
    claim.premises().stream()
        .filter(premise -> premise.content() instanceof Claim.Unfolding)
        .forEach(checker::judgeAlone);
    written.removeIf(premise -> premise.content() instanceof Claim.Unfolding);
  }

  boolean isEmpty() {
    return written.isEmpty();
  }

  /** ρ(V). */
  Reading substitute(Term value) {
    return place.substitute(value);
  }

  /** The premise ρ ⊢ V ⇒ V′. */
  Reading value(Term value) {
    return next(conclusion.about(value).ordinarily());
  }

  Reading next(Goal expected) {
    return take(expected, place);
  }

  /** A premise whose form depends on the result of an earlier one. */
  Reading next(Reading earlier, Function<Result, Goal> form, boolean evaluatesReverse) {
    Goal expected =
        Stream.of(earlier.page(), earlier.truth())
            .filter(result -> result != Claim.Stuck.UNDEFINED)
            .map(form)
            .filter(goal -> nextGoal() == null || isAbout(goal, requireNonNull(nextGoal()), place))
            .findFirst()
            .orElseGet(() -> form.apply(earlier.page()));
    boolean repeatsATrace = isFlat() && conclusion.rule() == Rule.S_CTX;
    return take(expected, evaluatesReverse || repeatsATrace ? place.insideReverse() : place);
  }

  /**
   * A last premise in which x has the given value. If its result is a trace, that gets {@code let x
   * = bound in} in front.
   */
  Reading under(Term.Var x, Reading bound, Reading value, Goal expected, Scoping scoping) {
    Optional<Reading> flat = underFlat(x, bound.page(), value, expected, scoping);
    if (flat.isPresent()) {
      return flat.get();
    }
    Bound premise = under(x, value, expected, scoping);
    return premise.result.page() instanceof Value
        ? premise.result
        : bound.with(
            premise.result,
            (first, rest) -> new Term.Let(premise.variable, (Term) first, (Term) rest));
  }

  /** The last premise of S-Rd, and W.R_V(x. C) for its trace C. */
  Reading reversed(Term.Rd rd, Reading point, Goal expected) {
    Term.Var apart = new Term.Var("‹variable›", rd.variable.type, true);
    Bound body =
        underFlat(rd.variable, apart, point, expected, Scoping.BOUND)
            .map(trace -> new Bound(apart, trace))
            .orElseGet(() -> under(rd.variable, point, expected, Scoping.BOUND));
    return body.result.map(trace -> Term.Rd.folded(rd.point, rd.seed, body.variable, (Term) trace));
  }

  /** Whether a written trace is the one that follows from the premises. */
  boolean isSameTrace(Term written, Term expected) {
    return TermEquivalence.of(written, expected)
        || (isFlat() && checker.flat.of(written, expected, place.carried()));
  }

  private boolean isFlat() {
    return claim.marks().contains(Claim.Mark.FLAT);
  }

  /**
   * The same as {@link #under}, if this is a brief tree and the next premise is as it would have
   * it.
   */
  private Optional<Reading> underFlat(
      Term.Var x, Result bound, Reading value, Goal expected, Scoping scoping) {
    Goal goal = nextGoal();
    if (!isFlat() || goal == null || goal.symbolic() != expected.symbolic()) {
      return Optional.empty();
    }
    // Outside a trace nothing is substituted, and only a pattern is taken apart at once.
    boolean isSymbolic = expected.symbolic();
    Term definition = isSymbolic ? (Term) bound : new Term.Var("‹value›", x.type, true);
    Set<String> seen = new HashSet<>(Terms.freeVariables(expected.split().term()).keySet());
    seen.remove(x.name);
    if (isSymbolic) {
      seen.addAll(Terms.freeVariables(definition).keySet());
    }
    Checker.Place outer = isSymbolic || scoping != Scoping.ALONE ? place : place.emptied();
    return FlatBinding.of(
            new FlatBinding.Binder(x, definition, value, seen),
            expected.split().term(),
            goal.split().term(),
            outer,
            checker)
        .map(
            binding ->
                take(expected.about(goal.split().term()), binding.place())
                    .map(
                        result ->
                            result instanceof Term trace ? binding.lets().around(trace) : result));
  }

  private Bound under(Term.Var x, Reading value, Goal expected, Scoping scoping) {
    Term.Var chosen = x.renamed(chosenName(x, expected.split().term()));
    if (scoping == Scoping.FRESH && place.values().find(chosen.name) != null) {
      throw new Fault.Found(
          Part.SIDE_CONDITION,
          "the variable for the redex must be fresh, but "
              + chosen.name
              + " is bound already"
              + (conclusion.values().find(chosen.name) == null
                  ? ". It is in ρ, even where its binding is left out"
                  : ""));
    }
    // The writer's term is the expected one but for that name, if a name was found.
    Goal goal = chosen == x ? expected : expected.about(requireNonNull(nextGoal()).split().term());
    return new Bound(
        chosen,
        take(goal, (scoping == Scoping.ALONE ? place.emptied() : place).with(chosen.name, value)));
  }

  /**
   * The body of a tuple {@code let}, as the one premise of a pasted step that takes the tuple
   * apart.
   */
  Reading unpacking(Term.Let copy, Unpacking unpacking) {
    Checker.Place inside = place;
    Reading whole = substitute(copy.bound);
    for (Lets.Definition part : unpacking.parts()) {
      inside =
          inside.with(
              part.variable().name,
              whole.map(value -> FlatBinding.project(part.bound(), (Value) value)));
    }
    Reading body = take(conclusion.about(unpacking.body()), inside);
    return conclusion.symbolic()
        ? body.map(trace -> withBody(copy, unpacking.body(), (Term) trace))
        : body;
  }

  void requireNoMore() {
    if (!written.isEmpty() && !(written.getFirst().content() instanceof Claim.Unreadable)) {
      throw new Fault.Found(
          Part.PREMISES,
          "line " + written.getFirst().line() + " is not a premise of this " + conclusion.rule());
    }
  }

  /** What the rule did not take is still judged, each step for itself. */
  void judgeTheRest() {
    written.forEach(checker::judgeAlone);
  }

  private static Term withBody(Term lets, Term old, Term body) {
    return lets != old && lets instanceof Term.Let let
        ? new Term.Let(let.variable, let.bound, withBody(let.body, old, body))
        : body;
  }

  /** What the next premise calls x, if it has the expected term with another name in x's place. */
  private String chosenName(Term.Var x, Term expected) {
    Goal goal = nextGoal();
    Set<String> names = new HashSet<>();
    boolean matches =
        goal != null
            && TermEquivalence.of(
                goal.split().term(),
                expected,
                (ours, theirs) -> {
                  if (ours.equals(x.name)) {
                    names.add(theirs);
                  }
                  return ours.equals(x.name) || ours.equals(theirs);
                });
    String name = matches && names.size() == 1 ? names.iterator().next() : x.name;
    return x.name.equals(ANY_FRESH_NAME) || !Terms.freeVariables(expected).containsKey(name)
        ? name
        : x.name;
  }

  private Reading take(Goal expected, Checker.Place at) {
    int stillNeeded = conclusion.rule().premises - taken;
    Goal goal = nextGoal();
    boolean isNext = goal != null && isAbout(expected, goal, at);
    if (!isNext && claim.marks().contains(Claim.Mark.ABRIDGED)) {
      if (expected.split().context() == null && expected.focus() instanceof Term.If choice) {
        return take(expected.about(choice.branchTaken()), at);
      }
      if (conclusion.rule() == Rule.S_CTX && !expected.symbolic()) {
        taken++;
        return usable(checker.computing.atOnce(expected.split().term(), at));
      }
    }
    if (expected.rule() == Rule.E_VAL
        && (written.size() < stillNeeded || (goal != null && !goal.split().term().isValue()))
        && !(isNext && (stillNeeded == 1 || wrongBinding(requireNonNull(goal), at) == null))
        && !isWrongValuePremise(stillNeeded)) {
      taken++;
      return at.substitute(expected.focus());
    }
    if (written.isEmpty()) {
      throw new Fault.Found(
          Part.PREMISES,
          "a premise is missing: "
              + conclusion.rule()
              + " needs "
              + describe(expected)
              + " …"
              + (claim.isFolded()
                  ? "\nSteps that are folded into [+n] do not count. :set lines off shows them."
                  : ""));
    }
    String premise = "the premise on line " + written.getFirst().line();
    if (written.getFirst().content() instanceof Claim.Typing) {
      throw new Fault.Found(
          Part.PREMISES, premise + " is about types, and should be " + describe(expected) + " …");
    }
    if (goal != null && !isNext) {
      throw new Fault.Found(
          Part.PREMISES,
          premise
              + " is not the one that "
              + conclusion.rule()
              + " needs"
              + Mistakes.ofPremise(conclusion, expected, goal),
          new Fault.Contrast(Fault.text(goal), describe(expected)));
    }
    Fault.Found wrong = goal == null ? null : wrongBinding(goal, at);
    if (wrong != null) {
      throw wrong;
    }
    taken++;
    if (goal != null) {
      checker.findings.called.add(written.getFirst());
    }
    return usable(checker.judge(written.removeFirst(), at));
  }

  private static Reading usable(@Nullable Reading result) {
    if (result == null
        || result.page() == Claim.Stuck.UNDEFINED
        || result.carried() == Claim.Stuck.UNDEFINED) {
      throw new Stopped(result);
    }
    // Past a fault, the true run may have no value to go on with.
    return result.truth() == Claim.Stuck.UNDEFINED
        ? new Reading(result.page(), result.carried(), result.carried())
        : result;
  }

  /** An unreadable line that names E-Val is that premise, and not a later one. */
  private boolean isWrongValuePremise(int stillNeeded) {
    return stillNeeded > 1
        && !written.isEmpty()
        && nextGoal() == null
        && written.getFirst().rule() == Rule.E_VAL;
  }

  private boolean isAbout(Goal expected, Goal goal, Checker.Place at) {
    Term written = goal.split().term();
    Term wanted = expected.split().term();
    boolean evaluatesTrace =
        isFlat()
            && !expected.symbolic()
            && written.type != Type.BOOL
            && (conclusion.rule() == Rule.S_CTX || conclusion.rule() == Rule.E_RD);
    return goal.symbolic() == expected.symbolic()
        && (TermEquivalence.of(written, wanted)
            || (evaluatesTrace && checker.flat.of(written, wanted, at.carried())));
  }

  private Fault.@Nullable Found wrongBinding(Goal goal, Checker.Place at) {
    String premise = "the premise on line " + written.getFirst().line();
    for (Env.Binding<Value> binding : goal.values().bindings()) {
      Reading known = at.values().find(binding.name());
      if (known == null && !at.isOpen()) {
        return new Fault.Found(
            Part.PREMISES,
            premise + " binds " + binding.name() + ", which is not in its environment");
      }
      if (known != null && checker.rounding.accepted(binding.meaning(), known) == null) {
        return new Fault.Found(
            Part.PREMISES,
            premise
                + " should have "
                + binding.name()
                + " = "
                + Elision.brief((Value) known.page())
                + checker.rounding.advice(binding.meaning(), (Value) known.carried()),
            new Fault.Contrast(
                binding.name() + " = " + Fault.text(binding.meaning()),
                binding.name() + " = " + Fault.text(known.page())));
      }
    }
    return null;
  }

  private @Nullable Goal nextGoal() {
    return !written.isEmpty() && written.getFirst().content() instanceof Claim.Statement statement
        ? statement.goal()
        : null;
  }

  private String describe(Goal goal) {
    return Fault.text(goal)
        .replace(
            ANY_FRESH_NAME,
            new Names(Set.copyOf(place.values().names())).like(goal.symbolic() ? "t" : "v"));
  }
}
