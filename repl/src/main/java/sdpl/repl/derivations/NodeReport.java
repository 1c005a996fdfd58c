package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.Pass;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Value;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.reverse.Strategy;

/** {@code :node}: one step in full. */
public record NodeReport(TreeReport tree, Step step) implements Report {
  public static final Command NODE =
      Command.view(
          "node",
          "N",
          Argument.NUMBER,
          "step N of the last tree, in full",
          "It shows the rule, the environments, the whole terms and the subtree; for S-Rd, the"
              + " clauses of R as well.",
          NodeReport::of);

  private static final int MOST_BINDINGS = 12;

  private static Report of(Session session, Span number) {
    TreeReport tree =
        session
            .recall(TreeReport.class)
            .orElseThrow(
                () ->
                    Failure.error("there is no tree yet")
                        .note("Show one first, as with :tree 1 + 2."));
    int size = tree.derivation().size();
    String digits = number.text().replace(",", "");
    if (!digits.matches("0*[1-9][0-9]{0,8}") || Integer.parseInt(digits) > size) {
      throw Failure.error(number, "the steps of the last tree are numbered 1 to " + size);
    }
    return new NodeReport(tree, tree.derivation().step(Integer.parseInt(digits) - 1));
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.TEX, Format.HTML, Format.DOT);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    return tree.export(step, format, blank);
  }

  @Override
  public void write(Page page) {
    if (tree.isTyping()) {
      write(page, false);
      return;
    }
    boolean wantsBrief =
        page.wantsBrief(trial -> write(trial, false))
            || (page.detail == Detail.AUTO && tree.isBrief(tree.derivation().step(0), page));
    boolean hasLine = Outline.of(tree, true).shows(step);
    write(page, wantsBrief && hasLine);
    if (wantsBrief && !hasLine) {
      page.paragraph(
          "A brief tree has no line for this step, so its names are the machine's own.", Style.DIM);
    }
  }

  private void write(Page page, boolean isBrief) {
    page.line()
        .add("Step " + step.number() + ": ", Style.BOLD)
        .add(step.rule.toString(), RuleBook.styleOf(step.rule))
        .add(step.parent == null ? "" : ", a premise of step " + step.parent.number(), Style.DIM);
    RuleBook.draw(step.rule, RuleBook.of(step.rule), page);
    page.paragraph(RuleBook.of(step.rule).sentence());
    page.line();
    if (isBrief) {
      writeFlat(page);
      return;
    }
    writeEnvironments(step.judgment instanceof Goal goal ? goal.values() : Env.empty(), page);
    Printer printer = tree.judgments().printer();
    writeTerm(step.judgment.split(), printer, page);
    Optional<Differentiation> differentiation = tree.differentiationAt(step);
    differentiation.ifPresent(each -> section("C", each.trace(), printer, page));
    if (step.result() instanceof Term trace) {
      section(differentiation.isPresent() ? "R(C)" : "trace", trace, printer, page);
    } else {
      writeOtherResult(page);
    }
    page.line();
    writeTree(tree, step, false, ":node N opens step N.", page);
    differentiation.ifPresent(each -> writeClauses(each, false, page));
  }

  /** The step in the names of the flat lines. */
  private void writeFlat(Page page) {
    FlatSteps steps = new FlatSteps(tree, FlatSteps.Traces.WRITTEN_OUT, Integer.MAX_VALUE);
    FlatSteps.Flat flat = steps.of(step);
    Printer printer = tree.printer();
    writeEnvironments(flat.environment(), page);
    writeTerm(Context.Split.of(flat.term()), printer, page);
    Optional<Pass> reversed = steps.passReversedBy(step).filter(Pass::isReversed);
    if (flat.trace() == null) {
      writeOtherResult(page);
    } else if (reversed.isEmpty()) {
      section("trace", flat.trace(), printer, page);
    } else {
      section("C", reversed.get().trace(), printer, page);
      section("R(C)", reversed.get().reverse().term(), printer, page);
    }
    page.line();
    if (!Outline.of(tree, true).isClosed(step) && (reversed.isEmpty() || step.rule == Rule.S_RD)) {
      writeTree(tree, step, true, "", page);
      tree.differentiationAt(step).ifPresent(each -> writeClauses(each, true, page));
      return;
    }
    Step traced =
        FlatSteps.evaluatesATrace(step)
            ? tree.derivation().step(requireNonNull(step.parent).index + 1)
            : step;
    Story.Section section =
        reversed
            .map(pass -> Story.goingBack(pass, "C", printer.withDigits(page.digits)))
            .orElseGet(
                () ->
                    new Story.Section(
                        "Its lines of C:", ShownRow.equations(steps.linesOf(traced))));
    if (!section.rows().isEmpty()) {
      page.paragraph(section.sentence(), Style.BOLD);
      Panes panes = new Panes(new Places(tree.program(), printer, term -> false), printer, page);
      page.figure(
          () -> panes.rows(section.rows()), () -> RowsText.write(section.rows(), printer, page));
    }
    page.paragraph(TraceReport.FLATTENED, Style.DIM);
  }

  private static void writeTerm(Context.Split split, Printer printer, Page page) {
    section("term", split.term(), printer, page);
    if (split.context() != null) {
      section("redex", split.focus(), printer, page);
    }
  }

  private void writeOtherResult(Page page) {
    if (step.result() instanceof Value value) {
      section("value", Term.Constant.of(value), Printer.PLAIN.withDigits(page.digits), page);
    } else {
      page.wrap(
          label(step.result() == null ? "result" : "type", page),
          step.result() == null ? "none: the step was not finished" : step.result().toString(),
          Style.PLAIN,
          8);
    }
  }

  private static void writeTree(
      TreeReport tree, Step root, boolean isBrief, String howToOpen, Page page) {
    page.figure(
        new ProofTree(tree, root, isBrief, page),
        isBrief
            ? () -> BriefTree.write(tree, root, page)
            : () -> TreeText.writeInFull(tree, root, howToOpen, page));
  }

  @Override
  public void describe(Json json) {
    json.field("node", step.number()).field("rule", step.rule.toString());
    Report.super.describe(json);
  }

  private void writeEnvironments(Env<Value> bindings, Page page) {
    if (step.judgment instanceof Goal goal) {

      environment(
          "φ",
          goal.functions(),
          closure ->
              " : "
                  + DefinitionsReport.typeOf(closure)
                  + (closure.callsLeft.isPresent()
                      ? " (" + Limits.count(closure.callsLeft.getAsInt(), "call") + " left)"
                      : ""),
          page);
      environment(
          "ρ",
          bindings,
          value -> " ↦ " + ValueText.fitted(value, page.digits, page.width - 20),
          page);
    } else if (step.judgment instanceof Judgment.Typing typing) {
      environment("Γ", typing.variables(), type -> ": " + type, page);
    }
  }

  private static <V> void environment(
      String name, Env<V> environment, Function<V, String> meaning, Page page) {
    List<Env.Binding<V>> all = environment.bindings();
    int older = page.maxLines == Page.ALL_LINES ? 0 : Math.max(0, all.size() - MOST_BINDINGS);
    Line line =
        label(name, page)
            .add(all.isEmpty() ? "empty" : "", Style.DIM)
            .add(older > 0 ? "(" + Limits.count(older) + " older)  " : "", Style.DIM);
    for (int i = older; i < all.size(); i++) {
      String binding =
          all.get(i).name()
              + meaning.apply(all.get(i).meaning())
              + (i + 1 < all.size() ? ", " : "");
      if (line.width() + page.widthOf(binding) > page.width && i > older) {
        page.add(line);
        line = label("", page);
      }
      line.add(binding);
    }
    page.add(line);
  }

  private static void section(String name, Term term, Printer printer, Page page) {
    List<String> lines = TermText.of(term, printer, 8, page).lines().toList();
    page.line().add(label(name, page)).add(lines.get(0));
    page.code(String.join("\n", lines.subList(1, lines.size())), 8);
  }

  private static Line label(String name, Page page) {
    return page.draft().add(name, Style.BOLD).padTo(8);
  }

  private void writeClauses(Differentiation differentiation, boolean isBrief, Page page) {
    page.line();
    if (differentiation.reverse().by() == Strategy.LINEAR) {
      page.paragraph(
          "This R(C) is by the linear sweep, which has no clauses. :set reverse paper asks for"
              + " Figure 6.",
          Style.DIM);
      return;
    }
    TreeReport clauses = tree.clausesAt(step, isBrief).orElse(null);
    if (clauses == null) {
      page.paragraph("To see R unfold by the clauses of Figure 6, :set detail full.", Style.DIM);
      return;
    }
    page.paragraph("How R unfolds, by the clauses of Figure 6:", Style.BOLD);
    writeTree(clauses, clauses.derivation().step(0), isBrief, ":set lines off shows all.", page);
  }
}
