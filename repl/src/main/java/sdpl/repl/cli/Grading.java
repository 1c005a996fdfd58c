package sdpl.repl.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Limits;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.handins.Gradebook;
import sdpl.repl.handins.HandIn;
import sdpl.repl.handins.HandIns;
import sdpl.repl.handins.Student;
import sdpl.repl.report.Report;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Feedback;
import sdpl.repl.teaching.Grade;
import sdpl.repl.teaching.Sheet;

/**
 * {@code sdpl grade}. No file stops the others, and each that is not marked is named on standard
 * error.
 */
final class Grading {
  private final Arguments arguments;
  private final Output output;
  private final Consumer<String> complain;
  private final Session session;
  private final Sheet sheet;
  private final Weights weights;
  private final List<Marks.Row> rows = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> litter = new ArrayList<>();
  private Status status = Status.SUCCESS;

  Grading(Arguments arguments, Output output, Consumer<String> complain) {
    this.arguments = arguments;
    this.output = output;
    this.complain = complain;
    this.session =
        Catalogue.session(Disk.FILES, arguments.steps.orElse(Limits.DEFAULT_STEPS), Jvm.HOST);
    this.sheet =
        arguments.sheet == null
            ? Sheet.ofOne(
                arguments.goal,
                arguments.given == null ? null : read(arguments.given).lines(),
                session)
            : Sheet.of(arguments.sheet, read(arguments.sheet).lines(), session);
    this.weights = Weights.of(arguments.weights, Math.max(1, sheet.questions().size()));
  }

  Status run() {
    Gradebook book =
        arguments.gradebook == null
            ? null
            : new Gradebook(arguments.gradebook, read(arguments.gradebook), arguments.column);
    arguments.items.forEach(item -> markAll(item.text()));
    if (!litter.isEmpty()) {
      complain.accept(
          "not marked, as hidden files or the teacher's own: " + String.join(", ", litter));
    }
    if (book != null) {
      fillIn(book);
      return status;
    }
    if (arguments.feedback != null) {
      rows.forEach(
          row ->
              writeFeedback(
                  row.name().replaceFirst("(?i)\\.txt$", ""),
                  Feedback.page(row.name(), row.report())));
    }
    Marks marks = new Marks(rows, sheet.questions().size(), weights);
    if (arguments.has("--csv")) {
      output.print(marks.csv(), false);
    } else if (rows.size() > 1
        || arguments.sheet != null
        || Files.isDirectory(Disk.path(arguments.items.get(0).text()))) {
      output.remark(marks::write);
    }
    return status;
  }

  private static TextFile read(String name) {
    return TextFile.read(new DiskFile(Disk.path(name)), name);
  }

  private void markAll(String item) {
    List<HandIn> handIns;
    try {
      handIns = session.guarded(() -> HandIns.at(Disk.path(item), arguments.items.size() > 1));
    } catch (Failure unreadable) {
      show(refused(item, unreadable, Status.WRONG_CALL));
      return;
    }
    if (handIns.stream().allMatch(HandIn.Litter.class::isInstance)) {
      show(refused(item, Failure.error("there is no file to mark in " + item), Status.FAULT));
    }
    for (HandIn handIn : handIns) {
      boolean wasNamed = handIn.path().equals(Disk.path(item).toString());
      if (handIn instanceof HandIn.Litter || (!wasNamed && isTheTeachers(handIn))) {
        litter.add(handIn.path());
      } else {
        // A text file has a row even if it cannot be read. Other kinds may be anything.
        mark(
            handIn,
            arguments.gradebook == null
                && (wasNamed || StoredFile.extensionOf(handIn.name()).equals("txt")));
      }
    }
  }

  private boolean isTheTeachers(HandIn handIn) {
    return Stream.of(arguments.sheet, arguments.given, arguments.gradebook)
        .filter(Objects::nonNull)
        .anyMatch(own -> Disk.path(own).normalize().toString().equals(handIn.path()));
  }

  private void mark(HandIn handIn, boolean alwaysHasARow) {
    Report report = report(handIn, alwaysHasARow);
    if (report instanceof Grade || alwaysHasARow) {
      // Files of one name can come from several folders.
      rows.add(
          new Marks.Row(
              names.add(handIn.name()) || arguments.gradebook != null
                  ? handIn.name()
                  : handIn.path().replaceFirst("^\\./", "").replaceAll("[/\\\\]", "_"),
              report));
      show(report);
    }
  }

  private Report report(HandIn handIn, boolean alwaysHasARow) {
    if (handIn instanceof HandIn.Unreadable unreadable) {
      return refused(
          handIn.path(),
          unreadable.reason(),
          alwaysHasARow ? Unchecked.statusOfUnreadable(unreadable.reason()) : Status.FAULT);
    }
    TextFile text = ((HandIn.Legible) handIn).text();
    try {
      Grade grade =
          session.guarded(() -> sheet.grade(handIn.path(), text.lines()).doubting(text.doubt()));
      if (grade.steps() == 0 && !alwaysHasARow) {
        return refused(
            handIn.path(),
            Failure.error("no derivation was found in it, so it needs marking by hand"),
            Status.FAULT);
      }
      worsen(grade.isRight() ? Status.SUCCESS : Status.FAULT);
      return grade;
    } catch (Failure broken) {
      return refused(handIn.path(), broken.remedy(text.doubt()), Status.FAULT);
    }
  }

  private Report refused(String path, Failure reason, Status outcome) {
    complain.accept(path + " is not marked: " + reason.message());
    worsen(outcome);
    return new Unchecked(path, reason);
  }

  private void show(Report report) {
    if (!arguments.has("--csv") && arguments.gradebook == null) {
      output.show(report);
    }
  }

  private void worsen(Status outcome) {
    status = outcome.compareTo(status) > 0 ? outcome : status;
  }

  private void fillIn(Gradebook book) {
    Map<Student, List<Grade>> files = new HashMap<>();
    for (Marks.Row row : rows) {
      List<Student> owners = Student.owning(row.name(), book.students());
      if (owners.size() == 1) {
        files.computeIfAbsent(owners.get(0), owner -> new ArrayList<>()).add((Grade) row.report());
      } else {
        String who =
            owners.isEmpty()
                ? "no one in " + arguments.gradebook
                : owners.stream().map(Grading::called).collect(Collectors.joining(" and "));
        complain.accept(row.name() + " is not counted: it matches " + who);
        worsen(Status.FAULT);
      }
    }
    Set<String> pages = new HashSet<>();
    for (Student student : book.students()) {
      List<Grade> own = files.get(student);
      if (own == null) {
        complain.accept(called(student) + " has no mark: nothing readable was handed in");
        worsen(Status.FAULT);
        continue;
      }
      String mark =
          book.enter(
              student, weights.hundredths(Grade.best(own)) / 100 / weights.sum(), weights.sum());
      if (arguments.feedback != null) {
        String page =
            (student.name() + " " + student.id()).strip().replaceAll("[^\\p{L}0-9-]+", "_");
        writeFeedback(
            pages.add(page) ? page : page + "_" + student.row(),
            Feedback.page(student.name(), mark, own));
      }
    }
    output.write(book.filledIn());
  }

  private static String called(Student student) {
    return student.id().isEmpty() ? student.name() : student.name() + " (" + student.id() + ")";
  }

  /** A name from a zip can say anything, and must not lead out of the folder. */
  private void writeFeedback(String name, String html) {
    String inside =
        name.replaceAll("(^|(?<=[/\\\\]))\\.\\.(?=[/\\\\])|^[/\\\\]|[:\\p{Cntrl}]", "_");
    try {
      Path page =
          Disk.path(requireNonNull(arguments.feedback)).resolve(Disk.path(inside + ".html"));
      Files.createDirectories(requireNonNull(page.toAbsolutePath().getParent()));
      new DiskFile(page).write(page.toString(), html.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      complain.accept("cannot write the page for " + name + ": " + Disk.reason(e));
      worsen(Status.WRONG_CALL);
    } catch (Failure failure) {
      complain.accept(failure.message());
      worsen(Status.WRONG_CALL);
    }
  }
}
