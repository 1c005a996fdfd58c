package sdpl.repl.handins;

import sdpl.base.failure.Failure;
import sdpl.repl.file.TextFile;

/** One file that was handed in. */
public sealed interface HandIn {
  /** Where it is, for messages. */
  String path();

  /** Its name within the folder or the zip that was given, for a table of marks. */
  String name();

  /** A file with text in it. */
  record Legible(String path, String name, TextFile text) implements HandIn {}

  /** A file that cannot be marked, and why. */
  record Unreadable(String path, String name, Failure reason) implements HandIn {}

  /**
   * What a Mac, an editor or a version control system leaves in a folder. It is nobody's answer.
   */
  record Litter(String path, String name) implements HandIn {}
}
