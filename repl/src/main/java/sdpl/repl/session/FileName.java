package sdpl.repl.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.repl.file.StoredFile;
import sdpl.repl.report.Report;

/** The name of a file after a command: the rest of the line, with or without quotes. */
public final class FileName {
  private static final String FORCE = "--force";

  /** A file to write. One of the user's is not replaced unless the command says so. */
  public record Target(String command, String name, StoredFile file, boolean forced) {
    public String extension() {
      return StoredFile.extensionOf(name);
    }

    public Report write(String text, boolean isOurs) {
      if (!forced && !isOurs && file.exists()) {
        throw Failure.error(name + " exists already")
            .note("To replace it, write :" + command + " " + FORCE + " " + name);
      }
      file.write(name, text.getBytes(UTF_8));
      return Report.saying("Wrote " + name + ".");
    }
  }

  private FileName() {}

  public static String of(Span argument, String usage) {
    String name = argument.text().replaceFirst("\\h+#\\h.*", "");
    if (name.isEmpty()) {
      throw Failure.error("a file's name is missing").note("Write :" + usage + ".");
    }
    return name.matches("\".+\"|'.+'") ? name.substring(1, name.length() - 1) : name;
  }

  public static Target target(
      Session session, Span argument, String command, List<String> extensions) {
    Span rest = without(FORCE, argument);
    String name = of(rest, command + " FILE." + extensions.get(0));
    if (!extensions.contains(StoredFile.extensionOf(name))) {
      throw Failure.error(
          rest,
          ":"
              + command
              + " goes by the file's extension, which must be one of ."
              + String.join(" .", extensions));
    }
    return new Target(command, name, session.files().forWriting(name), rest != argument);
  }

  /**
   * An argument without an option at its start or its end; or the very same one, if it has none.
   */
  public static Span without(String option, Span argument) {
    String text = argument.text();
    return text.startsWith(option + " ")
        ? argument.from(option.length()).stripped()
        : text.endsWith(" " + option)
            ? argument.part(0, text.length() - option.length()).stripped()
            : argument;
  }
}
