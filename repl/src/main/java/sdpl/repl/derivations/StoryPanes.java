package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import sdpl.analysis.listing.Pass;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.repl.graphs.Cues;
import sdpl.repl.text.Html;
import sdpl.repl.text.Page;

/** A story as a browser shows it: the source, a pane for each section, and the graphs. */
final class StoryPanes {
  private final Story story;
  private final Panes panes;

  StoryPanes(Story story, Page page) {
    Printer printer = story.report.printer();
    this.story = story;
    this.panes =
        new Panes(
            new Places(
                story.report.program(),
                printer,
                term -> !(term instanceof Term.Rd || term instanceof Term.App)),
            printer,
            page);
  }

  String html() {
    Pass pass = story.report.pass();
    if (pass.isReversed() && !story.isShort()) {
      return playable();
    }
    return whole(
        story.sections().stream().map(section -> section(section, index -> "")).collect(joining())
            + (story.isShort() ? Html.text("p.dim", Story.HOW_TO_SEE_EVERY_LINE) : ""),
        pass.isReversed() ? panes.graph(pass) : "");
  }

  /** Each pass has two sections, its trace and its sweep back. The conclusion comes last. */
  private String playable() {
    List<Pass> passes = story.passes();
    List<Story.Section> sections = story.sections();
    Playback playback = new Playback(passes, panes.rounding());
    StringBuilder told = new StringBuilder();
    StringBuilder graphs = new StringBuilder();
    for (int i = 0; i < passes.size(); i++) {
      Playback.Act act = playback.of(passes.get(i));
      told.append(section(sections.get(2 * i), rowsAfter(act.start())))
          .append(section(sections.get(2 * i + 1), rowsAfter(act.seed())));
      String until =
          i + 1 < passes.size()
              ? " data-until=\"" + playback.of(passes.get(i + 1)).start() + "\""
              : "";
      graphs
          .append("<div class=\"act\"" + Cues.attributes(act.start(), List.of()) + until + ">")
          .append(panes.graph(Story.nameOf(passes.get(i), passes), act.graph(), act.cues()))
          .append("</div>");
    }
    told.append("<div" + Cues.attributes(playback.lastMoment(), List.of()) + ">")
        .append(section(sections.get(sections.size() - 1), index -> ""))
        .append("</div>");
    return whole(told.toString(), graphs + playback.captions());
  }

  private static IntFunction<String> rowsAfter(int moment) {
    return index -> Cues.attributes(moment + 1 + index, List.of(moment + 1 + index));
  }

  private String section(Story.Section section, IntFunction<String> cues) {
    return section.rows().isEmpty()
        ? Html.text("p.conclusion", section.sentence())
        : Panes.pane("lines", section.sentence(), panes.rows(section.rows(), cues));
  }

  private String whole(String sections, String rest) {
    return Html.element(
        "div.explained", Html.element("div.story", panes.source() + sections) + rest);
  }
}
