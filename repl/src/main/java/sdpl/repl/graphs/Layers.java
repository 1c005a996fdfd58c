package sdpl.repl.graphs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Lays a graph out in columns, so that every edge goes from left to right. An edge that skips a
 * column gets a slot of its own there, and so passes between the nodes.
 */
public final class Layers {
  private static final int ROUNDS = 4;

  /** The place of a node, or of an edge on its way. Rows count down from the middle, which is 0. */
  public static final class Slot {
    public final int column;
    public double row;
    private final List<Slot> before = new ArrayList<>();
    private final List<Slot> after = new ArrayList<>();

    private Slot(int column) {
      this.column = column;
    }
  }

  public final List<Slot> nodes = new ArrayList<>();

  /** For each edge, the slots that it goes through, with both its ends. */
  public final List<List<Slot>> routes = new ArrayList<>();

  public final List<List<Slot>> columns = new ArrayList<>();

  Layers(Graph graph) {
    for (int i = 0; i < graph.nodes().size(); i++) {
      int node = i;
      nodes.add(
          slotIn(
              graph.edges().stream()
                  .filter(edge -> edge.to() == node)
                  .mapToInt(edge -> nodes.get(edge.from()).column + 1)
                  .max()
                  .orElse(0)));
    }
    for (Graph.Edge edge : graph.edges()) {
      List<Slot> route = new ArrayList<>(List.of(nodes.get(edge.from())));
      Slot end = nodes.get(edge.to());
      for (int column = route.get(0).column + 1; column <= end.column; column++) {
        Slot last = route.get(route.size() - 1);
        Slot next = column == end.column ? end : slotIn(column);
        last.after.add(next);
        next.before.add(last);
        route.add(next);
      }
      routes.add(route);
    }
    columns.forEach(Layers::space);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = columns.size() - 1; i >= 0; i--) {
        order(columns.get(i), slot -> slot.after);
      }
      columns.forEach(column -> order(column, slot -> slot.before));
    }
  }

  private Slot slotIn(int column) {
    if (column == columns.size()) {
      columns.add(new ArrayList<>());
    }
    Slot slot = new Slot(column);
    columns.get(column).add(slot);
    return slot;
  }

  /** Few edges cross when each slot stands near the mean of its neighbours. */
  private static void order(List<Slot> column, Function<Slot, List<Slot>> neighbours) {
    column.sort(
        Comparator.comparingDouble(
            slot ->
                neighbours.apply(slot).stream()
                    .mapToDouble(other -> other.row)
                    .average()
                    .orElse(slot.row)));
    space(column);
  }

  private static void space(List<Slot> column) {
    for (int i = 0; i < column.size(); i++) {
      column.get(i).row = i - (column.size() - 1) / 2.0;
    }
  }
}
