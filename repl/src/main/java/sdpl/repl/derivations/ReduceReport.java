package sdpl.repl.derivations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.failure.Warning;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.syntax.Program;
import sdpl.syntax.Terms;
import sdpl.tidy.Reduction;
import sdpl.value.Env;

/**
 * {@code :reduce}: one closed term to a line, with its next redex in braces, and the rule for that.
 */
public record ReduceReport(
    List<Reduction.Stage> stages,
    Printer printer,
    List<Warning> warnings,
    @Nullable Failure failure)
    implements Report {
  public static final Command REDUCE =
      Command.view(
          "reduce",
          "M",
          Argument.TERM,
          "small steps, by substitution",
          "The next redex is in braces, with its rule beside it. Under rd the steps turn the body"
              + " into its trace. Try :reduce (1 + 2) * 3.",
          ReduceReport::of);

  private static final int RULE_COLUMN = 11;
  private static final int MOST_NODES_IN_LATEX = 200;

  /** A term in three pieces, of which the middle is the redex. */
  private record Marked(String before, String redex, String after) {
    static Marked of(Reduction.Stage stage, Printer printer) {
      Printer.Printed printed =
          printer.print(stage.program().term(), part -> part == stage.redex());
      String text = printed.text();
      return printed.marks().stream()
          .findFirst()
          .map(
              mark ->
                  new Marked(
                      text.substring(0, mark.start()),
                      text.substring(mark.start(), mark.end()),
                      text.substring(mark.end())))
          .orElse(new Marked(text, "", ""));
    }

    int length() {
      return before.length() + redex.length() + after.length() + (redex.isEmpty() ? 0 : 2);
    }

    /** Cuts what is farthest from the redex. */
    Marked cutTo(int columns) {
      String middle =
          redex.length() + 4 > columns
              ? redex.substring(0, Math.max(1, columns - 5)) + Elision.ELLIPSIS
              : redex;
      int room = Math.max(2, columns - middle.length() - 2);
      int left = Math.min(before.length(), Math.max(room / 2, room - after.length()));
      int right = Math.min(after.length(), room - left);
      return redex.isEmpty() || length() <= columns
          ? this
          : new Marked(
              left < before.length()
                  ? Elision.ELLIPSIS + before.substring(before.length() - left + 1)
                  : before,
              middle,
              right < after.length()
                  ? after.substring(0, Math.max(0, right - 1)) + Elision.ELLIPSIS
                  : after);
    }
  }

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    Reduction reduction =
        new Reduction(program, interpreter.settings().totality(), interpreter.newBudget());
    Failure failure = reduction.failure();
    return new ReduceReport(
        reduction.stages(),
        session.printer(program),
        failure == null ? interpreter.warnings(program) : List.of(),
        failure == null ? null : interpreter.explained(failure, program));
  }

  @Override
  public void write(Page page) {
    int room = page.width - RULE_COLUMN - page.widthOf("→ ");
    List<Reduction.Stage> shown = shown(page.maxLines);
    List<Marked> terms =
        shown.stream()
            .map(stage -> fitted(stage, room - (page.ascii ? 4 : 0), page.digits))
            .toList();
    int column =
        page.widthOf("→ ")
            + Math.min(room, terms.stream().mapToInt(Marked::length).max().orElse(0))
            + 2;
    for (int i = 0; i < shown.size(); i++) {
      int skipped = i == 0 ? 0 : shown.get(i).number() - shown.get(i - 1).number() - 1;
      if (skipped > 0) {
        page.line().add("⋮ " + Limits.count(skipped, "step"), Style.DIM);
      }
      Marked term = terms.get(i);
      page.add(
          page.draft()
              .add(i == 0 ? "" : "→ ", Style.DIM)
              .padTo(page.widthOf("→ "))
              .add(term.before, term.redex.isEmpty() ? Style.RESULT : Style.PLAIN)
              .add(term.redex.isEmpty() ? "" : "{" + term.redex + "}", Style.REDEX)
              .add(term.after)
              .padTo(term.redex.isEmpty() ? 0 : column)
              .add(
                  shown.get(i).rule(),
                  shown.get(i).rule().startsWith("S") ? Style.SYMBOLIC : Style.ORDINARY));
    }
    Failures.warn(warnings, page);
  }

  /** The two ends of a long run; or only the start, if it has no end. */
  private List<Reduction.Stage> shown(int lines) {
    if (failure != null && !failure.isAboutTheTerm()) {
      return stages.stream().limit(Math.min(lines, 12)).toList();
    }
    return stages.size() <= lines
        ? stages
        : Stream.concat(
                stages.stream().limit(lines - lines / 3 - 1),
                stages.stream().skip(stages.size() - lines / 3))
            .toList();
  }

  private Marked fitted(Reduction.Stage stage, int columns, int digits) {
    Marked term = Marked.of(stage, printer.withDigits(digits));
    return term.length() <= columns
        ? term
        : Marked.of(stage, printer.withDigits(Math.min(digits, 4))).cutTo(columns);
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.TEX);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    if (!Tex.writes(format)) {
      return null;
    }
    Tex tex = new Tex(format);
    List<List<String>> rows = new ArrayList<>();
    int next = 0;
    for (Reduction.Stage stage : shown(blank.maxLines)) {
      if (stage.number() > next) {
        rows.add(List.of("$\\vdots$", "", ""));
      }
      Marked term =
          stage.program().term().size > MOST_NODES_IN_LATEX
              ? new Marked("\\ldots", "", "")
              : Marked.of(
                  stage, printer.in(PaperNotation.LATEX).withDigits(Math.min(blank.digits, 5)));
      rows.add(
          List.of(
              stage.number() == 0 ? "" : "$\\to$",
              "$"
                  + term.before
                  + (term.redex.isEmpty() ? "" : "\\underline{" + term.redex + "}")
                  + term.after
                  + "$",
              "{\\scriptsize " + stage.rule() + "}"));
      next = stage.number() + 1;
    }
    tex.table(rows);
    return tex.finish();
  }

  @Override
  public void describe(Json json) {
    Reduction.Stage last = stages.get(stages.size() - 1);
    json.strings(
            "terms",
            stages.stream().map(stage -> printer.unnamed().print(stage.program().whole())).toList())
        .strings(
            "rules",
            stages.stream().map(Reduction.Stage::rule).filter(rule -> !rule.isEmpty()).toList())
        .field("steps", last.number());
    if (failure == null) {
      json.field("value", Terms.substitute(last.program().term(), Env.empty()));
    }
    Failures.warn(warnings, json);
  }
}
