package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Term.Projection;
import sdpl.language.syntax.Term.Var;
import sdpl.language.value.Type;
import sdpl.language.value.Values;

/** 0_T and +_T, as section 2 defines them. */
public final class Abbreviations {
  /**
   * Past this size, a sum of tuples is the primitive {@code add}: written out, it would take seven
   * nodes for each real.
   */
  public static final int LONGEST_SUM = 1_000;

  private final Names names;

  /** Every sum binds the same five names: none of them is ever free in an operand from outside. */
  private final Map<String, String> temporaries = new HashMap<>();

  public Abbreviations(Names names) {
    this.names = names;
  }

  /** 0_T. */
  public static Term zero(Type type) {
    return new Term.Constant(Values.zero(type), type, null);
  }

  /** Whether M + N stands for +_T at these types. Otherwise it is the primitive. */
  public static boolean abbreviates(Type left, Type right) {
    return left.equals(right) && left.size() <= LONGEST_SUM;
  }

  /** M +_T N. */
  public Term add(Term left, Term right, @Nullable Span span) {
    if (left.type == Type.REAL) {
      return new Term.Add(left, right, span);
    }
    record Level(Lets lets, Term lastComponent) {}
    Deque<Level> levels = new ArrayDeque<>();
    Term m = left;
    Term n = right;
    // M +_{T×U} N = let ⟨x1, x2⟩ = M in let ⟨y1, y2⟩ = N in ⟨x1 +_T y1, x2 +_U y2⟩
    while (m.type instanceof Type.Product) {
      Lets lets = new Lets();
      Term.Pair x = split(m, "a", lets);
      Term.Pair y = split(n, "b", lets);
      levels.push(new Level(lets, add(x.right, y.right, span)));
      m = x.left;
      n = y.left;
    }
    // M +_unit N = let x = M in let y = N in ∗
    Term sum =
        m.type == Type.REAL
            ? new Term.Add(m, n, span)
            : new Term.Let(
                temporary("a", "fst", Type.UNIT),
                m,
                new Term.Let(temporary("b", "fst", Type.UNIT), n, Term.Constant.UNIT));
    for (Level level : levels) {
      sum = level.lets.around(new Term.Pair(sum, level.lastComponent));
    }
    return sum;
  }

  /** let ⟨x1, x2⟩ = M in …, giving ⟨x1, x2⟩. */
  private Term.Pair split(Term pair, String stem, Lets lets) {
    Var whole = lets.add(temporary("s", "", pair.type), pair);
    Term first = Projection.fst(whole);
    Term second = Projection.snd(whole);
    return new Term.Pair(
        lets.add(temporary(stem, "fst", first.type), first),
        lets.add(temporary(stem, "snd", second.type), second));
  }

  private Var temporary(String stem, String role, Type type) {
    return new Var(
        temporaries.computeIfAbsent(stem + role, key -> names.fresh(stem, type).name), type, true);
  }
}
