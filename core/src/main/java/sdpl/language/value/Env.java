package sdpl.language.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable finite map from names: ρ, φ or Γ. It is a list, newest first, so that judgments
 * share their environments. Every 16th link can skip a block of older ones through a table, which
 * is built when first needed, so a lookup stays quick among a million bindings.
 */
public final class Env<V> {
  private static final int BLOCK = 16;

  /** One name and what it stands for. */
  public record Binding<V>(String name, V meaning) {}

  private record Chunk<V>(Map<String, V> meanings, Env<V> older) {}

  private final @Nullable Binding<V> newest;
  private final Env<V> older;
  private final int length;
  private @Nullable Chunk<V> block;

  private Env(@Nullable Binding<V> newest, @Nullable Env<V> older) {
    this.newest = newest;
    this.older = older == null ? this : older;
    this.length = older == null ? 0 : older.length + 1;
  }

  public static <V> Env<V> empty() {
    return new Env<>(null, null);
  }

  /** ρ[V/x]. */
  public Env<V> with(String name, V meaning) {
    return new Env<>(new Binding<>(name, meaning), this);
  }

  /** The number of bindings made, hidden ones included. */
  public int length() {
    return length;
  }

  public Binding<V> newest() {
    return requireNonNull(newest);
  }

  public V get(String name) {
    return requireNonNull(find(name), name);
  }

  public @Nullable V find(String name) {
    Env<V> env = this;
    while (env.newest != null) {
      if (env.newest.name().equals(name)) {
        return env.newest.meaning();
      }
      if (env.length % BLOCK != 0 || env.length == BLOCK) {
        env = env.older;
        continue;
      }
      Chunk<V> skipped = env.block();
      V meaning = skipped.meanings().get(name);
      if (meaning != null) {
        return meaning;
      }
      env = skipped.older();
    }
    return null;
  }

  private Chunk<V> block() {
    if (block == null) {
      int span = BLOCK;
      while (length % (span * BLOCK) == 0) {
        span *= BLOCK;
      }
      Map<String, V> meanings = new HashMap<>();
      Env<V> env = this;
      for (int i = 0; i < span; i++, env = env.older) {
        meanings.putIfAbsent(env.newest().name(), env.newest().meaning());
      }
      block = new Chunk<>(meanings, env);
    }
    return block;
  }

  /** The bindings that are not hidden, oldest first. */
  public List<Binding<V>> bindings() {
    Set<String> seen = new HashSet<>();
    List<Binding<V>> visible = new ArrayList<>();
    for (Env<V> env = this; env.newest != null; env = env.older) {
      if (seen.add(env.newest.name())) {
        visible.add(env.newest);
      }
    }
    Collections.reverse(visible);
    return visible;
  }

  public List<String> names() {
    return bindings().stream().map(Binding::name).toList();
  }
}
