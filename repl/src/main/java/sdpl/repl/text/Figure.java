package sdpl.repl.text;

/** What a browser shows in place of some lines of a page. */
@FunctionalInterface
public interface Figure {
  String html();
}
