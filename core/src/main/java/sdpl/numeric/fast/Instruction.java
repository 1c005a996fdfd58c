package sdpl.numeric.fast;

import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Term;

/** One step. Those on reals name registers; the others read one shape and write another. */
final class Instruction {
  enum Kind {
    /** A smooth function of the reals a and b. */
    SCALAR,
    /** Copies the real a, and jumps, if only to the next. */
    MOVE,
    /** Compares a with b, and jumps if that is false. */
    TEST,
    JUMP,
    /** The callee's frame starts at the target. Its argument is there, and its result will be. */
    CALL,
    TAIL_CALL,
    RETURN,
    /** Copies any other value. */
    RESHAPE,
    FST,
    SND,
    /** The element b of a tuple. */
    INDEX,
    /** Any other operation. */
    OP,
    /** Starts a differentiation at a point. */
    OPEN,
    /** Ends it, with a result and a seed. */
    CLOSE,
    /**
     * Figure 8: uses up one of a bounded function's calls, and keeps the old count in the target.
     */
    DESCEND,
    /** Puts the count in a back. */
    ASCEND
  }

  final Kind kind;
  final Term source;

  /** The function that this is a part of. */
  final Routine owner;

  int target;
  int a;
  int b;
  Scalar scalar = Scalar.COPY;
  Shape in = Shape.Nothing.INSTANCE;
  Shape out = Shape.Nothing.INSTANCE;
  Routine callee;

  /** For DESCEND: whether the call is from within the function's own body. */
  boolean nested;

  /** The place of {@link #jump} in the code, until that is linked. */
  int jumpTo;

  Instruction jump = this;
  Instruction following = this;
  boolean holdsIfLess;
  boolean holdsIfGreater;

  /** For CALL: about how much the values that wait for it take. */
  long bytesWaiting;

  Instruction(Kind kind, Term source, Routine owner) {
    this.kind = kind;
    this.source = source;
    this.owner = owner;
    this.callee = owner;
  }
}
