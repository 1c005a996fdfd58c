package sdpl.repl.derivations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.reduction.Reduction;
import sdpl.analysis.reduction.Stage;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/**
 * {@code :reduce}: one term after another, each with its next redex in braces, and the rule for
 * that.
 */
public record ReduceReport(
    List<Stage> stages, Printer printer, List<Warning> warnings, @Nullable Failure failure)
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

  private static final String EACH_LET_ONCE =
      "Under rd the body becomes the trace C, and each finished let is shown once.";

  private static final int RULE_COLUMN = 11;
  private static final int MOST_NODES_IN_LATEX = 200;

  /** A larger term is cut to what is near its redex. */
  private static final int MOST_NODES = 1_000;

  private static final int STAGES_OF_AN_ENDLESS_RUN = 12;
  private static final long STEPS_TO_LIST = 3_000_000;

  /** A term in three pieces, of which the middle is the redex. */
  private record Marked(String before, String redex, String after) {
    static Marked of(StageText stage, Printer printer) {
      Printer.Printed printed = printer.print(stage.term(), part -> part == stage.redex());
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
  }

  /** A line of text, and the rule that goes beside it, if any. */
  private record Ruled(Line line, String rule) {}

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    Reduction reduction =
        new Reduction(
            program,
            interpreter.settings(),
            interpreter.newBudget(),
            interpreter.within(STEPS_TO_LIST)::newBudget);
    Failure failure = reduction.failure();
    return new ReduceReport(
        reduction.stages(),
        session.printer(program),
        failure == null ? interpreter.warnings(program, reduction.value()) : List.of(),
        failure == null ? null : explained(failure, interpreter, program));
  }

  /** A reduction is slow, so it gives up on programs that are merely long. */
  private static Failure explained(Failure failure, Interpreter interpreter, Program program) {
    if (failure.kind() != Failure.Kind.LIMIT) {
      return interpreter.explained(failure, program);
    }
    Outcome plain = Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(program).run());
    return Failure.limit(failure.message())
        .note(
            plain.isUnknown()
                ? "The program may never end."
                : "The program does end, but it is too long to reduce step by step.");
  }

  @Override
  public void write(Page page) {
    List<Ruled> lines = new ArrayList<>();
    Stage previous = null;
    for (Stage stage : shown(page)) {
      int skipped = previous == null ? 0 : stage.number() - previous.number() - 1;
      if (skipped > 0) {
        lines.add(
            new Ruled(
                page.draft().add("⋮ " + Limits.count(skipped, "step") + " hidden", Style.DIM), ""));
      }
      lines.addAll(linesOf(stage, page));
      previous = stage;
    }
    int column =
        Math.min(
            page.width - RULE_COLUMN + 2,
            lines.stream().mapToInt(each -> each.line.width()).max().orElse(0) + 2);
    for (Ruled each : lines) {
      page.add(
          each.rule.isEmpty()
              ? each.line
              : each.line
                  .padTo(column)
                  .add(each.rule, each.rule.startsWith("S") ? Style.SYMBOLIC : Style.ORDINARY));
    }
    if (stages.stream().anyMatch(stage -> stage.tracing() != null)) {
      page.paragraph(EACH_LET_ONCE, Style.DIM);
    }
    Failures.warn(warnings, page);
  }

  /**
   * The start and the end of a long run, and its first R(C); or only the start, if it has no end.
   */
  private List<Stage> shown(Page page) {
    if (failure != null && !failure.isAboutTheTerm()) {
      return stages.stream().limit(Math.min(page.maxLines, STAGES_OF_AN_ENDLESS_RUN)).toList();
    }
    int[] heights = stages.stream().mapToInt(stage -> linesOf(stage, page).size()).toArray();
    if (Arrays.stream(heights).sum() <= page.maxLines) {
      return stages;
    }
    NavigableSet<Integer> kept = new TreeSet<>(List.of(0, stages.size() - 1));
    IntStream.range(0, stages.size() - 1)
        .filter(i -> stages.get(i).reverses() && stages.get(i + 1).tracing() == null)
        .findFirst()
        .ifPresent(reversal -> kept.addAll(List.of(reversal, reversal + 1)));
    int room = page.maxLines - 2 - kept.stream().mapToInt(i -> heights[i]).sum();
    int roomAtTheEnd = kept.size() > 2 ? Math.min(3, room / 3) : room / 3;
    for (int i = stages.size() - 2; i > 0 && heights[i] <= roomAtTheEnd && kept.add(i); i--) {
      roomAtTheEnd -= heights[i];
      room -= heights[i];
    }
    for (int i = 1; i < stages.size() && (kept.contains(i) || heights[i] <= room); i++) {
      room -= kept.add(i) ? heights[i] : 0;
    }
    return kept.stream().map(stages::get).toList();
  }

  /** The stage just before one, if that was kept. */
  private @Nullable Stage before(Stage stage) {
    int index = Collections.binarySearch(stages, stage, Comparator.comparingInt(Stage::number));
    return index > 0 && stages.get(index - 1).number() == stage.number() - 1
        ? stages.get(index - 1)
        : null;
  }

  private List<Ruled> linesOf(Stage stage, Page page) {
    Stage previous = before(stage);
    // A call and S-Rd bring in a term that nobody has seen yet.
    boolean isNew =
        stage.number() == 0 || (previous != null && previous.rule().matches(".-(App|Rd|If).*"));
    List<Ruled> lines = new ArrayList<>();
    for (StageText text : StageText.of(stage, previous)) {
      Line label = page.draft().add(arrow(stage, text), Style.DIM);
      label.padTo(page.widthOf("→ ") + Math.min(2 * text.depth(), page.width / 5));
      int room = page.width - RULE_COLUMN - label.width();
      Marked term = fitted(text, isNew, room, page);
      boolean isResult = text.redex() == null && stage.tracing() == null;
      String rule = text.rule();
      for (Line line : laidOut(term, isResult, room, page)) {
        boolean hasRedex = line.text(false).contains("{");
        lines.add(new Ruled(page.draft().add(label).add(line), hasRedex ? rule : ""));
        rule = hasRedex ? "" : rule;
        label = page.draft().padTo(label.width());
      }
    }
    return lines;
  }

  private static String arrow(Stage stage, StageText text) {
    if (!text.isStep()) {
      return "= ";
    }
    return stage.number() == 0 ? "" : "→ ";
  }

  private Marked fitted(StageText text, boolean isNew, int room, Page page) {
    Printer rounding = printer.withDigits(Math.min(page.digits, 4));
    StageText shorter = isNew ? text : text.withLaterLinesCounted();
    for (StageText version : List.of(text, shorter)) {
      for (Printer each : List.of(printer.withDigits(page.digits), rounding)) {
        if (version.term().size <= MOST_NODES && Marked.of(version, each).length() <= room) {
          return Marked.of(version, each);
        }
      }
    }
    if (shorter.term().size <= MOST_NODES || page.maxLines == Page.ALL_LINES) {
      return Marked.of(shorter, rounding.withWidth(room - 2));
    }
    Elision.Shortened near = new Elision(rounding).fit(shorter.splitAtRedex(), room - 2);
    return Marked.of(
        new StageText(0, near.term(), text.redex() == null ? null : near.focus(), "", true),
        rounding);
  }

  private static List<Line> laidOut(Marked term, boolean isResult, int room, Page page) {
    List<Line> lines = new ArrayList<>(List.of(page.draft()));
    BiConsumer<String, Style> add =
        (text, style) -> {
          String[] pieces = text.split("\n", -1);
          lines.get(lines.size() - 1).add(pieces[0], style);
          Arrays.stream(pieces).skip(1).forEach(piece -> lines.add(page.draft().add(piece, style)));
        };
    add.accept(term.before, isResult ? Style.RESULT : Style.PLAIN);
    add.accept(term.redex.isEmpty() ? "" : "{" + term.redex + "}", Style.REDEX);
    add.accept(term.after, Style.PLAIN);
    return lines.stream().flatMap(line -> line.wrapped(room, 2).stream()).toList();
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
    for (Stage stage : shown(blank)) {
      if (stage.number() > next) {
        rows.add(List.of("$\\vdots$", "", ""));
      }
      StageText.of(stage, before(stage)).forEach(text -> rows.add(inLatex(stage, text, blank)));
      next = stage.number() + 1;
    }
    tex.table(rows);
    return tex.finish();
  }

  private List<String> inLatex(Stage stage, StageText text, Page blank) {
    Marked term =
        text.term().size > MOST_NODES_IN_LATEX
            ? new Marked("\\ldots", "", "")
            : Marked.of(
                text, printer.in(PaperNotation.LATEX).withDigits(Math.min(blank.digits, 5)));
    return List.of(
        arrow(stage, text).replace("= ", "$=$").replace("→ ", "$\\to$"),
        "$"
            + "\\quad ".repeat(text.depth())
            + term.before
            + (term.redex.isEmpty() ? "" : "\\underline{" + term.redex + "}")
            + term.after
            + "$",
        "{\\scriptsize " + text.rule() + "}");
  }

  @Override
  public void describe(Json json) {
    Stage last = stages.get(stages.size() - 1);
    json.strings(
            "terms",
            stages.stream().map(stage -> printer.unnamed().print(stage.program().whole())).toList())
        .strings("rules", stages.stream().map(Stage::rule).filter(rule -> !rule.isEmpty()).toList())
        .field("steps", last.number());
    if (failure == null) {
      json.field("value", Terms.substitute(last.program().term(), Env.empty()));
    }
    Failures.warn(warnings, json);
  }
}
