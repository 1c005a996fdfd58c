package sdpl.repl.teaching;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Fault;
import sdpl.limit.Limits;
import sdpl.repl.report.Report;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/**
 * The mark for one written derivation.
 *
 * @param preamble the definitions and settings that it was judged under, if they are the writer's
 *     own
 * @param line the text of the line that has the fault, or else of the conclusion
 */
public record Grade(
    String name, int steps, List<String> preamble, String line, @Nullable Fault fault)
    implements Report {
  @Override
  public void write(Page page) {
    if (fault == null) {
      page.line()
          .add(name + ": ")
          .add("right", Style.RESULT)
          .add(", " + Limits.count(steps, "step"));
      page.folded(preamble, "line", text -> page.add(page.draft().add("  " + text, Style.DIM)));
    } else {
      page.line().add(name + ":" + fault.line() + ": ").add("wrong " + fault.part(), Style.ERROR);
    }
    if (!line.isEmpty()) {
      page.add(page.draft().add("  " + line, Style.DIM));
    }
    if (fault != null) {
      fault.explanation().lines().forEach(sentence -> page.paragraph("  " + sentence));
      if (fault.explanation().matches("(?s).*(\\((p[0-9]+)\\)| takes a real).*")) {
        page.paragraph(
            "  Several parameters and captured variables are sugar. :core shows what the rules"
                + " see.");
      }
    }
  }

  @Override
  public String json() {
    return Json.object(
        json -> {
          json.field("status", fault == null ? "ok" : "error")
              .field("file", name)
              .field("steps", steps);
          if (fault != null) {
            json.field("line", fault.line())
                .field("fault", fault.part().toString())
                .field("message", "wrong " + fault.part() + ": " + fault.explanation());
          }
        });
  }
}
