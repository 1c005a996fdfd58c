package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Derivation;
import sdpl.derivation.Step;
import sdpl.failure.Failure;
import sdpl.limit.Limits;
import sdpl.machine.Differentiation;
import sdpl.print.Printer;
import sdpl.repl.text.Page;
import sdpl.reverse.Strategy;
import sdpl.syntax.Term;

/** A document for pdfLaTeX, with inference figures by the package bussproofs. */
final class Latex {
  private static final int MOST_STEPS = 5_000;
  private static final int MOST_NODES_IN_LISTING = 50_000;
  private static final int NODES_IN_JUDGMENT = 24;
  private static final int DIGITS = 5;

  /** What a landscape page holds, in characters across and in rules down. */
  private static final int PAGE_WIDTH = 165;

  private static final int PAGE_HEIGHT = 18;
  private static final int GAP = 5;

  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[a4paper,landscape,margin=15mm]{geometry}
      \\usepackage{amssymb,graphicx,bussproofs}
      \\setlength{\\parindent}{0pt}
      % Shows the tree just built, shrunk if it is still wider than the page.
      \\newsavebox{\\treebox}
      \\newcommand{\\showtree}[1]{%
        \\sbox{\\treebox}{$#1$\\quad\\bottomAlignProof\\DisplayProof}%
        \\par\\bigskip
        \\ifdim\\wd\\treebox>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox{\\treebox}}\\else\\usebox{\\treebox}\\fi
        \\par}
      \\begin{document}
      \\small
      """;

  private record Size(int width, int height) {}

  private final StringBuilder text = new StringBuilder(PREAMBLE);
  private final Printer printer;

  /** The steps that are set apart, as the roots of named derivations. */
  private final Set<Step> apart = new HashSet<>();

  private final List<Step> named = new ArrayList<>();

  private Latex(Printer printer) {
    this.printer = printer.in(new PaperNotation());
  }

  static String of(TreeReport tree, Step root) {
    Latex latex = new Latex(tree.judgments().printer());
    latex.divide(tree, tree.stepsUnder(root, MOST_STEPS, "a LaTeX document"));
    latex.named.add(root);
    for (int i = 0; i < latex.named.size(); i++) {
      latex.figure(tree.derivation(), latex.named.get(i));
      latex
          .text
          .append("\\showtree{")
          .append(latex.apart.isEmpty() ? "" : nameOf(i) + ":")
          .append("}\n\n");
    }
    tree.differentiationsUnder(root).stream()
        .limit(TraceReport.MOST_SHOWN)
        .forEach(each -> latex.listings(each.trace(), each, true));
    return latex.finish();
  }

  static String of(TraceReport traces) {
    Latex latex = new Latex(traces.printer());
    traces.tracing().entries().stream()
        .limit(TraceReport.MOST_SHOWN)
        .forEach(
            entry ->
                latex.listings(
                    TraceReport.trace(entry), entry.differentiation(), traces.withReverse()));
    return latex.finish();
  }

  private String finish() {
    return text.append("\\mbox{}\n\\end{document}\n").toString();
  }

  /**
   * From the leaves up, sets the widest or tallest premise apart until each figure fits the page.
   */
  private void divide(TreeReport tree, List<Step> steps) {
    Map<Step, Size> sizes = new HashMap<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      List<Step> premises = tree.derivation().premises(step);
      Function<Step, Size> size =
          premise ->
              apart.contains(premise) ? new Size(GAP, 1) : requireNonNull(sizes.get(premise));
      premises.stream()
          .filter(premise -> size.apply(premise).height >= PAGE_HEIGHT)
          .forEach(apart::add);
      while (premises.stream().mapToInt(premise -> size.apply(premise).width + GAP).sum()
          > PAGE_WIDTH) {
        apart.add(
            Collections.max(
                premises, Comparator.comparingInt(premise -> size.apply(premise).width)));
      }
      int own =
          tree.judgments().whole(step, NODES_IN_JUDGMENT, DIGITS).text().length()
              + step.rule.toString().length();
      sizes.put(
          step,
          new Size(
              Math.max(
                  own,
                  premises.stream().mapToInt(premise -> size.apply(premise).width + GAP).sum()
                      - GAP),
              1
                  + premises.stream()
                      .mapToInt(premise -> size.apply(premise).height)
                      .max()
                      .orElse(0)));
    }
  }

  private void figure(Derivation derivation, Step step) {
    List<Step> premises = derivation.premises(step);
    for (Step premise : premises) {
      if (apart.contains(premise)) {
        text.append("\\AxiomC{$").append(nameOf(named.size())).append("$}\n");
        named.add(premise);
      } else {
        figure(derivation, premise);
      }
    }
    text.append(premises.isEmpty() ? "\\AxiomC{}\n" : "")
        .append("\\RightLabel{\\scriptsize ")
        .append(step.rule)
        .append("}\n")
        .append(
            List.of("\\UnaryInfC", "\\UnaryInfC", "\\BinaryInfC", "\\TrinaryInfC")
                .get(premises.size()))
        .append("{$")
        .append(new JudgmentText(printer).whole(step, NODES_IN_JUDGMENT, DIGITS).text())
        .append("$}\n");
  }

  private static String nameOf(int number) {
    return "\\mathcal{D}_{" + number + "}";
  }

  private void listings(
      Term trace, @Nullable Differentiation differentiation, boolean withReverse) {
    listing("The trace $C$", trace);
    if (differentiation != null && withReverse) {
      listing(
          "$\\mathcal{R}(C)$, by "
              + (differentiation.reverse().by() == Strategy.PAPER
                  ? "Figure 6"
                  : "the linear sweep"),
          TraceReport.reverse(differentiation));
    }
  }

  private void listing(String title, Term term) {
    if (term.size > MOST_NODES_IN_LISTING) {
      throw Failure.limit(
          "a term in a LaTeX document may have at most "
              + Limits.count(MOST_NODES_IN_LISTING, "node"));
    }
    text.append("\\subsection*{").append(title).append("}\n");
    printer
        .withSums()
        .withWidth(Page.STANDARD_WIDTH)
        .print(term)
        .lines()
        .forEach(
            line ->
                text.append("\\hspace*{")
                    .append((line.length() - line.stripLeading().length()) * 5)
                    .append("pt}$")
                    .append(line.stripLeading())
                    .append("{}$\\par\n"));
  }
}
