package sdpl.language.print;

import java.util.List;
import java.util.function.Predicate;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Term;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;

/**
 * Prints terms so that they parse back as themselves.
 *
 * @param width the length at which to break lines, one {@code let} to a line; or {@link #ONE_LINE}
 * @param digits the significant digits of numbers
 * @param showsTypes whether {@code let} and {@code rd} state the types of their variables
 * @param showsSums whether a sum of tuples, or a connective, is shown in place of its expansion,
 *     where that is known
 * @param showsName which top-level values are shown by name
 * @param isTaken which names the user has defined. A primitive with such a name is printed with a _
 *     after it.
 */
public record Printer(
    Notation notation,
    int width,
    int digits,
    boolean showsTypes,
    boolean showsSums,
    Predicate<Term.Constant> showsName,
    Predicate<String> isTaken) {
  public static final int ONE_LINE = Integer.MAX_VALUE;
  public static final Printer PLAIN =
      new Printer(
          Notation.SOURCE, ONE_LINE, Numbers.EXACT, false, false, constant -> false, name -> false);

  /** Where a subterm stands in the text. */
  public record Mark(Term term, int start, int end) {}

  /** The text of a term, and the places of the subterms that were asked for. */
  public record Printed(String text, List<Mark> marks) {}

  public Printer in(Notation other) {
    return new Printer(other, width, digits, showsTypes, showsSums, showsName, isTaken);
  }

  public Printer withWidth(int columns) {
    return new Printer(notation, columns, digits, showsTypes, showsSums, showsName, isTaken);
  }

  public Printer withDigits(int count) {
    return new Printer(notation, width, count, showsTypes, showsSums, showsName, isTaken);
  }

  public Printer withTypes() {
    return new Printer(notation, width, digits, true, showsSums, showsName, isTaken);
  }

  public Printer withSums() {
    return new Printer(notation, width, digits, showsTypes, true, showsName, isTaken);
  }

  public Printer naming(Predicate<Term.Constant> which) {
    return new Printer(notation, width, digits, showsTypes, showsSums, which, isTaken);
  }

  public Printer avoiding(Predicate<String> taken) {
    return new Printer(notation, width, digits, showsTypes, showsSums, showsName, taken);
  }

  /** For a term that must stand alone: values are written out. */
  public Printer unnamed() {
    return naming(constant -> false);
  }

  /** How to write a primitive so that it reads back as one. */
  String builtIn(String name) {
    return isTaken.test(name) ? builtIn(name + "_") : name;
  }

  public String print(Term term) {
    return print(term, subterm -> false).text();
  }

  public String print(Value value) {
    return print(Term.Constant.of(value));
  }

  public Printed print(Term term, Predicate<Term> marked) {
    return new Layout(this, marked).of(term);
  }

  /** {@code letrec f(x: T): U = M}, as it is typed at the top level. */
  public String definition(Closure closure) {
    return new Layout(this, subterm -> false).ofDefinition(closure.signature, closure.body);
  }

  boolean isNamed(Term term) {
    return term instanceof Term.Constant constant
        && constant.name != null
        && showsName.test(constant);
  }
}
