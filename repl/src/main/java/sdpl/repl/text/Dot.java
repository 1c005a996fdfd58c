package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;

/** A directed graph in the language of Graphviz. */
public final class Dot {
  private final StringBuilder text = new StringBuilder();

  public Dot(String name, String... attributes) {
    text.append("digraph ").append(name).append(" {\n");
    for (String attribute : attributes) {
      text.append("  ").append(attribute).append(";\n");
    }
    text.append("  node [shape=box, style=rounded, fontname=\"monospace\"];\n");
  }

  /** Adds a node, with the lines of its label that are not empty. */
  public void node(int number, String... lines) {
    String label =
        Arrays.stream(lines)
            .filter(line -> !line.isEmpty())
            .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\""))
            .collect(joining("\\n"));
    text.append("  n" + number + " [label=\"" + label + "\"];\n");
  }

  public void edge(int from, int to, boolean pointsBack) {
    text.append("  n" + from + " -> n" + to + (pointsBack ? " [dir=back];\n" : ";\n"));
  }

  public String finish() {
    return text + "}\n";
  }
}
