package sdpl.repl.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import sdpl.derivation.Fault;
import sdpl.failure.Failure;
import sdpl.jvm.Jvm;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Report;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Exercise;
import sdpl.repl.teaching.Grade;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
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
  private final Session session;
  private final List<Report> reports = new ArrayList<>();
  private Status status = Status.SUCCESS;

  Batch(Arguments arguments, Output output) {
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
          return arguments.has("--update") && !replay.mismatches().isEmpty()
              ? replay.update(new DiskFile(path), file, session)
              : replay;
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

    Exercise exercise =
        new Exercise(
            arguments.goal,
            arguments.given == null
                ? null
                : TextFile.read(new DiskFile(Disk.path(arguments.given)), arguments.given).lines(),
            session);
    forEachFile("txt", (path, file) -> exercise.grade(path.toString(), file.lines()));
    if (reports.size() > 1 || Files.isDirectory(Disk.path(arguments.items.get(0).text()))) {
      output.remark(this::writeMarks);
    }
    return status;
  }

  private void writeMarks(Page page) {
    page.line();
    Page wide = page.blank(Integer.MAX_VALUE / 2);
    Table table = new Table(wide).row(Style.BOLD, "file", "steps", "mark");
    for (Report report : reports) {
      if (report instanceof Grade grade) {
        Fault fault = grade.fault();
        table.row(
            Style.PLAIN,
            grade.name(),
            Integer.toString(grade.steps()),
            fault == null ? "right" : "line " + fault.line() + ": wrong " + fault.part());
      } else {
        table.row(Style.PLAIN, ((Unchecked) report).name, "", "not checked");
      }
    }
    table.write(false);
    page.addAll(wide);
    page.paragraph(
        reports.stream().filter(report -> !isFault(report)).count()
            + " of "
            + reports.size()
            + " right");
    List<String> others =
        arguments.items.stream()
            .map(item -> Disk.path(item.text()))
            .filter(Files::isDirectory)
            .flatMap(
                folder ->
                    Disk.find(folder, name -> !StoredFile.extensionOf(name).equals("txt")).stream())
            .filter(path -> !path.toString().matches("(.*[/\\\\])?\\.[^./\\\\].*"))
            .map(Path::toString)
            .toList();
    if (!others.isEmpty()) {
      page.paragraph("Not marked, because they are not .txt: " + String.join(", ", others));
    }
  }

  private void forEachFile(String extension, BiFunction<Path, TextFile, Report> check) {
    for (Arguments.Item item : arguments.items) {
      try {
        List<Path> paths = Disk.find(Disk.path(item.text()), extension);
        if (paths.isEmpty()) {
          add(
              new Unchecked(
                  item.text(),
                  Failure.error("there is no ." + extension + " file in " + item.text())),
              Status.FAULT);
        }
        paths.forEach(path -> check(path, check));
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
    output.show(report);
    if (isFault(report) && statusIfFault.compareTo(status) > 0) {
      status = statusIfFault;
    }
  }

  private static boolean isFault(Report report) {
    return report.failure() != null || (report instanceof Grade grade && grade.fault() != null);
  }
}
