package sdpl.analysis.transform;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/**
 * The functions of a program, all at one level, each with as many reverse companions as are asked
 * for.
 */
final class Companions {
  /** Fresh variables are numbered, so this is the order in which a person reads them. */
  static final Comparator<Term.Var> OLDEST_FIRST =
      Comparator.<Term.Var>comparingInt(x -> x.name.length()).thenComparing(x -> x.name);

  /**
   * A function of the source, or the reverse of another. Its body is made when it is first needed.
   */
  static final class Companion {
    /** What calls of it are known by, until it gets a name. */
    final String key;

    final Signature signature;

    /** The function of the source that it comes from, which may be itself. */
    final Companion origin;

    final int reversals;
    final int number;

    final Term.Var parameter;
    final Type result;
    private final Function<Companion, Block> making;
    private @Nullable Block body;
    private @Nullable Companion reverse;

    private Companion(
        int number,
        Signature signature,
        @Nullable Companion forward,
        Term.Var parameter,
        Type result,
        Function<Companion, Block> making) {
      this.key = "#" + number;
      this.number = number;
      this.signature = signature;
      this.origin = forward == null ? this : forward.origin;
      this.reversals = forward == null ? 0 : forward.reversals + 1;
      this.parameter = parameter;
      this.result = result;
      this.making = making;
    }

    Block body() {
      if (body == null) {
        body = making.apply(this);
      }
      return body;
    }
  }

  private static final int MOST_VARIABLES = 1_000_000;

  final Totality totality;
  final Budget budget;

  /** The user's name for a variable, and the variable that another is the adjoint of. */
  final Map<Term.Var, String> names = new HashMap<>();

  final Map<Term.Var, Term.Var> adjointOf = new HashMap<>();

  private final Map<String, Companion> byKey = new HashMap<>();
  private int variables;

  Companions(Totality totality, Budget budget) {
    this.totality = totality;
    this.budget = budget;
  }

  Term.Var fresh(Type type) {
    budget.hold(100);
    if (++variables > MOST_VARIABLES) {
      throw Failure.limit(
              "a transformed program may have at most " + Limits.count(MOST_VARIABLES, "line"))
          .note("It grows severalfold with each nested derivative.");
    }
    return new Term.Var("#" + variables, type, true);
  }

  Companion called(Term.App app) {
    return requireNonNull(byKey.get(app.function));
  }

  Companion add(Signature signature, Term.Var parameter, Function<Companion, Block> making) {
    return kept(
        new Companion(byKey.size(), signature, null, parameter, signature.result(), making));
  }

  /** f_rev(x, w) = w.R_x(x. M), where M is the body of f. */
  Companion reverseOf(Companion f) {
    if (f.reverse == null) {
      Term.Var seed = fresh(f.result);
      names.put(seed, "w");
      Term.Var both = fresh(Type.product(f.parameter.type, f.result));
      f.reverse =
          kept(
              new Companion(
                  byKey.size(),
                  f.signature,
                  f,
                  both,
                  f.parameter.type,
                  owner -> {
                    Flattening lines = new Flattening(this, owner);
                    lines.add(new Line(new Term.Pair(f.parameter, seed), both, List.of(), false));
                    return lines.finish(BlockReversal.of(f.body(), f.parameter, seed, lines));
                  }));
    }
    return f.reverse;
  }

  private Companion kept(Companion function) {
    byKey.put(function.key, function);
    return function;
  }
}
