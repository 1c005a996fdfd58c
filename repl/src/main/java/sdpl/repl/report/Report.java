package sdpl.repl.report;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;

/** The answer to one input. */
@FunctionalInterface
public interface Report {
  /** Writes it as text. A failure is written after this, by {@link Failures}. */
  void write(Page page);

  /** Adds its JSON fields. One that has none of its own gives its text. */
  default void describe(Json json) {
    Page page = new Page(Page.STANDARD_WIDTH, false, Numbers.EXACT, Page.ALL_LINES, Detail.FULL);
    write(page);
    json.field("text", page.text(false));
  }

  /** For the answer to a term or to the definition of a value: whether it is the true one. */
  default @Nullable Check check() {
    return null;
  }

  /** Why the input failed, if it did. There may still be something to show. */
  default @Nullable Failure failure() {
    return null;
  }

  /**
   * The contents of a file, or null if this report has no form of its own in that format.
   *
   * @param blank an empty page, which says how much to show
   */
  default @Nullable String export(Format format, Page blank) {
    return null;
  }

  /** The formats that it has a form of its own in, beside text and JSON. */
  default List<Format> formats() {
    return List.of();
  }

  /** What {@code :export} writes after this report. */
  default Report view() {
    return this;
  }

  static Report saying(String sentence) {
    return page -> page.paragraph(sentence);
  }

  /** The whole JSON object. */
  default String json() {
    return Json.object(
        json -> {
          Failures.describe(failure(), json);
          describe(json);
          Optional.ofNullable(check())
              .ifPresent(check -> json.field("checked", check.verdict().toString()));
        });
  }
}
