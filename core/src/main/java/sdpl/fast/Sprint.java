package sdpl.fast;

import sdpl.fast.Instruction.Kind;
import sdpl.limit.Budget;
import sdpl.primitive.Scalar;
import sdpl.value.Value;

/**
 * The inner loop, in which most steps are taken. It knows only plain arithmetic on reals, and stops
 * before anything else.
 */
final class Sprint {
  /** It also stops at a jump now and then, so that the steps get counted. */
  private static final int LONGEST = 1_000;

  private Sprint() {}

  /**
   * Gives the place of the instruction that it has stopped before. It writes entries straight into
   * the tape's newest page.
   */
  static int run(
      Instruction[] code,
      int first,
      Registers registers,
      int base,
      Entries entries,
      Budget budget) {
    double[] numbers = registers.numbers;
    int[] nodes = registers.nodes;
    long[] page = entries.newest;
    int node = entries.size;
    int capacity = entries.capacity;
    int next = first;
    int steps = 1;
    for (; ; steps++) {
      Instruction now = code[next];
      Kind kind = now.kind;
      if (kind == Kind.SCALAR) {
        int a = Registers.address(now.a, base);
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
          if (node >= capacity) {
            break;
          }
          Entries.write(page, node, function.code, xNode, yNode, x, function.isBinary() ? y : z);
          zNode = node++;
        }
        numbers[base + now.target] = z;
        nodes[base + now.target] = zNode;
        next++;
      } else if (kind == Kind.MOVE) {
        int a = Registers.address(now.a, base);
        numbers[base + now.target] = numbers[a];
        nodes[base + now.target] = nodes[a];
        next = now.jumpTo;
        if (steps > LONGEST) {
          break;
        }
      } else if (kind == Kind.TEST) {
        double x = numbers[Registers.address(now.a, base)];
        double y = numbers[Registers.address(now.b, base)];
        if (x == y) {
          break;
        }
        next = (x < y ? now.holdsIfLess : now.holdsIfGreater) ? next + 1 : now.jumpTo;
      } else if (kind == Kind.JUMP && steps <= LONGEST) {
        next = now.jumpTo;
      } else {
        break;
      }
    }
    entries.size = node;
    budget.spend(steps);
    return next;
  }
}
