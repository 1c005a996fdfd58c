package sdpl.homework.marking;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.semantics.reverse.FigureSix;
import sdpl.semantics.reverse.LinearSweep;
import sdpl.semantics.reverse.Strategy;

/**
 * When two written terms are the same: up to bound names, the unfolding of R, and the tuple {@code
 * let}.
 */
public final class TermEquivalence {
  private static final int FEWEST_NODES = 20_000;

  private TermEquivalence() {}

  public static boolean of(Term written, Term expected) {
    return of(written, expected, String::equals);
  }

  static boolean of(Term written, Term expected, BiPredicate<String, String> freeMatch) {
    if (Alpha.equivalent(expected, written, freeMatch)) {
      return true;
    }
    if ((Sugar.isIn(written) || Sugar.isIn(expected))
        && Alpha.equivalent(Sugar.restored(expected), Sugar.restored(written), freeMatch)) {
      return true;
    }
    boolean hasPattern = hasPattern(written) || hasPattern(expected);
    UnaryOperator<Term> plain = term -> hasPattern ? unpacked(term) : term;
    return (hasPattern && Alpha.equivalent(unpacked(expected), unpacked(written), freeMatch))
        || ((hasFoldedR(written) || hasFoldedR(expected))
            && Stream.of(Strategy.AUTO, Strategy.LINEAR, Strategy.PAPER)
                .anyMatch(
                    by -> {
                      long most = Math.max(FEWEST_NODES, 2 * Math.max(written.size, expected.size));
                      return Alpha.equivalent(
                          plain.apply(unfolded(expected, by, most)),
                          plain.apply(unfolded(written, by, most)),
                          freeMatch);
                    }));
  }

  static boolean hasFoldedR(Term term) {
    return Terms.any(term, part -> part instanceof Term.Rd rd && rd.isFolded());
  }

  /** Either way of building R(C) is right. */
  static Term unfolded(Term term, Strategy by, long mostNodes) {
    return Terms.rewrite(
        term,
        part -> {
          if (!(part instanceof Term.Rd rd && rd.isFolded())) {
            return part;
          }
          Judgment.Clause clause = new Judgment.Clause(rd.variable, rd.body, rd.point, rd.seed);
          Optional<Term> paper =
              by == Strategy.LINEAR
                  ? Optional.empty()
                  : FigureSix.build(
                      clause, by == Strategy.AUTO ? Strategy.READABLE_NODES : mostNodes, null);
          return paper.orElseGet(() -> new LinearSweep(clause).term());
        });
  }

  /** {@code let (a, b) = p in N}, as it is elaborated: a copy of p, and then the projections. */
  static @Nullable Unpacking pattern(Term term) {
    Unpacking unpacking =
        term instanceof Term.Let copy && copy.variable.fresh && copy.bound instanceof Term.Var
            ? Unpacking.of(copy.body)
            : null;
    return unpacking != null && unpacking.whole() == ((Term.Let) term).variable ? unpacking : null;
  }

  private static boolean hasPattern(Term term) {
    return Terms.any(term, part -> pattern(part) != null);
  }

  /**
   * Writes every way of taking a tuple apart as one: a {@code let} for each name, with its
   * projections.
   */
  private static Term unpacked(Term term) {
    Unpacking pattern = pattern(term);
    Unpacking unpacking = pattern == null ? Unpacking.of(term, true) : pattern;
    if (unpacking == null) {
      return term.withParts(term.parts().stream().map(TermEquivalence::unpacked).toList());
    }
    Term whole = pattern == null ? unpacking.whole() : ((Term.Let) term).bound;
    Lets lets = new Lets();
    unpacking
        .parts()
        .forEach(
            part ->
                lets.add(
                    part.variable(),
                    Terms.rewrite(
                        part.bound(), inner -> inner instanceof Term.Var ? whole : inner)));
    return lets.around(unpacked(unpacking.body()));
  }
}
