package sdpl.numeric.fast;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Arithmetic;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.value.Packed;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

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

  private static final Scalar[] FUNCTIONS = Scalar.values();

  /**
   * One operation on whole vectors. Its result has the nodes from {@code first} up to {@code end}.
   */
  record Block(int first, int end, VectorOperation operation) {}

  /** One operation, as it was recorded. An operand that is constant has no node. */
  public record Entry(Scalar function, Real x, Real y, Real z) {}

  final List<Block> blocks = new ArrayList<>();
  final RecentResults recent = new RecentResults();
  private boolean isWatched;

  private final Budget budget;
  private Referee referee = (a, b, sign) -> sign;
  final TapeEntries entries;
  private int depth;
  private final Totality totality;
  private int ties;
  private long stepsInside;
  private boolean tracksConstants;
  private final BitSet swept = new BitSet();

  public Tape(Budget budget, Totality totality) {
    this.totality = totality;
    this.budget = budget;
    this.entries = new TapeEntries(budget);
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
    isWatched = true;
  }

  public void setReferee(Referee referee) {
    this.referee = referee;
    isWatched = true;
  }

  @Override
  public Real apply(Scalar function, Real x, Real y) {
    double z = function.at(x.number(), y.number());
    return new Real(
        z,
        x.isTracked() || y.isTracked() || tracksConstants
            ? entries.append(
                function.code,
                x.node(),
                function.isBinary() ? y.node() : Real.UNTRACKED,
                x.number(),
                function.isBinary() ? y.number() : z)
            : Real.UNTRACKED);
  }

  /** Whether somebody wants to see each comparison, or each operation. */
  boolean isWatched() {
    return isWatched;
  }

  boolean takesBlocks() {
    return !isWatched;
  }

  /** Whether what is recorded now will never have its reverse recorded. */
  boolean isOnlyForTheOutermostSweep() {
    return depth <= 1 && !isWatched;
  }

  /** The result of one operation on whole vectors, with nodes if any operand has some. */
  StridedVector record(double[] numbers, boolean isTracked, VectorOperation operation) {
    int first = isTracked && numbers.length > 0 ? entries.skip(numbers.length) : Real.UNTRACKED;
    if (first != Real.UNTRACKED) {
      blocks.add(new Block(first, size(), operation));
    }
    return new StridedVector(numbers, 0, 1, numbers.length, first);
  }

  @Override
  public Value reverse(UnaryOperator<Value> function, Value point, Value seed) {
    // The rules know a real by its identity, which a packed one does not keep.
    Opening opening = open(point instanceof Packed ? Values.map(point, x -> x) : point);
    return close(opening, function.apply(opening.variable()), seed);
  }

  @Override
  public void spend(long steps) {
    stepsInside += steps;
    budget.spend(steps);
  }

  /** The steps that were taken inside operations and sweeps, and not by the program's own terms. */
  public long stepsInside() {
    return stepsInside;
  }

  @Override
  public int compare(Real a, Real b) {
    int sign = a.number() == b.number() ? 0 : Double.compare(a.number(), b.number());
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
        point instanceof Packed packed && takesBlocks()
            ? variableAt(packed)
            : Values.map(
                point,
                x ->
                    new Real(
                        x.number(),
                        entries.append(
                            Scalar.COPY.code, x.node(), Real.UNTRACKED, x.number(), x.number())));
    budget.spend(size() - start);
    return new Opening(start, variable);
  }

  private Value variableAt(Packed point) {
    int first = entries.skip(point.length());
    if (depth > 1) {
      int[] nodes = new int[point.length()];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = point.node(i);
      }
      blocks.add(new Block(first, size(), new Gather(nodes)));
    }
    return Packed.of(point.type, point.numbers, point.offset, first);
  }

  /** Ends the innermost differentiation, and gives the reverse derivative of its result. */
  public Value close(Opening opening, Value result, Value seed) {
    if (--depth == 0) {
      Value derivative = new OutermostSweep(this, entries).run(opening.variable, result, seed);
      entries.clear();
      blocks.clear();
      swept.clear();
      return derivative;
    }
    int sweepStart = size();
    Value derivative = new InnerSweep(this, entries, opening).run(result, seed);
    if (tracksConstants) {
      swept.set(sweepStart, size());
    }
    return derivative;
  }

  /** Whether a sweep computed this node, and not the program itself. */
  public boolean isFromSweep(int node) {
    return swept.get(node);
  }

  /** One more than the newest node. */
  public int size() {
    return entries.size();
  }

  public Entry entry(int node) {
    long head = entries.head(node);
    Scalar function = FUNCTIONS[TapeEntries.function(head)];
    Real x = new Real(entries.first(node), TapeEntries.x(head));
    double second = entries.second(node);
    return function.isBinary()
        ? new Entry(
            function,
            x,
            new Real(second, TapeEntries.y(head)),
            new Real(function.at(x.number(), second), node))
        : new Entry(function, x, Real.ZERO, new Real(second, node));
  }
}
