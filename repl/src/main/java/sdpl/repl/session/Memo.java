package sdpl.repl.session;

/** Something that a feature keeps in a session between inputs. There is one of each class. */
public interface Memo {
  /** Whether it outlives {@code :reset} and a file that fails to load. */
  default boolean isLasting() {
    return false;
  }
}
