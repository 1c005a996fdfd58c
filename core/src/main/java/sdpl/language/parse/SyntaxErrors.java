package sdpl.language.parse;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexeme.Kind;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.syntax.Names;

/** Puts a syntax error into words, with advice for the slips that newcomers make. */
final class SyntaxErrors {
  static final String THE_END = "the end of the input";
  private static final int LONGEST_QUOTE = 30;
  private static final String HOW_TO_DEFINE =
      "A definition starts with let: let x = 2, or let f(x) = x * x.";

  private SyntaxErrors() {}

  static Failure explain(WordParsers.Unexpected error, List<Lexeme> words) {
    int at = words.indexOf(error.found);
    Lexeme found = words.get(at);
    Lexeme before = words.get(Math.max(0, at - 1));
    String message =
        switch (found.kind()) {
          case UNKNOWN -> "the character " + describe(found) + " is not part of the language";
          case END -> "the input ends where " + quote(error.expected) + " should be";
          default ->
              error.expected.equals(THE_END)
                  ? "unexpected " + describe(found)
                  : "expected " + quote(error.expected) + ", but found " + describe(found);
        };
    // After "5." no further line could help.
    boolean mendable =
        found.kind() == Kind.END && !(before.is(".") && error.expected.startsWith("rd"));
    Failure failure =
        new Failure(mendable ? Failure.Kind.INCOMPLETE : Failure.Kind.ERROR, message)
            .at(found.span());
    adviceOnLayout(error.expected, found, words)
        .or(() -> adviceOnHabit(found, words.subList(0, at)))
        .or(() -> advice(error.expected, before, found, words.subList(0, at)))
        .ifPresent(failure::note);
    return failure;
  }

  /** When an input ran on too far, or ended too soon, the error shows on an innocent line. */
  private static Optional<String> adviceOnLayout(
      String expected, Lexeme found, List<Lexeme> words) {
    Span first = words.get(0).span();
    String soFar = first.to(found.span()).text();
    if (found == words.get(0)
        && List.of("+", "*", "/", "in", "then", "else").contains(found.text())) {
      return Optional.of(
          "If this goes on from the line above, that input has ended already. End a line with an"
              + " operator, or leave a bracket open, to go on.");
    }
    if (expected.equals(THE_END)
        && soFar.contains("\n")
        && found.span().wholeLine().text().strip().startsWith(found.span().text())
        && found.span().column() > 1) {
      return Optional.of(
          "An indented line continues the input above it. Start a new input at the left margin.");
    }
    return soFar.contains("\n\n")
        ? Optional.of(
            "This is all one input, because it was not complete at the blank line. It starts: "
                + shortened(first.wholeLine().text().strip()))
        : Optional.empty();
  }

  /** Habits from mathematics and from other languages. */
  private static Optional<String> adviceOnHabit(Lexeme found, List<Lexeme> earlier) {
    String lastThree =
        earlier.stream().skip(Math.max(0, earlier.size() - 3)).map(Lexeme::text).collect(joining());
    if (earlier.size() == 1
        && List.of("def", "fun", "fn", "function", "var", "val").contains(lastThree)) {
      return Optional.of(HOW_TO_DEFINE);
    }
    if (found.text().equals("for")) {
      return Optional.of(
          "Each for has round brackets of its own: (x^2 for x in v), or sum(sum(x * y for y in v)"
              + " for x in v).");
    }
    if (found.is("(") && lastThree.matches("(sin|cos|tan|log)h?\\^[0-9]+")) {
      return Optional.of("The power goes after the call: sin(x)^2.");
    }
    return found.is("/") && lastThree.endsWith("/")
        ? Optional.of("A comment starts with #.")
        : Optional.empty();
  }

  private static Optional<String> advice(
      String expected, Lexeme before, Lexeme found, List<Lexeme> earlier) {
    if (found.kind() == Kind.UNKNOWN) {
      return adviceOnCharacter(found.text());
    }
    if (expected.startsWith("a dot") || isGradWithoutPoint(earlier)) {
      return Optional.of(
          "A derivative is written grad[2](x. x * x), with a dot after its variable.");
    }
    if (expected.equals("a name") && found.kind() == Kind.KEYWORD) {
      return Optional.of(found.text() + " is a keyword. Choose another name.");
    }
    if (before != found
        && before.endsOperand()
        && (found.kind() == Kind.NAME || found.kind() == Kind.NUMBER || found.is("("))
        && !expected.startsWith("(")) {
      boolean mayLackIn =
          expected.equals(THE_END)
              && earlier.get(0).text().startsWith("let")
              && before.span().end() != found.span().start();
      return adviceOnNeighbours(expected, before, found)
          .map(
              advice ->
                  mayLackIn
                      ? advice + " Or, if the body of the let starts here, put in before it."
                      : advice);
    }
    if (found.is("=")) {
      return Optional.of(
          expected.equals(THE_END)
              ? HOW_TO_DEFINE
              : "There is no test for equality. Compare with < or >.");
    }
    if (found.is("<") || found.is(">")) {
      return Optional.of("Comparisons do not chain. Write a < b and b < c.");
    }
    if (found.nesting() < 0 && expected.equals(THE_END)) {
      return Optional.of("No bracket is open here.");
    }
    if (found.is("[") && expected.equals(TermGrammar.A_TERM)) {
      return Optional.of("A vector is a tuple, in round brackets: (1, 2, 3), or (x^2 for x in v).");
    }
    if (found.is(",") && expected.equals(THE_END)) {
      return Optional.of("A tuple needs brackets: (1, 2).");
    }
    if (before.is(".")
        && earlier.size() > 1
        && earlier.get(earlier.size() - 2).kind() == Kind.NUMBER) {
      return Optional.of("A number cannot end in a dot. Write 5 or 5.0.");
    }
    boolean wantsABracket = expected.endsWith(")") || expected.equals("]");
    return wantsABracket && found.kind() != Kind.END ? Optional.empty() : adviceOnMissing(expected);
  }

  private static boolean isGradWithoutPoint(List<Lexeme> words) {
    return IntStream.range(1, words.size())
        .anyMatch(i -> words.get(i - 1).text().equals("grad") && words.get(i).is("("));
  }

  private static Optional<String> adviceOnNeighbours(String expected, Lexeme before, Lexeme found) {
    String left = shortened(before.text());
    String right = shortened(found.text());
    if (expected.equals("=")) {
      return Optional.of("Parameters go in brackets: let f(x, y) = x * y.");
    }
    if (before.kind() == Kind.NAME && PrimitiveTable.named(Names.unprimed(left)).isPresent()) {
      return Optional.of("A function's argument goes in brackets: " + left + "(" + right + ").");
    }
    if (before.span().end() != found.span().start()
        && List.of("in", "then", "else").contains(expected)) {
      return adviceOnMissing(expected);
    }
    if (before.kind() == Kind.NAME) {
      return Optional.of(
          "Something is missing between two terms. A call needs brackets, and a product its *.");
    }
    return Optional.of(
        before.kind() == Kind.NUMBER && found.kind() == Kind.NAME
            ? "A product needs its *: " + left + " * " + right + "."
            : "An operator is missing here. A product needs its *.");
  }

  private static Optional<String> adviceOnMissing(String expected) {
    return Optional.ofNullable(
        switch (expected) {
          case "in" -> "Inside a term, every let needs an in: let x = 2 in x * x.";
          case "then", "else" -> "Every if has both branches: if x < 0 then 0 else x.";
          case "a type" -> "The types are real, unit, T * U and T^n.";
          case ")", "]", "a comma or )" -> "A bracket is still open.";
          case TermGrammar.A_POINT ->
              "The point comes first, and then the function: [2](x. x * x).";
          default -> null;
        });
  }

  private static Optional<String> adviceOnCharacter(String character) {
    return Optional.ofNullable(
        switch (character) {
          case "²", "³" -> "Write a power as x^2.";
          case "'", "′", "’" ->
              "A prime follows a function's name: f'(2). For any other term, write grad[2](x. M).";
          case "!" -> "Negation is not B. There is no factorial, but letrec can define one.";
          case "√" -> "Write sqrt(x).";
          case ";" -> "Leave it out: an input ends with its line.";
          case "{", "}" -> "Group with round brackets.";
          case "|" -> "Write abs(x) for |x|, and or for a choice.";
          case "–", "—" -> "That is a dash. Write a minus sign: -.";
          default -> null;
        });
  }

  private static String describe(Lexeme word) {
    int first = word.text().codePointAt(0);
    boolean unseen =
        Character.isISOControl(first)
            || Character.getType(first) == Character.FORMAT
            || Character.getType(first) == Character.SURROGATE;
    return unseen
        ? String.format(Locale.ROOT, "U+%04X", first)
        : "'" + shortened(word.span().text()) + "'";
  }

  private static String quote(String expected) {
    return expected.contains(" ") ? expected : "'" + expected + "'";
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
  }
}
