package sdpl.repl.view;

import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;

/** {@code :type}. */
public record TypeReport(String type) implements Report {
  @Override
  public void write(Page page) {
    page.paragraph(type);
  }

  @Override
  public void describe(Json json) {
    json.field("type", Glyphs.ascii(type));
  }
}
