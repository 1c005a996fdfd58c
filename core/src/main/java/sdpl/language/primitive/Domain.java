package sdpl.language.primitive;

/** The open sets on which real functions are defined, as conditions on one argument. */
public enum Domain {
  EVERYWHERE("any real"),
  POSITIVE("> 0"),
  ABOVE_MINUS_ONE("> -1"),
  ABOVE_ONE("> 1"),
  BETWEEN_ONES("between -1 and 1"),
  NONZERO("other than 0");

  public final String condition;

  Domain(String condition) {
    this.condition = condition;
  }

  public String inWords() {
    return this == EVERYWHERE ? "everywhere" : "x " + condition;
  }

  public boolean contains(double x) {
    return this == EVERYWHERE || (x > below(x) && x < above(x));
  }

  /** The lower edge of the connected piece that holds x. */
  public double below(double x) {
    return switch (this) {
      case EVERYWHERE -> Double.NEGATIVE_INFINITY;
      case POSITIVE -> 0;
      case ABOVE_ONE -> 1;
      case ABOVE_MINUS_ONE, BETWEEN_ONES -> -1;
      case NONZERO -> x >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    };
  }

  /** The upper edge of that piece. */
  public double above(double x) {
    return switch (this) {
      case EVERYWHERE, POSITIVE, ABOVE_ONE, ABOVE_MINUS_ONE -> Double.POSITIVE_INFINITY;
      case BETWEEN_ONES -> 1;
      case NONZERO -> x < 0 ? 0 : Double.POSITIVE_INFINITY;
    };
  }

  /** The lower edge of all of it. */
  public double lowest() {
    return below(-1);
  }

  /** The upper edge of all of it. */
  public double highest() {
    return above(1);
  }
}
