package sdpl.repl.derivations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Derivation;
import sdpl.derivation.Recording;
import sdpl.derivation.Step;
import sdpl.rule.Rule;
import sdpl.syntax.Unpacking;

/** Which steps of a derivation get a line, and which line each hangs under. */
public final class Outline {
  /** What is left out. Each leaves out what those before it do. */
  enum Omits {
    NOTHING(""),
    /** E-Val. The evaluation of R(C), and taking a tuple apart, get one line each. */
    BOOKKEEPING("E-Val"),
    /** The second premise of S-Ctx, whose value is in the ρ of the third. */
    REPEATS("E-Val, S-Ctx's ⇒"),
    /** The step that drops the other branch, once a guard has its value. */
    BRANCHES("E-Val, S-Ctx's ⇒, If");

    final String inWords;

    Omits(String inWords) {
      this.inWords = inWords;
    }
  }

  /** Where a line stands. Its level is its depth, not counting last premises. */
  record Place(@Nullable Step parent, boolean isLast, int depth, int level) {}

  private static final Set<Rule> BRANCHING =
      EnumSet.of(Rule.E_IF_TRUE, Rule.E_IF_FALSE, Rule.S_IF_TRUE, Rule.S_IF_FALSE);

  final Derivation derivation;
  final Omits omits;

  private final @Nullable Recording recording;

  /** The step that was asked for, which is open whatever it is. */
  private final @Nullable Step root;

  private final Map<Step, Place> places = new HashMap<>();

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
    } else if (!evaluatesReverse(step)) {
      addShown(derivation.step(step.index + 1 + folded(step)), shown);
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

  /** How many steps straight after this one its line stands for. */
  public int folded(Step step) {
    if (!isBrief() || step == root || recording == null) {
      return 0;
    }
    if (evaluatesReverse(step)) {
      while (step.result() == null && !recording.isOver()) {
        recording.runTo(derivation.size() + 1);
      }
      return step.result() == null ? 0 : derivation.end(step) - step.index - 1;
    }
    Unpacking unpacking =
        step.judgment.split().context() == null || step.judgment.split().context().outer != null
            ? null
            : Unpacking.of(step.judgment.split().term());
    for (int i = step.index + 1;
        unpacking != null && i <= step.index + 8 * unpacking.lets() && exists(i);
        i++) {
      if (derivation.step(i).judgment.split().size() == unpacking.body().size
          && derivation.step(i).level == step.level) {
        return i - step.index - 1;
      }
    }
    return 0;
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

  /** Whether a step evaluates R(C), or a trace that has one in it. */
  public boolean evaluatesReverse(Step step) {
    Step conclusion = step.parent;
    return conclusion != null
        && ((conclusion.rule == Rule.E_RD && step.isLastPremise())
            || (repeatsATrace(step)
                && derivation.steps().subList(conclusion.index + 1, step.index).stream()
                    .anyMatch(earlier -> earlier.rule == Rule.S_RD)));
  }

  private void addShown(Step step, List<Step> shown) {
    if (omits == Omits.BRANCHES && BRANCHING.contains(step.rule)) {
      derivation.premises(step).forEach(premise -> addShown(premise, shown));
    } else if (step.result() == null
        || !(step.rule == Rule.E_VAL || (omits != Omits.BOOKKEEPING && repeatsATrace(step)))) {
      shown.add(step);
    }
  }

  private static boolean repeatsATrace(Step step) {
    return step.parent != null && step.parent.rule == Rule.S_CTX && !step.rule.isSymbolic();
  }
}
