package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import sdpl.base.failure.Warning;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;

/** The fields of one JSON object, on one line and in ASCII. */
public final class Json {
  /** A tuple is nested arrays, in the shape in which it prints. */
  private static final Printer ARRAYS =
      Printer.PLAIN.in(
          (piece, text) ->
              piece == Notation.Piece.TUPLE
                  ? text.replace('(', '[').replace(')', ']')
                  : text.strip());

  private static final String ESCAPED = "\"\\\n\t\r\b\f";
  private static final String ESCAPES = "\"\\ntrbf";

  private final StringBuilder text = new StringBuilder();

  private Json() {}

  public static String object(Consumer<Json> fields) {
    Json json = new Json();
    return json.enclose('{', () -> fields.accept(json), '}').text.toString();
  }

  public Json field(String name, String string) {
    return name(name).string(string);
  }

  public Json field(String name, boolean truth) {
    return raw(name, Boolean.toString(truth));
  }

  public Json field(String name, double number) {
    return raw(name, Numbers.exact(number));
  }

  public Json field(String name, Value value) {
    return raw(name, ARRAYS.print(value));
  }

  /** Decimals are strings, since they can be past the range and the precision of doubles. */
  public Json field(String name, Warning.Decimals decimals) {
    return raw(
        name,
        decimals
            .written(number -> "\"" + number + "\"")
            .replace('(', '[')
            .replace(')', ']')
            .replace(" ", ""));
  }

  public Json values(String name, List<Value> values) {
    return raw(name, values.stream().map(ARRAYS::print).collect(joining(",", "[", "]")));
  }

  public Json matrix(String name, List<double[]> rows) {
    return raw(
        name,
        rows.stream()
            .map(row -> Arrays.stream(row).mapToObj(Numbers::exact).collect(joining(",", "[", "]")))
            .collect(joining(",", "[", "]")));
  }

  public Json numbers(String name, List<Integer> numbers) {
    return raw(
        name,
        numbers.stream().map(number -> Integer.toString(number)).collect(joining(",", "[", "]")));
  }

  public Json strings(String name, List<String> strings) {
    return name(name).enclose('[', () -> strings.forEach(each -> comma().string(each)), ']');
  }

  public Json nested(String name, Runnable fields) {
    return name(name).enclose('{', fields, '}');
  }

  public <T> Json objects(String name, List<T> items, Consumer<T> fields) {
    return name(name)
        .enclose(
            '[',
            () -> items.forEach(item -> comma().enclose('{', () -> fields.accept(item), '}')),
            ']');
  }

  private Json raw(String name, String json) {
    name(name).text.append(json);
    return this;
  }

  private Json name(String name) {
    comma().string(name).text.append(':');
    return this;
  }

  private Json comma() {
    char last = text.charAt(text.length() - 1);
    text.append(last == '{' || last == '[' ? "" : ",");
    return this;
  }

  private Json enclose(char opening, Runnable contents, char closing) {
    text.append(opening);
    contents.run();
    text.append(closing);
    return this;
  }

  /** Half of a surrogate pair is no character, and strict readers refuse it. */
  private Json string(String string) {
    text.append('"');
    for (int at = 0; at < string.length(); ) {
      int c = string.codePointAt(at);
      at += Character.charCount(c);
      if (ESCAPED.indexOf(c) >= 0) {
        text.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(c)));
      } else if (c >= ' ' && c <= 127) {
        text.append((char) c);
      } else {
        for (char unit :
            Character.toChars(Character.getType(c) == Character.SURROGATE ? 0xfffd : c)) {
          text.append("\\u")
              .append(Integer.toHexString(0x10000 + unit).substring(1).toUpperCase(Locale.ROOT));
        }
      }
    }
    text.append('"');
    return this;
  }
}
