package sdpl.language.typing;

import java.util.ArrayList;
import java.util.List;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Spelling;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexeme;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/** The errors of scope and of types that need more than a line to put together. */
final class TypeErrors {
  private static final int LONGEST_TYPE = 60;

  private TypeErrors() {}

  static String brief(Type type) {
    String text = type.toString();
    return text.length() > LONGEST_TYPE ? text.substring(0, LONGEST_TYPE) + "…" : text;
  }

  /**
   * A type that stands beside another in a message. If it is cut, what is kept is where the two
   * differ.
   */
  static String beside(Type type, Type other) {
    String text = type.toString();
    String theirs = other.toString();
    int same = 0;
    while (same < Math.min(text.length(), theirs.length())
        && text.charAt(same) == theirs.charAt(same)) {
      same++;
    }
    int from =
        same < LONGEST_TYPE - 10 || text.equals(theirs)
            ? 0
            : text.lastIndexOf(' ', same - LONGEST_TYPE / 2) + 1;
    return (from > 0 ? "…" : "")
        + (text.length() > from + LONGEST_TYPE + 10
            ? text.substring(
                    from, Math.max(from + LONGEST_TYPE, Math.min(text.length(), same + 10)))
                + "…"
            : text.substring(from));
  }

  static void require(Term term, Type expected, Expr source, String role) {
    if (!term.type.equals(expected)) {
      throw Failure.error(
          source.span(),
          role
              + " should be a "
              + beside(expected, term.type)
              + ", but this is a "
              + beside(term.type, expected));
    }
  }

  /** How many elements a value of a type has, for {@code len} and for a loop. */
  static int length(Type type, Span place) {
    return type.length()
        .orElseThrow(
            () ->
                Failure.error(
                    place,
                    "this needs a tuple whose elements have one type, but is a " + brief(type)));
  }

  static final String FIRST_ORDER =
      "A function can be called or passed, but not returned or stored: the core has only reals and"
          + " tuples.";

  static Failure unknownVariable(Expr.Name use, Scope scope, Definitions definitions) {
    String name = use.name();
    String function = Names.unprimed(name);
    if (scope.functions().find(function) != null
        || definitions.isFunction(function)
        || PrimitiveTable.named(function).isPresent()) {
      return Failure.error(use.span(), name + " is a function, and needs an argument")
          .note(
              "Call it, as in "
                  + name
                  + "(…), or pass it to a parameter with an arrow in its type.")
          .note(FIRST_ORDER);
    }
    Failure failure = Failure.error(use.span(), name + " is not defined");
    if (name.equals("it")) {
      return failure.note("it is the last value, and there has been none yet.");
    }
    if (name.equals("e")) {
      return failure.note("For Euler's number, write exp(1).");
    }
    if (List.of("help", "quit", "exit").contains(name)) {
      return failure.note("Commands start with a colon: :help, :quit.");
    }
    List<String> known = new ArrayList<>(scope.variables().names());
    known.addAll(definitions.entries().names());
    known.addAll(List.of("pi", "true", "false"));
    Spelling.suggest(failure, name, known);
    return failure.notes().isEmpty()
        ? failure.note("Define it first: let " + name + " = 2.")
        : failure;
  }

  static Failure unknownFunction(Expr.Name use, Scope scope, Definitions definitions) {
    String name = Names.unprimed(use.name());
    if (scope.unfinished().find(name) != null) {
      return Failure.error(use.span(), name + " calls itself, but is defined with let")
          .note("Write letrec " + name + "(…) for a recursive function.");
    }
    if (scope.variables().find(name) != null || definitions.value(name) != null) {
      return Failure.error(use.span(), name + " is a value, not a function")
          .note("For a product, write " + name + " * (…). For an element, write " + name + "[i].");
    }
    Failure failure = Failure.error(use.span(), "there is no function " + name);
    if (List.of("grad", "jacobian", "hessian").contains(name)) {
      return failure.note("The point comes first, in square brackets: " + name + "[2](x. x * x).");
    }
    if (name.equals("fold") || name.equals("scan")) {
      return failure.note(
          "The state and the vector come first, in square brackets: "
              + name
              + "[0, v](s, x. s + x).");
    }
    List<String> known = new ArrayList<>(scope.functions().names());
    known.addAll(definitions.entries().names());
    known.addAll(PrimitiveTable.names());
    known.addAll(Calls.SUGAR);
    Spelling.suggest(failure, name, known);
    return failure.notes().isEmpty()
        ? failure.note(
            "Define it first: let " + name + "(x) = …. :help primitives lists those built in.")
        : failure;
  }

  static Failure discontinuous(Lexeme operator) {
    return Failure.error(
            operator.span(),
            operator.text() + " is not continuous, so a derivative through it can be wrong")
        .note(
            "Compare with < or >, as in n < 0.5 for a whole number n. Or :set comparisons total, to"
                + " allow it as other AD systems do.");
  }

  static Failure gradientOfTuple(Span place, Type result) {
    return Failure.error(place, "a gradient needs a real result, but this gives a " + brief(result))
        .note(
            "Give a seed with W.rd[L](x. N) or a direction with V.fd[L](x. N). For the whole"
                + " matrix, use jacobian[L](x. N), or :jacobian to see it with labels.");
  }
}
