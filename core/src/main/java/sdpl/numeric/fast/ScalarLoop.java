package sdpl.numeric.fast;

import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;
import sdpl.numeric.fast.Instruction.Kind;

/**
 * The inner loop, in which most steps are taken. It knows only plain arithmetic on reals, and stops
 * before anything else.
 */
final class ScalarLoop {
  /** It also stops at a jump now and then, so that the steps get counted. */
  private static final int LONGEST = 1_000;

  private ScalarLoop() {}

  /**
   * Gives the instruction that it has stopped before. It writes entries straight into the tape's
   * newest page, and has few variables, so that a processor can keep them all at hand.
   *
   * @param isOutermost whether only the outermost sweep will read the entries
   */
  static Instruction run(
      Instruction first,
      Registers registers,
      int base,
      TapeEntries entries,
      boolean isOutermost,
      Budget budget) {
    double[] numbers = registers.numbers;
    int[] nodes = registers.nodes;
    int steps = 1;
    Instruction now = first;
    for (; ; steps++) {
      Kind kind = now.kind;
      int a = Registers.address(now.a, base);
      if (now.scalar == Scalar.SIN && isOutermost && nodes[a] != Value.Real.UNTRACKED) {
        if (entries.isPageFull()) {
          break;
        }
        // That sweep needs only the slope, which is found beside the sine for little more work.
        SinCos both = FastMath.sinCos(numbers[a]);
        int target = base + now.target;
        nodes[target] =
            entries.write(Scalar.MUL.code, nodes[a], Value.Real.UNTRACKED, 0, both.cos());
        numbers[target] = both.sin();
        now = now.following;
      } else if (kind == Kind.SCALAR) {
        int b = Registers.address(now.b, base);
        double x = numbers[a];
        double y = numbers[b];
        Scalar function = now.scalar;
        double z = function.unchecked(x, y);
        if (!Double.isFinite(z)) {
          break;
        }
        int xNode = nodes[a];
        int yNode = nodes[b];
        int zNode = Value.Real.UNTRACKED;
        if ((xNode | yNode) != Value.Real.UNTRACKED) {
          if (entries.isPageFull()) {
            break;
          }
          zNode = entries.write(function.code, xNode, yNode, x, function.isBinary() ? y : z);
        }
        int target = base + now.target;
        numbers[target] = z;
        nodes[target] = zNode;
        now = now.following;
      } else if (kind == Kind.MOVE) {
        int target = base + now.target;
        numbers[target] = numbers[a];
        nodes[target] = nodes[a];
        now = now.jump;
        if (steps > LONGEST) {
          break;
        }
      } else if (kind == Kind.TEST) {
        double x = numbers[a];
        double y = numbers[Registers.address(now.b, base)];
        if (x == y) {
          break;
        }
        now = (x < y ? now.holdsIfLess : now.holdsIfGreater) ? now.following : now.jump;
      } else if (kind == Kind.JUMP && steps <= LONGEST) {
        now = now.jump;
      } else {
        break;
      }
    }
    budget.spend(steps);
    return now;
  }
}
