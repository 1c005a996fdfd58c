package sdpl.repl.derivations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.analysis.formula.Formula;
import sdpl.analysis.listing.LastDerivative;
import sdpl.analysis.listing.Pass;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;

/** What {@code :explain} says, sentence by sentence. */
public final class Story implements Figure {
  /** Of more differentiations inside one, only their lines in the outer trace are shown. */
  private static final int MOST_PASSES = 4;

  static final String HOW_TO_SEE_EVERY_LINE =
      "This is the short form. :set detail full gives every line its turn.";

  /** A numbered sentence, and the rows under it. */
  record Section(String sentence, List<ShownRow> rows) {}

  public final ExplainReport report;
  private final Page page;
  private final Printer printer;

  /** Whether R(C) has only its finished adjoints, where a table gives every line its turn. */
  private final boolean isShort;

  Story(ExplainReport report, boolean isShort, Page page) {
    this.report = report;
    this.isShort = isShort && report.pass().isReversed();
    this.page = page;
    this.printer = report.printer();
  }

  boolean isShort() {
    return isShort;
  }

  /** A browser has more room than a terminal, and so the short form comes later. */
  @Override
  public String html() {
    boolean fits = page.detail == Detail.AUTO && report.pass().length() <= Playback.MOST_LINES;
    return new StoryPanes(fits ? new Story(report, false, page) : this, page).html();
  }

  /** Those that are told, from the inside out. */
  List<Pass> passes() {
    List<Pass> passes = new ArrayList<>();
    addInsideOut(report.pass(), passes);
    return passes.size() <= MOST_PASSES ? passes : List.of(report.pass());
  }

  /** The name of a pass's trace. */
  static String nameOf(Pass pass, List<Pass> all) {
    return all.size() == 1 ? "C" : "C" + Glyphs.subscript(all.indexOf(pass) + 1);
  }

  List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    Pass pass = report.pass();
    if (pass.redex().isEmpty()) {
      sections.add(
          new Section(
              pass.isTraced()
                  ? "Nothing is differentiated, so there is only a trace C."
                  : "Run it, and keep the trace C.",
              ShownRow.equations(
                  report.program().term().type == Type.BOOL
                      ? pass.lines(0, pass.length())
                      : pass.lines())));
    } else {
      List<Pass> told = passes();
      for (Pass each : told) {
        tell(each, told, sections);
        if (!each.isReversed()) {
          break;
        }
      }
    }
    sections.add(new Section(conclusion(), List.of()));
    return sections;
  }

  /** The sweep back through a trace, with every line's turn. */
  static Section goingBack(Pass pass, String trace, Printer printer) {
    return new Section(
        "Go back through "
            + trace
            + ", from "
            + pass.seedName().name
            + " = "
            + TermText.ofLine(pass.seed(), printer)
            + ". This is R("
            + trace
            + ").",
        ShownRow.turns(pass));
  }

  private static void addInsideOut(Pass outer, List<Pass> passes) {
    Deque<Pass> pending = new ArrayDeque<>(List.of(outer));
    while (!pending.isEmpty() && passes.size() <= MOST_PASSES) {
      passes.add(0, pending.pop());
      passes.get(0).inner().forEach(pending::push);
    }
  }

  private void tell(Pass told, List<Pass> all, List<Section> sections) {
    String trace = nameOf(told, all);
    List<String> inner =
        told.inner().stream()
            .filter(all::contains)
            .map(each -> "R(" + nameOf(each, all) + ")")
            .toList();
    sections.add(
        new Section(
            opening(told, trace, inner),
            isShort
                ? ShownRow.lets(told.lets(told.reverse().usesResult()))
                : ShownRow.equations(told.lines())));
    if (!told.isReversed()) {
      return;
    }
    Printer rounding = printer.withDigits(page.digits);
    sections.add(
        isShort
            ? new Section(
                "Reverse "
                    + trace
                    + ", last line first, from the seed "
                    + TermText.ofLine(told.seed(), rounding)
                    + ". This is R("
                    + trace
                    + ").",
                ShownRow.adjoints(told.reverse()))
            : goingBack(told, trace, rounding));
  }

  private String opening(Pass told, String trace, List<String> inner) {
    String point = ShownRow.point(told, page);
    if (inner.isEmpty()) {
      String subject =
          told.redex().orElseThrow().body instanceof Term.App app ? app.function : "the body";
      return "Run " + subject + " at " + point + ", and keep the trace " + trace + ".";
    }
    String reverses = String.join(" and ", inner);
    if (told.isForward()) {
      return "fd differentiates "
          + reverses
          + " in its seed, at "
          + point
          + ". Keep the trace "
          + trace
          + ".";
    }
    return reverses
        + (inner.size() > 1 ? " are arithmetic too, and go" : " is arithmetic too, and goes")
        + " into the outer trace "
        + trace
        + ", at "
        + point
        + ".";
  }

  private String conclusion() {
    Value result = report.outcome().value();
    LastDerivative derivative = report.derivative();
    if (result == null && derivative == null) {
      return "The run stops there.";
    }
    if (result == null) {
      return report.pass().isReversed()
          ? "The rest of the term has no value."
          : "The run stops there, so there is nothing to reverse.";
    }
    String value =
        (report.subject().length() <= 30 ? report.subject() : "the term")
            + " is "
            + ValueText.fitted(result, page.digits, page.width * 2 / 3);
    if (derivative != null && !derivative.isTheAnswer()) {
      return (derivative.earlier() > 0
              ? "That was the last of "
                  + Limits.count(derivative.earlier() + 1, "derivative")
                  + ". "
              : "")
          + "With the rest, "
          + value
          + ".";
    }
    Formula formula = report.formula();
    if (formula == null) {
      return "So " + value + ".";
    }
    return "So "
        + value
        + ", and "
        + inGeneral(formula)
        + " is "
        + printer.print(formula.term())
        + " "
        + RegionText.inline(formula.region(), printer)
        + ".";
  }

  /** What a formula is the formula of. For f'(2, 5) that is f'(a, b). */
  private String inGeneral(Formula formula) {
    String subject = report.subject();
    if (subject.matches("[^\\s(]+'\\([^()]*\\)")) {
      return subject.substring(0, subject.indexOf('(') + 1)
          + String.join(", ", formula.variables())
          + ")";
    }
    return SimplifyingBuilder.number(report.pass().seed()).orElse(0) == 1
        ? "the derivative"
        : "the derivative times the seed";
  }
}
