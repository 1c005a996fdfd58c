package sdpl.homework.written;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;

/**
 * A text, sorted into steps and definitions. Headings, remarks and bars only say how the steps are
 * grouped.
 *
 * @param paragraphs the steps, divided where anything but a bar stands between two
 */
public record Manuscript(List<List<Entry>> paragraphs, List<Source> definitions) {
  private static final int TAB_STOP = 8;
  private static final int LONGEST_STEP = 1 << 20;

  private static final Pattern BAR =
      Pattern.compile("[-─━—_=‾]{3,}+\\h*(?:[(\\[]?(" + Symbols.LABEL + ")[)\\]]?)?");
  private static final Pattern ONLY_BARS =
      Pattern.compile("\\h*(?:" + BAR.pattern() + "\\h*)+(?:\\(.*\\)\\h*)?");
  private static final Pattern NUMBERING =
      Pattern.compile(
          "(\\h*)(?:(?:Exercise|Question|Ex\\.?|Q)\\h*)?(?:\\(?[0-9]{1,3}[a-z]?\\)|[0-9]{1,3}[a-z]?[.:]|\\([a-z]\\)|[-*•])\\h(?=.*(?:\\|-|⊢))");
  private static final Pattern NAMING =
      Pattern.compile(
          "\\h*(?:(?:where|with|and)\\h+)?([A-Zρ][\\p{L}0-9₀-₉']{0,4}|rho[0-9]+)\\h*=\\h*(.+)");
  private static final Pattern GOES_ON =
      Pattern.compile(
          "\\h*(?:=|[-+*/]\\h|(?:in|then|else)\\b|[(\\[]?(?:by\\h+)?[EBSTR]-\\p{L}+[)\\]]?\\h*$).*");

  /** What sdpl itself prints around a tree. */
  private static final Pattern OURS =
      Pattern.compile(
          "(Left out: |sdpl>\\h*:(?!set)|⋮ |: [0-9,]+ steps?$|R\\(C\\) is by"
              + " |(undefined|overflow|warning): ).*");

  /** One step, perhaps from several lines. Entries are compared by identity. */
  public static final class Entry {
    public final int line;
    int lastLine;
    int column;
    String text;

    /** What the closing line of a pasted tree says of it. */
    final Set<Claim.Mark> marks = EnumSet.noneOf(Claim.Mark.class);

    /** The rule's name beside the bar over it. */
    @Nullable String barLabel;

    /** The step under the bar that is under it. */
    @Nullable Entry below;

    Entry(int line, int column, String text) {
      this.line = line;
      this.lastLine = line;
      this.column = column;
      this.text = text;
    }

    public boolean isDeeperThan(Entry other) {
      return column > other.column;
    }

    boolean overlaps(int from, int to) {
      return column < to && from < column + text.length();
    }
  }

  public static Manuscript of(List<String> lines) {
    Reader reader =
        new Reader(lines.stream().map(line -> line.split("#", -1)[0].stripTrailing()).toList());
    reader.read();
    return new Manuscript(
        reader.paragraphs.stream().filter(paragraph -> !paragraph.isEmpty()).toList(),
        reader.definitions);
  }

  public List<Entry> entries() {
    return paragraphs.stream().flatMap(List::stream).toList();
  }

  private static final class Reader {
    final List<List<Entry>> paragraphs = new ArrayList<>(List.of(new ArrayList<>()));
    final List<Source> definitions = new ArrayList<>();

    private final List<String> lines;
    private final Map<Integer, Integer> depths;
    private final Set<Integer> emptied;

    /**
     * The steps that a {@code where} would apply to, and the names that have been given for them.
     */
    private final List<Entry> unnamed = new ArrayList<>();

    private final Map<String, String> names = new LinkedHashMap<>();

    /** The steps of the latest tree, which a closing line would be about. */
    private final List<Entry> unclosed = new ArrayList<>();

    private int next;

    Reader(List<String> lines) {
      this.lines = new ArrayList<>(lines);
      this.emptied = TreeMargins.joinBrokenRows(this.lines);
      this.depths = TreeMargins.strip(this.lines, emptied);
    }

    void read() {
      while (next < lines.size()) {
        String line = lines.get(next);
        String bare = line.replaceFirst("^[\\h\u200b\ufeff]*(sdpl>\\h*)?", "");
        if (OURS.matcher(line.strip()).matches()) {
          readClosingLine(line.strip());
          skipWithWhatIsIndented();
        } else if (emptied.contains(next) || ONLY_BARS.matcher(line).matches()) {
          next++;
          continue;
        } else if (isNaming(line)) {
          readNames();
        } else if (StepText.looksLikeStep(line)
            && !line.matches("\\h*(where|since|because|as)\\h(?!.*(\\|-|⊢)).*")) {
          readSteps();
          continue;
        } else if (bare.matches("(let|letrec)\\b.*=.*|:\\p{L}.*")) {
          readDefinition(bare);
        } else {
          next++;
        }
        paragraphs.add(new ArrayList<>());
      }
      substituteNames();
    }

    private void readClosingLine(String line) {
      if (!line.startsWith("Left out: E-Val")) {
        return;
      }
      for (Entry entry : unclosed) {
        if (line.contains("S-Ctx") && depths.containsKey(entry.line - 1)) {
          entry.marks.add(Claim.Mark.ABRIDGED);
        }
        if (line.contains("copies")) {
          entry.marks.add(Claim.Mark.FLAT);
        }
      }
      unclosed.clear();
    }

    private void skipWithWhatIsIndented() {
      boolean isFailure = lines.get(next++).matches("(undefined|overflow|warning): .*");
      while (isFailure
          && next < lines.size()
          && indentation(lines.get(next)) > 0
          && !StepText.startsWithRule(lines.get(next))) {
        next++;
      }
    }

    private void readDefinition(String start) {
      StringBuilder text = new StringBuilder(start);
      int first = ++next;
      while (next < lines.size()
          && !StepText.looksLikeStep(lines.get(next))
          && !start.startsWith(":")
          && (isIncomplete(text.toString())
              || lines
                  .get(next)
                  .matches("\\h*(?:[-+*/]|(?:in|then|else|and|or)\\b|\\.\\.\\. ).*|\\h+[(<>^].*"))
          && !ONLY_BARS.matcher(lines.get(next)).matches()) {
        text.append('\n').append(lines.get(next++).replaceFirst("^\\h*\\.\\.\\. ", " "));
      }
      definitions.add(new Source(text.toString(), null, first));
    }

    private static boolean isIncomplete(String definition) {
      try {
        Syntax.input(Source.of(definition).whole());
        return false;
      } catch (Failure failure) {
        return failure.kind() == Failure.Kind.INCOMPLETE;
      }
    }

    private void readSteps() {
      if (!names.isEmpty() && !unnamed.isEmpty()) {
        substituteNames();
      }
      int index = next++;
      Matcher numbering = NUMBERING.matcher(lines.get(index));
      String line =
          numbering.lookingAt()
              ? numbering.group(1) + lines.get(index).substring(numbering.end())
              : lines.get(index);
      List<Entry> row = new ArrayList<>();
      // Premises can stand side by side.
      for (int start = 0; start < line.length(); ) {
        start +=
            line.substring(start).length()
                - line.substring(start).replaceFirst("^[\\h\u200b\ufeff]+", "").length();
        int end = endOfStep(line, start);
        row.add(
            new Entry(
                index + 1,
                depths.getOrDefault(index, row.isEmpty() ? indentation(line) : start),
                line.substring(start, end).strip()));
        start = end;
      }
      Entry last = row.get(row.size() - 1);
      while (next < lines.size()
          && !depths.containsKey(index)
          && last.text.length() < LONGEST_STEP
          && continues(last.text, lines.get(next))) {
        last.text += "  " + lines.get(next++).strip();
        last.lastLine = next;
      }
      if (index > 0 && ONLY_BARS.matcher(lines.get(index - 1)).matches()) {
        attach(row, lines.get(index - 1), index - 1);
      }
      if (paragraphs.get(paragraphs.size() - 1).isEmpty() && depths.getOrDefault(index, 0) == 0) {
        unclosed.clear();
      }
      unclosed.addAll(row);
      paragraphs.get(paragraphs.size() - 1).addAll(row);
      unnamed.addAll(row);
      Matcher naming = NAMING.matcher(StepText.of(last.text).remark());
      if (naming.matches()
          && naming.group().strip().startsWith("where")
          && last.text.indexOf(naming.group(1)) < last.text.lastIndexOf(naming.group(1))) {
        names.put(naming.group(1), naming.group(2));
      }
    }

    private static int endOfStep(String line, int start) {
      StepText pieces = StepText.of(line.substring(start));
      Matcher gap = Pattern.compile("\\h{2,}|;\\h").matcher(line);
      Matcher arrow = Symbols.ARROW.matcher(line);
      Matcher turnstile = Symbols.TURNSTILE.matcher(line);
      int from =
          pieces.kind() == StepText.Kind.TYPING && turnstile.find(start)
              ? turnstile.end()
              : arrow.find(start) ? arrow.end() : line.length();
      int end = line.length();
      // The next step starts at the last gap before its turnstile, or before that at its rule's
      // name.
      if (turnstile.find(from)) {
        for (int at = from; gap.find(at) && gap.start() < turnstile.start(); at = gap.end()) {
          String after = line.substring(gap.end(), turnstile.start());
          boolean isLabelled =
              end < line.length()
                  && line.substring(end, gap.start()).strip().matches(Symbols.LABEL + ":");
          end =
              line.substring(from, gap.start()).isBlank()
                      || isLabelled
                      || after.chars().map(c -> Symbols.nesting((char) c)).sum() != 0
                  ? end
                  : gap.end();
        }
      }
      return end;
    }

    private static boolean continues(String text, String line) {
      if (line.isBlank()
          || ONLY_BARS.matcher(line).matches()
          || OURS.matcher(line.strip()).matches()) {
        return false;
      }
      StepText pieces = StepText.of(text);
      boolean hasTurnstile = Symbols.TURNSTILE.matcher(line).find();
      if (pieces.isUnfinished()) {
        return !(StepText.startsWithRule(line) && pieces.label() != null)
            && !(hasTurnstile && Symbols.TURNSTILE.matcher(text).find());
      }
      return !hasTurnstile
          && !Symbols.ARROW.matcher(line).find()
          && GOES_ON.matcher(line).matches()
          && (pieces.remark().isEmpty() || line.strip().startsWith("="));
    }

    /** A bar joins the steps over it to the one under it, and may name the rule. */
    private void attach(List<Entry> row, String bars, int barIndex) {
      Matcher bar = BAR.matcher(bars);
      List<Entry> over =
          unnamed.stream()
              .skip(Math.max(0, unnamed.size() - 20))
              .filter(entry -> entry.lastLine == barIndex)
              .toList();
      while (bar.find()) {
        Entry conclusion =
            row.stream()
                .filter(entry -> row.size() == 1 || entry.overlaps(bar.start(), bar.end()))
                .findFirst()
                .orElse(null);
        if (conclusion != null) {
          conclusion.barLabel = bar.group(1);
          over.stream()
              .filter(entry -> entry.below == null && entry.overlaps(bar.start(), bar.end()))
              .forEach(entry -> entry.below = conclusion);
        }
      }
    }

    private boolean isNaming(String line) {
      return NAMING.matcher(line).matches()
          && !Symbols.TURNSTILE.matcher(line).find()
          && !Symbols.ARROW.matcher(line).find()
          && !line.matches("[^=]*\\..*=.*");
    }

    private void readNames() {
      StringBuilder text = new StringBuilder(lines.get(next));
      int margin = Math.max(indentation(lines.get(next++)), "where ".length());
      while (next < lines.size()
          && indentation(lines.get(next)) > margin
          && !Symbols.TURNSTILE.matcher(lines.get(next)).find()) {
        text.append(' ').append(lines.get(next++).strip());
      }
      for (String each : text.toString().split(";", -1)) {
        Matcher naming = NAMING.matcher(each);
        if (naming.matches()) {
          names.put(naming.group(1), naming.group(2));
        }
      }
    }

    /** A name can stand for a text with other names in it. */
    private void substituteNames() {
      Pattern word = Pattern.compile("(?<![\\p{L}0-9_.-])[\\p{L}][\\p{L}0-9₀-₉_']*(?![-\\[])");
      if (unnamed.stream().anyMatch(entry -> Excerpts.areIn(entry.text))) {
        unnamed.forEach(entry -> entry.marks.add(Claim.Mark.FLAT));
      }
      for (Entry entry : unnamed) {
        entry.text = Excerpts.expanded(entry.text, names);
        String before = "";
        for (int round = 0;
            round <= names.size()
                && !names.isEmpty()
                && !entry.text.equals(before)
                && entry.text.length() < LONGEST_STEP;
            round++) {
          before = entry.text;
          String remark = StepText.of(before).remark();
          int end =
              remark.strip().startsWith("where") && before.endsWith(remark)
                  ? before.length() - remark.length()
                  : before.length();
          entry.text =
              word.matcher(before.substring(0, end))
                      .replaceAll(
                          name ->
                              Matcher.quoteReplacement(
                                  !names.containsKey(name.group())
                                      ? name.group()
                                      : name.group().matches("(ρ|rho).*")
                                          ? "{" + names.get(name.group()) + "}"
                                          : "(" + names.get(name.group()) + ")"))
                  + before.substring(end);
        }
      }
      unnamed.clear();
      names.clear();
    }

    private static int indentation(String line) {
      int column = 0;
      for (int i = 0; i < line.length() && Lexer.isSpace(line.charAt(i)); i++) {
        column = line.charAt(i) == '\t' ? (column / TAB_STOP + 1) * TAB_STOP : column + 1;
      }
      return column;
    }
  }
}
