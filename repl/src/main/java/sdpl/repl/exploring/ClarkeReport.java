package sdpl.repl.exploring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Program;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Clarke;
import sdpl.run.truth.TieDiagnosis;

/**
 * {@code :clarke}.
 *
 * @param distinct one piece for each gradient
 */
public record ClarkeReport(
    Clarke clarke, List<Clarke.Piece> distinct, Optional<Boolean> isStationary) implements Report {
  public static final Command CLARKE =
      Command.view(
          "clarke",
          "M",
          Argument.TERM,
          "the gradients on every side of a kink",
          "Clarke's generalised gradient is their convex hull. Try :clarke grad[0, 0](a, b. max(a,"
              + " b)).",
          ClarkeReport::of);

  private static final int MOST_PATTERNS = 2_500;
  private static final long MOST_STEPS = 150_000_000;

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter().within(MOST_STEPS);
    Clarke clarke =
        Clarke.of(
                program, interpreter.settings().totality(), MOST_PATTERNS, interpreter.newBudget())
            .orElseThrow(() -> Failures.notADerivative(term));
    if (!clarke.isOfARealFunction()) {
      throw Failure.error(":clarke needs the gradient of a real function")
          .at(term.isEmpty() ? null : term)
          .note("Take one output at a time, with grad.");
    }
    Map<String, Clarke.Piece> distinct = new LinkedHashMap<>();
    clarke
        .pieces()
        .forEach(piece -> distinct.putIfAbsent(Printer.PLAIN.print(piece.derivative()), piece));
    return new ClarkeReport(
        clarke,
        List.copyOf(distinct.values()),
        clarke.isContinuous().orElse(false) ? clarke.isStationary() : Optional.empty());
  }

  @Override
  public void write(Page page) {
    if (!clarke.pieces().isEmpty()) {
      Table table = new Table(page).row(Style.BOLD, "piece", "value", "gradient");
      clarke.pieces().stream()
          .limit(page.maxLines)
          .forEach(
              piece ->
                  table.row(
                      Style.PLAIN,
                      TieDiagnosis.sideOf(piece),
                      ValueText.fitted(piece.value(), page.digits, page.width / 5),
                      ValueText.fitted(piece.derivative(), page.digits, page.width * 2 / 5)));
      table.write(false);
    }
    if (clarke.pieces().size() > page.maxLines) {
      page.paragraph(
          "⋮ "
              + Limits.count(clarke.pieces().size() - page.maxLines, "more piece")
              + ". :set lines off shows all.",
          Style.DIM);
    }
    page.paragraph(
        clarke.metTie()
            ? TieDiagnosis.verdict(clarke)
            : "No guard ties here, so the function is smooth.");
    if (clarke.whyIncomplete() != null) {
      page.paragraph("There may be other pieces.");
    }
    isStationary.ifPresent(
        hasZero ->
            page.paragraph(
                "Clarke's set is "
                    + (distinct.size() == 1
                        ? "that one gradient"
                        : "the hull of " + Limits.count(distinct.size(), "gradient"))
                    + ". 0 is "
                    + (hasZero ? "in it." : "not in it.")));
  }

  @Override
  public void describe(Json json) {
    json.values("gradients", distinct.stream().map(Clarke.Piece::derivative).toList())
        .field("complete", clarke.whyIncomplete() == null);
    clarke.isContinuous().ifPresent(isContinuous -> json.field("continuous", isContinuous));
    isStationary.ifPresent(hasZero -> json.field("stationary", hasZero));
    json.objects(
        "pieces",
        clarke.pieces(),
        piece ->
            json.field("direction", piece.direction())
                .field("value", piece.value())
                .field("gradient", piece.derivative()));
    Optional.ofNullable(clarke.whyIncomplete()).ifPresent(reason -> json.field("reason", reason));
  }
}
