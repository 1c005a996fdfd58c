package sdpl.repl.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import sdpl.base.failure.Failure;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Report;
import sdpl.repl.session.Session;
import sdpl.repl.transcripts.Replay;

/** {@code sdpl replay}. A file that fails in any way does not stop the others. */
final class Replaying {
  private final Arguments arguments;
  private final Output output;
  private final Session session;
  private final List<Report> reports = new ArrayList<>();
  private Status status = Status.SUCCESS;

  Replaying(Arguments arguments, Output output) {
    this.arguments = arguments;
    this.output = output;
    this.session =
        Catalogue.session(Disk.FILES, arguments.steps.orElse(Limits.DEFAULT_STEPS), Jvm.HOST);
  }

  Status run() {
    for (Arguments.Item item : arguments.items) {
      try {
        List<Path> paths = Disk.find(Disk.path(item.text()), "md");
        if (paths.isEmpty()) {
          add(
              new Unchecked(item.text(), Failure.error("there is no .md file in " + item.text())),
              Status.FAULT);
        }
        paths.forEach(this::check);
      } catch (Failure unreadable) {
        add(new Unchecked(item.text(), unreadable), Status.WRONG_CALL);
      }
    }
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

  private void check(Path path) {
    TextFile file;
    try {
      file = session.guarded(() -> TextFile.read(new DiskFile(path), path.toString()));
    } catch (Failure unreadable) {
      add(new Unchecked(path.toString(), unreadable), Unchecked.statusOfUnreadable(unreadable));
      return;
    }
    try {
      add(session.guarded(() -> replay(path, file)), Status.FAULT);
    } catch (Failure broken) {
      add(new Unchecked(path.toString(), broken.remedy(file.doubt())), Status.FAULT);
    }
  }

  private Report replay(Path path, TextFile file) {
    Replay replay = Replay.of(path.toString(), new DiskFile(path), file, session, Budget.UNLIMITED);
    if (arguments.has("--update") && !replay.strictly().mismatches().isEmpty()) {
      return replay.strictly().update(new DiskFile(path), file, session);
    }
    return arguments.has("--strict") ? replay.strictly() : replay;
  }

  private void add(Report report, Status statusIfFault) {
    reports.add(report);
    output.show(report);
    if (report.failure() != null && statusIfFault.compareTo(status) > 0) {
      status = statusIfFault;
    }
  }
}
