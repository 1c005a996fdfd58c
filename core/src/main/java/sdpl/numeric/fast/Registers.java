package sdpl.numeric.fast;

import java.util.Arrays;
import java.util.List;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * The constants, and above them the frames of the calls. A register holds a real with its node, or
 * a box.
 */
final class Registers {
  private static final int BYTES_PER_REGISTER = 24;

  double[] numbers;
  int[] nodes;
  Value[] boxes;

  private final Budget budget;
  private final boolean mentionsPi;

  Registers(List<Value> constants, Budget budget) {
    this.budget = budget;
    this.boxes = constants.toArray(new Value[0]);
    this.nodes = new int[boxes.length];
    this.numbers = new double[boxes.length];
    Arrays.setAll(numbers, i -> boxes[i] instanceof Real real ? real.number() : 0);
    this.mentionsPi = constants.stream().anyMatch(constant -> constant == Real.PI);
  }

  /** base + register, or for a constant, ~register. It has no branch, since every step uses it. */
  static int address(int register, int base) {
    int sign = register >> 31;
    return (register ^ sign) + (base & ~sign);
  }

  void reserve(long needed) {
    if (needed > numbers.length) {
      if (needed > Integer.MAX_VALUE / 2) {
        throw Limits.outOfMemory();
      }
      int length = (int) (needed + needed / 2);
      budget.hold((long) (length - numbers.length) * BYTES_PER_REGISTER);
      numbers = Arrays.copyOf(numbers, length);
      nodes = Arrays.copyOf(nodes, length);
      boxes = Arrays.copyOf(boxes, length);
    }
  }

  Real real(int address) {
    return mentionsPi && numbers[address] == Math.PI && nodes[address] == Real.UNTRACKED
        ? Real.PI
        : new Real(numbers[address], nodes[address]);
  }

  Value read(Shape shape, int base) {
    if (shape instanceof Shape.Single single) {
      return real(address(single.register(), base));
    }
    if (shape instanceof Shape.Boxed boxed) {
      return boxes[address(boxed.register(), base)];
    }
    return shape instanceof Shape.Both both
        ? new Value.Pair(read(both.left(), base), read(both.right(), base))
        : Value.UNIT;
  }

  void write(Shape shape, int base, Value value) {
    if (shape instanceof Shape.Single single) {
      numbers[base + single.register()] = ((Real) value).number();
      nodes[base + single.register()] = ((Real) value).node();
    } else if (shape instanceof Shape.Boxed boxed) {
      boxes[base + boxed.register()] = value;
    } else if (shape instanceof Shape.Both both) {
      write(both.left(), base, ((Value.Pair) value).left());
      write(both.right(), base, ((Value.Pair) value).right());
    }
  }
}
