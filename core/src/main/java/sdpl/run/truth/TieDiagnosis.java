package sdpl.run.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Values;

/** At a tie inside a derivative there is no answer. This says what there is on each side. */
public final class TieDiagnosis {
  private static final int MOST_PATTERNS = 200;
  private static final int MOST_SHOWN = 6;

  private TieDiagnosis() {}

  /** The notes for a closed derivative that failed at a tie. */
  public static List<String> of(Program derivative, Totality totality, Budget budget) {
    Clarke clarke =
        Clarke.of(derivative, totality, MOST_PATTERNS, budget).filter(Clarke::metTie).orElse(null);
    if (clarke == null) {
      return List.of();
    }
    List<String> notes = new ArrayList<>(List.of("Diagnosis, not an answer:"));
    List<Clarke.Piece> pieces =
        clarke.pieces().stream()
            .sorted(Comparator.comparingDouble(piece -> Values.numbers(piece.direction())[0]))
            .toList();
    pieces.stream()
        .limit(MOST_SHOWN)
        .forEach(
            piece ->
                notes.add(
                    "  "
                        + sideOf(piece)
                        + ": value "
                        + Elision.brief(piece.value())
                        + ", derivative "
                        + Elision.brief(piece.derivative())));
    if (pieces.size() > MOST_SHOWN) {
      notes.add("  and " + Limits.count(pieces.size() - MOST_SHOWN, "more piece"));
    }
    notes.add("  " + verdict(clarke));
    return notes;
  }

  /** "from below", or "from the direction (1, -2)". */
  public static String sideOf(Clarke.Piece piece) {
    double[] direction = Values.numbers(piece.direction());
    if (Arrays.stream(direction).allMatch(entry -> entry == 0)) {
      return "all around";
    }
    if (direction.length == 1) {
      return direction[0] < 0 ? "from below" : "from above";
    }
    return "from the direction "
        + new Elision(Printer.PLAIN.withDigits(4)).fit(Term.Constant.of(piece.direction()), 30);
  }

  public static String verdict(Clarke clarke) {
    if (clarke.isContinuous().equals(Optional.of(false))) {
      return "The values differ, so this is a jump.";
    }
    if (clarke.whyIncomplete() != null) {
      return "No verdict: " + clarke.whyIncomplete() + ".";
    }
    return clarke
        .isSmooth()
        .map(
            isSmooth ->
                isSmooth
                    ? "The values and the derivatives agree, so this is neither a kink nor a jump."
                    : kink(clarke))
        .orElse("The values agree. The derivatives cannot be told apart, nor proven equal.");
  }

  private static String kink(Clarke clarke) {
    return clarke.pieces().stream()
                .map(piece -> Printer.PLAIN.print(piece.derivative()))
                .distinct()
                .count()
            > 1
        ? "The values agree and the derivatives differ, so this is a kink."
        : "These agree, but the whole Jacobians do not, so this is a kink.";
  }
}
