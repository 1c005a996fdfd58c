package sdpl.repl.report;

import java.util.Locale;

/** What a view can be exported as. */
public enum Format {
  TXT,
  JSON,
  TEX,
  /** LaTeX with no preamble, for a slide. */
  FRAGMENT,
  HTML,
  DOT,
  SVG;

  public String extension() {
    return (this == FRAGMENT ? TEX : this).name().toLowerCase(Locale.ROOT);
  }
}
