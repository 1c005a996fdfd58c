package sdpl.language.parse;

import java.text.Normalizer;

/** Unicode's two ways to write an accented letter. A browser has its own means for these. */
public final class Accents {
  private Accents() {}

  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  public static String decomposed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }
}
