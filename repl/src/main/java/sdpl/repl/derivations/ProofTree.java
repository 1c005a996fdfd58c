package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.Pass;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.rule.Rule;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Scripts;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Step;

/** A derivation for tree.js to draw. Its steps are written only as they are asked for. */
public final class ProofTree implements Figure {
  private static final int MOST_EXPORTED = 250_000;
  private static final int OPEN_AT_FIRST = 24;
  private static final int COLUMNS = 56;
  private static final int NODES_IN_JUDGMENT = 40;
  private static final int DIGITS = 6;

  /** Premises stand side by side, so fewer steps fit a screen than as lines. */
  private static final int MOST_IN_FULL = 12;

  private final TreeReport tree;
  private final Step root;
  private final Outline outline;
  private final Page page;
  private final Printer paper;

  /** Null for a finished tree. */
  private final @Nullable Growth growth;

  /** What is made when the tree is first drawn, which in a terminal is never. */
  private record Drawing(
      List<Folding.Row> rows, Set<Step> named, @Nullable Blackboard board, Places places) {}

  private @Nullable Drawing drawing;

  ProofTree(TreeReport tree, Step root, boolean isBrief, Page page) {
    this(
        tree,
        root,
        new Outline(
            tree,
            isBrief || isTooLargeInFull(tree, root, page)
                ? Outline.Omits.BOOKKEEPING
                : Outline.Omits.NOTHING,
            root),
        null,
        page);
  }

  /** The tree of a stepper or a quiz, as far as that has got. */
  public static ProofTree growing(TreeReport tree, Outline outline, Growth growth, Page page) {
    return new ProofTree(tree, tree.derivation().step(0), outline, growth, page);
  }

  private static boolean isTooLargeInFull(TreeReport tree, Step root, Page page) {
    return page.detail == Detail.AUTO
        && !tree.isTyping()
        && Outline.of(tree, true).shows(root)
        && tree.derivation().end(root) - root.index > MOST_IN_FULL;
  }

  private ProofTree(
      TreeReport tree, Step root, Outline outline, @Nullable Growth growth, Page page) {
    this.tree = tree;
    this.root = root;
    this.outline = outline;
    this.growth = growth;
    boolean isWhole =
        root.result() instanceof Value.Real real
            && Math.abs(real.number()) >= 1e6
            && real.number() % 1 == 0;
    this.page =
        new Page(
            page.width,
            false,
            isWhole ? page.digits : Math.min(page.digits, DIGITS),
            page.maxLines,
            page.detail);
    this.paper = tree.judgments().printer().in(WebNotation.PAPER);
  }

  /** How many steps it keeps from being collected. */
  public int stepsHeld() {
    return tree.derivation().size();
  }

  @Override
  public String html() {
    return Html.element("div.proof", "");
  }

  /** The fields of a Head, as walk.js has it. */
  public void describe(Json json) {
    Blackboard board = drawing().board;
    Step failed = outline.failure();
    json.field("root", root.index)
        .field("end", tree.derivation().end(root))
        .field("panes", growth == null ? panes() : "")
        .numbers(
            "open",
            drawing().rows.stream()
                .filter(row -> row.hidden() == outline.counted(row.step()))
                .map(row -> row.step().index)
                .toList())
        .objects(
            "names",
            board == null ? List.of() : board.definitions(),
            each ->
                json.field("name", WebNotation.html(Blackboard.spell(each.name(), paper)))
                    .field("meaning", WebNotation.html(each.meaning(paper))));
    if (growth != null) {
      json.field("at", growth.at().index).field("known", growth.known());
    } else if (failed != null && root.result() == null) {
      json.field("failed", failed.index);
    }
  }

  /** The field {@code steps}, for those from one index up to another. */
  public void describeSteps(int from, int to, Json json) {
    Derivation derivation = tree.derivation();
    Drawing drawn = drawing();
    JudgmentText inFull = new JudgmentText(paper);
    JudgmentText flat =
        outline.isBrief() && tree.recording() != null
            ? new JudgmentText(paper, new FlatSteps(tree, FlatSteps.Traces.AS_EXCERPTS))
            : inFull;
    Step failure = outline.failure();
    json.objects(
        "steps",
        // Describing a step can make a recording run on.
        List.copyOf(derivation.steps().subList(from, Math.min(to, derivation.end(root)))),
        step -> {
          JudgmentText.Parts parts =
              drawn.board != null && drawn.named.contains(step)
                  ? drawn.board.judgment(step, paper)
                  : (outline.shows(step) ? flat : inFull)
                      .whole(step, NODES_IN_JUDGMENT, page.digits);
          boolean isSecret = growth != null && growth.hidesResultOf(step);
          json.field(
                  "rule", growth != null && growth.hidesRuleOf(step) ? "?" : step.rule.toString())
              .field("parent", step.parent == null ? 0 : step.parent.index)
              .field("end", derivation.end(step))
              .field("left", WebNotation.leftSide(parts))
              .field("result", isSecret ? "?" : WebNotation.html(parts.result()));
          String place = drawn.places.of(Stream.ofNullable(step.judgment.split().focus().span));
          int folded = outline.folded(step);
          if (!place.isEmpty()) {
            json.field("place", place);
          }
          if (!isSecret && (step == derivation.failedStep() || step == failure)) {
            json.field("isWrong", true);
          }
          if (folded > 0) {
            json.field("folded", folded);
          }
          if (outline.isBrief()
              && step.rule == Rule.E_VAL
              && step.result() != null
              && step != root) {
            json.field("isQuiet", true);
          }
        });
  }

  /** One file that needs nothing else. */
  String page() {
    int end = tree.derivation().end(root);
    if (end - root.index > MOST_EXPORTED) {
      throw TreeReport.tooLarge("a page may hold at most " + Limits.count(MOST_EXPORTED, "step"));
    }
    Failure failure = tree.derivation().failure();
    // All of the user's text in the data is HTML already, so it cannot close the script.
    String data =
        Json.object(
            json -> {
              json.nested("head", () -> describe(json))
                  .nested(
                      "rules",
                      () -> RuleBook.describe(tree.derivation().ruleCounts().keySet(), json));
              describeSteps(root.index, end, json);
            });
    return Html.filled(
        Scripts.file("exported.html"),
        Map.of(
            "title",
            Glyphs.markup(tree.judgments().termOf(root, 70, Numbers.EXACT).term().text()),
            "failure",
            failure == null
                ? ""
                : Html.text("p.error", failure.kind().status + ": " + failure.message()),
            "data",
            data,
            "style",
            Scripts.styles(),
            "script",
            Scripts.bundle("exported.js")));
  }

  private Drawing drawing() {
    if (drawing == null) {
      // The names of parts would change as a tree grows, so it has none.
      List<Folding.Row> rows =
          growth == null ? Folding.rows(outline, root, OPEN_AT_FIRST) : List.of();
      List<Step> steps = rows.stream().map(Folding.Row::step).toList();
      drawing =
          new Drawing(
              rows,
              new HashSet<>(steps),
              outline.isBrief() && growth == null
                  ? new Blackboard(tree, steps, page, step -> COLUMNS, false)
                  : null,
              new Places(tree.program(), tree.printer(), term -> true));
    }
    return drawing;
  }

  private String panes() {
    Panes panes = new Panes(drawing().places, tree.printer(), page);
    return panes.source()
        + tree.reversalsUnder(root).stream()
            .limit(TraceReport.MOST_SHOWN)
            .map(
                step ->
                    Optional.ofNullable(tree.listed())
                        .filter(listed -> outline.isBrief())
                        .map(listed -> listed.passOf(step))
                        .filter(Pass::isReversed)
                        .map(panes::flat)
                        .orElseGet(() -> panes.inFull(tree.differentiationAt(step).orElseThrow())))
            .collect(joining());
  }
}
