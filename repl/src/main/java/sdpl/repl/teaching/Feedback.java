package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import sdpl.base.limit.Limits;
import sdpl.homework.marking.Fault;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** A page for one student: the marks, and the student's own text with each fault under its line. */
public final class Feedback {
  private Feedback() {}

  public static String page(String name, Report report) {
    Page page = new Page(Page.STANDARD_WIDTH, false, 12, Page.ALL_LINES, Detail.AUTO);
    if (report instanceof Grade grade) {
      write(grade, page);
    } else {
      Failures.write(requireNonNull(report.failure()), page, false);
    }
    return page.html("Feedback on " + name);
  }

  /** One page for all of a student's files. */
  public static String page(String student, String mark, List<Grade> files) {
    Page page = new Page(Page.STANDARD_WIDTH, false, 12, Page.ALL_LINES, Detail.AUTO);
    page.line().add(student + ": " + mark, Style.BOLD);
    writeMarks(Grade.best(files), page);
    for (Grade file : files) {
      page.line();
      page.line().add(file.name(), Style.BOLD);
      writeText(file, page);
    }
    return page.html("Feedback for " + student);
  }

  private static void write(Grade grade, Page page) {
    writeMarks(grade, page);
    page.line();
    writeText(grade, page);
  }

  private static void writeMarks(Grade grade, Page page) {
    Table table = new Table(page);
    for (int i = 0; i < grade.answers().size(); i++) {
      Grade.Answer answer = grade.answers().get(i);
      table.row(
          answer.score() == 1 ? Style.RESULT : Style.PLAIN,
          (i + 1) + ".",
          Grade.mark(answer.hundredths()),
          inAWord(answer),
          answer.question());
    }
    table
        .row(Style.BOLD, "total", Grade.mark(grade.total()), "of " + grade.answers().size())
        .write(false);
  }

  private static String inAWord(Grade.Answer answer) {
    if (answer.root() == null) {
      return "missing";
    }
    return answer.score() == 1 ? "right" : Limits.count(answer.faults().size(), "fault");
  }

  private static void writeText(Grade grade, Page page) {
    List<Fault> faults =
        Stream.concat(grade.faults().stream(), grade.strays().stream()).distinct().toList();
    for (int line = 1; line <= Math.max(1, grade.lines().size()); line++) {
      int number = line;
      List<Fault> here = faults.stream().filter(fault -> fault.line() == number).toList();
      page.line()
          .padTo(4 - Integer.toString(line).length())
          .add(line + "  ", Style.DIM)
          .add(
              line <= grade.lines().size() ? grade.lines().get(line - 1).replace("\t", "    ") : "",
              here.isEmpty() ? Style.PLAIN : Style.ERROR);
      for (Fault fault : here) {
        Page note = page.blank(page.width - 8);
        note.line().add("  wrong " + fault.part(), Style.WARNING);
        Grade.explain(fault, note);
        note.lines().forEach(each -> page.line().padTo(6).add("│", Style.WARNING).add(each));
      }
    }
    if (grade.encoding() != null && !grade.isRight()) {
      page.paragraph(requireNonNull(grade.encoding()));
    }
  }
}
