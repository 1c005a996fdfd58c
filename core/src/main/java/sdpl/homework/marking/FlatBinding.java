package sdpl.homework.marking;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleLet;
import sdpl.language.value.Env;
import sdpl.language.value.Value;

/**
 * How a premise in a brief tree stands to the one that its rule needs. The rule binds x and goes on
 * with N. The tree goes on with N[A/x], where A is what x is a copy of, or the name of its line.
 *
 * @param lets definitions for the names that the premise brings in. They go around its trace
 * @param place ρ with those names
 */
record FlatBinding(Lets lets, Checker.Place place) {
  /**
   * What the rule binds.
   *
   * @param definition a trace for its value; or for the variable of a derivative, that variable
   * @param seen the variables of the conclusion. Any other name in the premise is a new one
   */
  record Binder(Term.Var variable, Term definition, Reading value, Set<String> seen) {}

  /** It is empty if the written term is not such an instance of the scope. */
  static Optional<FlatBinding> of(
      Binder binder, Term scope, Term written, Checker.Place outer, Checker checker) {
    Optional<TupleLet> apart = TupleLet.under(binder.variable, scope);
    Term pattern = apart.map(TupleLet::pattern).orElse(binder.variable);
    Term.Var whole = new Term.Var("‹whole›", binder.variable.type, true);
    Map<String, Term> paths = PatternMatching.byName(pattern, whole);
    Map<String, Term> found = new LinkedHashMap<>();
    boolean matches =
        Alpha.matches(
            Sugar.restored(apart.map(TupleLet::body).orElse(scope)),
            Sugar.restored(written),
            (x, value) ->
                paths.containsKey(x.name)
                    ? Alpha.equivalent(found.computeIfAbsent(x.name, name -> value), value)
                    : isSameOrItsValue(x, value, outer));
    if (!matches) {
      return Optional.empty();
    }
    Lets lets = new Lets();
    lets.add(whole, binder.definition);
    Checker.Place place = outer;
    Set<String> defined = new HashSet<>(binder.seen);
    for (Map.Entry<String, Term> each : found.entrySet()) {
      for (Map.Entry<Term.Var, Term> part :
          PatternMatching.parts(each.getValue(), requireNonNull(paths.get(each.getKey())))
              .entrySet()) {
        if (defined.add(part.getKey().name)) {
          lets.add(part.getKey(), part.getValue());
          place =
              place.with(
                  part.getKey().name,
                  binder.value.map(value -> project(part.getValue(), (Value) value)));
        }
      }
    }
    Term stood = lets.around(Terms.tuple(List.copyOf(found.values())));
    Term wanted =
        new Term.Let(
            whole,
            binder.definition,
            Terms.tuple(found.keySet().stream().map(paths::get).toList()));
    Env<Value> values = outer.carried();
    if (binder.definition instanceof Term.Var x && values.find(x.name) == null) {
      values = values.with(x.name, (Value) binder.value.carried());
    }
    return checker.flat.of(stood, wanted, values)
        ? Optional.of(new FlatBinding(lets, place))
        : Optional.empty();
  }

  static Value project(Term path, Value whole) {
    return path instanceof Term.Projection projection
        ? projection.of(project(projection.pair, whole))
        : whole;
  }

  /** Under an outermost derivative, a variable from outside is written as its value. */
  private static boolean isSameOrItsValue(Term.Var x, Term written, Checker.Place place) {
    if (written instanceof Term.Var y) {
      return x.name.equals(y.name);
    }
    Reading known = place.values().find(x.name);
    return !place.isTracing()
        && known != null
        && Terms.variables(written).isEmpty()
        && Rounding.DOUBLES.close(Terms.substitute(written, Env.empty()), (Value) known.carried());
  }
}
