package sdpl.tidy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.fast.Tape;
import sdpl.flat.Simple;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.primitive.Arithmetic;
import sdpl.primitive.Primitives;
import sdpl.primitive.Totality;
import sdpl.print.Printer;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/** The operations of a run, in order, each with its value. Tuples that are at hand take no node. */
final class Nodes {
  static final int MOST = 200_000;

  private final List<Node> all = new ArrayList<>();
  private final IdentityHashMap<Term, Node> byVariable = new IdentityHashMap<>();

  /** The operations by their text, so that a sweep can use what is there already. */
  private final Map<String, Node> known = new HashMap<>();

  private final Tape arithmetic;
  private final Budget budget;

  Nodes(Budget budget, Totality totality) {
    this.budget = budget;
    this.arithmetic = new Tape(budget, totality);
  }

  int size() {
    return all.size();
  }

  Node get(int index) {
    return all.get(index);
  }

  @Nullable Node of(Term term) {
    return byVariable.get(term);
  }

  /** The nodes that a term uses, once for each use. */
  List<Node> usedBy(Term term) {
    List<Node> used = new ArrayList<>();
    Terms.forEach(term, part -> Optional.ofNullable(of(part)).ifPresent(used::add));
    return used;
  }

  Value valueOf(Term value) {
    Env<Value> values = Env.empty();
    for (Node node : usedBy(value)) {
      values = values.with(node.variable.name, requireNonNull(node.value));
    }
    return Terms.substitute(value, values);
  }

  /** Adds a node. If it has no value, it stays, as the place of the failure. */
  Node add(Node.Kind kind, Term bound, Supplier<Value> value) {
    budget.spend(bound.size);
    if (all.size() == MOST) {
      throw Failure.limit(
              "a run may have at most " + Limits.count(MOST, "operation") + " to be written out")
          .note("Try a smaller input.");
    }
    Node node = new Node(all.size(), kind, bound);
    all.add(node);
    byVariable.put(node.variable, node);
    node.value = value.get();
    if (bound.size <= 5 && (kind == Node.Kind.OPERATION || kind == Node.Kind.DERIVED)) {
      known.put(Printer.PLAIN.print(bound), node);
    }
    return node;
  }

  Node add(Node.Kind kind, Term bound) {
    return add(kind, bound, () -> evaluate(bound, this::valueOf));
  }

  /** A sum or an operation, given the values of its operands. */
  Value evaluate(Term bound, Function<Term, Value> operand) {
    if (bound instanceof Term.Add add) {
      Iterator<Value.Real> right = Values.reals(operand.apply(add.right)).iterator();
      return Values.map(operand.apply(add.left), x -> arithmetic.add(x, right.next()));
    }
    if (bound instanceof Term.Projection projection) {
      return projection.of(operand.apply(projection.pair));
    }
    return bound instanceof Term.Op op
        ? Primitives.apply(arithmetic, op.symbol, op.argument.type, operand.apply(op.argument))
        : operand.apply(bound);
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  /** The sign of a − b, for a pair. */
  int sign(Term pair) {
    Value.Pair sides = (Value.Pair) valueOf(pair);
    return arithmetic.compare((Value.Real) sides.left(), (Value.Real) sides.right());
  }

  /** A tuple as its elements. One that is a node's value gets a node for each. */
  List<Term> elements(Term tuple) {
    Node whole = of(tuple);
    if (whole != null && whole.elements != null) {
      return whole.elements;
    }
    List<Term> elements = new ArrayList<>();
    for (Term element : Simple.elements(tuple)) {
      elements.add(
          element.isValue()
              ? element
              : whole == null ? derived(element) : add(Node.Kind.ELEMENT, element).variable);
    }
    if (whole != null) {
      whole.elements = elements;
    }
    return elements;
  }

  Term part(boolean isFst, Term pair) {
    return Simple.part(isFst, pair instanceof Term.Var ? Terms.tuple(elements(pair)) : pair);
  }

  /** {@code v[i]}, if i is a number that names an element. */
  @Nullable Term element(Term.Op op) {
    if (!op.symbol.equals(OpSymbol.binary("index"))
        || !(op.argument.unfolded() instanceof Term.Pair pair)) {
      return null;
    }
    double i =
        pair.right instanceof Term.Constant constant ? ((Value.Real) constant.value).number() : -1;
    if (i < 0 || i % 1 != 0) {
      return null;
    }
    List<Term> elements =
        pair.left.type instanceof Type.Product ? elements(pair.left) : List.of(pair.left);
    return i < elements.size() ? elements.get((int) i) : null;
  }

  /**
   * Makes nodes for an expression of a sweep. Of a conditional, it takes the branch that holds
   * here.
   */
  Term derived(Term expression) {
    if (expression.isValue()) {
      return expression;
    }
    if (expression instanceof Term.If choice) {
      Term.Pred guard = (Term.Pred) choice.condition;
      return derived(
          Primitives.test(guard.comparison, sign(derived(guard.argument)), 0, Totality.PARTIAL)
              ? choice.whenTrue
              : choice.whenFalse);
    }
    Term flat = expression.withParts(expression.parts().stream().map(this::derived).toList());
    if (flat instanceof Term.Projection projection) {
      return part(projection.isFst, projection.pair);
    }
    Term element = flat instanceof Term.Op op ? element(op) : null;
    if (element != null || flat.isValue()) {
      return element == null ? flat : element;
    }
    Node same = flat.size <= 5 ? known.get(Printer.PLAIN.print(flat)) : null;
    return (same == null ? add(Node.Kind.DERIVED, flat) : same).variable;
  }
}
