package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Line;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Tape;

/**
 * The value of each variable of a listing. Once a line has none, nor has any line that uses it, but
 * the listing goes on: the machine may finish C before it finds out.
 */
final class Valuation {
  /** What one line holds, with its tables, apart from its value; and what one real does. */
  private static final int BYTES_PER_LINE = 700;

  private static final int BYTES_PER_REAL = 60;

  final Tape arithmetic;
  private final Budget budget;
  private final Map<Term.Var, Value> values = new HashMap<>();
  private int variables;
  private @Nullable Failure failure;

  Valuation(Budget budget, Totality totality) {
    this.budget = budget;
    this.arithmetic = new Tape(budget, totality);
  }

  /** Until it is named, a variable is known by its number. */
  Term.Var fresh(Type type) {
    budget.hold(BYTES_PER_LINE + BYTES_PER_REAL * type.reals());
    return new Term.Var("#" + ++variables, type, true);
  }

  /** Why the first line without a value has none. */
  @Nullable Failure failure() {
    return failure;
  }

  /** The value of an atom, unless one of its variables has none. */
  @Nullable Value of(Term atom) {
    return hasValues(atom) ? evaluate(atom, values::get) : null;
  }

  /** Gives the variables of a line their values. A guard gets its outcome from the machine. */
  void record(Line line) {
    budget.spend(line.bound.size);
    if (line.isGuard() || !hasValues(line.bound)) {
      return;
    }
    try {
      assign(line.pattern, evaluate(line.bound, values::get), values::put);
    } catch (Failure stuck) {
      if (!stuck.isAboutTheTerm()) {
        throw stuck;
      }
      failure = failure == null ? stuck.at(line.bound.span) : failure;
    }
  }

  void put(Term.Var variable, Value value) {
    values.put(variable, value);
  }

  /** The value of some arithmetic on the variables, if it has one. */
  Optional<Value> attempt(Term expression) {
    try {
      return hasValues(expression)
          ? Optional.of(evaluate(expression, values::get))
          : Optional.empty();
    } catch (Failure stuck) {
      if (!stuck.isAboutTheTerm()) {
        throw stuck;
      }
      return Optional.empty();
    }
  }

  /** Arithmetic with no {@code let} in it. */
  Value evaluate(Term expression, Function<Term.Var, @Nullable Value> variable) {
    if (expression instanceof Term.Var x) {
      return requireNonNull(variable.apply(x));
    }
    if (expression instanceof Term.Constant constant) {
      return constant.value;
    }
    if (expression instanceof Term.Add add) {
      return sum(evaluate(add.left, variable), evaluate(add.right, variable));
    }
    if (expression instanceof Term.Projection projection) {
      return projection.of(evaluate(projection.pair, variable));
    }
    if (expression instanceof Term.Op op) {
      return PrimitiveTable.apply(
          arithmetic, op.symbol, op.argument.type, evaluate(op.argument, variable));
    }
    Deque<Value> elements = new ArrayDeque<>();
    Term first = expression;
    for (; first instanceof Term.Pair pair; first = pair.left) {
      elements.push(evaluate(pair.right, variable));
    }
    elements.push(evaluate(first, variable));
    return Values.tuple(List.copyOf(elements));
  }

  Value sum(Value a, Value b) {
    Iterator<Value.Real> right = Values.reals(b).iterator();
    return Values.map(a, x -> arithmetic.add(x, right.next()));
  }

  /** Hands each variable of a tuple its part of a value. */
  static void assign(Term pattern, Value value, BiConsumer<Term.Var, Value> to) {
    Term rest = pattern;
    Value part = value;
    for (; rest instanceof Term.Pair pair; rest = pair.left) {
      assign(pair.right, ((Value.Pair) part).right(), to);
      part = ((Value.Pair) part).left();
    }
    if (rest instanceof Term.Var variable) {
      to.accept(variable, part);
    }
  }

  private boolean hasValues(Term term) {
    return Terms.variables(term).stream().allMatch(values::containsKey);
  }
}
