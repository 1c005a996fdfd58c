package sdpl.formula;

import java.util.List;
import sdpl.fast.FastMachine;
import sdpl.syntax.Term;

/**
 * A derivative as a term in the user's variables.
 *
 * @param region comparisons that hold at the point; wherever they all do, the term is the
 *     derivative
 */
public record Formula(Term term, List<String> variables, List<Term> region) {
  /** The most operations in a trace, with its sweep, that are turned into a formula. */
  public static final int MOST_OPERATIONS = 200_000;

  /** The formula of one of a run's outermost differentiations, counted from 0. */
  public static Formula of(FastMachine machine, int differentiation, int mostOperations) {
    TapeReader reader = new TapeReader(machine.tape(), differentiation, mostOperations);
    reader.watch(machine);
    return reader.formula();
  }
}
