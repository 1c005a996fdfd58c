package sdpl.repl.graphs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Row;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;
import sdpl.repl.text.Dot;

/**
 * The computation graph of a trace. The middle of a long one is folded into a single node.
 *
 * @param nodeOf the number of the node that binds each variable
 */
public record Graph(List<Node> nodes, Set<Edge> edges, Map<String, Integer> nodeOf) {
  private static final int KEPT_AT_EACH_END = 15;
  private static final int LONGEST_LINE = 34;

  /** A line of the trace. The fold has no value and no adjoint. */
  record Node(String line, String value, String adjoint, AdjointTable.@Nullable Entry row) {
    /** The line of an input says its value already. */
    boolean showsValue() {
      return row != null && !(row.row().term() instanceof Term.Constant);
    }
  }

  /** One node uses the value of an earlier one. */
  record Edge(int from, int to) {}

  public static Graph of(List<AdjointTable.Entry> rows, Printer printer) {
    int folded = rows.size() > 2 * KEPT_AT_EACH_END + 1 ? rows.size() - 2 * KEPT_AT_EACH_END : 0;
    List<Node> nodes = new ArrayList<>();
    Set<Edge> edges = new LinkedHashSet<>();
    Map<String, Integer> nodeOf = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      AdjointTable.Entry entry = rows.get(i);
      Row row = entry.row();
      Term.Var binder = requireNonNull(row.binder());
      if (i < KEPT_AT_EACH_END || i >= KEPT_AT_EACH_END + folded) {
        String name = printer.print(binder);
        nodes.add(
            new Node(
                name
                    + " = "
                    + new Elision(printer)
                        .fit(row.term(), Math.max(12, LONGEST_LINE - name.length())),
                shown(row.value()),
                shown(entry.adjoint()),
                entry));
      } else if (i == KEPT_AT_EACH_END) {
        nodes.add(new Node("… " + Limits.count(folded, "line") + " …", "", "", null));
      }
      int node = nodes.size() - 1;
      Terms.forEach(
          row.term(),
          part -> {
            Integer used = part instanceof Term.Var variable ? nodeOf.get(variable.name) : null;
            if (used != null && used != node) {
              edges.add(new Edge(used, node));
            }
          });
      Terms.variables(binder.bound()).forEach(bound -> nodeOf.put(bound.name, node));
    }
    return new Graph(nodes, edges, nodeOf);
  }

  static String shown(@Nullable Value value) {
    return value == null ? "" : ValueText.fitted(value, 6, 22);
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
