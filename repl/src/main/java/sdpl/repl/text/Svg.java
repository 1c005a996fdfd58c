package sdpl.repl.text;

import sdpl.language.value.Numbers;

/** A picture, element by element. */
public final class Svg {
  private final StringBuilder text = new StringBuilder();

  public Svg(double width, double height) {
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\""
            + " font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"13\">",
        width,
        height,
        width,
        height);
    add("<rect width=\"{}\" height=\"{}\" fill=\"white\"/>", width, height);
  }

  public void add(String element, double... numbers) {
    text.append(element(element, numbers));
  }

  /** An element, with each number in the place of the next pair of braces. */
  public static String element(String element, double... numbers) {
    StringBuilder filled = new StringBuilder();
    String[] pieces = element.split("\\{}", -1);
    for (int i = 0; i < pieces.length; i++) {
      filled.append(pieces[i]).append(i < numbers.length ? number(numbers[i]) : "");
    }
    return filled + "\n";
  }

  /** Adds text, whose anchor is its start, middle or end. */
  public void text(double x, double y, String anchor, String colour, String content) {
    text.append(
        "<text x=\""
            + number(x)
            + "\" y=\""
            + number(y)
            + "\" text-anchor=\""
            + anchor
            + "\" fill=\""
            + colour
            + "\">"
            + Glyphs.markup(content)
            + "</text>\n");
  }

  public static String number(double value) {
    return Numbers.exact((double) Math.round(value * 10) / 10);
  }

  public String finish() {
    return text + "</svg>\n";
  }
}
