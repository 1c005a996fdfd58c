package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.repl.text.Page;
import sdpl.semantics.derivation.Step;

/**
 * A derivation as inference figures, by the package bussproofs. A large one is split into named
 * parts.
 */
final class ProofFigures {
  private static final int MOST_STEPS = 5_000;
  private static final int NODES_IN_JUDGMENT = 24;
  private static final int DIGITS = 5;
  private static final int LETS_IN_A_ROW = 3;
  private static final int COLUMNS_OF_BRIEF_JUDGMENT = 64;

  /** What a landscape page and a slide hold, in characters across and in rules down. */
  private static final int PAGE_WIDTH = 165;

  private static final int SLIDE_WIDTH = 115;
  private static final int PAGE_HEIGHT = 18;
  private static final int GAP = 5;

  private record Size(int width, int height) {}

  private final TreeReport tree;
  private final Outline outline;
  private final Tex tex;
  private final @Nullable Blackboard board;

  /** The steps that are set apart, as the roots of named derivations. */
  private final Set<Step> apart = new HashSet<>();

  private final List<Step> named = new ArrayList<>();

  private ProofFigures(TreeReport tree, Step root, Outline outline, Tex tex, Page blank) {
    this.tree = tree;
    this.outline = outline;
    this.tex = tex;
    List<Step> steps = TreeReport.stepsUnder(root, outline, MOST_STEPS, "a LaTeX document");
    Page page =
        new Page(blank.width, false, Math.min(blank.digits, DIGITS), blank.maxLines, blank.detail);
    this.board =
        outline.isBrief()
            ? new Blackboard(tree, steps, page, step -> COLUMNS_OF_BRIEF_JUDGMENT, false)
            : null;
    divide(steps);
    named.add(root);
    for (int i = 0; i < named.size(); i++) {
      StringBuilder commands = new StringBuilder();
      figure(named.get(i), commands);
      tex.figure(commands.toString(), apart.isEmpty() ? "" : nameOf(i) + ":");
    }
    if (board != null) {
      tex.table(definitions(board, tree.printer().in(PaperNotation.LATEX)));
    }
  }

  /** A trace has a row for every few lines. */
  private static List<List<String>> definitions(Blackboard board, Printer paper) {
    List<List<String>> rows = new ArrayList<>();
    for (Blackboard.Definition each : board.definitions()) {
      String start = Blackboard.spell(each.name(), paper) + " = ";
      for (int i = 0; i < each.pieces().size(); i += LETS_IN_A_ROW) {
        String lets =
            each.pieces().stream()
                .skip(i)
                .limit(LETS_IN_A_ROW)
                .map(piece -> piece.apply(paper))
                .collect(joining("\\;"));
        rows.add(
            List.of(
                rows.isEmpty() ? "where" : "", "$" + (i == 0 ? start : "\\qquad ") + lets + "$"));
      }
    }
    return rows;
  }

  static Tex of(TreeReport tree, Step root, Outline outline, Tex tex, Page blank) {
    var unused = new ProofFigures(tree, root, outline, tex, blank);
    if (!outline.isBrief() && !tex.isFragment) {
      tree.reversalsUnder(root).stream()
          .limit(TraceReport.MOST_SHOWN)
          .flatMap(step -> tree.differentiationAt(step).stream())
          .forEach(each -> TraceReport.listInFull(each.trace(), each, tree.printer(), tex));
    } else if (outline.isBrief() && !tex.isFragment && tree.recording() != null) {
      tex.paragraph(
          "\\textit{E-Val premises and copies are left out. Dots over a step stand for its"
              + " premises.}");
    }
    if (root.parent != null) {
      tree.clausesAt(root, outline.isBrief())
          .ifPresent(
              clauses -> {
                tex.heading("The clauses of $\\mathcal{R}$");
                of(
                    clauses,
                    clauses.derivation().step(0),
                    Outline.of(clauses, outline.isBrief()),
                    tex,
                    blank);
              });
    }
    return tex;
  }

  /** One rule, from its premises and its conclusion as mathematics. */
  static String inference(List<String> premises, String rule, String conclusion) {
    return premises.stream().map(premise -> "\\AxiomC{$" + premise + "$}\n").collect(joining())
        + bar(premises.size(), rule, conclusion);
  }

  private static String bar(int premises, String rule, String conclusion) {
    return (premises == 0 ? "\\AxiomC{}\n" : "")
        + "\\RightLabel{\\scriptsize "
        + rule
        + "}\n"
        + List.of("\\UnaryInfC", "\\UnaryInfC", "\\BinaryInfC", "\\TrinaryInfC").get(premises)
        + "{$"
        + conclusion
        + "$}\n";
  }

  private String judgment(Step step, Notation notation) {
    Printer printer = tree.judgments().printer().in(notation);
    return (board == null
            ? new JudgmentText(printer).whole(step, NODES_IN_JUDGMENT, DIGITS)
            : board.judgment(step, printer))
        .text();
  }

  /**
   * From the leaves up, sets the widest or tallest premise apart until each figure fits the page.
   */
  private void divide(List<Step> steps) {
    Map<Step, Size> sizes = new HashMap<>();
    Function<Step, Size> size =
        premise -> apart.contains(premise) ? new Size(GAP, 1) : requireNonNull(sizes.get(premise));
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      List<Step> premises = outline.premises(step);
      IntSupplier across =
          () -> premises.stream().mapToInt(premise -> size.apply(premise).width + GAP).sum();
      premises.stream()
          .filter(premise -> size.apply(premise).height >= PAGE_HEIGHT)
          .forEach(apart::add);
      while (across.getAsInt() > (tex.isFragment ? SLIDE_WIDTH : PAGE_WIDTH)
          && !(board != null && premises.size() == 1)) {
        apart.add(
            Collections.max(
                premises, Comparator.comparingInt(premise -> size.apply(premise).width)));
      }
      int own = judgment(step, Notation.SOURCE).length() + step.rule.toString().length();
      sizes.put(
          step,
          new Size(
              Math.max(own, across.getAsInt() - GAP),
              1
                  + premises.stream()
                      .mapToInt(premise -> size.apply(premise).height)
                      .max()
                      .orElse(0)));
    }
  }

  private void figure(Step step, StringBuilder commands) {
    List<Step> premises = outline.premises(step);
    boolean hasDots = outline.counted(step) > 0;
    commands.append(hasDots ? "\\AxiomC{$\\vdots$}\n" : "");
    for (Step premise : premises) {
      if (apart.contains(premise)) {
        commands.append("\\AxiomC{$").append(nameOf(named.size())).append("$}\n");
        named.add(premise);
      } else {
        figure(premise, commands);
      }
    }
    commands.append(
        bar(
            premises.size() + (hasDots ? 1 : 0),
            step.rule.toString(),
            judgment(step, PaperNotation.LATEX)));
  }

  private static String nameOf(int number) {
    return "\\mathcal{D}_{" + number + "}";
  }
}
