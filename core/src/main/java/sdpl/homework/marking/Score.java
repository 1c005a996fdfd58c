package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Likeness;
import sdpl.homework.written.Question;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Step;

/**
 * The share of the steps that an exercise needs that a writer has right. E-Val is left out, and
 * evaluating R(C) is one step. A step counts only as a premise that its conclusion calls for, so
 * padding earns nothing.
 */
public final class Score {
  private final Findings findings;
  private int right;

  /** The steps that the writer's own steps call for, whether they are there or not. */
  private int calledFor;

  private Score(Findings findings) {
    this.findings = findings;
  }

  /** For a derivation whose conclusion is the one that was set. */
  public static double of(Marker.Marked tree, IntSupplier needed) {
    if (tree.findings().faults().isEmpty()) {
      return 1;
    }
    Score score = new Score(tree.findings());
    score.count(tree.root(), true, vacanciesOf(tree.root()));
    return score.share(needed.getAsInt());
  }

  /** For one whose conclusion is a damaged copy of the goal. That step earns nothing. */
  public static double ofDamaged(Marker.Marked tree, Goal goal, boolean isTyping, int needed) {
    Score score = new Score(tree.findings());
    List<Claim> premises = tree.root().premises();
    // They were called for by the damaged conclusion, and now have to suit the true one.
    score.calledFor++;
    var unused =
        score.countPremises(
            premises,
            isTyping
                ? Vacancy.ofTyping(goal.split().term(), goal.functions())
                : Vacancy.of(goal, premises),
            step -> false);
    return score.share(needed);
  }

  /** How many words of a conclusion differ from a goal's, if few do. Another arrow is one more. */
  public static OptionalInt slips(Claim conclusion, Goal goal, Question.Kind kind) {
    return Likeness.slips(
        Vacancy.textOf(conclusion) + " " + Vacancy.kindOf(conclusion).orElse(kind),
        Fault.text(goal.split().term()) + " " + kind);
  }

  /** The number of steps that count in the machine's own derivation. */
  public static int needed(Derivation derivation) {
    int count = 0;
    Set<Integer> evaluatingReverse = new HashSet<>();
    for (int next = 0; next < derivation.size(); ) {
      Step step = derivation.step(next);
      List<Step> premises = derivation.premises(step);
      if ((step.rule == Rule.E_RD || step.rule == Rule.S_CTX)
          && premises.size() > 1
          && differentiates(derivation, premises.get(0))) {
        evaluatingReverse.add(premises.get(1).index);
      }
      boolean isReverse = evaluatingReverse.contains(next);
      count += isReverse || step.rule != Rule.E_VAL ? 1 : 0;
      next = isReverse ? derivation.end(step) : next + 1;
    }
    return count;
  }

  private static boolean differentiates(Derivation derivation, Step tracing) {
    return derivation.steps().subList(tracing.index, derivation.end(tracing)).stream()
        .anyMatch(step -> step.rule == Rule.S_RD);
  }

  /** An answer with a fault never has full marks. */
  private double share(int needed) {
    int whole = Math.max(1, Math.max(needed, calledFor));
    return (double) Math.min(right, whole - 1) / whole;
  }

  private static List<Vacancy> vacanciesOf(Claim step) {
    if (step.content() instanceof Claim.Statement statement) {
      return Vacancy.of(statement.goal(), step.premises());
    }
    return step.content() instanceof Claim.Typing typing
        ? Vacancy.ofTyping(typing.term(), typing.functions())
        : List.of();
  }

  private void count(Claim step, boolean canEarn, List<Vacancy> vacancies) {
    calledFor++;
    int unfilled = countPremises(step.premises(), vacancies, findings.called::contains);
    boolean isFaulty = findings.faulty.contains(step);
    boolean isInDoubt =
        isFaulty || findings.unchecked.contains(step) || step.content() instanceof Claim.Typing;
    boolean isStuck =
        step.content() instanceof Claim.Statement statement
            && statement.result() == Claim.Stuck.UNDEFINED;
    int missing = isInDoubt && !isStuck ? unfilled : 0;
    calledFor += missing;
    boolean standsOnNothing =
        isInDoubt
            && step.premises().stream()
                .anyMatch(
                    premise ->
                        premise.content() instanceof Claim.Unreadable
                            && vacancies.stream()
                                .noneMatch(each -> each.isNearlyFilledBy(premise)));
    if (canEarn && !isFaulty && !standsOnNothing) {
      right++;
    }
  }

  /** Gives the number of vacancies that no premise fills. */
  private int countPremises(
      List<Claim> premises, List<Vacancy> vacancies, Predicate<Claim> wasTaken) {
    List<Vacancy> open = new ArrayList<>(vacancies);
    List<Claim> doubtful = new ArrayList<>();
    Claim tracing = null;
    for (Claim premise : premises) {
      Optional<Vacancy> vacancy =
          open.stream().filter(each -> each.isFilledBy(premise)).findFirst();
      if (isFree(premise)) {
        calledFor += wasTaken.test(premise) && findings.faulty.contains(premise) ? 1 : 0;
        vacancy.ifPresent(open::remove);
      } else if (vacancy.isPresent() || wasTaken.test(premise)) {
        vacancy.or(() -> open.stream().findFirst()).ifPresent(open::remove);
        if (evaluatesReverse(premise, tracing)) {
          calledFor++;
          right += premise.all().stream().anyMatch(findings.faulty::contains) ? 0 : 1;
        } else {
          count(premise, true, vacanciesOf(premise));
        }
        tracing = tracing == null ? premise : tracing;
      } else {
        doubtful.add(premise);
      }
    }
    for (Claim premise : doubtful) {
      // A premise that was miscopied earns nothing, but what follows from it does.
      Optional<Vacancy> vacancy =
          open.stream().filter(each -> each.isNearlyFilledBy(premise)).findFirst();
      if (vacancy.isPresent()) {
        open.remove(vacancy.get());
        count(
            premise,
            false,
            premise.content() instanceof Claim.Unreadable
                ? vacancy.get().above(premise.premises())
                : vacanciesOf(premise));
      }
    }
    return open.size();
  }

  /** E-Val, and the clauses of R, which stand beside the premises. */
  private static boolean isFree(Claim step) {
    return step.content() instanceof Claim.Unfolding
        || (step.content() instanceof Claim.Statement statement
            && statement.goal().rule() == Rule.E_VAL);
  }

  /**
   * Whether a step evaluates the trace that the first premise gave, and a derivative went into
   * that.
   */
  private static boolean evaluatesReverse(Claim step, @Nullable Claim first) {
    return first != null
        && Vacancy.kindOf(first).equals(Optional.of(Question.Kind.SYMBOLIC))
        && Vacancy.kindOf(step).equals(Optional.of(Question.Kind.ORDINARY))
        && first.all().stream()
            .anyMatch(
                each ->
                    each.content() instanceof Claim.Statement statement
                        && statement.goal().rule() == Rule.S_RD);
  }
}
