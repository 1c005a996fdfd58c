package sdpl.numeric.fast;

import sdpl.language.value.Packed;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/** Puts the reals of a value side by side, in an array and on the tape. */
final class Packer {
  private final Tape tape;

  Packer(Tape tape) {
    this.tape = tape;
  }

  /** For the point of a derivative. */
  Value packedIfLong(Value point, Type type) {
    return type.reals() > Shape.MOST_UNBOXED && tape.takesBlocks()
        ? packed((Value.Pair) point, type)
        : point;
  }

  /** Reals from anywhere on the tape, side by side. */
  Value gathered(Type type, double[] numbers, int[] nodes) {
    return Gather.of(tape, numbers, nodes).as(type);
  }

  StridedVector stridedOf(Value value, Type type) {
    if (!(value instanceof Value.Pair pair)) {
      return value instanceof Real real
          ? StridedVector.of(real)
          : new StridedVector(new double[0], 0, 1, 0, Real.UNTRACKED);
    }
    Packed packed = packed(pair, type);
    return new StridedVector(packed.numbers, packed.offset, 1, packed.length(), packed.firstNode);
  }

  private Packed packed(Value.Pair pair, Type type) {
    if (pair instanceof Packed already) {
      return already;
    }
    if (pair.packed == null) {
      double[] numbers = new double[(int) type.reals()];
      int[] nodes = new int[numbers.length];
      copy(pair, numbers, nodes, numbers.length);
      pair.packed = (Packed) gathered(type, numbers, nodes);
    }
    return pair.packed;
  }

  /** Copies the reals of a value to just before an index, and gives the index of its first. */
  private static int copy(Value value, double[] numbers, int[] nodes, int before) {
    int end = before;
    Value rest = value;
    for (; rest instanceof Value.Pair pair && !(rest instanceof Packed); rest = pair.left()) {
      end = copy(pair.right(), numbers, nodes, end);
    }
    if (rest instanceof Real real) {
      numbers[--end] = real.number();
      nodes[end] = real.node();
    } else if (rest instanceof Packed packed) {
      end -= packed.length();
      System.arraycopy(packed.numbers, packed.offset, numbers, end, packed.length());
      for (int i = 0; i < packed.length(); i++) {
        nodes[end + i] = packed.node(i);
      }
    }
    return end;
  }
}
