package sdpl.analysis.listing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;

/**
 * R(C) as one would write it out: a line for each finished adjoint, with short parts in place. An
 * adjoint that is only a copy of something gets no line.
 */
public final class ShortReverse {
  /**
   * An expression up to the first size is repeated sooner than named. One past the second is named.
   */
  private static final int TINY = 2;

  private static final int LONGEST = 16;

  /** For the row of an adjoint: its variable, and the lines of C that use that. */
  public record Origin(Term.Var variable, List<Term> uses) {}

  private final Pass pass;
  private final Adjoints adjoints;
  private final List<Line> needed;
  private final List<Row> rows = new ArrayList<>();
  private final IdentityHashMap<Row, Origin> origins = new IdentityHashMap<>();

  /** How each variable of the sweep is written, and for one that is in place, what it reverses. */
  private final Map<Term.Var, Term> written = new HashMap<>();

  private final Map<Term.Var, Set<Span>> placesInPlace = new HashMap<>();

  ShortReverse(Pass pass) {
    this.pass = pass;
    this.adjoints = pass.adjoints();
    List<Line> all = new ArrayList<>(pass.builder.lines());
    all.addAll(adjoints.lines());
    this.needed = pass.needed(all, adjoints.derivative, false);
    Set<Line> swept = new HashSet<>(adjoints.lines());
    List<Line> backward = needed.stream().filter(swept::contains).toList();
    Map<Term.Var, Integer> uses = new HashMap<>();
    Stream.concat(backward.stream().map(line -> line.bound), Stream.of(adjoints.derivative))
        .flatMap(term -> Terms.variables(term).stream())
        .forEach(variable -> uses.merge(variable, 1, Integer::sum));
    for (Line line : backward) {
      write(
          line,
          uses,
          line == backward.get(backward.size() - 1) && line.pattern == adjoints.derivative);
    }
    if (rows.isEmpty() || rows.get(rows.size() - 1).binder() != null) {
      Set<Span> places = placesIn(adjoints.derivative);
      Terms.variables(pass.variable).stream()
          .filter(
              input ->
                  !(adjoints.of.get(input) instanceof Term.Var sum && written.containsKey(sum)))
          .forEach(input -> addPlacesOfUsers(input, places));
      rows.add(
          new Row(null, write(adjoints.derivative), pass.values.of(adjoints.derivative), places));
    }
  }

  /** The rows that go on from those of C. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public Optional<Origin> originOf(Row row) {
    return Optional.ofNullable(origins.get(row));
  }

  /** Whether these rows use the result of C, as the reverse of {@code exp} does. */
  public boolean usesResult() {
    List<Line> forward = pass.all();
    Term result = forward.get(forward.size() - 1).pattern;
    return adjoints.derivative == result
        || needed.stream().anyMatch(line -> line.isDerived && line.uses.contains(result));
  }

  /**
   * For an outermost pass, the closed term: the inputs, what it needs of C, and then these rows.
   */
  public Term term() {
    Set<Line> forward = new HashSet<>(pass.builder.lines());
    List<Row> all = new ArrayList<>(pass.inputs());
    needed.stream().filter(forward::contains).map(pass::row).forEach(all::add);
    all.addAll(rows);
    return Row.term(all);
  }

  private void write(Line line, Map<Term.Var, Integer> uses, boolean isLast) {
    Term term = write(line.bound);
    // With a 0 in it, a product would drop its other factor.
    term =
        Terms.any(term, part -> !(part instanceof Term.Pair) && SimplifyingBuilder.isZero(part))
            ? term
            : SimplifyingBuilder.again(term);
    Set<Span> places = placesIn(line.bound);
    places.addAll(pass.placesOf(adjoints.sources.getOrDefault(line, line)));
    Value value = pass.values.of(line.pattern);
    if (!isLast
        && value != null
        && line.pattern instanceof Term.Var x
        && !adjoints.owners.containsKey(x)
        && term.size <= (uses.getOrDefault(x, 0) > 1 ? TINY : LONGEST)) {
      written.put(x, term);
      placesInPlace.put(x, places);
      return;
    }
    if (!isLast) {
      Terms.variables(line.pattern).forEach(x -> written.put(x, nameOf(x)));
    }
    Term.Var owner = adjoints.owners.get(line.pattern);
    List<Line> users = adjoints.users.getOrDefault(owner, List.of());
    users.forEach(user -> places.addAll(pass.placesOf(user)));
    Row row = new Row(isLast ? null : Term.Var.binding(write(line.pattern)), term, value, places);
    rows.add(row);
    if (owner != null && !users.isEmpty()) {
      origins.put(
          row,
          new Origin(
              pass.naming.of(owner),
              users.stream().map(user -> pass.naming.of(user.bound)).toList()));
    }
  }

  private Term.Var nameOf(Term.Var variable) {
    Term.Var owner = adjoints.owners.get(variable);
    return owner == null ? pass.temporary(variable.type) : pass.adjointName(owner);
  }

  private Term write(Term term) {
    return Terms.rewrite(
        term,
        part ->
            part instanceof Term.Var x
                ? Objects.requireNonNullElseGet(written.get(x), () -> pass.naming.of(x))
                : part);
  }

  private Set<Span> placesIn(Term term) {
    Set<Span> places = new LinkedHashSet<>();
    Terms.variables(term).forEach(x -> places.addAll(placesInPlace.getOrDefault(x, Set.of())));
    return places;
  }

  private void addPlacesOfUsers(Term.Var variable, Set<Span> places) {
    adjoints
        .users
        .getOrDefault(variable, List.of())
        .forEach(user -> places.addAll(pass.placesOf(user)));
  }
}
