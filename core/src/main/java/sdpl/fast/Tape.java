package sdpl.fast;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.limit.Budget;
import sdpl.primitive.Arithmetic;
import sdpl.primitive.Scalar;
import sdpl.primitive.Totality;
import sdpl.value.Value;
import sdpl.value.Value.Real;
import sdpl.value.Values;

/**
 * Arithmetic that keeps a trace, as flat arrays, of whatever depends on the variable of a
 * derivative. Outside every derivative it records nothing.
 *
 * <p>Nested derivatives share the one tape. An inner sweep is arithmetic like any other, so it is
 * recorded, and the outer derivative differentiates it.
 */
public final class Tape implements Arithmetic {
  /** Sees every comparison that a result depends on, and may overrule it. */
  @FunctionalInterface
  public interface Referee {
    /** Given the sign of a − b, returns the sign to go on with. */
    int decide(Real a, Real b, int sign);
  }

  /** A differentiation under way. Its variable is the first thing recorded, at {@code start}. */
  public record Opening(int start, Value variable) {}

  private static final Scalar[] FUNCTIONS = Scalar.byCode();
  private static final byte CONSTANT = -1;

  private final Budget budget;
  private Referee referee = (a, b, sign) -> sign;
  private final Entries entries;
  private int depth;
  private final Totality totality;
  private int ties;
  private boolean tracksConstants;
  private final BitSet swept = new BitSet();

  public Tape(Budget budget, Totality totality) {
    this.totality = totality;
    this.budget = budget;
    this.entries = new Entries(budget);
  }

  @Override
  public Totality totality() {
    return totality;
  }

  /**
   * From now on, arithmetic on constants is recorded too, so that a formula can have it exactly.
   */
  public void trackConstants() {
    tracksConstants = true;
  }

  public void setReferee(Referee referee) {
    this.referee = referee;
  }

  @Override
  public Real apply(Scalar function, Real x, Real y) {
    double z = function.at(x.number(), y.number());
    int node = Real.UNTRACKED;
    if (x.isTracked() || y.isTracked() || tracksConstants) {
      node =
          entries.append(
              function.code, nodeOf(x), function.isBinary() ? nodeOf(y) : Real.UNTRACKED, z);
    }
    return new Real(z, node);
  }

  @Override
  public Value reverse(UnaryOperator<Value> function, Value point, Value seed) {
    Opening opening = open(point);
    return close(opening, function.apply(opening.variable()), seed);
  }

  @Override
  public void spend(long steps) {
    budget.spend(steps);
  }

  @Override
  public int compare(Real a, Real b) {
    int sign = a.number() < b.number() ? -1 : a.number() > b.number() ? 1 : 0;
    if (sign == 0 && (a.isTracked() || b.isTracked())) {
      ties++;
    }
    return referee.decide(a, b, sign);
  }

  /**
   * How many comparisons that depend on the variable of a derivative have found their sides equal.
   */
  public int ties() {
    return ties;
  }

  /** Starts to differentiate at a point. New entries keep this variable apart from outer ones. */
  public Opening open(Value point) {
    depth++;
    int start = size();
    Value variable =
        Values.map(
            point,
            x ->
                new Real(
                    x.number(),
                    entries.append(Scalar.COPY.code, nodeOf(x), Real.UNTRACKED, x.number())));
    budget.spend(size() - start);
    return new Opening(start, variable);
  }

  /** Ends the innermost differentiation, and gives the reverse derivative of its result. */
  public Value close(Opening opening, Value result, Value seed) {
    int sweepStart = size();
    Value derivative = new Sweep(this, opening, depth > 1).run(result, seed);
    if (size() > sweepStart) {
      swept.set(sweepStart, size());
    }
    if (--depth == 0) {
      clear();
    }
    return derivative;
  }

  private void clear() {
    entries.clear();
    depth = 0;
    swept.clear();
  }

  /** Whether a sweep computed this node, and not the program itself. */
  public boolean isFromSweep(int node) {
    return swept.get(node);
  }

  /** One more than the newest node. */
  public int size() {
    return entries.size();
  }

  /** The function that computed a node, or null if it is a constant. */
  public @Nullable Scalar function(int node) {
    return entries.function(node) == CONSTANT ? null : FUNCTIONS[entries.function(node)];
  }

  public int x(int node) {
    return entries.x(node);
  }

  public int y(int node) {
    return entries.y(node);
  }

  public double number(int node) {
    return entries.number(node);
  }

  boolean isConstant(int node) {
    return node == Real.UNTRACKED || entries.function(node) == CONSTANT;
  }

  private int nodeOf(Real x) {
    return x.isTracked()
        ? x.node()
        : entries.append(CONSTANT, Real.UNTRACKED, Real.UNTRACKED, x.number());
  }
}
