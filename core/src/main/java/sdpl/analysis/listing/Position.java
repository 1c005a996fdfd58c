package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.language.print.Elision;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Substitution;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleSum;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * Where one step of M ⇝ C stands among the flat lines: what its variables mean, and its part of C.
 */
public final class Position {
  private final Lister.Subtrace subtrace;
  private final int start;
  private final Function<Term.Var, Term> atoms;
  private final @Nullable Term firstOperand;

  Position(Lister.Subtrace subtrace, int start, Function<Term.Var, Term> atoms) {
    this.subtrace = subtrace;
    this.start = start;
    this.atoms = atoms;
    this.firstOperand = subtrace.firstOperand;
  }

  public Pass pass() {
    return subtrace.pass;
  }

  /** How many lines the pass had when the step began. */
  public int start() {
    return start;
  }

  /** And how many when it ended, if it has. */
  public OptionalInt end() {
    return subtrace.result == null ? OptionalInt.empty() : OptionalInt.of(subtrace.end);
  }

  /** The atom that the step's trace ends with, once it has ended. */
  public Term result() {
    return pass().naming.of(requireNonNull(subtrace.result));
  }

  /**
   * The step's term, or a part of it, with its sugar restored and in the names of the lines. Their
   * values go into the map.
   */
  public Term rename(Term term, Map<String, Value> values) {
    Term restored = Sugar.restored(term);
    Map<String, Term> meanings = new HashMap<>();
    Map<String, Term.Var> free = Terms.freeVariables(term);
    free.remove(Elision.ELLIPSIS);
    if (firstOperand != null
        && TupleSum.secondHalf(term).isPresent()
        && restored instanceof Term.Add sum) {
      Term.Var first = new Term.Var("first operand", sum.type, true);
      Terms.variables(sum.left).forEach(half -> free.remove(half.name));
      restored = new Term.Add(first, sum.right, sum.span);
      meanings.put(first.name, named(firstOperand, values));
    }
    free.values()
        .forEach(
            x -> meanings.put(((Term.Var) Sugar.restored(x)).name, named(atoms.apply(x), values)));
    return Substitution.of(restored, meanings, new Names(Terms.boundNames(restored)));
  }

  private Term named(Term atom, Map<String, Value> values) {
    for (Term.Var variable : Terms.variables(atom)) {
      Value value = pass().values.of(variable);
      values.put(
          pass().naming.of(variable).name, value == null ? Values.zero(variable.type) : value);
    }
    return pass().naming.of(atom);
  }
}
