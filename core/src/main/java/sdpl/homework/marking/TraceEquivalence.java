package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleSum;
import sdpl.language.value.Env;
import sdpl.language.value.Numbers;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Tape;
import sdpl.semantics.denotation.Denotation;

/**
 * When two traces are the same but for copies. A brief tree writes {@code x * x} where the rules
 * give {@code let y = x in y * y}, and 2 where they give {@code 3 - 1}.
 *
 * <p>Each operation gets a number, which depends only on what it is and on the numbers of its
 * operands. Two traces are the same if they have the same operations and the same result.
 */
final class TraceEquivalence {
  /** How far beside the point two traces are compared, as a part of each value. */
  private static final List<Double> NUDGES = List.of(0.0, 1e-5, -3e-5);

  private record Node(Head head, List<Integer> operands) {}

  private sealed interface Head {}

  private record Free(String name) implements Head {}

  /** The variable of a folded R, by how many others it is inside. */
  private record Bound(int depth) implements Head {}

  private record Literal(double number) implements Head {}

  private record Operation(OpSymbol symbol) implements Head {}

  private enum Form implements Head {
    UNIT,
    PAIR,
    FIRST,
    SECOND,
    SUM,
    REVERSE
  }

  private final Totality totality;
  private final Budget budget;
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Integer, Value> constants = new HashMap<>();

  TraceEquivalence(Totality totality, Budget budget) {
    this.totality = totality;
    this.budget = budget;
  }

  /** The values are those of the free variables. */
  boolean of(Term written, Term expected, Env<Value> values) {
    if (!written.type.equals(expected.type) || !isTrace(written) || !isTrace(expected)) {
      return false;
    }
    Set<Integer> ours = new HashSet<>();
    Set<Integer> theirs = new HashSet<>();
    if (number(written, Env.empty(), 0, theirs) == number(expected, Env.empty(), 0, ours)
        && ours.equals(theirs)) {
      return true;
    }
    if (written instanceof Term.Rd a && expected instanceof Term.Rd b) {
      return of(a.point, b.point, values)
          && of(a.seed, b.seed, values)
          && haveOneBody(a, b, values);
    }
    // The listing has an inner R(C) with its zeros and ones taken out, so only its meaning is left
    // to compare.
    return TermEquivalence.hasFoldedR(expected)
        && NUDGES.stream().allMatch(nudge -> agree(written, expected, values, nudge));
  }

  private boolean haveOneBody(Term.Rd a, Term.Rd b, Env<Value> values) {
    Term.Var x = new Term.Var("‹point" + values.length() + "›", a.point.type, true);
    Value point = valueOf(a.point, values);
    return point != null
        && of(
            new Term.Let(a.variable, x, a.body),
            new Term.Let(b.variable, x, b.body),
            values.with(x.name, point));
  }

  private boolean agree(Term written, Term expected, Env<Value> values, double nudge) {
    Env<Value> moved = Env.empty();
    int[] count = {0};
    for (Env.Binding<Value> binding : values.bindings()) {
      // Each real moves by its own amount, or x - y would not move at all.
      moved =
          moved.with(
              binding.name(),
              Values.map(
                  binding.meaning(),
                  x ->
                      Value.Real.of(
                          x.number()
                              + nudge
                                  * (x.number() == 0 ? 1 : x.number())
                                  * (1 + 1.0 / ++count[0]))));
    }
    Value a = valueOf(written, moved);
    Value b = valueOf(expected, moved);
    // Beside the point, the listing may have kept one side of a kink, or the trace may be
    // undefined.
    return b == null ? a == null || nudge != 0 : a != null && Tolerance.STANDARD.close(a, b);
  }

  private @Nullable Value valueOf(Term trace, Env<Value> values) {
    if (Terms.freeVariables(trace).keySet().stream().anyMatch(name -> values.find(name) == null)) {
      return null;
    }
    try {
      return Denotation.inDoubles(
          new Program(Terms.closed(trace, values, null), Env.empty()), totality, budget);
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      return null;
    }
  }

  private static boolean isTrace(Term term) {
    return !Terms.any(term, part -> !Terms.canBeInATrace(part));
  }

  private int number(Term start, Env<Integer> outer, int depth, Set<Integer> operations) {
    Env<Integer> scope = outer;
    Term term = start;
    while (term instanceof Term.Let let) {
      Optional<Term.Add> sum = TupleSum.whole(let);
      if (sum.isEmpty()) {
        scope = scope.with(let.variable.name, number(let.bound, scope, depth, operations));
      }
      term = sum.isPresent() ? sum.get() : let.body;
    }
    budget.spend(1);
    if (term instanceof Term.Var x) {
      Integer known = scope.find(x.name);
      return known == null ? node(new Free(x.name)) : known;
    }
    if (term instanceof Term.Constant constant) {
      return constant(constant.value);
    }
    List<Integer> operands = new ArrayList<>();
    for (Term operand : term.parts().subList(0, term.operands())) {
      operands.add(number(operand, scope, depth, operations));
    }
    if (term instanceof Term.Projection projection) {
      return half(projection.isFst, operands.get(0));
    }
    if (term instanceof Term.Pair) {
      return pair(operands.get(0), operands.get(1));
    }
    if (term instanceof Term.Rd rd) {
      int body =
          number(
              rd.body, scope.with(rd.variable.name, node(new Bound(depth))), depth + 1, operations);
      return node(Form.REVERSE, operands.get(0), operands.get(1), body);
    }
    return term instanceof Term.Op op
        ? operation(op.symbol, op.argument.type, operands.get(0), operations)
        : operation(
            Scalar.ADD.symbol(),
            Type.product(term.type, term.type),
            pair(operands.get(0), operands.get(1)),
            operations);
  }

  private int operation(OpSymbol symbol, Type type, int argument, Set<Integer> operations) {
    Value known = constants.get(argument);
    if (known != null) {
      try {
        return constant(PrimitiveTable.apply(new Tape(budget, totality), symbol, type, known));
      } catch (Failure undefined) {
        // It stays as it is written.
      }
    }
    if (symbol.is(Composite.INDEX)
        && constants.get(half(false, argument)) instanceof Value.Real i
        && i.number() % 1 == 0) {
      int length = ((Type.Product) type).left().length().orElse(0);
      if (i.number() >= 0 && i.number() < length) {
        return element(half(true, argument), (int) i.number(), length);
      }
    }
    int number = node(new Operation(symbol), argument);
    operations.add(number);
    return number;
  }

  private int element(int vector, int index, int length) {
    int prefix = vector;
    for (int i = length - 1; i > index; i--) {
      prefix = half(true, prefix);
    }
    return index == 0 ? prefix : half(false, prefix);
  }

  private int constant(Value value) {
    int number;
    if (value instanceof Value.Pair pair) {
      number = node(Form.PAIR, constant(pair.left()), constant(pair.right()));
    } else {
      // A constant from outside may have come by another way, and differ in its last digits.
      number =
          value instanceof Value.Real real
              ? node(new Literal(Numbers.parse(Numbers.rounded(real.number(), 10))))
              : node(Form.UNIT);
    }
    constants.putIfAbsent(number, value);
    return number;
  }

  private int pair(int left, int right) {
    Node first = nodes.get(left);
    if (first.head == Form.FIRST
        && nodes.get(right).equals(new Node(Form.SECOND, first.operands))) {
      return first.operands.get(0);
    }
    int number = node(Form.PAIR, left, right);
    Value a = constants.get(left);
    Value b = constants.get(right);
    if (a != null && b != null) {
      constants.putIfAbsent(number, new Value.Pair(a, b));
    }
    return number;
  }

  private int half(boolean isFst, int pair) {
    Node whole = nodes.get(pair);
    return whole.head == Form.PAIR
        ? whole.operands.get(isFst ? 0 : 1)
        : node(isFst ? Form.FIRST : Form.SECOND, pair);
  }

  private int node(Head head, Integer... operands) {
    return numbers.computeIfAbsent(
        new Node(head, List.of(operands)),
        node -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }
}
