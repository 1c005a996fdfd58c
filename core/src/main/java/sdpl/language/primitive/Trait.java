package sdpl.language.primitive;

/** A fact about a primitive, which stands on its row. */
public enum Trait {
  /** Defined for every argument. For a {@link Scalar} this follows from its domain. */
  TOTAL,

  /** It rises with its one argument. */
  INCREASING,

  /** Made of sums, differences and products alone, so that whole numbers give whole numbers. */
  POLYNOMIAL,

  /** It adds numbers up, so their leading digits can cancel. */
  CANCELS,

  /** It has a kink, where its two sides meet with different slopes. */
  KINK,

  /** A part of some reverse, with no name in the language. */
  INTERNAL
}
