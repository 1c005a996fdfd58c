package sdpl.repl.handins;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeVisitor;

/**
 * The text of a web form or of a Word document, with its indentation, which gives a tree its shape.
 */
final class Documents {
  /** Word measures in twentieths of a point. This many are about as wide as a space. */
  private static final int TWIPS = 90;

  private static final Pattern MARGIN =
      Pattern.compile("(?:padding|margin)-left:\\s*([0-9]{1,4})(?:\\.[0-9]*)?(r?em)?");

  private Documents() {}

  static String ofHtml(String html) {
    HtmlText text = new HtmlText();
    Jsoup.parse(html).body().traverse(text);
    return text.lines.toString();
  }

  /** From the part {@code word/document.xml}. */
  static String ofWord(String xml) {
    StringBuilder text = new StringBuilder();
    for (Element paragraph : Jsoup.parse(xml, "", Parser.xmlParser()).getElementsByTag("w:p")) {
      String margin = " ".repeat(indentation(paragraph));
      text.append(margin);
      for (Element part : paragraph.getAllElements()) {
        switch (part.tagName()) {
          case "w:t", "m:t" -> text.append(part.wholeText());
          case "w:br", "w:cr" -> text.append('\n').append(margin);
          case "w:noBreakHyphen" -> text.append('-');
          case "w:tab" -> text.append(part.hasAttr("w:pos") ? "" : "\t");
          default -> {}
        }
      }
      text.append('\n');
    }
    // Word turns the minus of a typed "a - b" into a dash, and a prime into a quotation mark.
    return text.toString().replace(" – ", " - ").replace("|–", "|-").replace('’', '\'');
  }

  private static int indentation(Element paragraph) {
    int twips =
        number(paragraph, "w:ind", "w:left")
            + number(paragraph, "w:ind", "w:start")
            + number(paragraph, "w:ind", "w:firstLine");
    return twips > 0 ? twips / TWIPS : 8 * Math.min(100, number(paragraph, "w:ilvl", "w:val"));
  }

  private static int number(Element paragraph, String tag, String attribute) {
    String digits = paragraph.getElementsByTag(tag).attr(attribute);
    return digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
  }

  /** Spaces are kept where a browser would merge them, since a writer typed them to indent. */
  private static final class HtmlText implements NodeVisitor {
    final StringBuilder lines = new StringBuilder();
    private boolean isAtLineStart = true;
    private int margin;
    private int preformatted;

    @Override
    public void head(Node node, int depth) {
      if (node instanceof TextNode text) {
        add(
            preformatted > 0
                ? text.getWholeText()
                : text.getWholeText().replaceAll("[\r\n]+[ \t]*", isAtLineStart ? "" : " "));
      } else if (node.nameIs("br")) {
        lines.append('\n');
        isAtLineStart = true;
      } else if (node instanceof Element element) {
        cross(element, 1);
      }
    }

    @Override
    public void tail(Node node, int depth) {
      if (node instanceof Element element) {
        cross(element, -1);
      }
    }

    /** Goes into an element, with a sign of 1, or out of it. */
    private void cross(Element element, int sign) {
      if (element.isBlock() && !isAtLineStart) {
        lines.append('\n');
        isAtLineStart = true;
      }
      preformatted += element.nameIs("pre") ? sign : 0;
      margin += sign * indentation(element);
    }

    private static int indentation(Element element) {
      Matcher style = MARGIN.matcher(element.attr("style"));
      if (style.find()) {
        return style.group(2) == null
            ? Integer.parseInt(style.group(1)) / 8
            : 2 * Math.min(50, Integer.parseInt(style.group(1)));
      }
      return element.nameIs("ul") || element.nameIs("ol") || element.nameIs("blockquote") ? 4 : 0;
    }

    private void add(String text) {
      for (String piece : text.split("(?<=\n)", -1)) {
        if (!piece.isEmpty()) {
          lines.append(isAtLineStart ? " ".repeat(Math.min(margin, 1000)) : "").append(piece);
          isAtLineStart = piece.endsWith("\n");
        }
      }
    }
  }
}
