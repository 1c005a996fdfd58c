package sdpl.repl.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** Shows failures and warnings: the cause, the source line with its place marked, and the notes. */
public final class Failures {
  private static final int INDENT = 2;

  private record Failed(Failure failure) implements Report {
    @Override
    public void write(Page page) {}

    @Override
    public void describe(Json json) {}

    @Override
    public @Nullable Check check() {
      return failure.check().orElse(null);
    }
  }

  private Failures() {}

  public static Failure notADerivative(Span term) {
    return Failure.error("this term is not a derivative")
        .at(term.isEmpty() ? null : term)
        .note("Give one such as f'(2) or grad[2](x. x * x).");
  }

  /** The report of an input that has nothing to show but its failure. */
  public static Report report(Failure failure) {
    return new Failed(failure);
  }

  /**
   * Writes a failure. Its file and line are named only if asked: in a transcript they would not
   * hold.
   */
  public static void write(Failure failure, Page page, boolean namesFile) {
    page.wrap(
        page.draft().add(failure.kind().status + ": ", Style.ERROR),
        failure.message(),
        Style.PLAIN,
        INDENT);
    Span place = failure.span();
    if (place != null) {
      if (namesFile && place.source().file() != null) {
        page.line()
            .padTo(INDENT)
            .add(
                "at " + place.source().file() + ":" + place.line() + ":" + place.column(),
                Style.DIM);
      }
      excerpt(place, page, Style.ERROR);
    }
    failure.notes().forEach(note -> page.paragraph(" ".repeat(INDENT) + note));
    warn(failure.warnings(), page);
  }

  static void describe(@Nullable Failure failure, Json json) {
    json.field("status", failure == null ? "ok" : failure.kind().status);
    if (failure != null) {
      json.field("message", failure.fullMessage());
      warn(failure.warnings(), json);
      Span place = failure.span();
      if (place != null) {
        json.field("line", place.line()).field("column", place.column());
        Optional.ofNullable(place.source().file()).ifPresent(file -> json.field("file", file));
      }
    }
  }

  public static void warn(List<Warning> warnings, Page page) {
    for (Warning warning : warnings) {
      page.wrap(
          page.draft().add("warning: ", Style.WARNING), warning.message(), Style.PLAIN, INDENT);
      warning.places().stream().limit(3).forEach(place -> excerpt(place, page, Style.WARNING));
      warning.notes().forEach(note -> page.paragraph(" ".repeat(INDENT) + note));
    }
  }

  public static void warn(List<Warning> warnings, Json json) {
    if (!warnings.isEmpty()) {
      json.field("warning", warnings.stream().map(Warning::fullMessage).collect(joining("\n")));
      warnings.stream()
          .map(Warning::exact)
          .filter(Objects::nonNull)
          .forEach(exact -> json.field("exact", exact));
    }
  }

  /** The source line, or as much of it around the place as fits, with carets under the place. */
  private static void excerpt(Span place, Page page, Style style) {
    Span line = place.wholeLine();
    int room = page.width - INDENT;
    int start = place.start() - line.start();
    int end = Math.min(place.end(), line.end()) - line.start();
    String text = line.text();
    int from =
        text.length() <= room
            ? 0
            : Math.max(0, Math.min(start - room / 3, text.length() - room + 4));
    Line shown =
        page.draft()
            .padTo(INDENT)
            .add(from > 0 ? "…" : "", Style.DIM)
            .add(text.substring(from, start));
    int column = shown.width();
    String marked = text.substring(start, Math.min(end, start + room));
    String after = text.substring(end, Math.min(text.length(), end + room));
    page.figure(
        () ->
            Html.element(
                "pre.excerpt",
                shown.html()
                    + Html.text(
                        style == Style.ERROR ? "mark.error" : "mark.warning",
                        marked.isEmpty() ? " " : marked)
                    + Glyphs.markup(after)),
        () -> {
          page.add(page.draft().add(shown).add(marked).add(after));
          page.line()
              .padTo(column)
              .add(
                  "^".repeat(Math.max(1, Math.min(page.widthOf(marked), page.width - column))),
                  style);
        });
  }
}
