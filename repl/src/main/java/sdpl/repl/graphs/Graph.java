package sdpl.repl.graphs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.explore.Adjoints;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Dot;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Value;

/** The computation graph of a trace. The middle of a long one is folded into a single node. */
public record Graph(List<Node> nodes, Set<Edge> edges) {
  private static final int KEPT_AT_EACH_END = 15;

  /** A line of the trace. The fold has no value and no adjoint. */
  record Node(String line, String value, String adjoint, Adjoints.@Nullable Row row) {}

  /** One node uses the value of an earlier one. */
  record Edge(int from, int to) {}

  /** {@code y = x * x}. */
  public static String line(Adjoints.Row row, Printer printer, int columns) {
    return row.variable().name
        + " = "
        + new Elision(printer).fit(row.bound(), columns - row.variable().name.length() - 3);
  }

  public static Graph of(List<Adjoints.Row> rows, Printer printer) {
    int folded = rows.size() > 2 * KEPT_AT_EACH_END + 1 ? rows.size() - 2 * KEPT_AT_EACH_END : 0;
    List<Node> nodes = new ArrayList<>();
    Set<Edge> edges = new LinkedHashSet<>();
    Map<String, Integer> nodeOf = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      Adjoints.Row row = rows.get(i);
      if (i < KEPT_AT_EACH_END || i >= KEPT_AT_EACH_END + folded) {
        Value adjoint = row.adjoint();
        nodes.add(
            new Node(
                line(row, printer, 36),
                TermText.of(row.value(), 6, 22),
                adjoint == null ? "" : TermText.of(adjoint, 6, 22),
                row));
      } else if (i == KEPT_AT_EACH_END) {
        nodes.add(new Node("… " + Limits.count(folded, "line") + " …", "", "", null));
      }
      int node = nodes.size() - 1;
      Terms.forEach(
          row.bound(),
          part -> {
            Integer used = part instanceof Term.Var variable ? nodeOf.get(variable.name) : null;
            if (used != null && used != node) {
              edges.add(new Edge(used, node));
            }
          });
      nodeOf.put(row.variable().name, node);
    }
    return new Graph(nodes, edges);
  }

  public String dot() {
    Dot dot = new Dot("trace");
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      dot.node(
          i,
          node.line,
          node.value.isEmpty() ? "" : "value " + node.value,
          node.adjoint.isEmpty() ? "" : "adjoint " + node.adjoint);
    }
    edges.forEach(edge -> dot.edge(edge.from, edge.to, false));
    return dot.finish();
  }
}
