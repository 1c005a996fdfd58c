package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.List;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.repl.report.Format;
import sdpl.repl.text.Page;

/**
 * LaTeX for pdfLaTeX, block by block: a whole document, or a fragment that shrinks to fit a slide.
 */
final class Tex {
  private static final int MOST_NODES_IN_LISTING = 50_000;

  /** A table cannot break across pages, so a long one is cut into several. */
  private static final int ROWS_IN_TABLE = 30;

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

  private static final String FRAGMENT_START =
      """
      % Needs \\usepackage{amssymb,graphicx,bussproofs}.
      \\begingroup\\setbox0=\\hbox{\\begin{tabular}[b]{@{}l@{}}
      """;

  private static final String SHRINK_TO_WIDTH =
      "\\ifdim\\wd0>\\linewidth\\setbox0=\\hbox{\\resizebox{\\linewidth}{!}{\\copy0}}\\fi\n";

  private static final String FRAGMENT_END =
      "\\end{tabular}}%\n"
          + SHRINK_TO_WIDTH
          + "\\ifdim\\dimexpr\\ht0+\\dp0\\r"
          + "elax>0.8\\textheight\\setbox0=\\hbox{\\r"
          + "esizebox*{!}{0.8\\textheight}{\\copy0}}\\fi\n"
          + "\\par\\n"
          + "oindent\\box0\\par\\endgroup\n";

  final boolean isFragment;
  private final StringBuilder text = new StringBuilder();

  Tex(Format format) {
    this.isFragment = format == Format.FRAGMENT;
  }

  static boolean writes(Format format) {
    return format == Format.TEX || format == Format.FRAGMENT;
  }

  /** A proof tree, from the commands of bussproofs that build it. */
  void figure(String commands, String label) {
    text.append(commands)
        .append(
            isFragment
                ? "$" + label + "$ \\bottomAlignProof\\DisplayProof\\\\[2ex]\n"
                : "\\showtree{" + label + "}\n\n");
  }

  void heading(String title) {
    text.append(
        isFragment
            ? "\\rule{0pt}{3.5ex}\\textbf{" + title + "}\\\\\n"
            : "\\subsection*{" + title + "}\n");
  }

  void paragraph(String words) {
    text.append(
        isFragment
            ? "\\parbox[t]{27em}{\\raggedright\\rule{0pt}{3ex}" + words + "\\strut}\\\\\n"
            : "\\medskip " + words + "\\par\n");
  }

  /** Rows of cells, which are flush left. */
  void table(List<List<String>> rows) {
    for (int first = 0; first < rows.size(); first += ROWS_IN_TABLE) {
      String table =
          rows.subList(first, Math.min(rows.size(), first + ROWS_IN_TABLE)).stream()
              .map(row -> "{}" + String.join(" & ", row) + "\\\\\n")
              .collect(
                  joining(
                      "",
                      "\\begin{tabular}{" + "l".repeat(rows.get(0).size()) + "}\n",
                      "\\end{tabular}"));
      text.append(
          isFragment
              ? table + "\\\\\n"
              : "\\smallskip{\\setbox0=\\hbox{"
                  + table
                  + "}%\n"
                  + SHRINK_TO_WIDTH
                  + "\\leavevmode\\box0}\\par\n");
    }
  }

  /** A term, one {@code let} to a line. */
  void listing(String title, Term term, Printer printer) {
    if (term.size > MOST_NODES_IN_LISTING) {
      throw Failure.limit(
          "a term in a LaTeX document may have at most "
              + Limits.count(MOST_NODES_IN_LISTING, "node"));
    }
    heading(title);
    for (String line :
        printer
            .in(PaperNotation.LATEX)
            .withSums()
            .withWidth(Page.STANDARD_WIDTH)
            .print(term)
            .lines()
            .toList()) {
      text.append(
          "\\hspace*{"
              + (line.length() - line.stripLeading().length()) * 5
              + "pt}$"
              + line.stripLeading()
              + "{}$"
              + (isFragment ? "\\\\\n" : "\\par\n"));
    }
  }

  String finish() {
    return isFragment
        ? FRAGMENT_START + text + FRAGMENT_END
        : PREAMBLE + text + "\\mbox{}\n\\end{document}\n";
  }
}
