package sdpl.language.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.primitive.Comparison;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * The terms M and boolean terms B of section 2. Each knows its type, which stands for the paper's
 * subscripts. These are classes and not records because a generated {@code equals} would recurse a
 * million deep: see {@link Alpha} for comparison.
 */
public abstract sealed class Term implements Result {
  public final Type type;

  /** The number of nodes. */
  public final long size;

  /** The source that it came from, for the terms that can fail or that compute something. */
  public final @Nullable Span span;

  private Term(Type type, long partsSize, @Nullable Span span) {
    this.type = type;
    this.size = partsSize + 1;
    this.span = span;
  }

  /** One method for each form, so that a missed case does not compile. */
  public interface Visitor {
    void variable(Var variable);

    void constant(Constant constant);

    void add(Add add);

    void op(Op op);

    void let(Let let);

    void pair(Pair pair);

    void projection(Projection projection);

    void conditional(If conditional);

    void letrec(Letrec letrec);

    void app(App app);

    void rd(Rd rd);

    void pred(Pred pred);
  }

  public abstract void accept(Visitor visitor);

  /** The subterms. The operands come first, in the order in which they are evaluated. */
  public List<Term> parts() {
    return List.of();
  }

  /** The same form over other subterms. */
  public Term withParts(List<Term> parts) {
    return this;
  }

  /** How many parts are operands: they must be values before the term is a redex. */
  public int operands() {
    return parts().size();
  }

  /** The variable that this term binds in one of its parts. */
  public @Nullable Var binderIn(int part) {
    return null;
  }

  /** V ::= x | r | ∗ | ⟨V, W⟩, or a boolean value. */
  public boolean isValue() {
    return false;
  }

  /** x. */
  public static final class Var extends Term {
    public final String name;

    /** Whether we made the name up. */
    public final boolean fresh;

    /**
     * For a binder that takes its value apart, as in {@code let (a, b) = …}: that tuple of
     * variables. The core has no such binder. Only terms that are to be read do: see {@link Sugar}.
     */
    public final @Nullable Term pattern;

    public Var(String name, Type type, boolean fresh) {
      this(name, type, fresh, null);
    }

    private Var(String name, Type type, boolean fresh, @Nullable Term pattern) {
      super(type, 0, null);
      this.name = name;
      this.fresh = fresh;
      this.pattern = pattern;
    }

    /** The binder of a variable, or of a tuple of them. */
    public static Var binding(Term pattern) {
      return pattern instanceof Var variable ? variable : listing(pattern);
    }

    /** A binder that stands for a list of parameters, even if there is only one. */
    public static Var listing(Term parameters) {
      return new Var("", parameters.type, true, parameters);
    }

    /** What this binder binds: itself, or its pattern. */
    public Term bound() {
      return pattern == null ? this : pattern;
    }

    public Var renamed(String other) {
      return other.equals(name) ? this : new Var(other, type, fresh);
    }

    @Override
    public boolean isValue() {
      return true;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.variable(this);
    }
  }

  /** r, ∗, true or false; or a whole tuple of those, as a top-level value stands in a term. */
  public static final class Constant extends Term {
    public static final Constant UNIT = new Constant(Value.UNIT, Type.UNIT, null);

    public final Value value;

    /** The name of the top-level value. */
    public final @Nullable String name;

    /**
     * Where a top-level value came from. There is none if it was written out, and so means its
     * decimals.
     */
    public final @Nullable Origin origin;

    /** How a value was computed. Only the semantics over the reals looks inside. */
    public interface Origin {}

    public Constant(Value value, Type type, @Nullable String name) {
      this(value, type, name, null);
    }

    public Constant(Value value, Type type, @Nullable String name, @Nullable Origin origin) {
      super(type, 2 * type.size() - 2, null);
      this.origin = origin;
      this.value = value;
      this.name = name;
    }

    public static Constant of(double number) {
      return new Constant(Value.Real.of(number), Type.REAL, null);
    }

    public static Constant of(Value value) {
      return new Constant(value, Values.typeOf(value), null);
    }

    @Override
    public boolean isValue() {
      return true;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.constant(this);
    }
  }

  /** A term, or the pair of constants that a constant tuple stands for. */
  public Term unfolded() {
    return this instanceof Constant constant
            && constant.value instanceof Value.Pair pair
            && type instanceof Type.Product product
        ? new Pair(
            new Constant(pair.left(), product.left(), null),
            new Constant(pair.right(), product.right(), null))
        : this;
  }

  /** M + N. */
  public static final class Add extends Term {
    public final Term left;
    public final Term right;

    public Add(Term left, Term right, @Nullable Span span) {
      super(left.type, left.size + right.size, span);
      this.left = left;
      this.right = right;
    }

    @Override
    public List<Term> parts() {
      return List.of(left, right);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Add(parts.get(0), parts.get(1), span);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.add(this);
    }
  }

  /** op(M). */
  public static final class Op extends Term {
    public final OpSymbol symbol;
    public final Term argument;

    public Op(OpSymbol symbol, Term argument, Type type, @Nullable Span span) {
      super(type, argument.size, span);
      this.symbol = symbol;
      this.argument = argument;
    }

    /** W.op_r(V), for this op. */
    public Op reverseAt(Term point, Term seed) {
      return new Op(symbol.reverse(), new Pair(point, seed), point.type, span);
    }

    @Override
    public List<Term> parts() {
      return List.of(argument);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Op(symbol, parts.get(0), type, span);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.op(this);
    }
  }

  /** let x: T = M in N. */
  public static final class Let extends Term {
    public final Var variable;
    public final Term bound;
    public final Term body;

    /** The sum of tuples that this term is the expansion of, where a view may show that instead. */
    public final @Nullable Add abbreviation;

    public Let(Var variable, Term bound, Term body) {
      this(variable, bound, body, null);
    }

    public Let(Var variable, Term bound, Term body, @Nullable Add abbreviation) {
      super(body.type, bound.size + body.size, null);
      this.variable = variable;
      this.bound = bound;
      this.body = body;
      this.abbreviation = abbreviation;
    }

    @Override
    public List<Term> parts() {
      return List.of(bound, body);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Let(variable, parts.get(0), parts.get(1));
    }

    @Override
    public int operands() {
      return 1;
    }

    @Override
    public @Nullable Var binderIn(int part) {
      return part == 1 ? variable : null;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.let(this);
    }
  }

  /** ⟨M, N⟩. */
  public static final class Pair extends Term {
    public final Term left;
    public final Term right;
    private final boolean isValue;

    public Pair(Term left, Term right) {
      super(Type.product(left.type, right.type), left.size + right.size, null);
      this.left = left;
      this.right = right;
      this.isValue = left.isValue() && right.isValue();
    }

    @Override
    public List<Term> parts() {
      return List.of(left, right);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Pair(parts.get(0), parts.get(1));
    }

    @Override
    public boolean isValue() {
      return isValue;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.pair(this);
    }
  }

  /** fst(M) or snd(M). */
  public static final class Projection extends Term {
    public final boolean isFst;
    public final Term pair;

    /** One that we made, to take a tuple apart. */
    public Projection(boolean isFst, Term pair) {
      this(isFst, pair, null);
    }

    /** It has a span only if the user wrote it. */
    public Projection(boolean isFst, Term pair, @Nullable Span span) {
      super(
          isFst ? ((Type.Product) pair.type).left() : ((Type.Product) pair.type).right(),
          pair.size,
          span);
      this.isFst = isFst;
      this.pair = pair;
    }

    public static Projection fst(Term pair) {
      return new Projection(true, pair);
    }

    public static Projection snd(Term pair) {
      return new Projection(false, pair);
    }

    public Value of(Value value) {
      return isFst ? ((Value.Pair) value).left() : ((Value.Pair) value).right();
    }

    @Override
    public List<Term> parts() {
      return List.of(pair);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Projection(isFst, parts.get(0), span);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.projection(this);
    }
  }

  /** if B then M else N. */
  public static final class If extends Term {
    public final Term condition;
    public final Term whenTrue;
    public final Term whenFalse;

    public If(Term condition, Term whenTrue, Term whenFalse) {
      super(whenTrue.type, condition.size + whenTrue.size + whenFalse.size, null);
      this.condition = condition;
      this.whenTrue = whenTrue;
      this.whenFalse = whenFalse;
    }

    /** For a redex: whether the condition is {@code true}. */
    public boolean isTrue() {
      return ((Constant) condition).value == Value.Truth.TRUE;
    }

    public Term branchTaken() {
      return isTrue() ? whenTrue : whenFalse;
    }

    @Override
    public List<Term> parts() {
      return List.of(condition, whenTrue, whenFalse);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new If(parts.get(0), parts.get(1), parts.get(2));
    }

    @Override
    public int operands() {
      return 1;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.conditional(this);
    }
  }

  /** letrec f(x: T): U = M in N. */
  public static final class Letrec extends Term {
    public final Signature signature;
    public final Term definition;
    public final Term body;

    public Letrec(Signature signature, Term definition, Term body) {
      super(body.type, definition.size + body.size, null);
      this.signature = signature;
      this.definition = definition;
      this.body = body;
    }

    /** φ[clo_φ(f(x: T): U. M)/f]. */
    public Env<Closure> extend(Env<Closure> functions) {
      return functions.with(signature.name(), new Closure(functions, signature, definition));
    }

    @Override
    public List<Term> parts() {
      return List.of(definition, body);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Letrec(signature, parts.get(0), parts.get(1));
    }

    @Override
    public int operands() {
      return 0;
    }

    @Override
    public @Nullable Var binderIn(int part) {
      return part == 0 ? signature.parameter() : null;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.letrec(this);
    }
  }

  /** f(M). */
  public static final class App extends Term {
    public final String function;
    public final Term argument;

    public App(String function, Term argument, Type type, @Nullable Span span) {
      super(type, argument.size, span);
      this.function = function;
      this.argument = argument;
    }

    @Override
    public List<Term> parts() {
      return List.of(argument);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new App(function, parts.get(0), type, span);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.app(this);
    }
  }

  /** M.rd_L(x: T. N): the derivative of the body N at the point L, applied to the seed M. */
  public static final class Rd extends Term {
    /** What an {@code rd} stands for. */
    public enum Kind {
      /** Itself. */
      REVERSE,
      /**
       * M.fd_L(x. N), which is M.rd_0(y. y.rd_L(x. N)). This is the outer {@code rd} of the two.
       */
      FORWARD,
      /** W.R_V(x: T. C), left folded. Only views and written derivations have that. */
      FOLDED
    }

    public final Kind kind;
    public final Term point;
    public final Term seed;
    public final Var variable;
    public final Term body;

    /** The binder as the user wrote it; or if we made it, just its name. */
    public final Pattern written;

    public Rd(
        Kind kind,
        Term point,
        Term seed,
        Var variable,
        Term body,
        Pattern written,
        @Nullable Span span) {
      super(point.type, point.size + seed.size + body.size, span);
      this.kind = kind;
      this.point = point;
      this.seed = seed;
      this.variable = variable;
      this.body = body;
      this.written = written;
    }

    public static Rd folded(Term point, Term seed, Var variable, Term trace) {
      return new Rd(Kind.FOLDED, point, seed, variable, trace, Pattern.named(variable.name), null);
    }

    public boolean isFolded() {
      return kind == Kind.FOLDED;
    }

    /** The {@code rd} that has the user's point, binder and body: for an {@code fd}, the inner. */
    public Rd asWritten() {
      return kind == Kind.FORWARD ? (Rd) body : this;
    }

    public Rd withBody(Var binder, Term other) {
      return new Rd(kind, point, seed, binder, other, written, span);
    }

    @Override
    public List<Term> parts() {
      return List.of(point, seed, body);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Rd(kind, parts.get(0), parts.get(1), variable, parts.get(2), written, span);
    }

    @Override
    public int operands() {
      return 2;
    }

    @Override
    public @Nullable Var binderIn(int part) {
      return part == 2 ? variable : null;
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.rd(this);
    }
  }

  /** pred(⟨M, N⟩). The argument of a comparison is always written as a pair. */
  public static final class Pred extends Term {
    public final Comparison comparison;
    public final Pair argument;

    public Pred(Comparison comparison, Pair argument, @Nullable Span span) {
      super(Type.BOOL, argument.size, span);
      this.comparison = comparison;
      this.argument = argument;
    }

    @Override
    public List<Term> parts() {
      return List.of(argument);
    }

    @Override
    public Term withParts(List<Term> parts) {
      return new Pred(comparison, (Pair) parts.get(0), span);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.pred(this);
    }
  }
}
