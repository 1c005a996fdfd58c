package sdpl.homework.written;

import java.util.regex.Pattern;
import sdpl.language.parse.Lexeme;
import sdpl.language.primitive.PrimitiveTable;

/** Finds where a result ends, and a writer's remark on it begins. */
final class Remarks {
  /** Words that would change a result, or offer a second one: {@code 3 x 2}, {@code 3 (or 4)}. */
  private static final Pattern MORE_RESULT =
      Pattern.compile(
          "(?is)[,;(\\[\\h]*(?:"
              + "(?:or|times|plus|minus|over|divided|mod|squared|cubed|maybe|pi|real|unit|thousand|million)\\b.*"
              + "|(?!(?:by|see|from|cf|line|step|rule|fig|figure|eq|q)\\b)(?:\\p{L}+\\h+|[±%×∓~≈!]\\h*)\\(*-?(?:[0-9.]+|real|unit)[)\\]]*(?:\\h+[(\\[].*)?"
              + ")|[a-z%!]");

  private Remarks() {}

  /** Whether a remark starts at a word: only if it cannot go on from the whole term before it. */
  static boolean startsAt(Lexeme before, Lexeme word, String rest) {
    boolean followsATerm = before.endsOperand() || before.text().matches("[?⊥]");
    if (!followsATerm
        || rest.matches("(?s)(…|\\.\\.\\.).*")
        || MORE_RESULT.matcher(rest).matches()) {
      return false;
    }
    boolean isSpaced = before.span().end() < word.span().start();
    if (word.nesting() > 0) {
      return isSpaced && !takesBrackets(before, rest);
    }
    return switch (word.kind()) {
      case NAME -> isSpaced;
      case KEYWORD -> word.is("and") || word.is("if");
      case UNKNOWN -> isSpaced || word.text().equals(";");
      default ->
          rest.matches(
              "(?s)(--|//|<-|->|→|@|, *\\p{L}|\\.(\\h|$)|- +(by |" + Symbols.LABEL + "$)).*");
    };
  }

  /** In {@code sin (x)} and {@code rd[3] (x. M)}, the space before the bracket means nothing. */
  private static boolean takesBrackets(Lexeme before, String rest) {
    if (before.is("]")) {
      return !rest.matches("(?s).(" + Symbols.LABEL + ").*");
    }
    return before.text().matches("rd|fst|snd")
        || (before.kind() == Lexeme.Kind.NAME
            && PrimitiveTable.named(before.text().replaceFirst("(_r)+$", "")).isPresent());
  }
}
