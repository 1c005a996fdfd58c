package sdpl.language.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import sdpl.language.value.Type;

/** A supply of short names that differ from each other and from those that are reserved. */
public final class Names {
  private final Set<String> reserved;
  private final Set<String> given = new HashSet<>();
  private final Map<String, Integer> counters = new HashMap<>();

  public Names(Set<String> reserved) {
    this.reserved = reserved;
  }

  /** t1, t2, … for the stem t. */
  public Term.Var fresh(String stem, Type type) {
    return new Term.Var(numbered(stem, 1), type, true);
  }

  /** The name itself if it is free, and otherwise x_2, x_3, …. */
  public String like(String name) {
    return take(name) ? name : numbered(unprimed(name) + "_", 2);
  }

  /** The name of a variable's adjoint, after the paper's ȳ. */
  public Term.Var adjointOf(Term.Var variable) {
    return new Term.Var(like(unprimed(variable.name) + "_bar"), variable.type, true);
  }

  /** A name without the primes at its end. */
  public static String unprimed(String name) {
    return name.replace("'", "");
  }

  private String numbered(String stem, int first) {
    int number = counters.getOrDefault(stem, first);
    while (!take(stem + number)) {
      number++;
    }
    counters.put(stem, number + 1);
    return stem + number;
  }

  private boolean take(String name) {
    return !reserved.contains(name) && given.add(name);
  }
}
