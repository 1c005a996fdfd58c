package sdpl.run.truth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Provenance;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;
import sdpl.semantics.denotation.Jets;

/**
 * The open pieces that touch the point of a derivative, and the limit of the derivative on each. A
 * piece is a pattern of signs for the guards that tie there. It touches the point if some direction
 * gives them all.
 */
public final class Clarke {
  private static final int BITS = 512;
  private static final int MOST_GUARDS = 200;

  /**
   * One piece.
   *
   * @param direction a way into it from the point
   * @param derivative the limit of the derivative, with its seed or along its direction
   */
  public record Piece(Value direction, Value value, Value derivative, List<Jets.Jet> outputs) {}

  /** A pattern that cannot occur, whatever comes after it. */
  private static final class Impossible extends RuntimeException {
    Impossible() {
      super(null, null, false, false);
    }
  }

  private final Budget budget;
  private final BigArithmetic precision;
  private final List<Piece> pieces = new ArrayList<>();

  /**
   * The pattern that is being tried, and the guards that it has met, each turned so that it is
   * positive.
   */
  private final List<Integer> signs = new ArrayList<>();

  private final List<Jets.Jet> guards = new ArrayList<>();

  private boolean isOfARealFunction;

  /**
   * While the edges between the pieces are being tried: the signs for the total comparisons that
   * tie.
   */
  private @Nullable List<Integer> edge;

  private int tiesOnEdge;

  /** The values from long runs that the function rests on. */
  private List<String> data = List.of();

  private boolean isAffine = true;
  private boolean metTie;
  private boolean mayJump;
  private @Nullable String whyIncomplete;
  private @Nullable List<Jets.Jet> atThePoint;

  private Clarke(Budget budget) {
    this.budget = budget;
    this.precision = new BigArithmetic(BITS, budget);
  }

  /** For a program whose value is that of a derivative. It tries at most so many patterns. */
  public static Optional<Clarke> of(
      Program program, Totality totality, int mostPatterns, Budget budget) {
    Clarke clarke = new Clarke(budget);
    clarke.data = Provenance.dataIn(program);
    Denotation<Jets.Jet> denotation =
        new Denotation<>(new Jets(clarke.precision, budget, clarke::decide), totality, budget);
    try {
      Optional<Clarke> explored =
          denotation
              .derivative(program)
              .map(derivative -> clarke.explore(derivative, mostPatterns, totality));
      if (denotation.metTie()) {
        clarke.metTie = true;
        clarke.whyIncomplete = "a derivative inside it is taken at a tie";
      }
      return explored;
    } catch (Unsure unsure) {
      throw unsure.asLimit("with 150 digits");
    }
  }

  public List<Piece> pieces() {
    return pieces;
  }

  public boolean isOfARealFunction() {
    return isOfARealFunction;
  }

  /** Whether any guard ties at the point. */
  public boolean metTie() {
    return metTie;
  }

  /** Null if these are proven to be all the pieces. */
  public @Nullable String whyIncomplete() {
    return whyIncomplete;
  }

  /** Whether the function is continuous at the point, if that is proven either way. */
  public Optional<Boolean> isContinuous() {
    List<List<BigReal>> values =
        Stream.concat(pieces.stream().map(Piece::outputs), Stream.ofNullable(atThePoint))
            .map(Clarke::valuesOf)
            .toList();
    return allSame(values)
        .or(() -> mayJump ? Optional.empty() : Optional.of(true))
        .filter(same -> !same || whyIncomplete == null);
  }

  /** Whether all the pieces have one Jacobian, if that is proven either way. */
  public Optional<Boolean> isSmooth() {
    List<Integer> coordinates =
        pieces.stream()
            .flatMap(piece -> piece.outputs.stream())
            .flatMap(output -> output.gradient().keySet().stream())
            .distinct()
            .toList();
    return allSame(
            pieces.stream()
                .map(
                    piece ->
                        piece.outputs.stream()
                            .flatMap(output -> coordinates.stream().map(output::slope))
                            .toList())
                .toList())
        .filter(same -> !same || whyIncomplete == null);
  }

  /**
   * For a real function: whether 0 is in the hull of its gradients. By Gordan's theorem, it is
   * unless they all rise one way.
   */
  public Optional<Boolean> isStationary() {
    try {
      Cone rising =
          new Cone(
              pieces.stream().map(piece -> piece.outputs.get(0).gradient()).toList(),
              precision,
              budget);
      boolean hasZero =
          pieces.stream()
              .anyMatch(
                  piece ->
                      piece.outputs.get(0).gradient().values().stream().allMatch(BigReal::isZero));
      if (whyIncomplete != null) {
        return Optional.empty();
      }
      if (hasZero) {
        return Optional.of(true);
      }
      return rising.direction().isPresent()
          ? Optional.of(false)
          : Optional.of(true).filter(yes -> rising.isEmpty());
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.LIMIT) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  private Optional<Boolean> allSame(List<List<BigReal>> lists) {
    List<BigReal> differences =
        lists.stream()
            .flatMap(
                list ->
                    IntStream.range(0, list.size())
                        .mapToObj(i -> precision.subtract(list.get(i), lists.get(0).get(i))))
            .toList();
    return differences.stream().anyMatch(difference -> difference.sign() != 0) && !turnOnData(lists)
        ? Optional.of(false)
        : Optional.of(true).filter(same -> differences.stream().allMatch(BigReal::isZero));
  }

  /** Whether some lists differ only in digits that a value from a long run may have wrong. */
  private boolean turnOnData(List<List<BigReal>> lists) {
    Tolerance lastDigits = new Tolerance(1e-12, 1e-15);
    return !data.isEmpty()
        && lists.stream()
            .allMatch(
                list ->
                    IntStream.range(0, list.size())
                        .allMatch(
                            i ->
                                lastDigits.close(
                                    list.get(i).approximate(), lists.get(0).get(i).approximate())));
  }

  /**
   * A total comparison has a value at its tie as well. That can hold along an edge between the
   * pieces, and not at the point alone, so this tries each pattern of signs that has a 0 in it.
   */
  private void tryEdges(
      Denotation.Derivative<Jets.Jet> derivative, List<Jets.Jet> point, int mostPatterns) {
    List<Integer> pattern = new ArrayList<>();
    edge = pattern;
    atThePoint = onEdge(derivative, point).orElse(null);
    boolean isALine = point.size() == 1 && isAffine;
    for (int tried = 0; !isALine && whyIncomplete == null && advance(pattern); tried++) {
      Optional<List<Jets.Jet>> outputs =
          tried < mostPatterns ? onEdge(derivative, point) : Optional.empty();
      boolean isContinuous =
          outputs.isPresent()
              && atThePoint != null
              && allSame(List.of(valuesOf(outputs.get()), valuesOf(atThePoint))).orElse(false);
      if ((pattern.contains(0) || tried == mostPatterns)
          && !isContinuous
          && !isContinuous().equals(Optional.of(false))) {
        whyIncomplete = "a total comparison may give another value along an edge";
      }
    }
  }

  private Optional<List<Jets.Jet>> onEdge(
      Denotation.Derivative<Jets.Jet> derivative, List<Jets.Jet> point) {
    tiesOnEdge = 0;
    try {
      return Optional.of(derivative.body().apply(point));
    } catch (Failure | Unsure noValue) {
      return Optional.empty();
    }
  }

  /** The next pattern, where each sign goes through 0, 1 and -1. It is false after the last. */
  private static boolean advance(List<Integer> pattern) {
    while (!pattern.isEmpty() && pattern.get(pattern.size() - 1) < 0) {
      pattern.remove(pattern.size() - 1);
    }
    if (!pattern.isEmpty()) {
      pattern.set(pattern.size() - 1, pattern.get(pattern.size() - 1) == 0 ? 1 : -1);
    }
    return !pattern.isEmpty();
  }

  private static List<BigReal> valuesOf(List<Jets.Jet> outputs) {
    return outputs.stream().map(Jets.Jet::value).toList();
  }

  private Clarke explore(
      Denotation.Derivative<Jets.Jet> derivative, int mostPatterns, Totality totality) {
    List<Jets.Jet> point =
        IntStream.range(0, derivative.point().size())
            .mapToObj(i -> Jets.coordinate(i, derivative.point().get(i).value()))
            .toList();
    isOfARealFunction = derivative.rd().body.type == Type.REAL && !derivative.isForward();
    int patterns = 0;
    do {
      guards.clear();
      try {
        if (++patterns > mostPatterns) {
          throw Failure.limit("too many guards tie here");
        }
        tryPattern(derivative, point);
      } catch (Failure failure) {
        if (failure.kind() != Failure.Kind.LIMIT || !metTie) {
          throw failure;
        }
        whyIncomplete = "too many guards tie here";
        return this;
      }
      while (!signs.isEmpty() && signs.get(signs.size() - 1) > 0) {
        signs.remove(signs.size() - 1);
      }
      if (!signs.isEmpty()) {
        signs.set(signs.size() - 1, 1);
      }
    } while (!signs.isEmpty());
    // Unless comparisons are total, it has no value at a tie, and only the limits count.
    if (mayJump && totality.comparisons()) {
      tryEdges(derivative, point, mostPatterns);
    }
    if (whyIncomplete == null && isContinuous().isEmpty()) {
      whyIncomplete =
          data.isEmpty()
              ? "the values of the pieces cannot be told apart, nor proven equal"
              : "it turns on the last digits of "
                  + String.join(" and ", data)
                  + ", from a run that was too long to check";
    }
    return this;
  }

  private void tryPattern(Denotation.Derivative<Jets.Jet> derivative, List<Jets.Jet> point) {
    List<Jets.Jet> outputs = null;
    String trouble = null;
    try {
      outputs = derivative.body().apply(point);
    } catch (Impossible impossible) {
      return;
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm() || !metTie) {
        throw failure;
      }
      trouble = "on one side, " + failure.message();
    } catch (Unsure unsure) {
      if (!metTie) {
        throw unsure;
      }
      trouble = "on one side, " + unsure.getMessage();
    }
    Cone cone = coneOf(guards);
    Optional<Map<Integer, Double>> direction = cone.direction();
    if (direction.isPresent() && outputs != null) {
      pieces.add(piece(derivative, direction.get(), outputs));
    } else if (direction.isPresent()) {
      whyIncomplete = trouble;
    } else if (!cone.closesToAPoint()) {
      whyIncomplete =
          "the gradients of the guards do not settle whether a thin piece touches the point";
    }
  }

  private int decide(Jets.Jet guard, boolean isKink) {
    if (edge != null) {
      if (!isKink && tiesOnEdge == edge.size()) {
        edge.add(0);
      }
      return isKink ? 0 : edge.get(tiesOnEdge++);
    }
    isAffine &= guard.isAffine();
    metTie = true;
    mayJump |= !isKink;
    if (guards.size() == MOST_GUARDS) {
      throw Failure.limit("too many guards tie here");
    }
    if (guards.size() == signs.size()) {
      signs.add(-1);
    }
    int sign = signs.get(guards.size());
    SortedMap<Integer, BigReal> gradient = new TreeMap<>(guard.gradient());
    gradient.replaceAll((coordinate, entry) -> sign > 0 ? entry : precision.negate(entry));
    guards.add(new Jets.Jet(guard.value(), gradient, guard.isAffine()));
    // The choices before the newest one have been tried already.
    if (guards.size() == signs.size()
        && guard.isAffine()
        && coneOf(guards.stream().filter(Jets.Jet::isAffine).toList()).isEmpty()) {
      throw new Impossible();
    }
    return sign;
  }

  private Cone coneOf(List<Jets.Jet> positive) {
    return new Cone(positive.stream().map(Jets.Jet::gradient).toList(), precision, budget);
  }

  private Piece piece(
      Denotation.Derivative<Jets.Jet> derivative,
      Map<Integer, Double> direction,
      List<Jets.Jet> outputs) {
    Term.Rd rd = derivative.rd();
    int inputs = derivative.point().size();
    List<Jets.Jet> weights = derivative.weights();
    IntFunction<BigReal> entry =
        k ->
            IntStream.range(0, weights.size())
                .mapToObj(
                    w ->
                        precision.multiply(
                            weights.get(w).value(),
                            derivative.isForward()
                                ? outputs.get(k).slope(w)
                                : outputs.get(w).slope(k)))
                .reduce(BigReal.ZERO, precision::add);
    return new Piece(
        Values.of(
            rd.type,
            IntStream.range(0, inputs).mapToDouble(i -> direction.getOrDefault(i, 0.0)).toArray()),
        valueOf(rd.body.type, i -> outputs.get(i).value()),
        valueOf(derivative.isForward() ? rd.body.type : rd.type, entry),
        outputs);
  }

  private static Value valueOf(Type type, IntFunction<BigReal> reals) {
    Outcome rounded =
        new Exact(type, IntStream.range(0, (int) type.reals()).mapToObj(reals).toList(), null)
            .rounded();
    if (rounded.value() == null) {
      throw requireNonNull(rounded.failure());
    }
    return rounded.value();
  }
}
