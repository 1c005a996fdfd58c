package sdpl.repl.derivations;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.rule.Rule;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** {@code :stats}: how often each rule was applied. */
public record StatsReport(TreeReport tree) implements Report {
  public static final Command STATS =
      Command.view(
          "stats",
          "M",
          Argument.TERM,
          "how often each rule was applied",
          "It records the whole derivation, as :tree does.",
          (session, term) -> new StatsReport(TreeReport.kept(session, term)));

  private static final int LONGEST_BAR = 30;

  @Override
  public void write(Page page) {
    Map<Rule, Integer> counts = tree.derivation().ruleCounts();
    int most = counts.values().stream().max(Integer::compare).orElse(1);
    int column = Limits.count(most).length();
    counts.entrySet().stream()
        .sorted(Map.Entry.<Rule, Integer>comparingByValue().reversed())
        .forEach(
            entry -> {
              String count = Limits.count(entry.getValue());
              Line line =
                  page.draft()
                      .add(entry.getKey().toString(), RuleBook.styleOf(entry.getKey()))
                      .padTo(11 + column - count.length())
                      .add(count);
              int room = Math.max(1, Math.min(LONGEST_BAR, page.width - line.width() - 2));
              page.figure(
                  () ->
                      Html.element(
                          "pre",
                          line.html()
                              + "  <meter max=\""
                              + most
                              + "\" value=\""
                              + entry.getValue()
                              + "\" aria-hidden=\"true\"></meter>"),
                  () ->
                      page.add(
                          page.draft()
                              .add(line)
                              .add(
                                  "  "
                                      + "█"
                                          .repeat(
                                              (int)
                                                  Math.ceil(
                                                      (double) room * entry.getValue() / most)),
                                  Style.DIM)));
            });
    int depth = tree.derivation().steps().stream().mapToInt(step -> step.depth).max().orElse(0);
    page.paragraph(
        Limits.count(tree.derivation().size(), "step") + ", " + Limits.count(depth) + " deep");
    tree.noteStrategy(page);
    Failures.warn(tree.warnings(), page);
  }

  @Override
  public void describe(Json json) {
    tree.describeOutcome(json);
    json.field("nodes", tree.derivation().size());
    json.nested(
        "rules",
        () ->
            tree.derivation()
                .ruleCounts()
                .forEach((rule, count) -> json.field(rule.toString(), count)));
  }

  @Override
  public @Nullable Failure failure() {
    return tree.failure();
  }
}
