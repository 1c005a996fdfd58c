package sdpl.repl.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lays a graph out in layers, so that every edge goes from an earlier layer to a later one. An edge
 * that skips a layer gets a slot of its own there, and so passes between the nodes.
 */
final class Layers {
  private static final int ROUNDS = 6;
  private static final double BREADTH_OF_EDGE = 22;

  /** The place of a node, or of an edge on its way. */
  static final class Slot {
    final int layer;

    /** How much room it needs along its layer, with its margins. */
    final double breadth;

    /** Where its middle is along its layer. */
    double middle;

    private final List<Slot> before = new ArrayList<>();
    private final List<Slot> after = new ArrayList<>();

    private Slot(int layer, double breadth) {
      this.layer = layer;
      this.breadth = breadth;
    }
  }

  final List<Slot> nodes = new ArrayList<>();

  /** For each edge, the slots that it goes through, with both its ends. */
  final Map<Graph.Edge, List<Slot>> routes = new LinkedHashMap<>();

  final List<List<Slot>> layers = new ArrayList<>();

  /** How far the slots reach along the layers, from 0. */
  final double breadth;

  /** Each node has a breadth, and a layer takes no more nodes than it has room for. */
  Layers(Graph graph, double[] breadths, double room) {
    int[] heights = heights(graph, breadths, room);
    int top = Arrays.stream(heights).max().orElse(0);
    for (int layer = 0; layer <= top; layer++) {
      layers.add(new ArrayList<>());
    }
    for (int node = 0; node < heights.length; node++) {
      nodes.add(slotIn(top - heights[node], breadths[node]));
    }
    graph
        .edges()
        .forEach(edge -> routes.put(edge, route(nodes.get(edge.from()), nodes.get(edge.to()))));
    breadth = layers.stream().mapToDouble(Layers::breadthOf).max().orElse(0);
    layers.forEach(layer -> align(layer, slot -> List.of()));
    for (int round = 0; round < ROUNDS; round++) {
      layers.forEach(layer -> align(layer, slot -> slot.before));
      for (int i = top; i >= 0; i--) {
        align(layers.get(i), slot -> slot.after);
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      layers.forEach(
          layer ->
              align(
                  layer,
                  slot -> Stream.concat(slot.before.stream(), slot.after.stream()).toList()));
    }
  }

  /**
   * How many layers before the last each node stands. It stands as near to its first use as there
   * is room, which keeps the edges short.
   */
  private static int[] heights(Graph graph, double[] breadths, double room) {
    int[] heights = new int[breadths.length];
    double[] taken = new double[breadths.length + 1];
    for (int node = heights.length - 1; node >= 0; node--) {
      int used = node;
      List<Integer> users =
          graph.edges().stream()
              .filter(edge -> edge.from() == used)
              .map(edge -> heights[edge.to()])
              .toList();
      int height = users.stream().mapToInt(user -> user + 1).max().orElse(0);
      while (taken[height] > 0 && taken[height] + breadths[node] > room) {
        height++;
      }
      heights[node] = height;
      taken[height] += breadths[node];
    }
    return heights;
  }

  /** The edges from one node run together, until each has to turn off. */
  private List<Slot> route(Slot start, Slot end) {
    List<Slot> route = new ArrayList<>(List.of(start));
    for (int layer = start.layer + 1; layer <= end.layer; layer++) {
      Slot last = route.get(route.size() - 1);
      Slot next =
          layer == end.layer
              ? end
              : last.after.stream().filter(slot -> !nodes.contains(slot)).findFirst().orElse(null);
      if (next == null) {
        next = slotIn(layer, BREADTH_OF_EDGE);
      }
      if (!last.after.contains(next)) {
        last.after.add(next);
        next.before.add(last);
      }
      route.add(next);
    }
    return route;
  }

  private Slot slotIn(int layer, double itsBreadth) {
    Slot slot = new Slot(layer, itsBreadth);
    layers.get(layer).add(slot);
    return slot;
  }

  /**
   * Few edges cross or bend when each slot stands near the mean of its neighbours. Slots that would
   * overlap are pushed apart once from each side, and stand halfway between the two results.
   */
  private void align(List<Slot> layer, Function<Slot, List<Slot>> neighbours) {
    for (Slot slot : layer) {
      slot.middle =
          neighbours.apply(slot).stream()
              .mapToDouble(other -> other.middle)
              .average()
              .orElse(slot.middle == 0 ? breadth / 2 : slot.middle);
    }
    layer.sort(Comparator.comparingDouble(slot -> slot.middle));
    double[] pushedOn = new double[layer.size()];
    double edge = 0;
    double rest = breadthOf(layer);
    for (int i = 0; i < layer.size(); i++) {
      Slot slot = layer.get(i);
      double start = Math.min(Math.max(edge, slot.middle - slot.breadth / 2), breadth - rest);
      pushedOn[i] = start + slot.breadth / 2;
      edge = start + slot.breadth;
      rest -= slot.breadth;
    }
    edge = breadth;
    rest = breadthOf(layer);
    for (int i = layer.size() - 1; i >= 0; i--) {
      Slot slot = layer.get(i);
      double end = Math.max(Math.min(edge, slot.middle + slot.breadth / 2), rest);
      slot.middle = (pushedOn[i] + end - slot.breadth / 2) / 2;
      edge = end - slot.breadth;
      rest -= slot.breadth;
    }
  }

  private static double breadthOf(List<Slot> layer) {
    return layer.stream().mapToDouble(slot -> slot.breadth).sum();
  }
}
