package sdpl.repl.text;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Lexer;

/** Pieces of HTML. A parameter called text is escaped, and one called markup is not. */
public final class Html {
  /** Code is coloured at every key, so a long paste is left plain. */
  public static final int LONGEST_COLOURED = 20_000;

  private Html() {}

  /** {@code kind} is a tag, with its classes after dots: {@code p.dim}. */
  public static String element(String kind, String markup) {
    String[] parts = kind.split("\\.", 2);
    return "<"
        + parts[0]
        + (parts.length > 1 ? " class=\"" + parts[1].replace('.', ' ') + "\"" : "")
        + ">"
        + markup
        + "</"
        + parts[0]
        + ">";
  }

  public static String text(String kind, String text) {
    return element(kind, Glyphs.markup(text));
  }

  /** An element for each item, inside one more. */
  public static <T> String each(String kind, List<T> items, Function<T, String> markup) {
    return element(kind, items.stream().map(markup).collect(joining()));
  }

  /** Each style is a class of its own name. */
  public static String styled(String text, Style style) {
    return style == Style.PLAIN
        ? Glyphs.markup(text)
        : text("span." + style.name().toLowerCase(Locale.ROOT), text);
  }

  /** Source text, coloured by its words. */
  public static String code(String text) {
    List<Lexeme> words =
        text.length() <= LONGEST_COLOURED ? Lexer.scan(Source.of(text).whole()) : List.of();
    StringBuilder markup = new StringBuilder();
    int done = 0;
    for (int i = 0; i < words.size(); i++) {
      Span word = words.get(i).span();
      markup
          .append(Glyphs.markup(text.substring(done, word.start())))
          .append(
              styled(
                  word.text(),
                  i < 2 && words.get(0).is(":") ? Style.ORDINARY : Style.of(words.get(i))));
      done = word.end();
    }
    return markup + Glyphs.markup(text.substring(done));
  }

  /** Puts markup into the {@code {{slots}}} of a template. */
  public static String filled(String template, Map<String, String> slots) {
    StringBuilder page = new StringBuilder();
    int done = 0;
    for (int slot = template.indexOf("{{"); slot >= 0; slot = template.indexOf("{{", done)) {
      int end = template.indexOf("}}", slot);
      page.append(template, done, slot)
          .append(requireNonNull(slots.get(template.substring(slot + 2, end))));
      done = end + 2;
    }
    return page + template.substring(done);
  }
}
