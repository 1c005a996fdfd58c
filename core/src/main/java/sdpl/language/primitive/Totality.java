package sdpl.language.primitive;

import java.util.ArrayList;
import java.util.List;

/**
 * What has a value at a tie. In the paper nothing does; in other AD systems, everything.
 *
 * @param kinks {@code abs}, {@code relu}, {@code max} and {@code min}
 */
public record Totality(boolean comparisons, boolean kinks) {
  public static final Totality PARTIAL = new Totality(false, false);

  /** The commands that set this, from another. */
  public List<String> commandsFrom(Totality before) {
    List<String> commands = new ArrayList<>();
    if (comparisons != before.comparisons) {
      commands.add(":set comparisons " + (comparisons ? "total" : "partial"));
    }
    if (kinks != before.kinks) {
      commands.add(":set kinks " + (kinks ? "total" : "partial"));
    }
    return commands;
  }
}
