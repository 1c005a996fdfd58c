package sdpl.repl.graphs;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Row;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;

/**
 * When each part of a graph comes into view, and when it is lit, as a derivative is played. Moments
 * are counted from 0. They become attributes, which playback.js reads.
 */
public final class Cues {
  /** An adjoint as it stands from some moment on. */
  record Sum(int from, String text) {}

  /** For a picture that stands still. */
  static final Cues NONE = new Cues(new Graph(List.of(), Set.of(), Map.of()));

  private final Graph graph;
  private final Map<Integer, List<Integer>> computed = new HashMap<>();
  private final Map<Integer, List<Integer>> passingBack = new HashMap<>();
  private final Map<Integer, List<Integer>> receiving = new HashMap<>();
  private final Map<Graph.Edge, List<Integer>> backwards = new HashMap<>();
  private final Map<Integer, List<Sum>> sums = new HashMap<>();

  public Cues(Graph graph) {
    this.graph = graph;
  }

  /** The attributes of something that comes into view at one moment, and is lit at some. */
  public static String attributes(int from, List<Integer> lit) {
    return " data-from=\"" + from + "\"" + litAt(lit);
  }

  /** A line gets its value. */
  public void computes(Row row, int moment) {
    note(computed, nodeOf(row), moment);
  }

  /** A line has its turn in the sweep back, and so its own adjoint is finished. */
  public void hasTurn(Row row, int moment) {
    note(passingBack, nodeOf(row), moment);
    int node = nodeOf(row);
    if (node >= 0 && !graph.nodes().get(node).adjoint().isEmpty()) {
      note(sums, node, new Sum(moment, graph.nodes().get(node).adjoint()));
    }
  }

  /** A line adds to the adjoint of a variable, which is then this sum. */
  public void contributes(Row row, String variable, Value sum, int moment) {
    Integer node = graph.nodeOf().get(variable);
    if (node == null) {
      return;
    }
    note(receiving, node, moment);
    note(backwards, new Graph.Edge(node, nodeOf(row)), moment);
    AdjointTable.Entry receiver = graph.nodes().get(node).row();
    // A line that binds several variables shows its adjoint once all of them are in.
    if (receiver != null && variablesOf(receiver.row()).size() == 1) {
      note(sums, node, new Sum(moment, Graph.shown(sum)));
    }
  }

  String ofNode(int node) {
    return firstOf(computed.getOrDefault(node, List.of()))
        + litAt(
            Stream.of(computed, passingBack, receiving)
                .flatMap(moments -> moments.getOrDefault(node, List.of()).stream())
                .toList());
  }

  String ofValueAlong(Graph.Edge edge) {
    List<Integer> moments = computed.getOrDefault(edge.to(), List.of());
    return firstOf(moments) + litAt(moments);
  }

  String ofAdjointAlong(Graph.Edge edge) {
    // Where nothing flows, as into a fold, the arrow still comes with the turn of its line.
    List<Integer> moments = backwards.getOrDefault(edge, List.of());
    return firstOf(moments.isEmpty() ? passingBack.getOrDefault(edge.to(), List.of()) : moments)
        + litAt(moments);
  }

  /** The sums that a node's adjoint goes through, in order. The last is the adjoint. */
  List<Sum> sumsOf(int node) {
    return sums.getOrDefault(node, List.of());
  }

  private int nodeOf(Row row) {
    return variablesOf(row).stream()
        .findFirst()
        .map(variable -> graph.nodeOf().get(variable.name))
        .orElse(-1);
  }

  private static List<Term.Var> variablesOf(Row row) {
    return row.binder() == null ? List.of() : Terms.variables(row.binder().bound());
  }

  private static String firstOf(List<Integer> moments) {
    return moments.isEmpty() ? "" : " data-from=\"" + moments.get(0) + "\"";
  }

  private static String litAt(List<Integer> moments) {
    return moments.isEmpty()
        ? ""
        : moments.stream().map(String::valueOf).collect(joining(" ", " data-at=\"", "\""));
  }

  private static <K, V> void note(Map<K, List<V>> lists, K key, V value) {
    lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
  }
}
