package sdpl.fast;

import org.jspecify.annotations.Nullable;
import sdpl.primitive.Scalar;
import sdpl.syntax.Term;

/**
 * One redex, with its operands as registers of the current call. A negative register is a constant.
 */
final class Instruction {
  enum Kind {
    MOVE,
    PAIR,
    FST,
    SND,
    /** A smooth function of one or two reals. */
    SCALAR,
    /** Any other operation. */
    OP,
    /** Compares a with b, and jumps if that is false. */
    TEST,
    JUMP,
    CALL,
    TAIL_CALL,
    RETURN,
    /** Starts a differentiation at the point a. */
    OPEN,
    /** Ends it, with the result a and the seed b. */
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

  final int target;
  final int a;
  final int b;

  @Nullable Scalar scalar;
  @Nullable Routine callee;

  /** For DESCEND: whether the call is from within the function's own body. */
  boolean nested;

  int jumpTo;

  /** For CALL: about how much the values that wait for it take. */
  long bytesWaiting;

  Instruction(Kind kind, Term source, Routine owner, int target, int a, int b) {
    this.kind = kind;
    this.source = source;
    this.owner = owner;
    this.target = target;
    this.a = a;
    this.b = b;
  }
}
