package sdpl.language.value;

/**
 * A tuple whose reals lie side by side in an array, which nobody changes. Its parts are views of
 * that.
 */
public final class Packed extends Value.Pair {
  public final Type.Product type;
  public final double[] numbers;
  public final int offset;

  /** The node of its first real. Those of the others follow, unless all are untracked. */
  public final int firstNode;

  private Packed(Type.Product type, double[] numbers, int offset, int firstNode) {
    super(UNIT, UNIT);
    this.type = type;
    this.numbers = numbers;
    this.offset = offset;
    this.firstNode = firstNode;
  }

  public static Value of(Type type, double[] numbers, int offset, int firstNode) {
    if (type instanceof Type.Product product) {
      return new Packed(product, numbers, offset, firstNode);
    }
    return type == Type.REAL ? new Real(numbers[offset], firstNode) : UNIT;
  }

  public int length() {
    return (int) type.reals();
  }

  public int node(int index) {
    return firstNode == Real.UNTRACKED ? Real.UNTRACKED : firstNode + index;
  }

  @Override
  public Value left() {
    return part(type.left(), 0);
  }

  @Override
  public Value right() {
    return part(type.right(), length() - (int) type.right().reals());
  }

  @Override
  public Value element(int i, int n) {
    return part(type.right(), i * (int) type.right().reals());
  }

  private Value part(Type of, int start) {
    return of(of, numbers, offset + start, node(start));
  }
}
