package sdpl.repl.text;

import java.util.Locale;

/** How much of the paper's bookkeeping a view shows. */
public enum Detail {
  /** {@link #FULL} where that fits one screen with nothing cut, and otherwise {@link #BRIEF}. */
  AUTO,
  BRIEF,
  FULL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
