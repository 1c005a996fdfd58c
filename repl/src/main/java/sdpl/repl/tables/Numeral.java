package sdpl.repl.tables;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sdpl.language.value.Numbers;

/** The ways in which a cell can be a number. */
enum Numeral {
  /** 12, or 1e5. */
  WHOLE("[0-9]+"),
  /** 1,234: a thousand and more, or one and a bit. */
  EITHER_COMMA("[1-9][0-9]{0,2},[0-9]{3}"),
  /** 1.234, which is a thousand and more only where commas are decimal. */
  EITHER_POINT("[1-9][0-9]{0,2}\\.[0-9]{3}"),
  POINT("[0-9]*\\.[0-9]+|[0-9]+\\."),
  COMMA("[0-9]*,[0-9]+"),
  /** 1,234,567 or 1,234.5. */
  GROUPED_POINT("[1-9][0-9]{0,2}(,[0-9]{3})+(\\.[0-9]*)?"),
  GROUPED_COMMA("[1-9][0-9]{0,2}(\\.[0-9]{3})+(,[0-9]*)?");

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|#?n/?a|<na>|nan|null|none|missing|[-+]?inf(inity)?|[-–—?.]+|#[a-z/0]+[!?]");

  private final Pattern pattern;

  Numeral(String digits) {
    this.pattern =
        Pattern.compile("[-+−]?(?:" + digits + ")(?:[eE][-+−]?[0-9]+|[dD][-+][0-9]+|[dD]0[0-9]*)?");
  }

  static Optional<Numeral> of(String cell) {
    return cell.length() > 400
        ? Optional.empty()
        : Stream.of(values()).filter(kind -> kind.pattern.matcher(cell).matches()).findFirst();
  }

  static boolean isOne(String cell) {
    return of(cell).isPresent();
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  static boolean isOneOrMissing(String cell) {
    return isOne(cell) || isMissing(cell);
  }

  /** A cell's value by its own looks, for weighing it against others. */
  static double roughly(String cell) {
    return value(cell, of(cell).filter(Numeral::provesComma).isPresent());
  }

  boolean provesPoint() {
    return this == POINT || this == GROUPED_POINT;
  }

  boolean provesComma() {
    return this == COMMA || this == GROUPED_COMMA;
  }

  static double value(String cell, boolean hasDecimalComma) {
    return Numbers.parse(
        (hasDecimalComma ? cell.replace(".", "").replace(',', '.') : cell.replace(",", ""))
            .replace('−', '-')
            .replaceFirst("[dD]", "e"));
  }
}
