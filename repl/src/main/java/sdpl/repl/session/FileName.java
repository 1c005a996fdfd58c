package sdpl.repl.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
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
   * An argument without an option that stands before or after the name; or the very same one, if it
   * has none.
   */
  public static Span without(String option, Span argument) {
    String text = argument.text();
    Matcher place =
        Pattern.compile("((?:--\\w+ +)*)" + option + " +(.*)|(.*?) +" + option + "((?: +--\\w+)*)")
            .matcher(text);
    if (!place.matches()) {
      return argument;
    }
    return Source.of(
            place.group(1) == null
                ? place.group(3) + place.group(4)
                : place.group(1) + place.group(2))
        .whole();
  }
}
