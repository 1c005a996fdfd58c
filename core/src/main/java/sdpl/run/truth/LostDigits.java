package sdpl.run.truth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Trait;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * Runs the rules with a precise shadow beside each double, to find the operation that lost the
 * digits.
 */
final class LostDigits implements Observer {
  private static final long STEPS = 8_000_000;
  private static final int BITS = 1024;

  /** An operation that multiplies the relative error by this much has lost digits. */
  private static final double SERIOUS = 1e4;

  private static final double ROUNDING = 2e-16;

  /** Where the loss is, and what to say of it. */
  record Finding(@Nullable Span place, List<String> sentences) {}

  private record Loss(Term redex, double growth, String how) {}

  /**
   * A double's true value and error, and the first serious loss that it comes from, or else the
   * worst.
   */
  private record Shadow(BigReal truth, double error, @Nullable Loss loss) {}

  private final BigArithmetic precision;
  private final Denotation<BigReal> denotation;
  private final IdentityHashMap<Value.Real, Shadow> shadows = new IdentityHashMap<>();
  private Term redex = Term.Constant.UNIT;
  private List<Shadow> operands = List.of();

  /** A loss that changed the course of the run. Nothing after it can be compared. */
  private @Nullable Loss decisive;

  private LostDigits(Settings settings, Budget budget) {
    this.precision = new BigArithmetic(BITS, budget);
    this.denotation = new Denotation<>(precision, settings.totality(), budget);
  }

  /** For the real with this number in the program's value, or for its failure. */
  static Finding of(Program program, int real, Settings settings, Watch watch) {
    Budget budget = new Budget(STEPS, watch);
    LostDigits blame = new LostDigits(settings, budget);
    Loss loss = null;
    try {
      blame.shadowValues(program);
      Settings sweeping =
          settings.reverse() == Strategy.PAPER ? settings : settings.with(Strategy.LINEAR);
      List<Value.Real> reals =
          Values.reals(
              (Value) new Machine(program, Goal.of(program), sweeping, budget, null, blame).run());
      loss = real < reals.size() ? blame.shadowOf(reals.get(real)).loss : null;
    } catch (Failure failure) {
      watch.check();
      if (failure.isAboutTheTerm()) {
        loss =
            blame.atFault(
                failure.kind() == Failure.Kind.OVERFLOW ? "overflows" : "is decided by rounding");
      }
    }
    loss = blame.decisive == null ? loss : blame.decisive;
    if (loss == null) {
      return new Finding(null, List.of("The digits were lost in the sweep back."));
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        loss.growth >= SERIOUS
            ? "Here " + nameOf(loss.redex) + " " + loss.how + "."
            : "The error grows a little at each of many steps, most of all at "
                + nameOf(loss.redex)
                + ".");
    StableIdioms.of(program, loss.redex).ifPresent(sentences::add);
    return new Finding(loss.redex.span, sentences);
  }

  /** A top-level value may have been rounded before this run began. */
  private void shadowValues(Program program) {
    for (Term.Constant value : program.valuesUsed()) {
      try {
        Iterator<BigReal> truth = denotation.realsOf(value).iterator();
        for (Value.Real x : Values.reals(value.value)) {
          BigReal meant = truth.next();
          shadows.put(x, new Shadow(meant, Accuracy.relativeError(x.number(), meant), null));
        }
      } catch (Unsure unknown) {
        // Its decimals will have to do.
      }
    }
  }

  @Override
  public void applying(Term next, Value argument) {
    redex = next;
    operands =
        decisive == null ? Values.reals(argument).stream().map(this::shadowOf).toList() : List.of();
  }

  @Override
  public void applied(Value result) {
    if (decisive != null) {
      return;
    }
    List<BigReal> truths = operands.stream().map(Shadow::truth).toList();
    try {
      if (redex instanceof Term.Pred pred) {
        int sign = precision.compare(truths.get(0), truths.get(1));
        boolean isSame =
            Value.Truth.of(pred.comparison.holds(sign)) == result
                && (sign != 0 || pred.comparison.symbol.contains("="));
        decisive = isSame ? null : atFault("is decided by rounding");
        return;
      }
      Iterator<BigReal> truth = denotation.applied(redex, truths).iterator();
      Shadow worst = worstOperand();
      Values.reals(result)
          .forEach(x -> shadows.putIfAbsent(x, shadow(x.number(), truth.next(), worst)));
    } catch (Unsure | Failure undefinedInTruth) {
      decisive = atFault("is decided by rounding");
    }
  }

  private Shadow shadow(double number, BigReal truth, Shadow worst) {
    boolean underflows =
        Math.abs(number) < Double.MIN_NORMAL
            && truth.sign() != 0
            && Math.abs(truth.approximate()) < Double.MIN_NORMAL * 1e-8;
    double error = underflows ? 1 : Math.min(1e6, Accuracy.relativeError(number, truth));
    double growth = error / Math.max(ROUNDING, worst.error);
    boolean isNew =
        worst.loss == null || (worst.loss.growth < SERIOUS && growth > worst.loss.growth);
    boolean cancels =
        redex instanceof Term.Add
            || (redex instanceof Term.Op op
                && op.symbol.reversals() == 0
                && op.symbol.primitive().has(Trait.CANCELS));
    String how = cancels ? "cancels the leading digits" : "magnifies the rounding in its argument";
    return new Shadow(
        truth,
        error,
        isNew ? new Loss(redex, growth, underflows ? "underflows" : how) : worst.loss);
  }

  /** The current redex, unless an operand had lost its digits before. */
  private Loss atFault(String how) {
    Loss earlier = worstOperand().loss;
    return earlier != null && earlier.growth >= SERIOUS ? earlier : new Loss(redex, SERIOUS, how);
  }

  private Shadow worstOperand() {
    return operands.stream()
        .max(Comparator.comparingDouble(Shadow::error))
        .orElse(new Shadow(BigReal.ZERO, 0, null));
  }

  private Shadow shadowOf(Value.Real x) {
    Shadow known = shadows.get(x);
    return known == null ? new Shadow(precision.constant(x), 0, null) : known;
  }

  private static String nameOf(Term redex) {
    if (redex instanceof Term.Pred pred) {
      return "the comparison " + pred.comparison.symbol;
    }
    if (!(redex instanceof Term.Op op)) {
      return redex.span == null ? "the sum of a variable's adjoints" : "the sum";
    }
    String name = op.symbol.primitive().toString();
    if (op.symbol.primitive() instanceof Scalar function) {
      name =
          switch (function) {
            case ADD -> "the sum";
            case SUB -> "the subtraction";
            case MUL -> "the product";
            case DIV -> "the division";
            case POW, WHOLE_POWER -> "the power";
            default -> name;
          };
    }
    return op.symbol.reversals() > 0 ? "the derivative of " + name : name;
  }
}
