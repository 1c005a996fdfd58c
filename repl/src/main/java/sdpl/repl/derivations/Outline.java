package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.TupleLet;
import sdpl.language.syntax.TupleSum;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;

/** Which steps of a derivation get a line, and which line each hangs under. */
public final class Outline {
  /** What is left out. Each leaves out what those before it do. */
  enum Omits {
    NOTHING(""),
    /** E-Val, and the steps that take a tuple apart. The evaluation of a trace gets one line. */
    BOOKKEEPING("E-Val, copies"),

    /** The second premise of S-Ctx, whose value is in the ρ of the third. */
    REPEATS("E-Val, copies, S-Ctx's ⇒"),

    /** The step that drops the other branch, once a guard has its value. */
    BRANCHES("E-Val, copies, S-Ctx's ⇒, If");

    final String inWords;

    Omits(String inWords) {
      this.inWords = inWords;
    }
  }

  /** Where a line stands. Its level is its depth, not counting last premises. */
  record Place(@Nullable Step parent, boolean isLast, int depth, int level) {}

  private static final Set<Rule> BRANCHING =
      EnumSet.of(Rule.E_IF_TRUE, Rule.E_IF_FALSE, Rule.S_IF_TRUE, Rule.S_IF_FALSE);

  /** The rules that bind a variable, and have an E-Val before the premise that uses it. */
  private static final Set<Rule> BINDING =
      EnumSet.of(
          Rule.E_LET, Rule.S_LET, Rule.E_APP, Rule.S_APP, Rule.E_APP_N, Rule.S_APP_N, Rule.S_RD);

  /**
   * One {@code let a = fst(p)} takes E-Ctx, E-Fst, E-Val, E-Let and E-Val. In a trace, S-Fst too.
   */
  private static final int STEPS_FOR_A_PART = 5;

  final Derivation derivation;
  final Omits omits;

  private final @Nullable Recording recording;

  /** The step that was asked for, which is open whatever it is. */
  private final @Nullable Step root;

  private final Map<Step, Place> places = new HashMap<>();

  /** Of the first so many steps, those that another one's line stands for. */
  private final BitSet hidden = new BitSet();

  private int decided;

  Outline(TreeReport tree, Omits omits, @Nullable Step root) {
    this.derivation = tree.derivation();
    this.recording = tree.recording();
    this.omits = omits;
    this.root = root;
  }

  public static Outline of(TreeReport tree, boolean isBrief) {
    return new Outline(tree, isBrief ? Omits.BOOKKEEPING : Omits.NOTHING, null);
  }

  public boolean isBrief() {
    return omits != Omits.NOTHING;
  }

  List<Step> premises(Step step) {
    if (!isBrief()) {
      return derivation.premises(step);
    }
    List<Step> shown = new ArrayList<>();
    if (folded(step) == 0) {
      derivation.premises(step).forEach(premise -> addShown(premise, shown));
    } else if (!isClosed(step)) {
      // This shows even as an E-Val, or nothing would show that the tuple was taken apart.
      Step body = derivation.step(step.index + 1 + folded(step));
      if (body.rule == Rule.E_VAL) {
        shown.add(body);
      } else {
        addShown(body, shown);
      }
    }
    Place above = place(step);
    for (Step premise : shown) {
      boolean isLast =
          premise == shown.get(shown.size() - 1)
              && (step.result() != null || premise.isLastPremise());
      places.put(premise, new Place(step, isLast, above.depth + 1, above.level + (isLast ? 0 : 1)));
    }
    return shown;
  }

  /** The steps that get a line, from one of them down, in order. It stops after so many. */
  List<Step> stepsUnder(Step top, int most) {
    List<Step> steps = new ArrayList<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty() && steps.size() < most) {
      steps.add(pending.getFirst());
      List<Step> premises = premises(pending.pop());
      for (int i = premises.size() - 1; i >= 0; i--) {
        pending.push(premises.get(i));
      }
    }
    return steps;
  }

  /** In a brief outline, this is known once the line above has been asked for its premises. */
  Place place(Step step) {
    return isBrief()
        ? places.getOrDefault(step, new Place(null, true, 0, 0))
        : new Place(step.parent, step.isLastPremise(), step.depth, step.level);
  }

  void forgetPlace(Step step) {
    places.remove(step);
  }

  /** How many steps straight after this one its line stands for. */
  public int folded(Step step) {
    if (!isBrief() || recording == null) {
      return 0;
    }
    if (isClosed(step)) {
      while (step.result() == null && !recording.isOver()) {
        recording.runTo(derivation.size() + 1);
      }
      return derivation.end(step) - step.index - 1;
    }
    int takingApart = stepsToTakeApart(step);
    if (takingApart > 0) {
      return exists(step.index + takingApart) ? takingApart - 1 : 0;
    }
    if (!BINDING.contains(step.rule) || !exists(step.index + 2)) {
      return 0;
    }
    Step scope = derivation.step(step.index + 2);
    int underBinder = scope.parent == step && takesNewestApart(scope) ? stepsToTakeApart(scope) : 0;
    return underBinder > 0 && exists(scope.index + underBinder) ? 1 + underBinder : 0;
  }

  /**
   * The same, as [+n] shows it. Taking an argument apart is a part of binding it, and has no count.
   */
  public int counted(Step step) {
    boolean isSilent =
        BINDING.contains(step.rule)
            && !isClosed(step)
            && TupleSum.whole(step.judgment.split().focus()).isEmpty();
    return isSilent ? 0 : folded(step);
  }

  /** Whether a step's line stands for all the steps under it. */
  public boolean isClosed(Step step) {
    if (!isBrief() || recording == null) {
      return false;
    }
    Context.Split split = step.judgment.split();
    if (FlatSteps.evaluatesATrace(step)) {
      // One operation on values has no premise but E-Val.
      return (evaluatesReverse(step) && !split.focus().isValue())
          || split.context() != null
          || split.focus() instanceof Term.Let;
    }
    return split.context() == null
        && TupleSum.whole(split.focus())
            .or(() -> TupleSum.secondHalf(split.focus()))
            .filter(sum -> sum.left.isValue() && sum.right.isValue())
            .isPresent();
  }

  /** Whether a step has a line, where it could be one of those that another stands for. */
  public boolean shows(Step step) {
    // Steps are decided in order, so that a long chain of last premises is walked once.
    while (decided <= step.index) {
      int folded = folded(derivation.step(decided));
      hidden.set(decided + 1, decided + 1 + folded);
      decided += 1 + folded;
    }
    return !hidden.get(step.index);
  }

  /** The line that has the step at which the run failed, if it did. */
  @Nullable Step failure() {
    Step failed = derivation.failedStep();
    Step shown = failed;
    for (Step above = failed; above != null && above != root; above = above.parent) {
      shown = isClosed(above) ? above : shown;
    }
    return shown;
  }

  /** For a step that starts on a tuple {@code let}, how far ahead the step for its body is. */
  private static int stepsToTakeApart(Step step) {
    int perPart = STEPS_FOR_A_PART + (step.rule.isSymbolic() ? 1 : 0);
    return tupleLet(step).map(let -> let.lets() * perPart).orElse(0);
  }

  private static boolean takesNewestApart(Step step) {
    return tupleLet(step)
        .filter(let -> let.whole().name.equals(((Goal) step.judgment).values().newest().name()))
        .isPresent();
  }

  private static Optional<TupleLet> tupleLet(Step step) {
    Context.Split split = step.judgment.split();
    return split.context() != null
            && split.context().outer == null
            && split.focus() instanceof Term.Projection
        ? TupleLet.at(split.term())
        : Optional.empty();
  }

  /** The index of the next step to show, which may be past the end. */
  public int after(Step step) {
    int next = step.index + 1 + folded(step);
    while (exists(next) && isBrief() && derivation.step(next).rule == Rule.E_VAL) {
      next++;
    }
    return next;
  }

  /** The step that is shown before an index, or the first. */
  public Step before(int end) {
    int index = Math.max(0, end - 1);
    while (index > 0 && isBrief() && derivation.step(index).rule == Rule.E_VAL) {
      index--;
    }
    Step shown = derivation.step(index);
    for (Step above = shown.parent; above != null && isBrief(); above = above.parent) {
      int last = above.index + folded(above);
      shown = last >= index && last < end ? above : shown;
    }
    return shown;
  }

  /** Whether the run gets as far as this index. */
  public boolean exists(int index) {
    return index
        < (recording == null ? derivation : recording.runTo(index + 1).derivation()).size();
  }

  /** Whether a step evaluates R(C). */
  public boolean evaluatesReverse(Step step) {
    return FlatSteps.evaluatesATrace(step)
        && derivation.step(requireNonNull(step.parent).index + 1).rule == Rule.S_RD;
  }

  private void addShown(Step step, List<Step> shown) {
    if (omits == Omits.BRANCHES && BRANCHING.contains(step.rule)) {
      derivation.premises(step).forEach(premise -> addShown(premise, shown));
    } else if (step.result() == null
        || !((step.rule == Rule.E_VAL && !evaluatesReverse(step))
            || (omits != Omits.BOOKKEEPING && repeatsATrace(step)))) {
      shown.add(step);
    }
  }

  private static boolean repeatsATrace(Step step) {
    return step.parent != null && step.parent.rule == Rule.S_CTX && !step.rule.isSymbolic();
  }
}
