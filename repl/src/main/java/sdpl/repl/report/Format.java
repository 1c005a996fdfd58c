package sdpl.repl.report;

import java.util.Locale;

/** What a view can be exported as. */
public enum Format {
  TXT,
  JSON,
  TEX,
  HTML,
  DOT,
  SVG;

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
