package sdpl.language.typing;

import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.parse.TypeExpr;
import sdpl.language.primitive.Arithmetic;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/** The numbers that are known when typing, and the types that are written with them. */
final class KnownSizes {
  /** Stops the working out of a size. */
  private static final class Unknown extends RuntimeException {
    Unknown() {
      super(null, null, false, false);
    }
  }

  private static final Arithmetic PLAIN =
      new Arithmetic() {
        @Override
        public Real apply(Scalar function, Real x, Real y) {
          return Real.of(function.at(x.number(), y.number()));
        }

        @Override
        public int compare(Real a, Real b) {
          return (int) Math.signum(a.number() - b.number());
        }

        @Override
        public Value reverse(UnaryOperator<Value> function, Value point, Value seed) {
          throw new Unknown();
        }

        @Override
        public Totality totality() {
          return new Totality(true, true);
        }

        @Override
        public void spend(long steps) {}
      };

  private final Elaborator elaborator;

  /**
   * What each variable of a {@code let} is bound to, or once that has been worked out, its value.
   */
  private final IdentityHashMap<Term.Var, Term> bound;

  KnownSizes(Elaborator elaborator, @Nullable KnownSizes outer) {
    this.elaborator = elaborator;
    this.bound = outer == null ? new IdentityHashMap<>() : outer.bound;
  }

  void note(Term.Var variable, Term term) {
    bound.put(variable, term);
  }

  /** The whole number that a term stands for. */
  int whole(Term term, Expr source) {
    TypeErrors.require(term, Type.REAL, source, "a size");
    double number;
    try {
      number = ((Real) valueOf(term)).number();
    } catch (Unknown unknown) {
      throw Failure.error(source.span(), "this size is not known when typing")
          .note(
              "A size is made of literals, top-level numbers and lengths. For a count that varies,"
                  + " use letrec.");
    } catch (Failure undefined) {
      throw Failure.error(source.span(), "this size has no value: " + undefined.message());
    }
    if (number % 1 != 0) {
      throw Failure.error(
          source.span(), "a size must be whole, and this is " + Numbers.exact(number));
    }
    if (Math.abs(number) > 1e9) {
      throw Failure.limit("a size may be at most 1,000,000,000").at(source.span());
    }
    return (int) number;
  }

  private Value valueOf(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.value;
    }
    if (term instanceof Term.Var variable && bound.containsKey(variable)) {
      Value value = valueOf(bound.get(variable));
      note(variable, new Term.Constant(value, variable.type, null));
      return value;
    }
    if (term instanceof Term.Let let) {
      note(let.variable, let.bound);
      return valueOf(let.body);
    }
    if (term instanceof Term.Add add) {
      return PLAIN.add((Real) valueOf(add.left), (Real) valueOf(add.right));
    }
    if (term instanceof Term.Op op) {
      return PrimitiveTable.apply(PLAIN, op.symbol, op.argument.type, valueOf(op.argument));
    }
    if (term instanceof Term.Pair pair) {
      return new Value.Pair(valueOf(pair.left), valueOf(pair.right));
    }
    if (term instanceof Term.Projection projection) {
      return projection.of(valueOf(projection.pair));
    }
    throw new Unknown();
  }

  Type typeOf(Pattern.Annotation written, Scope scope) {
    if (written instanceof TypeExpr.Arrow) {
      throw Failure.error(
              written.span(), "only a function's own parameter can have an arrow in its type")
          .note(TypeErrors.FIRST_ORDER);
    }
    if (written instanceof TypeExpr.Product product) {
      return Type.product(typeOf(product.left(), scope), typeOf(product.right(), scope))
          .checked(product.star().span());
    }
    if (written instanceof TypeExpr.Power power) {
      int n =
          power.size() instanceof Expr.Literal literal
              ? (int) Math.min(literal.number(), 1e9)
              : whole(elaborator.term(power.size(), scope), power.size());
      if (n < 0) {
        throw Failure.error(power.size().span(), "a length cannot be negative, and this is " + n);
      }
      return Type.power(typeOf(power.element(), scope), n).checked(power.hat().span());
    }
    String name = ((TypeExpr.Named) written).name();
    Optional<Term> local = scope.variables().find(Definitions.TYPE + name);
    if (name.equals("real") || name.equals("unit") || local != null) {
      if (local != null) {
        return local.orElseThrow().type;
      }
      return name.equals("real") ? Type.REAL : Type.UNIT;
    }
    if (elaborator.definitions.entries().find(Definitions.TYPE + name)
        instanceof Definitions.Alias alias) {
      return alias.type();
    }
    throw Failure.error(written.span(), "there is no type " + name)
        .note(
            "The types are real, unit, T * U and T^n. To name one, write type "
                + name
                + " = real^2.");
  }

  /** The type of a function's parameters. One without a type is real. */
  Type typeOf(Pattern pattern, Scope scope) {
    Pattern.Annotation written = pattern.type();
    if (written != null) {
      return typeOf(written, scope);
    }
    if (pattern instanceof Pattern.Name) {
      return Type.REAL;
    }
    return ((Pattern.Tuple) pattern)
        .elements().stream()
            .map(element -> typeOf(element, scope))
            .reduce(Type::product)
            .orElse(Type.UNIT)
            .checked(pattern.span());
  }
}
