package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Limits;
import sdpl.homework.marking.Fault;
import sdpl.homework.written.Claim;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Report;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/**
 * The marks for one file.
 *
 * @param preamble the definitions and settings that it was judged under, if they are the writer's
 *     own
 * @param answers one for each exercise
 * @param strays the derivations that answer none
 * @param encoding what to say of the file's encoding, if it has a fault
 */
public record Grade(
    String name,
    List<String> lines,
    int steps,
    List<String> preamble,
    List<Answer> answers,
    List<Fault> strays,
    @Nullable String encoding)
    implements Report {
  private static final int LABEL = 13;
  private static final int CONTEXT = 24;

  /**
   * The answer to one exercise.
   *
   * @param question empty for a file that is one derivation
   * @param root null if it is missing
   */
  public record Answer(String question, @Nullable Claim root, List<Fault> faults, double score) {
    /** In hundredths, rounded down, so that only a right answer shows as 1. */
    public int hundredths() {
      return (int) Math.floor(score * 100 + 1e-9);
    }
  }

  /** The marks for several files of one student: for each exercise, the best answer in any. */
  public static Grade best(List<Grade> files) {
    Comparator<Answer> better =
        Comparator.comparingDouble(Answer::score).thenComparing(answer -> answer.root != null);
    List<Answer> answers =
        IntStream.range(0, files.get(0).answers.size())
            .mapToObj(
                i -> files.stream().map(file -> file.answers.get(i)).max(better).orElseThrow())
            .toList();
    return new Grade(
        "",
        List.of(),
        files.stream().mapToInt(Grade::steps).sum(),
        List.of(),
        answers,
        List.of(),
        null);
  }

  public Grade doubting(@Nullable String doubt) {
    return new Grade(name, lines, steps, preamble, answers, strays, doubt);
  }

  public boolean isRight() {
    return answers.stream().allMatch(answer -> answer.score == 1);
  }

  /** In the order of their lines. */
  public List<Fault> faults() {
    return Stream.concat(
            answers.stream().flatMap(answer -> answer.faults.stream()),
            isRight() ? Stream.empty() : strays.stream())
        .distinct()
        .sorted(Comparator.comparingInt(Fault::line))
        .toList();
  }

  public static String mark(int hundredths) {
    return Numbers.exact(hundredths / 100.0);
  }

  public int total() {
    return answers.stream().mapToInt(Answer::hundredths).sum();
  }

  private boolean isSingle() {
    return answers.get(0).question.isEmpty();
  }

  @Override
  public void write(Page page) {
    if (!isSingle()) {
      page.line()
          .add(name + ": ")
          .add(mark(total()) + " of " + answers.size(), isRight() ? Style.RESULT : Style.BOLD);
      for (int i = 0; i < answers.size(); i++) {
        Answer answer = answers.get(i);
        page.wrap(
            page.draft().add((i + 1) + ". ", Style.BOLD),
            answer.question + "  (" + outcome(answer) + ")",
            answer.score == 1 ? Style.RESULT : Style.BOLD,
            3);
        answer.faults.forEach(fault -> write(fault, page));
      }
      strays.forEach(fault -> write(fault, page));
    } else if (isRight()) {
      page.line()
          .add(name + ": ")
          .add("right", Style.RESULT)
          .add(", " + Limits.count(steps, "step"));
      page.folded(preamble, "line", text -> page.add(page.draft().add("  " + text, Style.DIM)));
      quote(requireNonNull(answers.get(0).root).line(), page);
    } else {
      page.folded(faults(), "fault", fault -> write(fault, page));
    }
    if (encoding != null && !isRight()) {
      page.paragraph("  " + encoding);
    }
  }

  private static String outcome(Answer answer) {
    if (answer.root == null) {
      return "missing";
    }
    return answer.score == 1 ? "right" : mark(answer.hundredths());
  }

  private void write(Fault fault, Page page) {
    page.line().add(name + ":" + fault.line() + ": ").add("wrong " + fault.part(), Style.ERROR);
    quote(fault.line(), page);
    explain(fault, page);
  }

  /** What is wrong, and the two texts with their difference marked. */
  public static void explain(Fault fault, Page page) {
    fault.explanation().lines().forEach(sentence -> page.paragraph("  " + sentence));
    Fault.Contrast contrast = fault.contrast();
    if (contrast != null
        && !fault.explanation().contains(contrast.expected() + ", not " + contrast.written())) {
      String a = contrast.written();
      String b = contrast.expected();
      int start = 0;
      int end = 0;
      while (start < Math.min(a.length(), b.length()) && a.charAt(start) == b.charAt(start)) {
        start++;
      }
      while (start + end < Math.min(a.length(), b.length())
          && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
        end++;
      }
      writeMarked("written", a, start, a.length() - end, Style.RED, page);
      writeMarked("the rule", b, start, b.length() - end, Style.GREEN, page);
    }
    if ((fault.explanation() + contrast).matches("(?s).*(\\((p[0-9]+)\\)| takes a real).*")) {
      page.paragraph(
          "  Several parameters and captured variables are sugar. :core shows what the rules see.");
    }
  }

  /** Only what the two texts share is ever cut. A long difference goes on over several lines. */
  private static void writeMarked(
      String label, String text, int start, int end, Style style, Page page) {
    int room = Math.max(10, page.width - LABEL - 1);
    boolean isCut = text.length() > room;
    String before =
        isCut && start > CONTEXT
            ? "…" + text.substring(start - CONTEXT, start)
            : text.substring(0, start);
    String shown =
        before
            + text.substring(start, end)
            + (isCut && text.length() - end > CONTEXT
                ? text.substring(end, end + CONTEXT) + "…"
                : text.substring(end));
    int from = before.length();
    int to = from + Math.max(1, end - start);
    for (int at = 0; at < Math.max(shown.length(), to); at += room) {
      int lineEnd = Math.min(shown.length(), at + room);
      int left = Math.min(lineEnd, Math.max(at, from));
      int right = Math.max(left, Math.min(lineEnd, to));
      Line line =
          page.line()
              .padTo(4)
              .add(at == 0 ? label : "", Style.DIM)
              .padTo(LABEL)
              .add(shown.substring(Math.min(at, lineEnd), left));
      int column = line.width();
      line.add(shown.substring(left, right), style).add(shown.substring(right, lineEnd));
      if (from < at + room && to > at) {
        page.line()
            .padTo(column)
            .add("^".repeat(Math.max(1, page.widthOf(shown.substring(left, right)))), style);
      }
    }
  }

  private void quote(int line, Page page) {
    if (line <= lines.size() && !lines.get(line - 1).isBlank()) {
      page.add(page.draft().add("  " + lines.get(line - 1).strip(), Style.DIM));
    }
  }

  @Override
  public String json() {
    return Json.object(
        json -> {
          json.field("status", isRight() ? "ok" : "error")
              .field("file", name)
              .field("steps", steps);
          if (!faults().isEmpty()) {
            describe(faults().get(0), json);
          } else if (!isRight()) {
            json.field("message", "an answer is missing");
          }
          json.objects("faults", faults(), fault -> describe(fault, json))
              .field("score", answers.stream().mapToDouble(Answer::score).average().orElse(0));
          if (!isSingle()) {
            json.field("total", total() / 100.0)
                .objects(
                    "exercises",
                    answers,
                    answer ->
                        json.field("goal", answer.question)
                            .field("missing", answer.root == null)
                            .field("score", answer.score)
                            .objects("faults", answer.faults, fault -> describe(fault, json)));
          }
        });
  }

  private void describe(Fault fault, Json json) {
    Fault.Contrast contrast = fault.contrast();
    json.field("line", fault.line())
        .field("fault", fault.part().toString())
        .field(
            "message",
            "wrong "
                + fault.part()
                + ": "
                + fault.explanation()
                + (contrast == null
                    ? ""
                    : "\nwritten: " + contrast.written() + "\nthe rule: " + contrast.expected())
                + (encoding == null ? "" : "\n" + encoding));
  }
}
