package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.derivation.Step;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.limit.Limits;
import sdpl.machine.Differentiation;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Json;
import sdpl.repl.text.Resources;
import sdpl.reverse.Strategy;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Numbers;

/**
 * One self-contained page: the tree, with the source, C and R(C) beside it. Its script is page.js.
 */
final class Html {
  private static final int MOST_STEPS = 250_000;
  private static final int NODES_IN_JUDGMENT = 60;
  private static final int MOST_NODES_IN_PANEL = 100_000;
  private static final int PANEL_WIDTH = 56;

  /** A part of a panel's text, and the place in the source that it stands for. */
  private record Link(int start, int end, int place) {}

  private final TreeReport tree;

  /** Spans by identity: comparing two would compare their sources. */
  private final IdentityHashMap<Span, Integer> numbers = new IdentityHashMap<>();

  private final List<Span> places = new ArrayList<>();

  private Html(TreeReport tree) {
    this.tree = tree;
  }

  static String of(TreeReport tree, Step root) {
    Html html = new Html(tree);
    Terms.forEach(tree.program().whole(), html::placeOf);
    String data =
        html.data(TreeReport.stepsUnder(root, Outline.of(tree, false), MOST_STEPS, "a page"), root);
    StringBuilder panels = new StringBuilder(html.sourcePanel());
    for (Differentiation each :
        tree.differentiationsUnder(root).stream().limit(TraceReport.MOST_SHOWN).toList()) {
      panels.append(
          html.termPanel(
              "C, traced at " + each.redex().variable.name + " = " + Elision.brief(each.point()),
              each.trace()));
      panels.append(
          html.termPanel(
              "R(C), by "
                  + (each.reverse().by() == Strategy.PAPER ? "Figure 6" : "the linear sweep"),
              each.reverse().term()));
    }
    String title = Glyphs.markup(tree.judgments().termOf(root, 70, Numbers.EXACT).term().text());
    Map<String, String> slots =
        Map.of(
            "title",
            title,
            "panels",
            panels.toString(),
            "data",
            data.replace("<", "\\u003c"),
            "style",
            Resources.read(Html.class, "page.css"),
            "script",
            Resources.read(Html.class, "page.js"));
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(Resources.read(Html.class, "page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  private String data(List<Step> steps, Step root) {
    return Json.object(
        json -> {
          json.field("first", root.number());
          Optional.ofNullable(tree.derivation().failure())
              .ifPresent(
                  failure ->
                      json.field("failure", failure.kind().status + ": " + failure.message()));
          json.nested(
              "rules",
              () ->
                  steps.stream()
                      .map(step -> step.rule)
                      .distinct()
                      .forEach(
                          rule ->
                              json.nested(
                                  rule.toString(),
                                  () -> {
                                    RuleBook.Entry entry = RuleBook.of(rule);
                                    json.strings("premises", entry.premises())
                                        .field("conclusion", entry.conclusion())
                                        .strings("conditions", entry.conditions())
                                        .field("sentence", entry.sentence());
                                  })));
          json.objects(
              "steps",
              steps,
              step -> {
                JudgmentText.Parts parts = tree.judgments().whole(step, NODES_IN_JUDGMENT, 8);
                String term = parts.term().text();
                int start = parts.redex().map(Printer.Mark::start).orElse(0);
                int end = parts.redex().map(Printer.Mark::end).orElse(0);
                json.field("rule", step.rule.toString())
                    .field("depth", step.depth - root.depth)
                    .field("level", step.level - root.level)
                    .field("end", tree.derivation().end(step) - root.index)
                    .strings(
                        "text",
                        List.of(
                            parts.front(),
                            term.substring(0, start),
                            term.substring(start, end),
                            term.substring(end),
                            parts.arrow(),
                            parts.result()));
                placeOf(step.judgment.split().focus())
                    .ifPresent(place -> json.field("place", place));
              });
        });
  }

  private OptionalInt placeOf(Term term) {
    return term.span == null
        ? OptionalInt.empty()
        : OptionalInt.of(
            numbers.computeIfAbsent(
                term.span,
                span -> {
                  places.add(span);
                  return places.size() - 1;
                }));
  }

  private String sourcePanel() {
    Map<Source, List<Link>> links = new LinkedHashMap<>();
    for (int i = 0; i < places.size(); i++) {
      links
          .computeIfAbsent(places.get(i).source(), source -> new ArrayList<>())
          .add(new Link(places.get(i).start(), places.get(i).end(), i));
    }
    String values =
        tree.program().valuesUsed().stream()
            .map(value -> "let " + value.name + " = " + Elision.brief(value.value) + "\n")
            .collect(joining());
    return panel(
        "Source",
        Glyphs.markup(values)
            + (links.isEmpty()
                ? Glyphs.markup(new Elision(tree.printer()).fit(tree.program().term(), 500))
                : links.entrySet().stream()
                    .map(source -> linked(source.getKey().text(), source.getValue()))
                    .collect(joining("\n"))));
  }

  private String termPanel(String title, Term term) {
    if (term.size > MOST_NODES_IN_PANEL) {
      return panel(title, "It has " + Limits.count(term.size, "node") + ", too many to show.");
    }
    Printer.Printed printed =
        tree.printer().withSums().withWidth(PANEL_WIDTH).print(term, part -> part.span != null);
    return panel(
        title,
        linked(
            printed.text(),
            printed.marks().stream()
                .map(mark -> new Link(mark.start(), mark.end(), placeOf(mark.term()).orElseThrow()))
                .toList()));
  }

  private static String panel(String title, String body) {
    return "<h2>" + Glyphs.markup(title) + "</h2>\n<pre>" + body + "</pre>\n";
  }

  /** The text with an element around each link. Links nest, as the terms do. */
  private static String linked(String text, List<Link> links) {
    record Tag(int at, int order, String markup) {}
    List<Tag> tags = new ArrayList<>();
    for (Link link : links) {
      tags.add(
          new Tag(
              link.start,
              Integer.MAX_VALUE - link.end,
              "<span data-place=\"" + link.place + "\">"));
      tags.add(new Tag(link.end, 0, "</span>"));
    }
    tags.sort(Comparator.comparingInt(Tag::at).thenComparingInt(Tag::order));
    StringBuilder html = new StringBuilder();
    int done = 0;
    for (Tag tag : tags) {
      html.append(Glyphs.markup(text.substring(done, tag.at))).append(tag.markup);
      done = tag.at;
    }
    return html.append(Glyphs.markup(text.substring(done))).toString();
  }
}
