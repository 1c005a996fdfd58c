package sdpl.repl.text;

import java.util.List;
import java.util.function.Consumer;
import sdpl.base.limit.Limits;

/** The two ends of a list that is too long to show, and how much is between them. */
public record Fold<T>(List<T> head, int hidden, List<T> tail) {
  /** At most so many lines are left, with one for the fold itself. */
  public static <T> Fold<T> of(List<T> items, int lines) {
    if (items.size() <= lines) {
      return new Fold<>(items, 0, List.of());
    }
    int tail = lines / 3;
    int head = lines - tail - 1;
    return new Fold<>(
        items.subList(0, head),
        items.size() - head - tail,
        items.subList(items.size() - tail, items.size()));
  }

  /** Hands over the first items, then any note on what is hidden, and then the last items. */
  public void forEach(String noun, Consumer<T> item, Consumer<String> note) {
    head.forEach(item);
    if (hidden > 0) {
      note.accept("⋮ " + Limits.count(hidden, noun) + " hidden. :set lines off shows all.");
    }
    tail.forEach(item);
  }
}
