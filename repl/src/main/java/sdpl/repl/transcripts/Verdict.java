package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.repl.report.Report;
import sdpl.repl.text.Page;

/** How an output stands to the one that a transcript expects, from best to worst. */
enum Verdict {
  SAME(""),
  WARNED("this input now gets a warning"),
  REWORDED("this failure or warning is worded otherwise now"),
  REDRAWN("this is drawn otherwise now, with the same answers"),
  DIFFERENT("");

  final String note;

  Verdict(String note) {
    this.note = note;
  }

  Verdict orBetter(Verdict other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** An output is what a view drew, and then its failure and its warnings. */
  private record Output(List<String> view, List<String> failure, List<List<String>> warnings) {
    static Output of(List<String> lines) {
      Output output = new Output(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      List<String> part = output.view;
      for (String line : lines) {
        if (line.startsWith("warning: ")) {
          part = new ArrayList<>();
          output.warnings.add(part);
        } else if (output.failure.isEmpty()
            && line.matches("(error|undefined|overflow|limit): .*")) {
          part = output.failure;
        } else if (part != output.view && !line.startsWith(" ") && !line.equals(Page.ANY_LINES)) {
          part = output.view;
        }
        part.add(line);
      }
      return output;
    }
  }

  /** The report is what the actual lines show. */
  static Verdict of(List<String> expected, List<String> actual, Report report) {
    if (Matching.matches(expected, actual)) {
      return SAME;
    }
    if (Matching.matches(expected, Matching.withoutWarningsOfRounding(actual))) {
      return WARNED;
    }
    Output then = Output.of(expected);
    Output now =
        Output.of(then.warnings.isEmpty() ? Matching.withoutWarningsOfRounding(actual) : actual);
    boolean isSameError = isError(then.failure) && isError(now.failure);
    boolean endsAlike =
        (isSameError || startAlike(then.failure, now.failure))
            && then.warnings.size() == now.warnings.size()
            && IntStream.range(0, now.warnings.size())
                .allMatch(i -> startAlike(then.warnings.get(i), now.warnings.get(i)));
    if (!endsAlike) {
      return DIFFERENT;
    }
    if (Matching.matches(then.view, now.view)) {
      return REWORDED;
    }
    String old = Matching.inAscii(then.view);
    String today = Matching.inAscii(now.view);
    boolean isRight =
        OldDrawings.reworded(old).equals(today)
            || isCutFrom(old, today)
            || OldDrawings.isRight(old, today, report);
    return isRight ? REDRAWN : DIFFERENT;
  }

  private static boolean isError(List<String> failure) {
    return !failure.isEmpty() && failure.get(0).startsWith("error: ");
  }

  private static boolean startAlike(List<String> expected, List<String> actual) {
    if (expected.isEmpty() || actual.isEmpty()) {
      return expected.isEmpty() && actual.isEmpty();
    }
    List<String> first = expected.subList(0, 1);
    return Matching.matches(first, actual.subList(0, 1))
        || isCutFrom(Matching.inAscii(first), Matching.inAscii(actual.subList(0, 1)));
  }

  private static boolean isCutFrom(String expected, String actual) {
    return ShownValues.isCut(expected) && ShownValues.agree(expected, actual);
  }
}
