package sdpl.language.primitive;

/** What rounding takes from a sum or a product. A double and its rest have twice the digits. */
final class Rest {
  private Rest() {}

  /** Knuth's two-sum. */
  static double ofSum(double a, double b) {
    double partOfB = (a + b) - a;
    return (a - ((a + b) - partOfB)) + (b - partOfB);
  }

  /** Dekker's product: the halves of two doubles multiply without rounding. */
  static double ofProduct(double a, double b) {
    double topOfA = upperHalf(a);
    double topOfB = upperHalf(b);
    return topOfA * topOfB
        - a * b
        + topOfA * (b - topOfB)
        + (a - topOfA) * topOfB
        + (a - topOfA) * (b - topOfB);
  }

  private static double upperHalf(double x) {
    double scaled = (0x1p27 + 1) * x;
    return scaled - (scaled - x);
  }
}
