package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.formula.Formula;
import sdpl.analysis.listing.Lister;
import sdpl.analysis.listing.Pass;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.report.ValueReport;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.interpreter.RecordedTraces;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * {@code :trace} and {@code :reverse}.
 *
 * @param regions where each of the first traces holds, if that is known
 */
public record TraceReport(
    Program program,
    Printer printer,
    RecordedTraces tracing,
    boolean withReverse,
    Interpreter interpreter,
    List<Optional<List<Term>>> regions,
    List<Warning> warnings)
    implements Report {
  /**
   * A loop can differentiate thousands of times. The text shows this many, and JSON has them all.
   */
  public static final int MOST_SHOWN = 3;

  static final String FLATTENED =
      "This is flattened. :set detail full shows it as the rules build it.";

  private static final String NO_DERIVATIVE =
      "Nothing is differentiated. The term itself has the trace C:";
  private static final int MOST_GUARDS = 8;

  /** A longer trace is shown without its region, which would take longer than the trace itself. */
  private static final int OPERATIONS_FOR_REGION = 20_000;

  public static final Command TRACE =
      Command.view(
          "trace",
          "M",
          Argument.TERM,
          "the trace C of each derivative in M, and its guards",
          "With no derivative in M, it shows M ⇝ C. Try :trace grad[2](x. if x < 0 then 0 else x *"
              + " x).",
          (session, term) -> of(session, term, false));

  public static final Command REVERSE =
      Command.view(
          "reverse",
          "M",
          Argument.TERM,
          "the same, with R(C) and its value",
          "The setting reverse says how R(C) is built. R(C) can be pasted back in.",
          (session, term) -> of(session, term, true));

  private static Report of(Session session, Span term, boolean withReverse) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    RecordedTraces tracing = new RecordedTraces(interpreter, program);
    if (tracing.entries().isEmpty() && tracing.failure() == null) {
      throw Failure.error("a boolean term has no trace")
          .note("Trace one of its sides, or see its :tree.");
    }
    List<Optional<List<Term>>> regions =
        IntStream.range(0, Math.min(MOST_SHOWN, tracing.entries().size()))
            .mapToObj(
                i ->
                    tracing.entries().get(i).differentiation() == null
                        ? Optional.<List<Term>>empty()
                        : region(interpreter, program, i))
            .toList();
    return new TraceReport(
        program,
        session.printer(program),
        tracing,
        withReverse,
        interpreter,
        regions,
        interpreter.warnings(program, withReverse ? tracing.value() : null));
  }

  private static Optional<List<Term>> region(
      Interpreter interpreter, Program program, int differentiation) {
    try {
      return Optional.of(
          Formula.of(
                  interpreter.fastMachine(program),
                  differentiation,
                  OPERATIONS_FOR_REGION,
                  Formula.Style.AS_COMPUTED)
              .region());
    } catch (Failure tooLongOrUndefined) {
      return Optional.empty();
    }
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.TEX, Format.HTML);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    if (!Tex.writes(format)) {
      return format == Format.HTML
          ? TreeReport.finished(interpreter, program, Goal.of(program), printer)
              .export(format, blank)
          : null;
    }
    Tex tex = new Tex(format);
    List<Pass> passes = passesIfBrief(blank);
    for (int i = 0; i < Math.min(MOST_SHOWN, tracing.entries().size()); i++) {
      RecordedTraces.Entry entry = tracing.entries().get(i);
      if (passes.isEmpty()) {
        listInFull(trace(entry), withReverse ? entry.differentiation() : null, printer, tex);
        continue;
      }
      Pass pass = passes.get(i);
      tex.listing("The trace $C$, flattened", pass.trace(), printer);
      if (withReverse && pass.isReversed()) {
        tex.listing("$\\mathcal{R}(C)$, flattened", pass.reverse().term(), printer);
      }
    }
    return tex.finish();
  }

  static void listInFull(Term trace, @Nullable Differentiation reversed, Printer printer, Tex tex) {
    tex.listing("The trace $C$", trace, printer);
    if (reversed != null) {
      tex.listing(
          "$\\mathcal{R}(C)$, by "
              + (reversed.reverse().by() == Strategy.PAPER ? "Figure 6" : "the linear sweep"),
          reverse(reversed),
          printer);
    }
  }

  /**
   * The flat lines of each trace that is shown; or none, if the view is in full or they are too
   * many.
   */
  private List<Pass> passesIfBrief(Page page) {
    try {
      return isBrief(page)
          ? tracing.entries().stream().limit(shown(page)).map(this::listed).toList()
          : List.of();
    } catch (Failure tooLong) {
      interpreter.watch().check();
      return List.of();
    }
  }

  private int shown(Page page) {
    return Math.min(
        tracing.entries().size(), page.maxLines == Page.ALL_LINES ? Integer.MAX_VALUE : MOST_SHOWN);
  }

  private boolean isBrief(Page page) {
    return page.wantsBrief(trial -> write(trial, List.of()))
        || (page.detail == Detail.AUTO
            && tracing.entries().stream().anyMatch(this::hasMachineNames));
  }

  private boolean hasMachineNames(RecordedTraces.Entry entry) {
    Differentiation differentiation = entry.differentiation();
    if (differentiation == null) {
      return Sugar.isIn(entry.trace());
    }
    return differentiation.redex().variable.fresh
        || FlatSteps.hasMachineNames(entry.trace())
        || (withReverse && FlatSteps.hasMachineNames(differentiation.reverse().term()));
  }

  private Pass listed(RecordedTraces.Entry entry) {
    Differentiation differentiation = entry.differentiation();
    Settings settings = interpreter.settings();
    return differentiation == null
        ? Lister.listTerm(program, settings, interpreter.newBudget(), true)
        : Lister.list(program, differentiation.goal(), settings, interpreter.newBudget(), false)
            .unlessGivenUp();
  }

  @Override
  public void write(Page page) {
    write(page, passesIfBrief(page));
    Failures.warn(warnings, page);
  }

  private void write(Page page, List<Pass> passes) {
    List<RecordedTraces.Entry> entries = tracing.entries();
    int shown = shown(page);
    boolean isBrief = !passes.isEmpty();
    for (int i = 0; i < shown; i++) {
      if (i > 0) {
        page.line();
      }
      if (isBrief) {
        writeFlat(entries.get(i), passes.get(i), i, page);
      } else {
        write(entries.get(i), i, page);
      }
    }
    if (shown < entries.size()) {
      page.paragraph(
          Limits.count(entries.size() - shown, "more differentiation")
              + " hidden. :set lines off shows all.",
          Style.DIM);
    }
    if (isBrief) {
      page.paragraph(FLATTENED, Style.DIM);
    }
  }

  private void writeFlat(RecordedTraces.Entry entry, Pass pass, int index, Page page) {
    page.paragraph(
        pass.redex().isEmpty() ? NO_DERIVATIVE : "C, traced at " + ShownRow.point(pass, page) + ":",
        Style.BOLD);
    RowsText.writeAsTerm(pass.lets(false), printer, page);
    if (index < regions.size()) {
      regions.get(index).ifPresent(region -> RegionText.write("C holds ", region, printer, page));
    }
    if (withReverse && pass.isReversed()) {
      page.paragraph("R(C):", Style.BOLD);
      page.code(TermText.of(pass.reverse().term(), printer, 2, page), 2);
    }
    writeValue(entry, page);
  }

  private void write(RecordedTraces.Entry entry, int index, Page page) {
    Differentiation differentiation = entry.differentiation();

    if (differentiation == null) {
      page.paragraph(NO_DERIVATIVE, Style.BOLD);
    } else {
      String point =
          new Elision(Printer.PLAIN.withDigits(page.digits))
              .fit(Term.Constant.of(differentiation.point()), page.width / 2);
      page.paragraph(
          "C, traced at " + differentiation.redex().variable.name + " = " + point + ":",
          Style.BOLD);
    }
    page.code(TermText.of(trace(entry), printer, 2, page), 2);
    entry.guards().entrySet().stream()
        .limit(MOST_GUARDS)
        .forEach(
            guard -> {
              Line outcome =
                  page.draft()
                      .add(
                          " was "
                              + guard.getKey().holds()
                              + (guard.getValue() > 1
                                  ? ", " + Limits.count(guard.getValue()) + " times"
                                  : ""),
                          Style.DIM);
              page.add(
                  page.draft()
                      .add("guard ", Style.DIM)
                      .add(guard.getKey().place().text().replaceAll("\\s+", " "))
                      .clipped(page.width - outcome.width())
                      .add(outcome));
            });
    if (entry.guards().size() > MOST_GUARDS) {
      page.paragraph(
          "and " + Limits.count(entry.guards().size() - MOST_GUARDS, "more guard"), Style.DIM);
    }
    if (index < regions.size()) {
      regions.get(index).ifPresent(region -> RegionText.write("C holds ", region, printer, page));
    }
    if (withReverse && differentiation != null) {
      Strategy.Built reverse = differentiation.reverse();
      page.paragraph(
          "R(C), by "
              + (reverse.by() == Strategy.PAPER ? "Figure 6" : "the linear sweep")
              + ", "
              + Limits.count(reverse.term().size, "node")
              + ":",
          Style.BOLD);
      page.code(TermText.of(reverse(differentiation), printer.withSums(), 2, page), 2);
      if (interpreter.settings().reverse() == Strategy.AUTO && reverse.by() == Strategy.LINEAR) {
        noteLinear(page);
      }
    }
    writeValue(entry, page);
  }

  private void writeValue(RecordedTraces.Entry entry, Page page) {
    Value value = entry.value();
    if (withReverse && value != null) {
      ValueReport.write("⇒ ", value, Values.typeOf(value), page);
    }
  }

  static void noteLinear(Page page) {
    page.paragraph(
        "R(C) is by the linear sweep: Figure 6 would give over "
            + Strategy.READABLE_NODES
            + " nodes.",
        Style.DIM);
  }

  /** C, with only the variable of the derivative free. */
  public static Term trace(RecordedTraces.Entry entry) {
    Differentiation differentiation = entry.differentiation();
    return differentiation == null
        ? entry.trace()
        : Terms.closed(
            entry.trace(), differentiation.goal().values(), differentiation.redex().variable);
  }

  /** R(C), closed. */
  public static Term reverse(Differentiation differentiation) {
    return Terms.closed(differentiation.reverse().term(), differentiation.goal().values(), null);
  }

  @Override
  public void describe(Json json) {
    List<RecordedTraces.Entry> entries = tracing.entries();
    if (entries.size() == 1 && entries.get(0).differentiation() == null) {
      json.field("trace", printer.unnamed().print(entries.get(0).trace()))
          .field("value", requireNonNull(entries.get(0).value()));
      return;
    }
    json.objects(
        "differentiations",
        IntStream.range(0, entries.size()).boxed().toList(),
        index -> {
          RecordedTraces.Entry entry = entries.get(index);
          Differentiation differentiation = requireNonNull(entry.differentiation());
          json.field("variable", differentiation.redex().variable.name)
              .field("point", differentiation.point())
              .field("trace", printer.unnamed().print(trace(entry)));
          if (index < regions.size()) {
            regions
                .get(index)
                .ifPresent(region -> RegionText.describe(region, printer.unnamed(), json));
          }
          if (withReverse) {
            json.field("reverse", printer.unnamed().print(reverse(differentiation)))
                .field("strategy", differentiation.reverse().by().toString());
            Optional.ofNullable(entry.value()).ifPresent(value -> json.field("value", value));
          }
        });
    Failures.warn(warnings, json);
  }

  @Override
  public @Nullable Failure failure() {
    return tracing.failure();
  }
}
