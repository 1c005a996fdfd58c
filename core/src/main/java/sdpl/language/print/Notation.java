package sdpl.language.print;

/** How the pieces of a term are spelt. The printer decides their order and their brackets. */
@FunctionalInterface
public interface Notation {
  /** The syntax that users type. */
  Notation SOURCE = (piece, text) -> text;

  /** The kinds of piece that some notation sets differently. */
  enum Piece {
    KEYWORD,
    VARIABLE,
    FUNCTION,
    NUMBER,
    TYPE,
    /** Operators, spaces, and the brackets of grouping and of calls. */
    SYMBOL,
    /** A bracket of a tuple, or {@code ()}. */
    TUPLE,
    /** A square bracket that the paper sets as a subscript. */
    SUBSCRIPT,
    /** The {@code ^} before an exponent, or the empty text after it. */
    EXPONENT
  }

  /** Spells a piece, given its spelling in source. */
  String spell(Piece piece, String text);
}
