package sdpl.repl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import sdpl.derivation.Step;
import sdpl.failure.Failure;
import sdpl.limit.Limits;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;
import sdpl.repl.view.AdjointsReport;
import sdpl.repl.view.NodeReport;
import sdpl.repl.view.PlotReport;
import sdpl.repl.view.Report;
import sdpl.repl.view.TraceReport;
import sdpl.repl.view.TreeReport;
import sdpl.syntax.Program;

/** Chooses how to write a view, by the extension of the file. */
public final class Exports {
  public static final List<String> EXTENSIONS = List.of("txt", "json", "tex", "html", "dot", "svg");

  private Exports() {}

  /**
   * The contents of the file.
   *
   * @param blank an empty page, for the views that are exported as their text
   * @param derive gives the derivation of a program, for a view that has only its traces
   */
  public static String of(
      Report view, String extension, Page blank, Function<Program, TreeReport> derive) {
    if (extension.equals("json")) {
      return view.json() + "\n";
    }
    TreeReport tree =
        view instanceof TreeReport whole
            ? whole
            : view instanceof NodeReport node
                ? node.tree()
                : view instanceof TraceReport traces && extension.equals("html")
                    ? derive.apply(traces.program())
                    : null;
    if (tree != null && tree.derivation().size() > 0) {
      Step root = view instanceof NodeReport node ? node.step() : tree.derivation().step(0);
      return switch (extension) {
        case "txt" -> WrittenDerivation.of(tree, root);
        case "tex" -> Latex.of(tree, root);
        case "html" -> Html.of(tree, root);
        case "dot" -> Dot.of(tree, root);
        default -> throw unsupported(extension);
      };
    }
    if (view instanceof TraceReport traces && extension.equals("tex")) {
      return Latex.of(traces);
    }
    if (view instanceof AdjointsReport adjoints && extension.equals("dot")) {
      return Dot.of(Graph.of(adjoints));
    }
    if (view instanceof AdjointsReport adjoints && extension.equals("svg")) {
      return GraphSvg.of(Graph.of(adjoints));
    }
    if (view instanceof PlotReport plot && extension.equals("svg")) {
      return PlotSvg.of(plot.plot());
    }
    if (!extension.equals("txt")) {
      throw unsupported(extension);
    }
    view.write(blank);
    return blank.text(false);
  }

  private static Failure unsupported(String extension) {
    return Failure.error("the last view cannot be written as ." + extension)
        .note(
            "Every view has .txt and .json. Trees add .tex, .html and .dot; :trace and :reverse add"
                + " .tex and .html; :adjoints adds .dot and .svg; :plot adds .svg.");
  }

  /** The steps under a root, if they are few enough for a format. */
  static List<Step> steps(TreeReport tree, Step root, int most, String format) {
    List<Step> steps = tree.derivation().steps().subList(root.index, tree.derivation().end(root));
    if (steps.size() > most) {
      throw tooLarge(format + " may hold at most " + Limits.count(most, "step"));
    }
    return steps;
  }

  static Failure tooLarge(String limit) {
    return Failure.limit(limit).note("To export one part of a tree, open it with :node N first.");
  }

  /** Makes text safe in HTML and in SVG. */
  static String markup(String text) {
    return Arrays.stream(text.split("\n", -1))
        .map(Glyphs::safe)
        .collect(joining("\n"))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
