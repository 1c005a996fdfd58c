package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import sdpl.repl.transcripts.Prose.Face;
import sdpl.repl.transcripts.Prose.Kind;
import sdpl.repl.transcripts.Prose.Run;

/**
 * Walks a Markdown document, and collects its prose. It offers each fenced block to a taker first.
 */
final class ProseReader {
  private final Predicate<FencedCodeBlock> takes;
  private final List<Prose.Block> blocks = new ArrayList<>();

  /**
   * What the next block starts with: the margin, with the marks of the list items that it opens.
   */
  private String marker = "";

  private boolean isTight;

  ProseReader(Predicate<FencedCodeBlock> takes) {
    this.takes = takes;
  }

  /** The prose since this was last asked. */
  Prose take() {
    Prose prose = new Prose(List.copyOf(blocks));
    blocks.clear();
    return prose;
  }

  void read(Node node, String margin) {
    if (node instanceof Heading || node instanceof Paragraph) {
      add(
          node instanceof Heading ? Kind.HEADING : Kind.PARAGRAPH,
          margin,
          lines(node).stream().map(List::of).toList());
    } else if (node instanceof FencedCodeBlock fenced && takes.test(fenced)) {
      marker = margin;
    } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
      String code =
          node instanceof FencedCodeBlock fenced
              ? fenced.getLiteral()
              : ((IndentedCodeBlock) node).getLiteral();
      add(
          Kind.CODE,
          margin,
          code.lines().map(line -> List.of(List.of(new Run(line, Face.PLAIN)))).toList());
    } else if (node instanceof TableBlock) {
      add(
          Kind.TABLE,
          margin,
          children(node).stream()
              .flatMap(part -> children(part).stream())
              .map(row -> children(row).stream().map(cell -> lines(cell).get(0)).toList())
              .toList());
    } else if (node instanceof ThematicBreak) {
      add(Kind.RULE, margin, List.of());
    } else if (node instanceof HtmlBlock html) {
      String text =
          html.getLiteral()
              .replaceAll("(?is)<!--.*?(-->|$)|<(script|style)\\b.*?(</\\2>|$)|<[^>]*>", " ")
              .replaceAll("\\s+", " ")
              .strip();
      if (!text.isEmpty()) {
        add(Kind.PARAGRAPH, margin, List.of(List.of(List.of(new Run(text, Face.PLAIN)))));
      }
    } else if (node instanceof ListBlock list) {
      readList(list, margin);
    } else {
      String rail = node instanceof BlockQuote || node instanceof Markdown.Admonition ? "│ " : "";
      marker += rail;
      if (node instanceof Markdown.Admonition admonition) {
        add(
            Kind.HEADING,
            margin + rail,
            List.of(List.of(List.of(new Run(admonition.title, Face.PLAIN)))));
        isTight = true;
      }
      children(node).forEach(child -> read(child, margin + rail));
      marker = margin;
    }
  }

  private void readList(ListBlock list, String margin) {
    int number =
        list instanceof OrderedList ordered
            ? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1)
            : 0;
    for (Node item : children(list)) {
      String mark = list instanceof OrderedList ? number++ + ". " : "- ";
      isTight =
          list.isTight() && (item != list.getFirstChild() || list.getParent() instanceof ListItem);
      marker += mark;
      children(item).forEach(child -> read(child, margin + " ".repeat(mark.length())));
      marker = margin;
    }
  }

  private void add(Kind kind, String margin, List<List<List<Run>>> rows) {
    blocks.add(new Prose.Block(kind, marker, margin, isTight, rows));
    marker = margin;
    isTight = false;
  }

  private static List<List<Run>> lines(Node block) {
    List<List<Run>> lines = new ArrayList<>(List.of(new ArrayList<>()));
    addRuns(block, Face.PLAIN, lines);
    return lines;
  }

  private static void addRuns(Node parent, Face face, List<List<Run>> lines) {
    for (Node node : children(parent)) {
      if (node instanceof Text text) {
        lines.get(lines.size() - 1).add(new Run(text.getLiteral(), face));
      } else if (node instanceof Code code) {
        lines.get(lines.size() - 1).add(new Run(code.getLiteral(), Face.CODE));
      } else if (node instanceof SoftLineBreak) {
        lines.get(lines.size() - 1).add(new Run(" ", face));
      } else if (node instanceof HardLineBreak) {
        lines.add(new ArrayList<>());
      } else {
        Face unlessStrong = node instanceof Emphasis ? Face.EMPHASIS : face;
        addRuns(node, node instanceof StrongEmphasis ? Face.STRONG : unlessStrong, lines);
        if (node instanceof Link link
            && link.getDestination().contains("://")
            && !(link.getFirstChild() instanceof Text label
                && label.getLiteral().equals(link.getDestination()))) {
          lines
              .get(lines.size() - 1)
              .add(new Run(" (" + link.getDestination() + ")", Face.ADDRESS));
        }
      }
    }
  }

  private static List<Node> children(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      children.add(child);
    }
    return children;
  }
}
