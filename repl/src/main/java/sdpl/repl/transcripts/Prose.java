package sdpl.repl.transcripts;

import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** Shows the Markdown of a lesson: headings in bold, and paragraphs wrapped anew to the page. */
public final class Prose {
  private Prose() {}

  public static void write(String markdown, Page page) {
    for (String block : markdown.split("\n\\h*\n", -1)) {
      page.line();
      if (block.startsWith("```")
          || block.startsWith("~~~")
          || block.startsWith("|")
          || block.startsWith("    ")) {
        block
            .lines()
            .filter(line -> !line.matches("(```|~~~).*"))
            .forEach(line -> page.line().padTo(2).add(line));
        continue;
      }
      for (String item : block.split("\n(?=\\h*([-*]|[0-9]+\\.) )", -1)) {
        String text =
            item.replaceAll("\\s+", " ").replaceAll("\\*\\*(\\w[^*]*)\\*\\*", "$1").strip();

        page.wrap(
            page.draft(),
            text.replaceFirst("^#+ ", ""),
            text.startsWith("#") ? Style.BOLD : Style.PLAIN,
            text.matches("([-*]|[0-9]+\\.) .*") ? 2 : 0);
      }
    }
    page.line();
  }
}
