package sdpl.repl.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Spelling;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Setting;

/**
 * The command line. It is read by hand because a library for it takes longer to start than all the
 * rest of {@code sdpl -e}, and because files and {@code -e} inputs must keep their order.
 */
final class Arguments {
  static final String USAGE =
      """
      usage: sdpl                       the REPL; or run what is piped in
             sdpl FILE... [-i]          run source files; -i then opens the REPL
             sdpl -e INPUT... [-i]      run terms, definitions or commands
             sdpl replay [--update] PATH...     check transcripts, or mend them
             sdpl grade [--goal TERM] PATH...   check written derivations

        --strict          for replay: fail on an output that passes only with a note
        --sheet FILE      for grade: several exercises, with their definitions
        --given FILE      for grade: your definitions, in place of the students' own
        --csv             for grade: print only the table of marks, for a spreadsheet
        --feedback DIR    for grade: write a page for each student
        --gradebook FILE  for grade: print this table of students, with their marks
        --column NAME     for grade: the gradebook's column to fill in
        --weights 1,1,2   for grade: what each exercise counts for
        --json       one JSON object for each input, or for each file
        --ascii      no symbols outside ASCII
        --no-color   no colour; so does NO_COLOR
        --steps N    for replay and grade: a limit that no file can raise
        --help, --version

      Exit status: 0 all went well; 1 an input failed, or a replay or a grade found
      a fault; 2 a wrong call or an unreadable file.
      Try: sdpl -e ':tree grad[2](x. sin(x))'
      """;

  private static final Set<String> SWITCHES =
      Set.of(
          "--json",
          "--ascii",
          "--no-color",
          "--help",
          "--version",
          "--update",
          "--strict",
          "--csv",
          "-i");

  enum Mode {
    RUN,
    REPLAY,
    GRADE
  }

  /** A path, or the text of an input. */
  record Item(String text, boolean isPath) {}

  final List<Item> items = new ArrayList<>();
  private final Set<String> switches = new HashSet<>();
  Mode mode = Mode.RUN;
  @Nullable String goal;
  @Nullable String given;
  @Nullable String sheet;
  @Nullable String feedback;
  @Nullable String gradebook;
  @Nullable String column;
  @Nullable String weights;
  OptionalLong steps = OptionalLong.empty();

  Arguments(List<String> words) {
    Deque<String> rest = new ArrayDeque<>();
    for (String word : words) {
      rest.addAll(
          word.matches("(?s)--(goal|given|steps|sheet|feedback|gradebook|column|weights)=.*")
              ? List.of(word.split("=", 2))
              : List.of(word));
    }
    boolean afterE = false;
    while (!rest.isEmpty()) {
      String word = rest.pop();
      if (SWITCHES.contains(word) || word.equals("-h")) {
        switches.add(word.equals("-h") ? "--help" : word);
      } else if (word.equals("-e")) {
        items.add(new Item(valueOf(word, rest), false));
        afterE = true;
      } else if (word.equals("--goal")) {
        goal = valueOf(word, rest);
      } else if (word.equals("--given")) {
        given = valueOf(word, rest);
      } else if (word.equals("--sheet")) {
        sheet = valueOf(word, rest);
      } else if (word.equals("--feedback")) {
        feedback = valueOf(word, rest);
      } else if (word.equals("--gradebook")) {
        gradebook = valueOf(word, rest);
      } else if (word.equals("--column")) {
        column = valueOf(word, rest);
      } else if (word.equals("--weights")) {
        weights = valueOf(word, rest);
      } else if (word.equals("--steps")) {
        steps =
            OptionalLong.of(
                Setting.steps(valueOf(word, rest))
                    .orElseThrow(() -> Failure.error("--steps needs a number from 1, or off")));
      } else if (word.equals("--")) {
        rest.forEach(path -> items.add(new Item(path, true)));
        rest.clear();
      } else if (word.startsWith("--") || (word.startsWith("-") && !afterE)) {
        throw Spelling.suggest(Failure.error("there is no option " + word), word, SWITCHES);
      } else if (mode == Mode.RUN
          && items.isEmpty()
          && (word.equals("replay") || word.equals("grade"))) {
        mode = Mode.valueOf(word.toUpperCase(Locale.ROOT));
      } else {
        items.add(new Item(word, !afterE || (word.endsWith(".sdpl") && !Commands.isCommand(word))));
      }
    }
    if (!has("--help") && !has("--version")) {
      checkCombination();
    }
  }

  boolean has(String option) {
    return switches.contains(option);
  }

  private static String valueOf(String option, Deque<String> rest) {
    if (rest.isEmpty()) {
      throw Failure.error(option + " needs something after it");
    }
    return rest.pop();
  }

  private void checkCombination() {
    if (has("--update") && mode != Mode.REPLAY) {
      throw Failure.error("--update goes with replay");
    }
    if (has("--strict") && mode != Mode.REPLAY) {
      throw Failure.error("--strict goes with replay");
    }
    if ((goal != null || given != null) && mode != Mode.GRADE) {
      throw Failure.error("--goal and --given go with grade");
    }
    if ((sheet != null || feedback != null || has("--csv")) && mode != Mode.GRADE) {
      throw Failure.error("--sheet, --csv and --feedback go with grade");
    }
    if (sheet != null && (goal != null || given != null)) {
      throw Failure.error(
          "a sheet has its own goals and definitions, so it takes no --goal or --given");
    }
    if ((gradebook != null || weights != null) && mode != Mode.GRADE) {
      throw Failure.error("--gradebook and --weights go with grade");
    }
    if (column != null && gradebook == null) {
      throw Failure.error("--column goes with --gradebook");
    }
    if (weights != null && gradebook == null && !has("--csv")) {
      throw Failure.error("--weights goes with --gradebook or --csv");
    }
    if (gradebook != null && has("--json")) {
      throw Failure.error("choose one of --gradebook and --json");
    }
    if (has("--csv") && has("--json")) {
      throw Failure.error("choose one of --csv and --json");
    }
    if (steps.isPresent() && mode == Mode.RUN) {
      throw Failure.error("--steps goes with replay or grade")
          .note("For other runs, use -e ':set steps N'.");
    }
    if (mode != Mode.RUN
        && (has("-i") || items.isEmpty() || !items.stream().allMatch(Item::isPath))) {
      throw Failure.error(
          mode.name().toLowerCase(Locale.ROOT) + " takes files or folders, and no -e or -i");
    }
  }
}
