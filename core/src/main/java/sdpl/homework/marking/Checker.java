package sdpl.homework.marking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Budget;
import sdpl.homework.marking.Fault.Part;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Numerals;
import sdpl.language.primitive.Totality;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** Judges each step from its conclusion, its premises and the φ handed down to it. */
public final class Checker {
  /**
   * The whole ρ that reaches a step.
   *
   * @param isOpen whether a fault further down has left some of ρ unknown
   * @param isInsideReverse whether the step is a part of the evaluation of R(C)
   * @param isTracing whether the step is in the body of a derivative
   */
  record Place(Env<Reading> values, boolean isOpen, boolean isInsideReverse, boolean isTracing) {
    Place with(String name, Reading value) {
      return new Place(values.with(name, value), isOpen, isInsideReverse, isTracing);
    }

    Place emptied() {
      return new Place(Env.empty(), false, isInsideReverse, isTracing);
    }

    Place insideReverse() {
      return new Place(values, isOpen, true, isTracing);
    }

    Place tracing() {
      return new Place(values, isOpen, isInsideReverse, true);
    }

    /** ρ without any rounding. */
    Env<Value> carried() {
      Env<Value> carried = Env.empty();
      for (Env.Binding<Reading> binding : values.bindings()) {
        carried = carried.with(binding.name(), (Value) binding.meaning().carried());
      }
      return carried;
    }

    /** ρ(V). */
    Reading substitute(Term value) {
      List<String> names = List.copyOf(Terms.freeVariables(value).keySet());
      Function<Function<Reading, Result>, Result> by =
          version -> {
            Env<Value> env = Env.empty();
            for (String name : names) {
              env = env.with(name, (Value) version.apply(values.get(name)));
            }
            return Terms.substitute(value, env);
          };
      Result carried = by.apply(Reading::carried);
      boolean isFaultless =
          names.stream().map(values::get).allMatch(each -> each.truth() == each.carried());
      return new Reading(
          by.apply(Reading::page), carried, isFaultless ? carried : by.apply(Reading::truth));
    }
  }

  final Findings findings = new Findings();
  final Rounding rounding;

  final RoundedEvaluation computing;
  final TraceEquivalence flat;
  private final Budget budget;

  /** The first step at which rounding has moved a result by more than a rounding. */
  private @Nullable Fault drift;

  private Checker(Rounding rounding, Totality totality, Budget budget) {
    this.rounding = rounding;
    this.computing = new RoundedEvaluation(rounding, totality, budget);
    this.flat = new TraceEquivalence(totality, budget);
    this.budget = budget;
  }

  /** Every step that is wrong in itself, in the order of their lines. */
  public static Findings check(Claim root, Numerals numerals, Totality totality, Budget budget) {
    Checker checker =
        new Checker(
            new Rounding(numerals, root.marks().contains(Claim.Mark.FLAT)), totality, budget);
    Reading conclusion = checker.judge(root, new Place(Env.empty(), false, false, false));
    if (conclusion != null && checker.drift != null && checker.rounding.hasDrifted(conclusion)) {
      checker.findings.add(root, checker.drift);
    }
    return checker.findings;
  }

  /** Whether an answer in a quiz is a result that the machine got. */
  public static boolean isResult(Result written, Result expected, Numerals numerals) {
    Rounding rounding = new Rounding(numerals, false);
    if (written instanceof Value value) {
      return rounding.accepted(value, Reading.of(expected)) != null;
    }
    return written instanceof Term trace
        ? expected instanceof Term term && TermEquivalence.of(trace, term)
        : written == expected;
  }

  /** Whether an answer is a trace but for its copies, where the variables have these values. */
  public static boolean isFlatTrace(
      Term written, Term expected, Env<Value> values, Totality totality, Budget budget) {
    return new TraceEquivalence(totality, budget).of(written, expected, values);
  }

  void judgeAlone(Claim claim) {
    var unused = judge(claim, new Place(Env.empty(), true, true, false));
  }

  /** Judges a step and those under it. The result is null if a fault leaves it unknown. */
  @Nullable Reading judge(Claim claim, Place place) {
    budget.spend(1);
    if (claim.content() instanceof Claim.Statement step) {
      return judge(claim, step, place);
    }
    try {
      if (claim.content() instanceof Claim.Unreadable unreadable) {
        throw new Fault.Found(Part.SYNTAX, unreadable.failure().fullMessage());
      }
      SideJudgments.check(claim);
    } catch (Fault.Found found) {
      findings.add(claim, found.at(claim.line()));
    }
    claim.premises().forEach(this::judgeAlone);
    return null;
  }

  private @Nullable Reading judge(Claim claim, Claim.Statement step, Place handedDown) {
    Place place = handedDown;
    for (Env.Binding<Value> binding : step.goal().values().bindings()) {
      Reading known = place.values.find(binding.name());
      Reading accepted = known == null ? null : rounding.accepted(binding.meaning(), known);
      place =
          place.with(binding.name(), accepted == null ? Reading.of(binding.meaning()) : accepted);
    }
    if (step.goal().symbolic() && step.goal().rule() != Rule.S_RD) {
      place = place.tracing();
    }
    Term term = step.goal().split().term();
    Reduct reduct = Reduct.of(claim, step.goal(), place);
    Goal goal = reduct.goal();
    List<Fault.Found> found = new ArrayList<>();
    if (step.result() instanceof Claim.Unreadable unreadable) {
      found.add(new Fault.Found(Part.SYNTAX, unreadable.failure().fullMessage()));
    }
    if (claim.rule() != null || step.result() != Claim.Stuck.UNDEFINED) {
      reduct.faultInName(claim.rule()).ifPresent(found::add);
    }
    Premises premises = new Premises(this, claim, goal, place);
    Reading expected = null;
    boolean hasSurplus = false;
    try {
      expected = expectedResult(reduct, step, premises, place);
      if (expected != null) {
        premises.requireNoMore();
      }
    } catch (Fault.Found wrong) {
      found.add(wrong);
      hasSurplus = expected != null;
    }
    Reading reading =
        expected == null
            ? Reading.of(step.result())
            : accepted(step, expected, premises::isSameTrace, found);
    computing.forget();
    premises.judgeTheRest();
    if (found.isEmpty()) {
      if (expected == null) {
        findings.unchecked.add(claim);
      }
      if (drift == null && rounding.hasDrifted(reading)) {
        drift =
            new Fault(
                claim.line(),
                Part.RESULT,
                "rounding earlier has changed this result, and the conclusion with it. Keep more"
                    + " digits",
                new Fault.Contrast(Fault.text(reading.page()), Fault.text(reading.carried())));
      }
    } else {
      findings.add(claim, found.get(0).at(claim.line()));
      if (hasSurplus && found.size() == 1) {
        // The step is right in itself. What is wrong is the premise too many, which earns nothing.
        findings.faulty.remove(claim);
      }
    }
    return isUsable(reading.page(), term.type) ? reading : null;
  }

  /** What follows from a step's premises. It is null if a fault in one leaves that unknown. */
  private @Nullable Reading expectedResult(
      Reduct reduct, Claim.Statement step, Premises premises, Place place) {
    Term term = step.goal().split().term();
    try {
      return switch (reduct.way()) {
        case BY_ITS_RULE -> conclusion(reduct.goal(), premises);
        case AT_ONCE -> step.goal().symbolic() ? Reading.of(term) : computing.atOnce(term, place);
        case TAKING_APART ->
            premises.unpacking((Term.Let) term, requireNonNull(TermEquivalence.pattern(term)));
        case PASSING_ON -> premises.next(reduct.goal());
      };
    } catch (Premises.Stopped stopped) {
      boolean isUndefined =
          stopped.reading != null
              && (stopped.reading.truth() == Claim.Stuck.UNDEFINED
                  || step.result() == Claim.Stuck.UNDEFINED);
      return isUndefined ? Reading.of(Claim.Stuck.UNDEFINED) : null;
    }
  }

  /** What the steps above go on with. If the result is wrong, this adds that fault. */
  private Reading accepted(
      Claim.Statement step,
      Reading expected,
      BiPredicate<Term, Term> isSameTrace,
      List<Fault.Found> found) {
    Result written = step.result();
    for (Result each : step.results()) {
      if (each instanceof Term trace
          && Stream.of(expected.page(), expected.truth())
              .noneMatch(
                  version -> version instanceof Term term && isSameTrace.test(trace, term))) {
        found.add(wrongResult(step.goal(), trace, expected));
        return new Reading(written, written, expected.truth());
      }
    }
    Reading accepted = asReading(written, expected);
    if (accepted == null && !computing.isDoubtful(written)) {
      found.add(wrongResult(step.goal(), written, expected));
      return new Reading(written, written, expected.truth());
    }
    return accepted == null ? Reading.of(written) : accepted;
  }

  /** It is null for a value, or a claim of being stuck, that is right by no reading. */
  private @Nullable Reading asReading(Result written, Reading expected) {
    if (written instanceof Term) {
      return new Reading(
          written, written, expected.truth() == expected.carried() ? written : expected.truth());
    }
    if (written instanceof Value value) {
      return rounding.accepted(value, expected);
    }
    return written == expected.carried() || written == expected.truth()
        ? Reading.of(written)
        : null;
  }

  private String advice(Result written, Result right, Reading expected) {
    if (written instanceof Value.Truth && written == expected.page()) {
      return "\nRounding has changed this comparison. Keep more digits.";
    }
    if (written instanceof Term trace && right instanceof Term term) {
      return Mistakes.ofTrace(trace, term);
    }
    return written instanceof Value value && right instanceof Value other
        ? rounding.advice(value, other)
        : "";
  }

  private Fault.Found wrongResult(Goal goal, Result written, Reading expected) {
    if (expected.carried() == Claim.Stuck.UNDEFINED) {
      return goal.rule().premises > 0 && computing.whyUndefined().isEmpty()
          ? new Fault.Found(Part.RESULT, "a premise is undefined, and so this is too")
          : new Fault.Found(
              Part.SIDE_CONDITION, "there is no result here: " + computing.whyUndefined());
    }

    Result right = written instanceof Term ? expected.page() : expected.carried();
    String advice = advice(written, right, expected);
    Fault.Contrast contrast = new Fault.Contrast(Fault.text(written), Fault.text(right));
    boolean isShort = contrast.written().length() + contrast.expected().length() < 60;
    return new Fault.Found(
        Part.RESULT,
        (!goal.symbolic() && TermEquivalence.hasFoldedR(goal.focus())
                ? "the value of R(C) is "
                : "by " + goal.rule() + " the result is ")
            + (isShort ? contrast.expected() + ", not " + contrast.written() : "another")
            + advice,
        contrast);
  }

  private static boolean isUsable(Result result, Type type) {
    if (result instanceof Term trace) {
      return trace.type.equals(type) && !Terms.any(trace, part -> !Terms.canBeInATrace(part));
    }
    return result instanceof Value value
        ? Values.typeOf(value).equals(type)
        : result == Claim.Stuck.UNDEFINED;
  }

  /**
   * Takes the premises that the rule needs, in order, and gives the result that follows from them.
   */
  private Reading conclusion(Goal goal, Premises premises) {
    Term redex = goal.focus();
    return switch (goal.rule()) {
      case E_VAL, B_VAL -> premises.substitute(redex);
      case S_VAL, S_ADD, S_OP, S_FST, S_SND -> Reading.of(redex);
      case E_ADD ->
          computing.apply(
              redex,
              premises
                  .value(((Term.Add) redex).left)
                  .with(
                      premises.value(((Term.Add) redex).right),
                      (r, s) -> new Value.Pair((Value) r, (Value) s)));
      case E_OP, E_PRED -> computing.apply(redex, premises.value(redex.parts().get(0)));
      case E_FST, E_SND ->
          premises
              .value(((Term.Projection) redex).pair)
              .map(pair -> ((Term.Projection) redex).of((Value) pair));
      case E_IF_TRUE, E_IF_FALSE, S_IF_TRUE, S_IF_FALSE ->
          premises.next(goal.about(((Term.If) redex).branchTaken()));
      case E_LETREC, E_LETREC_N, S_LETREC, S_LETREC_N ->
          premises.next(goal.inside((Term.Letrec) redex));
      case E_LET, S_LET -> {
        Term.Let let = (Term.Let) redex;
        yield premises.under(
            let.variable,
            Reading.of(let.bound),
            premises.value(let.bound),
            goal.about(let.body),
            Premises.Scoping.BOUND);
      }
      case E_APP, E_APP_N, S_APP, S_APP_N -> app(goal, (Term.App) redex, premises);
      case E_RD ->
          premises.next(
              premises.next(goal.symbolically()), trace -> goal.about((Term) trace), true);
      case S_RD -> {
        Term.Rd rd = (Term.Rd) redex;
        yield premises.reversed(rd, premises.value(rd.point), goal.about(rd.body));
      }
      case E_CTX, B_CTX, S_CTX -> {
        Reading first = premises.next(goal.about(redex));
        Reading value =
            goal.symbolic()
                ? premises.next(
                    first, trace -> goal.about((Term) trace).ordinarily(), redex instanceof Term.Rd)
                : first;
        Term.Var x = new Term.Var(Premises.ANY_FRESH_NAME, redex.type, true);
        yield premises.under(x, first, value, goal.filledWith(x), Premises.Scoping.FRESH);
      }
      case E_CTX_PRED, B_CTX_PRED, S_CTX_PRED ->
          premises.next(
              premises.next(goal.about(redex).ordinarily()),
              truth -> goal.filledWith(Term.Constant.of((Value) truth)),
              false);
      default -> throw new IllegalArgumentException(goal.rule() + " is not a rule of evaluation");
    };
  }

  private Reading app(Goal goal, Term.App app, Premises premises) {
    Closure f = goal.functions().get(app.function);
    if (f.isExhausted()) {
      if (!premises.isEmpty()) {
        var unused = premises.value(app.argument);
      }
      return computing.undefined(Closure.exhausted(f.signature));
    }
    Reading argument = premises.value(app.argument);
    return premises.under(
        f.signature.parameter(),
        Reading.of(app.argument),
        argument,
        goal.calling(f, (Value) argument.page()),
        Premises.Scoping.ALONE);
  }
}
