package sdpl.repl.cli;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import sdpl.repl.report.Report;
import sdpl.repl.teaching.Grade;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** The marks of a class, as a table for a reader or for a spreadsheet. */
final class Marks {
  /**
   * One file, by its name within the folder. Its report is a grade, unless it could not be checked.
   */
  record Row(String name, Report report) {}

  private final List<Row> rows;
  private final int exercises;
  private final Weights weights;

  Marks(List<Row> rows, int exercises, Weights weights) {
    this.rows = rows;
    this.exercises = exercises;
    this.weights = weights;
  }

  String csv() {
    CSVFormat format = CSVFormat.DEFAULT;
    return Stream.concat(
            Stream.of(heads()), rows.stream().map(row -> cells(asText(row.name), row.report)))
        .map(cells -> format.format(cells.toArray()) + "\n")
        .collect(joining());
  }

  void write(Page page) {
    page.line();
    Page wide = page.blank(Integer.MAX_VALUE / 2);
    Table table =
        new Table(wide)
            .row(
                Style.BOLD,
                exercises > 0
                    ? heads().toArray(String[]::new)
                    : new String[] {"file", "steps", "mark"});
    for (Row row : rows) {
      if (exercises > 0) {
        table.row(
            Style.PLAIN,
            Stream.concat(
                    cells(row.name, row.report).stream(),
                    Stream.of(row.report instanceof Grade ? "" : "not checked"))
                .toArray(String[]::new));
      } else if (row.report instanceof Grade grade) {
        table.row(
            Style.PLAIN,
            grade.name(),
            Integer.toString(grade.steps()),
            grade.isRight()
                ? "right"
                : "line "
                    + grade.faults().get(0).line()
                    + ": wrong "
                    + grade.faults().get(0).part());
      } else {
        table.row(Style.PLAIN, row.name, "", "not checked");
      }
    }
    table.write(exercises > 0);
    page.addAll(wide);
    page.paragraph(
        rows.stream().filter(row -> row.report instanceof Grade grade && grade.isRight()).count()
            + " of "
            + rows.size()
            + " right");
  }

  private List<String> heads() {
    return Stream.of(
            Stream.of("file"),
            IntStream.rangeClosed(1, Math.max(1, exercises)).mapToObj(Integer::toString),
            Stream.of("total"))
        .flatMap(cells -> cells)
        .toList();
  }

  private List<String> cells(String name, Report report) {
    List<Integer> scores =
        report instanceof Grade grade
            ? grade.answers().stream().map(Grade.Answer::hundredths).toList()
            : Collections.nCopies(Math.max(1, exercises), 0);
    return Stream.of(
            Stream.of(name),
            scores.stream().map(Grade::mark),
            Stream.of(
                Grade.mark(
                    report instanceof Grade marked
                        ? (int) Math.round(weights.hundredths(marked))
                        : 0)))
        .flatMap(cells -> cells)
        .toList();
  }

  /** A spreadsheet takes a cell that starts so for a formula. */
  private static String asText(String name) {
    return name.matches("(?s)\\s*[-=+@].*") ? "'" + Glyphs.safe(name) : Glyphs.safe(name);
  }
}
