package sdpl.interpreter;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.fast.FastMachine;
import sdpl.fast.Probe;
import sdpl.fast.Tape;
import sdpl.print.Elision;
import sdpl.syntax.Term;
import sdpl.value.Tolerance;
import sdpl.value.Value;
import sdpl.value.Value.Real;
import sdpl.value.Values;

/**
 * At a tie inside a derivative there is no answer. This runs the program again as if the point lay
 * just to one side, and then to the other, to tell a kink from a jump.
 */
final class TieDiagnosis implements Probe, Tape.Referee {
  /** Ends a run once the derivative that met the tie is known. */
  private static final class Known extends RuntimeException {
    Known() {
      super(null, null, false, false);
    }
  }

  private final FastMachine machine;
  private final int side;

  /** The sign that the first tie was given. */
  private int firstSign;

  private @Nullable Value value;
  private @Nullable Value derivative;

  /** The derivative for a seed that weights every output. The user's own could hide a kink. */
  private Value slopes = Value.UNIT;

  /** Whether the sides of the first tie have the same slope too, so that they may only touch. */
  private boolean isTangent;

  private TieDiagnosis(FastMachine machine, int side) {
    this.machine = machine;
    this.side = side;
    machine.tape().setReferee(this);
    try {
      machine.run(this);
    } catch (Known | Failure stopped) {
      // The fields say how far it got.
    }
  }

  /** The notes for a failure at the given redex. */
  static List<String> of(Supplier<FastMachine> machines, Term redex) {
    TieDiagnosis one = new TieDiagnosis(machines.get(), -1);
    TieDiagnosis other = new TieDiagnosis(machines.get(), 1);
    TieDiagnosis below = one.firstSign < 0 ? one : other;
    TieDiagnosis above = below == one ? other : one;
    return List.of(
        "Diagnosis, not an answer:",
        "  " + below.describe(redex),
        "  " + above.describe(redex),
        "  "
            + verdict(below, above)
            + (one.isTangent
                ? " But the sides of the comparison may only touch here, and then one branch holds"
                    + " all around."
                : ""));
  }

  private String describe(Term redex) {
    String which =
        redex instanceof Term.Pred pred
            ? "if it were " + pred.comparison.holds(firstSign)
            : firstSign < 0 ? "from below" : "from above";
    return value == null || derivative == null
        ? which + ": undefined here too"
        : which + ": value " + Elision.brief(value) + ", derivative " + Elision.brief(derivative);
  }

  private static String verdict(TieDiagnosis a, TieDiagnosis b) {
    if (a.value == null || b.value == null || a.derivative == null || b.derivative == null) {
      return "So the two branches cannot be compared at this point.";
    }
    if (!new Tolerance(1e-9, 1e-15).close(a.value, b.value)) {
      return "The values differ, so this is a jump.";
    }
    if (!Tolerance.STANDARD.close(a.derivative, b.derivative)) {
      return "The values agree and the derivatives differ, so this is a kink.";
    }
    return Tolerance.STANDARD.close(a.slopes, b.slopes)
        ? "Both agree, so this is neither a kink nor a jump."
        : "These agree, but another row or column of the Jacobian does not, so this is a kink.";
  }

  /** Several ties can meet at one point. Each goes the way that one small move would send it. */
  @Override
  public int decide(Real a, Real b, int sign) {
    Optional<Tape.Opening> outermost = machine.outermost();
    if (sign != 0 || outermost.isEmpty() || !(a.isTracked() || b.isTracked())) {
      return sign;
    }
    double[] gradient =
        Values.numbers(
            machine
                .tape()
                .peek(
                    outermost.get(), new Value.Pair(a, b), new Value.Pair(Real.ONE, Real.of(-1))));
    // The move is in a direction that no simple tie runs along.
    double slope =
        IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i] / (i + Math.PI)).sum();
    int decided = slope < 0 ? -side : side;
    if (firstSign == 0) {
      firstSign = decided;
      isTangent = slope == 0;
    }
    return decided;
  }

  @Override
  public void traced(Term.Rd rd, int depth, Value result, Value seed) {
    if (firstSign != 0 && rd.written != null) {
      value = result;
      double[] weights =
          IntStream.range(0, Values.reals(result).size())
              .mapToDouble(i -> 1 / (i + Math.E))
              .toArray();
      slopes =
          machine
              .tape()
              .peek(machine.outermost().orElseThrow(), result, Values.of(rd.body.type, weights));
    }
  }

  @Override
  public Value closed(Term.Rd rd, int depth, Value result) {
    if (firstSign == 0 || depth > 0) {
      return result;
    }
    derivative = result;
    throw new Known();
  }
}
