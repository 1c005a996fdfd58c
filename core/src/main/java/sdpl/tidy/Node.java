package sdpl.tidy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Span;
import sdpl.syntax.Term;
import sdpl.value.Value;

/**
 * One operation of a run, whose operands are constants, tuples and the variables of earlier nodes.
 */
final class Node {
  enum Kind {
    /**
     * The variable of a derivative. It is a copy of the point, so that nested derivatives stay
     * apart.
     */
    INPUT,
    /** An operation of the program. */
    OPERATION,
    /** An element of a tuple, which is written where it is used. */
    ELEMENT,
    /** An operation of a sweep back. */
    DERIVED,
    /** An adjoint that is just some value from the way forward. */
    COPY,
    /** A comparison, with its outcome as its value. */
    GUARD
  }

  final int index;
  final Kind kind;
  final Term bound;
  final Term.Var variable;

  /** Null for the operation at which the run failed. */
  @Nullable Value value;

  /** The user's name for it. */
  @Nullable String name;

  /** For a tuple that has been taken apart: its elements. */
  @Nullable List<Term> elements;

  /** If it is an adjoint: of which node, and which later nodes used that. */
  @Nullable Node adjointOf;

  List<Node> users = List.of();

  /** The operation of the source that it is, or in a sweep, that it is the reverse of. */
  @Nullable Span place;

  /** What the last sweep over it found: its adjoint, and the nodes that added to that. */
  @Nullable Term adjoint;

  List<Node> adjointFrom = List.of();

  Node(int index, Kind kind, Term bound) {
    this.place = bound.span;
    this.index = index;
    this.kind = kind;
    this.bound = bound;
    this.variable = new Term.Var("#" + index, bound.type, true);
  }
}
