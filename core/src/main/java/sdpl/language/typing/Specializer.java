package sdpl.language.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.parse.TypeExpr;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/**
 * A function of vectors of any length. The core has one copy of it for each length that is used,
 * which is known as monomorphization.
 */
public final class Specializer {
  private static final int MOST = 1_000;

  /** A definition is tried with this many sets of lengths, to find its type. */
  private static final int TRIALS = 2;

  final Expr.LetFunction source;
  final List<String> lengths;
  final Scope scope;
  final Supplier<Elaborator> elaborators;
  private final UnaryOperator<String> naming;
  private final Map<List<Integer>, Functions.Defined> made = new LinkedHashMap<>();

  /** A copy of a top-level function is an input of its own, and so gets a new elaborator. */
  final boolean isTopLevel;

  private final LatestCopy latest;

  Specializer(
      Expr.LetFunction source,
      List<String> lengths,
      Scope scope,
      boolean isTopLevel,
      Supplier<Elaborator> elaborators,
      UnaryOperator<String> naming,
      LatestCopy latest) {
    this.latest = latest;
    this.source = source;
    this.isTopLevel = isTopLevel;
    this.lengths = lengths;
    this.scope = scope;
    this.elaborators = elaborators;
    this.naming = naming;
  }

  static Specializer of(Definitions.Generic generic, UnaryOperator<String> naming) {
    Supplier<Elaborator> elaborators =
        () ->
            new Elaborator(generic.before(), generic.source().names(), generic.totalComparisons());
    return new Specializer(
        generic.source().tree(),
        elaborators.get().lengthsOf(generic.source().tree(), Scope.EMPTY),
        Scope.EMPTY,
        true,
        elaborators,
        naming,
        generic.latest());
  }

  Pattern parameters() {
    return source.parameter();
  }

  Collection<Functions.Defined> made() {
    return made.values();
  }

  Scope.Callee calledWith(Type argument, Span call) {
    String name = source.name().text();
    List<Integer> sizes =
        LengthParameters.of(lengths, source.parameter(), argument)
            .orElseThrow(
                () ->
                    Failure.error(
                        call,
                        name
                            + " takes a "
                            + written()
                            + ", but is given a "
                            + TypeErrors.brief(argument)));
    if (!made.containsKey(sizes)) {
      if (made.size() == MOST) {
        throw Failure.limit("a function may have at most " + Limits.count(MOST) + " copies")
            .at(call);
      }
      if (!elaborators.get().sizes.typeOf(source.parameter(), scopeAt(sizes)).equals(argument)) {
        throw Failure.error(
                call,
                name + " takes a " + written() + ", but is given a " + TypeErrors.brief(argument))
            .note("Each length must be the same wherever its name stands.");
      }
      try {
        String ofCopy =
            naming.apply(name + "_" + sizes.stream().map(String::valueOf).collect(joining("x")));
        made.put(sizes, latest.of(sizes, ofCopy, () -> copy(sizes, ofCopy)));
      } catch (Failure failure) {
        throw failure.note(
            "This is in "
                + name
                + ", where "
                + IntStream.range(0, sizes.size())
                    .mapToObj(i -> lengths.get(i) + " is " + sizes.get(i))
                    .collect(joining(" and "))
                + ".");
      }
    }
    return requireNonNull(made.get(sizes)).callee();
  }

  /** Its type, with its lengths by name. A fault that it has whatever they are is thrown now. */
  String type() {
    List<Type> results = new ArrayList<>();
    List<Failure> failures = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      try {
        results.add(
            FunctionParameters.areTakenBy(source)
                ? FunctionArguments.trial(this, scopeAt(trialLengths(trial)))
                : copy(trialLengths(trial), source.name().text()).signature().result());
      } catch (Failure failure) {
        failures.add(failure);
      }
    }
    if (results.isEmpty()
        && failures.get(0).kind() == Failure.Kind.ERROR
        && failures.get(0).message().equals(failures.get(1).message())) {
      throw failures.get(0);
    }
    Optional<String> result =
        failures.isEmpty() ? generalized(results.get(0), results.get(1)) : Optional.empty();
    return (source.parameter() instanceof Pattern.Name && FunctionParameters.areTakenBy(source)
            ? "(" + written() + ")"
            : written())
        + " → "
        + result.orElse("a type that depends on " + String.join(" and ", lengths));
  }

  /** No two are equal, in one trial or across both. */
  private List<Integer> trialLengths(int trial) {
    return IntStream.range(0, lengths.size())
        .mapToObj(i -> trial == 0 ? 23 + 6 * i : 42 + 2 * i * (i + 1))
        .toList();
  }

  /**
   * The type of which the results of both trials are instances. They must have one shape, and each
   * exponent must have stayed as it was, or have changed just as one of the lengths did.
   */
  private Optional<String> generalized(Type first, Type second) {
    List<Integer> before = new ArrayList<>();
    List<Integer> after = new ArrayList<>();
    if (!shapeOf(first, before).equals(shapeOf(second, after))) {
      return Optional.empty();
    }
    Deque<String> exponents = new ArrayDeque<>();
    for (int i = 0; i < before.size(); i++) {
      int length = trialLengths(0).indexOf(before.get(i));
      if (before.get(i).equals(after.get(i))) {
        exponents.add(before.get(i).toString());
      } else if (length >= 0 && trialLengths(1).get(length).equals(after.get(i))) {
        exponents.add(lengths.get(length));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(first.written(exponent -> exponents.pop()));
  }

  /** A type without its exponents, which go into the list. */
  private static String shapeOf(Type type, List<Integer> exponents) {
    return type.written(
        exponent -> {
          exponents.add(exponent);
          return "";
        });
  }

  private Functions.Defined copy(List<Integer> sizes, String name) {
    Elaborator elaborator = elaborators.get();
    Functions.Defined defined = elaborator.functions.copy(source, scopeAt(sizes), name);
    return isTopLevel
        ? new Functions.Defined(
            defined.callee(),
            defined.signature(),
            elaborator.withCopies(requireNonNull(defined.body()), name))
        : defined;
  }

  Scope scopeAt(List<Integer> sizes) {
    Scope inside = scope;
    for (int i = 0; i < sizes.size(); i++) {
      inside = inside.with(lengths.get(i), Term.Constant.of(sizes.get(i)));
    }
    return inside;
  }

  String written() {
    return written(source.parameter(), false);
  }

  private static String written(Pattern pattern, boolean isPart) {
    if (pattern instanceof Pattern.Name name) {
      return name.type() == null ? "real" : written(name.type(), isPart);
    }
    Pattern.Annotation whole = ((Pattern.Tuple) pattern).type();
    if (whole != null) {
      return written(whole, isPart);
    }
    List<Pattern> elements = ((Pattern.Tuple) pattern).elements();
    String text = elements.stream().map(element -> written(element, true)).collect(joining(" * "));
    if (elements.isEmpty()) {
      return "unit";
    }
    return isPart ? "(" + text + ")" : text;
  }

  private static String written(Pattern.Annotation type, boolean isPart) {
    if (type instanceof TypeExpr.Power power) {
      String element = written(power.element(), true);
      return (power.element() instanceof TypeExpr.Power ? "(" + element + ")" : element)
          + "^"
          + power.size().span().text();
    }
    if (type instanceof TypeExpr.Arrow arrow) {
      String text = written(arrow.from(), false) + " → " + written(arrow.to(), false);
      return isPart ? "(" + text + ")" : text;
    }
    if (type instanceof TypeExpr.Product product) {
      String text = written(product.left(), false) + " * " + written(product.right(), true);
      return isPart ? "(" + text + ")" : text;
    }
    return ((TypeExpr.Named) type).name();
  }
}
