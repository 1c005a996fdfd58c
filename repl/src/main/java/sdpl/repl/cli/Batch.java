package sdpl.repl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import sdpl.base.failure.Failure;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Report;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Feedback;
import sdpl.repl.teaching.Grade;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.transcripts.Replay;

/**
 * {@code sdpl replay} and {@code sdpl grade}. A file that fails in any way does not stop the
 * others.
 */
final class Batch {
  /** A file that could not be checked at all. */
  private record Unchecked(String name, Failure failure) implements Report {
    @Override
    public void write(Page page) {
      page.line()
          .add(
              name + ":" + (failure.span() == null ? "" : failure.span().line() + ":"), Style.BOLD);
    }

    @Override
    public void describe(Json json) {
      json.field("file", name);
    }
  }

  private final Arguments arguments;
  private final Output output;
  private final Consumer<Failure> complain;
  private final Session session;
  private final List<Report> reports = new ArrayList<>();
  private Status status = Status.SUCCESS;
  private Marks marks = new Marks(0);
  private final Set<String> names = new HashSet<>();

  /** {@code complain} writes to standard error, which keeps a table of marks clean. */
  Batch(Arguments arguments, Output output, Consumer<Failure> complain) {
    this.complain = complain;
    this.arguments = arguments;
    this.output = output;
    this.session =
        Catalogue.session(Disk.FILES, arguments.steps.orElse(Limits.DEFAULT_STEPS), Jvm.HOST);
  }

  Status replay() {
    forEachFile(
        "md",
        (path, file) -> {
          Replay replay =
              Replay.of(path.toString(), new DiskFile(path), file, session, Budget.UNLIMITED);
          if (arguments.has("--update") && !replay.strictly().mismatches().isEmpty()) {
            return replay.strictly().update(new DiskFile(path), file, session);
          }
          return arguments.has("--strict") ? replay.strictly() : replay;
        });
    long failed = reports.stream().filter(report -> report.failure() != null).count();
    int mismatches =
        reports.stream()
            .mapToInt(
                report ->
                    report instanceof Replay replay && !replay.updated()
                        ? replay.mismatches().size()
                        : 0)
            .sum();
    output.remark(
        Report.saying(
            Limits.count(reports.size(), "transcript")
                + ": "
                + (reports.size() - failed)
                + " passed, "
                + failed
                + " failed, with "
                + mismatches
                + (mismatches == 1 ? " mismatch" : " mismatches")));
    return status;
  }

  Status grade() {

    Sheet sheet =
        arguments.sheet == null
            ? Sheet.ofOne(
                arguments.goal, arguments.given == null ? null : lines(arguments.given), session)
            : Sheet.of(arguments.sheet, lines(arguments.sheet), session);
    marks = new Marks(sheet.questions().size());
    forEachFile(
        "txt", (path, file) -> sheet.grade(path.toString(), file.lines()).doubting(file.doubt()));
    if (arguments.has("--csv")) {
      output.print(marks.csv(), false);
    } else if (reports.size() > 1
        || arguments.sheet != null
        || Files.isDirectory(Disk.path(arguments.items.get(0).text()))) {
      output.remark(marks::write);
      output.remark(this::writeUnmarked);
    }
    return status;
  }

  private static List<String> lines(String name) {
    return TextFile.read(new DiskFile(Disk.path(name)), name).lines();
  }

  private void writeFeedback(String folder, String name, Report report) {
    Path page = Disk.path(folder).resolve(name.replaceFirst("(?i)\\.txt$", "") + ".html");
    try {
      Files.createDirectories(requireNonNull(page.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw Failure.error("cannot write " + page + ": " + Disk.reason(e));
    }
    new DiskFile(page).write(page.toString(), Feedback.page(name, report).getBytes(UTF_8));
  }

  /** What a zip from a Mac or an editor leaves in a folder is nobody's answer. */
  private static boolean isLitter(Path folder, Path file) {
    return Files.isDirectory(folder)
        && ("/" + nameWithin(folder, file).replace('\\', '/')).matches("(?s).*/(\\.|__MACOSX/).*");
  }

  private static String nameWithin(Path folder, Path file) {
    return Files.isDirectory(folder)
        ? folder
            .toAbsolutePath()
            .normalize()
            .relativize(file.toAbsolutePath().normalize())
            .toString()
        : String.valueOf(file.getFileName());
  }

  private void writeUnmarked(Page page) {
    List<String> others =
        arguments.items.stream()
            .map(item -> Disk.path(item.text()))
            .filter(Files::isDirectory)
            .flatMap(
                folder ->
                    Disk.find(folder, name -> !StoredFile.extensionOf(name).equals("txt")).stream()
                        .filter(path -> !isLitter(folder, path)))
            .map(Path::toString)
            .toList();
    if (!others.isEmpty()) {
      page.paragraph("Not marked, because they are not .txt: " + String.join(", ", others));
    }
  }

  private void forEachFile(String extension, BiFunction<Path, TextFile, Report> check) {
    for (Arguments.Item item : arguments.items) {
      try {
        Path folder = Disk.path(item.text());
        List<Path> paths =
            Disk.find(folder, extension).stream()
                .filter(path -> arguments.mode == Arguments.Mode.REPLAY || !isLitter(folder, path))
                .toList();
        if (paths.isEmpty()) {
          add(
              new Unchecked(
                  item.text(),
                  Failure.error("there is no ." + extension + " file in " + item.text())),
              Status.FAULT);
        }
        for (Path path : paths) {
          check(path, check);
          // Files of one name can come from several folders.
          String name =
              names.add(nameWithin(folder, path))
                  ? nameWithin(folder, path)
                  : path.normalize().toString().replaceAll("[/\\\\]", "_");
          marks.add(name, reports.get(reports.size() - 1));
          if (arguments.feedback != null) {
            writeFeedback(arguments.feedback, name, reports.get(reports.size() - 1));
          }
        }
      } catch (Failure unreadable) {
        add(new Unchecked(item.text(), unreadable), Status.WRONG_CALL);
      }
    }
  }

  private void check(Path path, BiFunction<Path, TextFile, Report> check) {
    TextFile file;
    try {
      file = session.guarded(() -> TextFile.read(new DiskFile(path), path.toString()));
    } catch (Failure unreadable) {
      add(
          new Unchecked(path.toString(), unreadable),
          unreadable.kind() == Failure.Kind.LIMIT ? Status.FAULT : Status.WRONG_CALL);
      return;
    }
    try {
      add(session.guarded(() -> check.apply(path, file)), Status.FAULT);
    } catch (Failure broken) {
      add(new Unchecked(path.toString(), broken.remedy(file.doubt())), Status.FAULT);
    }
  }

  private void add(Report report, Status statusIfFault) {
    reports.add(report);
    if (!arguments.has("--csv")) {
      output.show(report);
    } else if (report instanceof Unchecked unchecked) {
      complain.accept(Failure.error(unchecked.name + ": " + unchecked.failure.message()));
    }
    if (isFault(report) && statusIfFault.compareTo(status) > 0) {
      status = statusIfFault;
    }
  }

  private static boolean isFault(Report report) {
    return report.failure() != null || (report instanceof Grade grade && !grade.isRight());
  }
}
