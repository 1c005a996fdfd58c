package sdpl.repl.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.repl.export.Exports;
import sdpl.repl.file.Disk;
import sdpl.repl.text.Page;
import sdpl.repl.view.Report;
import sdpl.repl.view.TreeReport;

/**
 * {@code :save} and {@code :export}. Neither replaces a file of the user's without being told to.
 */
final class FileCommands {
  private static final String FORCE = "--force";

  private record Target(String name, Path path, String extension, boolean forced) {}

  private FileCommands() {}

  static Report save(Session session, Span argument) {
    Target target = target(session, argument, "save", List.of("md", "sdpl"));
    boolean isTranscript = target.extension.equals("md");
    List<String> definitions = session.state.inputs();
    if (isTranscript ? session.log.length() == 0 : definitions.isEmpty()) {
      throw Failure.error("there is nothing to save yet");
    }
    return write(
        target,
        isTranscript ? session.log.markdown() : String.join("\n", definitions) + "\n",
        "save",
        false);
  }

  static Report export(Session session, Span argument) {
    Target target = target(session, argument, "export", Exports.EXTENSIONS);
    Report view = session.lastView;
    TreeReport tree = session.lastTree;
    if (view == null) {
      throw Failure.error("there is no view to export yet")
          .note("Show one first, as with :tree 1 + 2.");
    }
    Page unfolded =
        new Page(Page.STANDARD_WIDTH, false, session.options().digits(), Page.ALL_LINES);
    try {
      String text =
          Exports.of(
              view,
              target.extension,
              unfolded,
              program -> DerivationCommands.derive(session, program));
      Report written = write(target, text, "export", session.exported.contains(target.path));
      session.exported.add(target.path);
      return written;
    } finally {
      session.lastView = view;
      session.lastTree = tree;
    }
  }

  /** A file's name: the rest of the line, with or without quotes. */
  static String name(Span argument, String usage) {
    String name = argument.text().replaceFirst("\\h+#\\h.*", "");
    if (name.isEmpty()) {
      throw Failure.error("a file's name is missing").note("Write :" + usage + ".");
    }
    return name.matches("\".+\"|'.+'") ? name.substring(1, name.length() - 1) : name;
  }

  private static Target target(
      Session session, Span argument, String command, List<String> extensions) {
    String text = argument.text();
    Span rest =
        text.startsWith(FORCE + " ")
            ? argument.from(FORCE.length())
            : text.endsWith(" " + FORCE)
                ? argument.part(0, text.length() - FORCE.length())
                : argument;
    String name = name(rest.stripped(), command + " FILE." + extensions.get(0));
    if (!extensions.contains(Disk.extensionOf(name))) {
      throw Failure.error(
          rest.stripped(),
          ":"
              + command
              + " goes by the file's extension, which must be one of ."
              + String.join(" .", extensions));
    }
    return new Target(
        name, session.files.forWriting(name), Disk.extensionOf(name), rest != argument);
  }

  private static Report write(Target target, String text, String command, boolean isOurs) {
    if (!target.forced && !isOurs && Files.exists(target.path, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.error(target.name + " exists already")
          .note("To replace it, write :" + command + " " + FORCE + " " + target.name);
    }
    Disk.write(target.path, target.name, text.getBytes(UTF_8));
    return Report.saying("Wrote " + target.name + ".");
  }
}
