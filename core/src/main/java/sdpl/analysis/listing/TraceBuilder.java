package sdpl.analysis.listing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.LineBuilder;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Values;

/** Flat lines, each of which gets its value as it is added. */
final class TraceBuilder extends LineBuilder {
  /** More numbers than this read worse than the operation that made them. */
  private static final int MOST_FOLDED = 8;

  private final Valuation values;

  /** Whether arithmetic on constants alone gets lines too. */
  private final boolean keepsConstants;

  TraceBuilder(Valuation values, @Nullable TraceBuilder outer, boolean keepsConstants) {
    super(outer);
    this.values = values;
    this.keepsConstants = keepsConstants;
  }

  @Override
  protected Term.Var fresh(Type type) {
    return values.fresh(type);
  }

  @Override
  public void add(Line line) {
    super.add(line);
    values.record(line);
  }

  /** Takes over a line that has its value already. */
  void adopt(Line line) {
    super.add(line);
  }

  /** The atom for one of the program's own operations. Each gets a line, even if it is repeated. */
  Term operation(Term operation) {
    return withoutLine(operation).orElseGet(() -> line(operation, false));
  }

  @Override
  public Term derived(Term expression) {
    if (expression.isValue()) {
      return expression;
    }
    Term flat = expression.withParts(expression.parts().stream().map(this::derived).toList());
    if (flat instanceof Term.Projection projection) {
      return part(projection.isFst, projection.pair);
    }
    return flat.isValue() ? flat : withoutLine(flat).orElseGet(() -> reused(flat));
  }

  /**
   * The result of an operation that needs no line: a part of a tuple at hand, or a short number.
   */
  Optional<Term> withoutLine(Term operation) {
    if (operation instanceof Term.Projection projection && !(projection.pair instanceof Term.Var)) {
      return Optional.of(SimplifyingBuilder.part(projection.isFst, projection.pair));
    }
    OptionalInt index = Line.elementTaken(operation);
    if (index.isPresent()
        && SimplifyingBuilder.part(true, ((Term.Op) operation).argument)
            instanceof Term.Pair tuple) {
      return Optional.of(SimplifyingBuilder.elements(tuple).get(index.getAsInt()))
          .filter(Term::isValue);
    }
    if (keepsConstants
        || operation.type.size() > MOST_FOLDED
        || !Terms.variables(operation).isEmpty()) {
      return Optional.empty();
    }
    return values
        .attempt(operation)
        .filter(value -> Arrays.stream(Values.numbers(value)).allMatch(SimplifyingBuilder::isShort))
        .map(value -> new Term.Constant(value, operation.type, null));
  }

  /** An atom in the shape of a pattern. A line takes apart each variable that stands in the way. */
  Term spread(Term atom, Term pattern) {
    return PatternMatching.spread(
        atom,
        pattern,
        (whole, shape) -> {
          Term parts = freshLike(shape);
          add(new Line(parts, whole, List.of(), false));
          return parts;
        });
  }

  Term freshLike(Term pattern) {
    return Terms.rewrite(pattern, part -> part instanceof Term.Var ? fresh(part.type) : part);
  }
}
