package sdpl.repl.general;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.repl.file.StoredFile;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Memo;
import sdpl.repl.session.Options;
import sdpl.repl.session.Session;
import sdpl.repl.text.Page;

/** {@code :export}: writes the last view, in the format that the file's extension names. */
public final class Exporting {
  public static final Command EXPORT =
      Command.plain(
          "export",
          "FILE",
          Argument.PATH,
          "write the last view: .txt .tex .html .json .dot .svg",
          ":export --fragment FILE.tex leaves out the preamble, for a slide. To replace a file that"
              + " you did not just export, write :export --force FILE.",
          Exporting::export);

  /** The files that were exported in this session, and so may be written again unasked. */
  private record Written(Set<StoredFile> files) implements Memo {
    @Override
    public boolean isLasting() {
      return true;
    }
  }

  private Exporting() {}

  private static Report export(Session session, Span argument) {
    Span rest = FileName.without("--fragment", argument);
    boolean isFragment = rest != argument;
    FileName.Target target =
        FileName.target(
            session,
            rest,
            isFragment ? "export --fragment" : "export",
            isFragment
                ? List.of("tex")
                : Arrays.stream(Format.values()).map(Format::extension).distinct().toList());
    Report view =
        session
            .lastView()
            .orElseThrow(
                () ->
                    Failure.error("there is no view to export yet")
                        .note("Show one first, as with :tree 1 + 2."));
    String text =
        contents(
            view,
            isFragment
                ? Format.FRAGMENT
                : Format.valueOf(target.extension().toUpperCase(Locale.ROOT)),
            session.options());
    Written written = session.recall(Written.class).orElseGet(() -> new Written(new HashSet<>()));
    Report report = target.write(text, written.files.contains(target.file()));
    written.files.add(target.file());
    session.keep(written);
    return report;
  }

  public static String contents(Report view, Format format, Options options) {
    Page blank =
        new Page(Page.STANDARD_WIDTH, false, options.digits(), Page.ALL_LINES, options.detail());
    String own = format == Format.JSON ? view.json() + "\n" : view.export(format, blank);
    if (own != null) {
      return own;
    }
    if (format != Format.TXT) {
      throw Failure.error("the last view cannot be written as ." + format.extension())
          .note(
              view.formats().stream()
                  .map(other -> " ." + other.extension())
                  .collect(joining("", "It can be written as .txt .json", ".")));
    }
    view.write(blank);
    return blank.text(false);
  }
}
