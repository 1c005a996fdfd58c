package sdpl.repl.transcripts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Row;
import sdpl.analysis.listing.Tangents;
import sdpl.language.print.Printer;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.derivations.NodeReport;
import sdpl.repl.derivations.Outline;
import sdpl.repl.derivations.ReduceReport;
import sdpl.repl.derivations.TraceReport;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.exploring.AdjointsReport;
import sdpl.repl.exploring.CheckReport;
import sdpl.repl.exploring.TangentsReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;
import sdpl.semantics.derivation.Step;

/**
 * All that is known of how earlier releases drew the views that are drawn otherwise today. Such an
 * output is told by something that only it has, and is then judged by the answers in it. Every text
 * here has its symbols in ASCII.
 */
final class OldDrawings {
  /** What only an old drawing has. */
  private static final Pattern TIDIED = Pattern.compile("(?m)^ *This is tidied\\.");

  private static final Pattern TREE = Pattern.compile("(?m)^Left out: E-Val(?!, copies)");
  private static final Pattern TABLE = Pattern.compile("\\Aline +value ");
  private static final Pattern CHECK = Pattern.compile("(?m)^denotation, Figure 7 ");

  /** In {@code :reduce}: a cut, a tuple that is taken apart by steps, or a fold. */
  private static final Pattern REDUCTION =
      Pattern.compile("(?m)\\.\\.\\.|\\bp[0-9]+\\b|[ES]-(Fst|Snd)|^: [0-9,]+ steps?$");

  /** What only a new one has. */
  private static final Pattern NEW_STORY =
      Pattern.compile("(?m)^This is the short form\\.|^ {5}(?!let |guard )\\S.* = ");

  private static final String NEW_REDUCTION = "Under rd the body";
  private static final Pattern NEWLY_BRIEF =
      Pattern.compile(
          "Left out: E-Val, copies|This is flattened\\.|; brief\\)|needs\\s+no\\s+copies|no line"
              + " for this step");

  /** {@code 19 | +- E-Op a = 2 |- log(a) => 0.693 [+3]}. */
  private static final Pattern TREE_ROW =
      Pattern.compile("(?m)^ *([0-9]+)  .*?([EBS]-[A-Za-z]+)  (?:.* => (.*?)(?: \\[\\+.*)?$)?");

  /** In the stepper: {@code Step 4: S-App}, and {@code ok 20 E-Op => 0.693}. */
  private static final Pattern STEP =
      Pattern.compile(
          "(?m)^(?:Step|  ok) ([0-9]+):? ([EBS]-[A-Za-z]+)(?: => (.*?)(?: \\(and .*)?$)?");

  private static final Pattern QUESTION =
      Pattern.compile("(?m)^Step ([0-9]+): (which rule|what is the result)");
  private static final Pattern SOLUTION = Pattern.compile("\\AX It is (.*?)\\.(?:\\s|\\z)");
  private static final Pattern NAMED_VALUE =
      Pattern.compile("\\b(V[0-9]+) = ([^;\\n]*(?:\\n {11}[^;\\n]*)*)");

  /** The run of a brief stepper or quiz that began as an old one. It stops at other steps today. */
  private @Nullable TreeReport walk;

  private @Nullable MatchResult question;

  /** Whether a view is brief today in a way that an old drawing cannot be. */
  static boolean isNewlyBrief(String actual) {
    return NEWLY_BRIEF.matcher(actual).find();
  }

  /** The first release opened a quiz with other words. */
  static String reworded(String expected) {
    return expected.replace("a rule's name or a value.", "a rule's name, a value or a trace.");
  }

  /**
   * Takes note of an input, and says whether it belongs to an old brief walk with right answers.
   */
  boolean isRightInOldWalk(Exchange exchange, String expected, String actual, Session session) {
    if (exchange.prompt().equals(Prompts.MAIN)) {
      boolean begins = !session.prompt().equals(Prompts.MAIN) && expected.contains("Step 1: ");
      walk =
          begins && isNewlyBrief(actual) && !isNewlyBrief(expected)
              ? session.recall(TreeReport.class).orElse(null)
              : null;
      question = null;
    }
    if (walk == null) {
      return false;
    }
    boolean isRight =
        areStepsOf(walk, STEP, expected) && isMarkedRightly(walk, exchange.input(), expected);
    question = QUESTION.matcher(expected).results().findFirst().orElse(null);
    return isRight;
  }

  /** Whether an output is an old drawing of this report, with right answers. */
  static boolean isRight(String expected, String actual, Report report) {
    if (report instanceof TreeReport tree) {
      return TREE.matcher(expected).find() && areStepsOf(tree, TREE_ROW, expected);
    }
    if (report instanceof NodeReport node) {
      return (TREE.matcher(expected).find() || TIDIED.matcher(expected).find())
          && areStepsOf(node.tree(), TREE_ROW, expected)
          && areSame("^value +([^\\n]*(?:\\n {8}.*)*)", expected, actual);
    }
    if (report instanceof TraceReport) {
      return TIDIED.matcher(expected).find()
          && areSame("^((?:=>|C holds) .*(?:\\n .*)*)", expected, actual);
    }
    if (report instanceof ExplainReport story) {
      return !NEW_STORY.matcher(expected).find() && isStoryRight(expected, actual, story);
    }
    if (report instanceof AdjointsReport table) {
      return TABLE.matcher(expected).find() && areAdjointsRight(cellsOf(expected), table.rows());
    }
    if (report instanceof TangentsReport table) {
      return TABLE.matcher(expected).find()
          && areTangentsRight(cellsOf(expected), table.tangents());
    }
    if (report instanceof ReduceReport reduction) {
      return isOldReduction(expected, actual) && endsRightly(expected, reduction);
    }
    return report instanceof CheckReport
        && CHECK.matcher(expected).find()
        && areChecksRight(expected, actual);
  }

  /** Steps have kept their numbers, so each can be looked up. */
  private static boolean areStepsOf(TreeReport tree, Pattern rows, String text) {
    Map<String, String> named = new HashMap<>();
    NAMED_VALUE.matcher(text).results().forEach(each -> named.put(each.group(1), each.group(2)));
    return rows.matcher(text)
        .results()
        .allMatch(
            row -> {
              String result =
                  row.group(3) == null ? "?" : named.getOrDefault(row.group(3), row.group(3));
              return stepOf(tree, row.group(1))
                  .filter(step -> step.rule.toString().equals(row.group(2)))
                  .filter(step -> result.matches("(\\?|V[0-9]).*") || hasValue(tree, step, result))
                  .isPresent();
            });
  }

  private static Optional<Step> stepOf(TreeReport tree, String number) {
    int index = number.length() > 8 ? -1 : Integer.parseInt(number) - 1;
    return index >= 0 && Outline.of(tree, false).exists(index)
        ? Optional.of(tree.derivation().step(index))
        : Optional.empty();
  }

  private static boolean hasValue(TreeReport tree, Step step, String shown) {
    Outline run = Outline.of(tree, false);
    for (int next = step.index; step.result() == null && run.exists(next); ) {
      next++;
    }
    return step.result() instanceof Value value && ShownValues.shows(shown, value);
  }

  private boolean isMarkedRightly(TreeReport tree, String answer, String expected) {
    Step step = question == null ? null : stepOf(tree, question.group(1)).orElse(null);
    if (step == null || !expected.matches("(?s)(ok|X) .*")) {
      return true;
    }
    if (requireNonNull(question).group(2).equals("which rule")) {
      return expected.startsWith("ok") == Rule.named(answer.strip()).equals(Optional.of(step.rule));
    }
    Matcher solution = SOLUTION.matcher(expected);
    return !solution.find()
        || solution.group(1).equals("undefined")
        || hasValue(tree, step, solution.group(1));
  }

  /** Whether the parts that a pattern finds are the same in both. */
  private static boolean areSame(String pattern, String expected, String actual) {
    Function<String, String> parts =
        text ->
            Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(joining(";"));
    return ShownValues.agree(parts.apply(expected), parts.apply(actual));
  }

  /** The conclusion has kept its words. The row before it has the derivative. */
  private static boolean isStoryRight(String expected, String actual, ExplainReport story) {
    Matcher lastRow =
        Pattern.compile(
                "(?m)^ {5}.*\\S +([-(0-9.][-+0-9.e(), ]*?)(?: +from .*)?\\n"
                    + "[0-9]\\. .*(?:\\n"
                    + " {3}\\S.*)*\\z")
            .matcher(expected);
    Value answer = story.outcome().value();
    List<String> cells =
        lastRow.find()
            ? List.of(lastRow.group().lines().findFirst().orElseThrow().strip().split(" {2,}"))
            : List.of();
    return areSame(
            "^[0-9]\\. ((?:So|With the rest|That was|The r)[^\\n]*(?:\\n {3}\\S.*)*)",
            expected, actual)
        && (answer == null
            || !story.endsWithPass()
            || cells.size() < 2
            || ShownValues.shows(cells.get(1), answer));
  }

  /** The cells of each row of a table, after its heading. */
  private static List<List<String>> cellsOf(String table) {
    return table
        .lines()
        .skip(1)
        .map(line -> List.of(line.split(" {2,}")))
        .filter(cells -> cells.size() > 2)
        .toList();
  }

  /**
   * The old table had the machine's own lines. Its first row is the whole point. Where no
   * derivative or sum of tuples is inside, {@code out} is the result, and each operation is a line
   * of today's.
   */
  private static boolean areAdjointsRight(
      List<List<String>> rows, List<AdjointTable.Entry> entries) {
    if (rows.isEmpty()) {
      return false;
    }
    String gradient =
        entries.stream()
            .takeWhile(
                entry -> entry.row().term() instanceof Term.Constant && entry.adjoint() != null)
            .map(entry -> Printer.PLAIN.print(requireNonNull(entry.adjoint())))
            .collect(joining(", "));
    boolean isPlain =
        rows.stream().noneMatch(cells -> cells.get(0).matches(".*(_r\\(|_bar|0 \\+ ).*"))
            && entries.stream().noneMatch(entry -> isSumOfTuples(entry.row()));
    Predicate<List<String>> isToday =
        cells ->
            entries.stream()
                .anyMatch(
                    entry ->
                        ShownValues.shows(cells.get(1), requireNonNull(entry.row().value()))
                            && (entry.adjoint() == null
                                || ShownValues.shows(cells.get(2), entry.adjoint())));
    return (rows.get(0).get(2).equals(".") || ShownValues.agree(rows.get(0).get(2), gradient))
        && rows.stream()
            .filter(cells -> isPlain && cells.get(0).startsWith("out = "))
            .allMatch(
                cells ->
                    ShownValues.shows(
                        cells.get(1),
                        requireNonNull(entries.get(entries.size() - 1).row().value())))
        && rows.stream()
            .filter(
                cells ->
                    isPlain
                        && !cells.get(2).equals(".")
                        && cells
                            .get(0)
                            .matches("\\S+ = (?!fst|snd)(\\w+\\(.*\\)|\\S+ [-+*/] \\S+)"))
            .allMatch(isToday);
  }

  /**
   * Each old row is a line of today's, except perhaps where a derivative is inside. The last is.
   */
  private static boolean areTangentsRight(List<List<String>> rows, Tangents tangents) {
    BiPredicate<List<String>, Tangents.Entry> isSame =
        (cells, entry) ->
            cells.size() - 2 <= entry.tangents().size()
                && ShownValues.shows(cells.get(1), requireNonNull(entry.row().value()))
                && IntStream.range(2, cells.size())
                    .allMatch(i -> ShownValues.shows(cells.get(i), entry.tangents().get(i - 2)));
    List<Tangents.Entry> entries = tangents.entries();
    Function<List<String>, List<Tangents.Entry>> withItsValue =
        cells -> entries.stream().filter(entry -> isSame.test(cells.subList(0, 2), entry)).toList();
    return !rows.isEmpty()
        && isSame.test(rows.get(rows.size() - 1), entries.get(entries.size() - 1))
        && rows.stream()
            .filter(cells -> entries.stream().noneMatch(entry -> isSumOfTuples(entry.row())))
            .allMatch(
                cells ->
                    withItsValue.apply(cells).isEmpty()
                        || withItsValue.apply(cells).stream()
                            .anyMatch(entry -> isSame.test(cells, entry)));
  }

  /** It used to have a line for each element. */
  private static boolean isSumOfTuples(Row row) {
    return row.term() instanceof Term.Add sum && sum.type != Type.REAL;
  }

  private static boolean isOldReduction(String expected, String actual) {
    return actual.contains(NEW_REDUCTION)
        ? !expected.contains(NEW_REDUCTION)
        : REDUCTION.matcher(expected).results().count()
            > REDUCTION.matcher(actual).results().count();
  }

  private static boolean endsRightly(String expected, ReduceReport reduction) {
    Term last = reduction.stages().get(reduction.stages().size() - 1).rest();
    String shown = expected.substring(expected.lastIndexOf('\n') + 1).replaceFirst("^-> ", "");
    return reduction.failure() != null
        || ShownValues.shows(shown, Terms.substitute(last, Env.empty()));
  }

  /** The first release had the denotation in doubles, and no source transformation. */
  private static boolean areChecksRight(String expected, String actual) {
    return areSame("^(?:machine, linear sweep|finite differences) +(.*)", expected, actual)
        && areSame("^(?:denotation, Figure 7|Figure 7, exactly) +(.*)", expected, actual)
        && areSame("^(The\\w* \\w+ ?\\w*)", expected, actual);
  }
}
