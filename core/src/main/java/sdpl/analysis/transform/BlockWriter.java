package sdpl.analysis.transform;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.print.Connective;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;

/**
 * Writes the blocks of one function as a person would: short parts in place, tuples by patterns,
 * and adjoints named after their variables.
 */
final class BlockWriter {
  /** A longer expression gets a name. */
  private static final int LONGEST = 18;

  private final Companions all;
  private final Names names;
  private final UnaryOperator<Term> outside;
  private final Map<Term.Var, Term.Var> given = new HashMap<>();

  /** {@code outside} gives a call or a top-level value its name. */
  BlockWriter(Companions all, Set<String> reserved, UnaryOperator<Term> outside) {
    this.all = all;
    this.names = new Names(reserved);
    this.outside = outside;
  }

  /** A function's body, and its parameters as one binder. */
  Lets.Definition function(Term.Var parameter, Block body) {
    Usage usage = new Usage(body, parameter);
    Term.Var parameters = Term.Var.listing(pattern(expanded(parameter, usage), usage, true));
    return new Lets.Definition(parameters, term(body, usage, Env.empty()));
  }

  Term term(Block block) {
    return term(block, Env.empty());
  }

  /** How the variables of one block are used. */
  private static final class Usage {
    /** A use inside a branch counts twice, so that nothing is moved there. */
    final Map<Term.Var, Integer> counts = new HashMap<>();

    /** The variables that are only taken apart, each with its pattern. */
    final Map<Term.Var, Term> parts = new HashMap<>();

    Usage(Block block, Term.@Nullable Var parameter) {
      Set<Term.Var> own = new HashSet<>(Stream.ofNullable(parameter).toList());
      Terms.variables(block.result()).forEach(x -> counts.merge(x, 1, Integer::sum));
      for (int i = block.lines().size() - 1; i >= 0; i--) {
        Line line = block.lines().get(i);
        if (isNeeded(line)) {
          own.addAll(Terms.variables(line.pattern));
          int weight = isAlias(line) ? 2 : 1;
          Terms.variables(line.bound).forEach(x -> counts.merge(x, weight, Integer::sum));
          line.branches.forEach(
              branch -> branch.uses().forEach(x -> counts.merge(x, 2, Integer::sum)));
        }
      }
      block.lines().stream()
          .filter(
              line ->
                  isNeeded(line)
                      && line.pattern instanceof Term.Pair
                      && line.bound instanceof Term.Var whole
                      && own.contains(whole)
                      && count(whole) == 1)
          .forEach(line -> parts.put((Term.Var) line.bound, line.pattern));
    }

    int count(Term.Var x) {
      return counts.getOrDefault(x, 0);
    }

    boolean isNeeded(Line line) {
      return line.isPartial() || Terms.variables(line.pattern).stream().anyMatch(x -> count(x) > 0);
    }

    /** Whether it is short, and safe to write at each of its uses. */
    boolean isAlias(Line line) {
      return line.pattern instanceof Term.Var x
          && (line.bound instanceof Term.Var || Line.elementTaken(line.bound).isPresent())
          && (count(x) > 1 || line.bound instanceof Term.Op);
    }
  }

  private Term term(Block block, Env<Term> written) {
    return term(block, new Usage(block, null), written);
  }

  private Term term(Block block, Usage usage, Env<Term> outer) {
    Env<Term> written = outer;
    Lets lets = new Lets();
    List<Line> lines =
        block.lines().stream()
            .filter(
                line ->
                    usage.isNeeded(line)
                        && !(line.bound instanceof Term.Var whole
                            && usage.parts.containsKey(whole)))
            .toList();
    for (Line line : lines) {
      Term bound = write(line.bound, written);
      if (!line.branches.isEmpty()) {
        bound =
            new Term.If(
                bound, term(line.branches.get(0), written), term(line.branches.get(1), written));
      }
      // With a 0 in it, a product would drop its other factor, which may be undefined.
      bound =
          !line.branches.isEmpty()
                  || Terms.any(
                      bound,
                      part -> !(part instanceof Term.Pair) && SimplifyingBuilder.isZero(part))
              ? bound
              : SimplifyingBuilder.again(bound);
      if (line == lines.get(lines.size() - 1)
          && Alpha.equivalent(expanded(line.pattern, usage), block.result())) {
        return lets.around(bound);
      }
      if (line.pattern instanceof Term.Var x
          && !usage.parts.containsKey(x)
          && (usage.isAlias(line) || (usage.count(x) == 1 && goesInPlace(x, bound)))) {
        written = written.with(x.name, bound);
      } else {
        lets.add(Term.Var.binding(pattern(expanded(line.pattern, usage), usage, false)), bound);
      }
    }
    return lets.around(write(block.result(), written));
  }

  private boolean goesInPlace(Term.Var x, Term bound) {
    return bound instanceof Term.Var
        || Connective.isTruth(bound)
        || (!all.names.containsKey(x) && bound.size <= LONGEST && !(bound instanceof Term.If));
  }

  private static Term expanded(Term pattern, Usage usage) {
    return Terms.rewrite(
        pattern,
        part ->
            part instanceof Term.Var x && usage.parts.containsKey(x)
                ? expanded(usage.parts.get(x), usage)
                : part);
  }

  /** A pattern with its names, which are given from left to right. An unused part is {@code _}. */
  private Term pattern(Term pattern, Usage usage, boolean isParameter) {
    Map<Term, Term> named = new HashMap<>();
    for (Term.Var x : Terms.variables(pattern)) {
      boolean isShown = usage.count(x) > 0 || (isParameter && all.names.containsKey(x));
      named.put(x, isShown ? nameOf(x) : x.renamed("_"));
    }
    return Terms.rewrite(pattern, part -> named.getOrDefault(part, part));
  }

  private Term write(Term term, Env<Term> written) {
    return Terms.rewrite(
        term,
        part ->
            part instanceof Term.Var x
                ? Objects.requireNonNullElseGet(written.find(x.name), () -> nameOf(x))
                : outside.apply(part));
  }

  private Term.Var nameOf(Term.Var x) {
    if (!given.containsKey(x)) {
      String name = all.names.get(x);
      Term.Var forward = given.get(all.adjointOf.get(x));
      if (name != null) {
        given.put(x, new Term.Var(names.like(name), x.type, false));
      } else if (forward != null) {
        given.put(x, new Term.Var(names.adjointOf(forward).name, x.type, true));
      } else {
        given.put(x, names.fresh("t", x.type));
      }
    }
    return requireNonNull(given.get(x));
  }
}
