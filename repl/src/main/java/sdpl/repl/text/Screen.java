package sdpl.repl.text;

/** What output goes to. */
public record Screen(int width, boolean ascii, boolean colour) {
  /** The screen of every transcript, whatever the terminal. */
  public static final Screen TRANSCRIPT = new Screen(Page.STANDARD_WIDTH, false, false);
}
