package sdpl.analysis.formula;

import java.util.List;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.numeric.fast.FastMachine;

/**
 * A derivative as a term in the user's variables.
 *
 * @param region comparisons that hold at the point; wherever they all do, the term is the
 *     derivative
 */
public record Formula(Term term, List<String> variables, List<Term> region) {
  /** The most operations in a trace, with its sweep, that are turned into a formula. */
  public static final int MOST_OPERATIONS = 200_000;

  /** Ways to write one formula, from the most readable to the one that is safest in doubles. */
  public enum Style {
    SHORTEST,
    AS_COMPUTED,
    FOR_THE_TAILS,

    /** No calculation on constants is replaced by its number. */
    WITH_EXACT_CONSTANTS
  }

  /**
   * The formula of one of a run's outermost differentiations, counted from 0. It is not checked
   * yet.
   */
  public static Formula of(
      FastMachine machine, int differentiation, int mostOperations, Style style) {
    TapeReader reader = new TapeReader(machine.tape(), differentiation, mostOperations, style);
    reader.watch(machine);
    return reader.formula();
  }

  /** A term that is 1 in the region, and 0 outside it. */
  public Term indicator() {
    Term inside = Term.Constant.of(1);
    for (int i = region.size() - 1; i >= 0; i--) {
      inside = new Term.If(region.get(i), inside, Term.Constant.of(0));
    }
    return inside;
  }

  /** A printer that shows pi by name, unless that name is taken. */
  public Printer printer(Definitions definitions) {
    return Printer.PLAIN
        .avoiding(name -> definitions.entries().find(name) != null)
        .naming(constant -> constant == definitions.value("pi") && !variables.contains("pi"));
  }
}
