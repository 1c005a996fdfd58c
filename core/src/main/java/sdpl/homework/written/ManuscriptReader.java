package sdpl.homework.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.homework.written.Manuscript.Entry;
import sdpl.language.parse.Syntax;

/** Goes down a text, and decides what each line is. */
final class ManuscriptReader {
  private static final Pattern BAR =
      Pattern.compile("[-─━—_=‾]{3,}+\\h*(?:[(\\[]?(" + Symbols.LABEL + ")[)\\]]?)?");
  private static final Pattern ONLY_BARS =
      Pattern.compile("\\h*(?:" + BAR.pattern() + "\\h*)+(?:\\(.*\\)\\h*)?");

  /** A line that can only be more of the step before it. */
  private static final Pattern GOES_ON =
      Pattern.compile(
          "\\h*(?:=|[-+*/]\\h|(?:in|then|else)\\b|[(\\[]?(?:by\\h+)?[EBSTR]-\\p{L}+[)\\]]?\\h*$).*");

  private static final Pattern MORE_OF_A_DEFINITION =
      Pattern.compile("\\h*(?:[-+*/]|(?:in|then|else|and|or)\\b|\\.\\.\\. ).*|\\h+[(<>^].*");
  private static final Pattern REASON =
      Pattern.compile("\\h*(where|since|because|as)\\h(?!.*(\\|-|⊢)).*");

  /** What sdpl itself prints around a tree. */
  private static final Pattern OURS =
      Pattern.compile(
          "(Left out: |sdpl>\\h*:(?!set)|⋮ |: [0-9,]+ steps?$|R\\(C\\) is by"
              + " |(undefined|overflow|warning): ).*");

  private final List<List<Entry>> paragraphs = new ArrayList<>(List.of(new ArrayList<>()));
  private final List<Source> definitions = new ArrayList<>();
  private final Abbreviations abbreviations = new Abbreviations();
  private final NamedParts parts = new NamedParts();
  private final List<String> lines;

  /** The rows of pasted trees, by the index of their lines. */
  private final Map<Integer, Integer> pastedDepths;

  private final Set<Integer> joinedToTheRowAbove;

  /** The steps of the latest tree, which a closing line would be about. */
  private final List<Entry> unclosed = new ArrayList<>();

  private List<Entry> latestRow = List.of();
  private int next;

  ManuscriptReader(List<String> written) {
    this.lines = Markup.plain(written);
    this.joinedToTheRowAbove = TreeMargins.joinBrokenRows(lines);
    this.pastedDepths = TreeMargins.strip(lines, joinedToTheRowAbove);
    lines.replaceAll(Markup::withoutMarkdown);
  }

  Manuscript read() {
    while (next < lines.size()) {
      parts.afterHeading(lines.get(next)).ifPresent(rest -> lines.set(next, rest));
      String line = lines.get(next);
      List<Entry> references = NamedParts.references(line, next + 1);
      if (joinedToTheRowAbove.contains(next) || ONLY_BARS.matcher(line).matches()) {
        next++;
      } else if (!references.isEmpty()) {
        add(references, next++);
      } else if (isStep(line)) {
        readSteps();
      } else {
        readOther(line);
        paragraphs.add(new ArrayList<>());
      }
    }
    abbreviations.writeOut();
    return parts.resolve(paragraphs, definitions);
  }

  private static boolean isStep(String line) {
    return StepText.looksLikeStep(line)
        && !OURS.matcher(line.strip()).matches()
        && !Abbreviations.isNaming(line)
        && !REASON.matcher(line).matches();
  }

  private void readOther(String line) {
    String bare = line.replaceFirst("^[\\h\u200b\ufeff]*(sdpl>\\h*)?", "");
    if (OURS.matcher(line.strip()).matches()) {
      readClosingLine(line.strip());
      skipWithWhatIsIndented();
    } else if (Abbreviations.isNaming(line)) {
      readNames();
    } else if (bare.matches("(let|letrec)\\b.*=.*|:\\p{L}.*")) {
      readDefinition(bare);
    } else {
      next++;
    }
  }

  private void readClosingLine(String line) {
    if (!line.startsWith("Left out: E-Val")) {
      return;
    }
    for (Entry entry : unclosed) {
      if (line.contains("S-Ctx") && pastedDepths.containsKey(entry.line - 1)) {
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
        && Markup.indentation(lines.get(next)) > 0
        && !StepText.startsWithRule(lines.get(next))) {
      next++;
    }
  }

  private void readDefinition(String start) {
    StringBuilder text = new StringBuilder(start);
    int first = ++next;
    while (next < lines.size()
        && !start.startsWith(":")
        && continuesDefinition(text.toString(), lines.get(next))) {
      text.append('\n').append(lines.get(next++).replaceFirst("^\\h*\\.\\.\\. ", " "));
    }
    definitions.add(new Source(text.toString(), null, first));
  }

  private static boolean continuesDefinition(String definition, String line) {
    if (StepText.looksLikeStep(line) || ONLY_BARS.matcher(line).matches()) {
      return false;
    }
    try {
      Syntax.input(Source.of(definition).whole());
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.INCOMPLETE) {
        return true;
      }
    }
    return MORE_OF_A_DEFINITION.matcher(line).matches();
  }

  private void readNames() {
    StringBuilder text = new StringBuilder(lines.get(next));
    int margin = Math.max(Markup.indentation(lines.get(next++)), "where ".length());
    while (next < lines.size()
        && Markup.indentation(lines.get(next)) > margin
        && !Symbols.TURNSTILE.matcher(lines.get(next)).find()) {
      text.append(' ').append(lines.get(next++).strip());
    }
    abbreviations.define(text.toString());
  }

  private void readSteps() {
    int index = next++;
    List<Entry> row = StepRow.of(Markup.withoutMarker(lines.get(index)), index + 1);
    Entry last = row.get(row.size() - 1);
    if (pastedDepths.containsKey(index)) {
      row.forEach(entry -> entry.column = pastedDepths.getOrDefault(index, 0));
    } else {
      while (next < lines.size() && continuesStep(last.text, lines.get(next))) {
        last.text += "  " + lines.get(next++).strip();
        last.lastLine = next;
      }
    }
    add(row, index);
    abbreviations.use(row);
  }

  private static boolean continuesStep(String text, String line) {
    if (text.length() >= Manuscript.LONGEST_STEP
        || line.isBlank()
        || ONLY_BARS.matcher(line).matches()
        || OURS.matcher(line.strip()).matches()) {
      return false;
    }
    StepText pieces = StepText.of(text);
    boolean hasTurnstile = Symbols.TURNSTILE.matcher(line).find();
    if (pieces.isUnfinished()) {
      boolean isSecondRule = StepText.startsWithRule(line) && pieces.label() != null;
      boolean isSecondTurnstile = hasTurnstile && Symbols.TURNSTILE.matcher(text).find();
      return !isSecondRule && !isSecondTurnstile;
    }
    return !hasTurnstile
        && !Symbols.ARROW.matcher(line).find()
        && GOES_ON.matcher(line).matches()
        && (pieces.remark().isEmpty() || line.strip().startsWith("="));
  }

  private void add(List<Entry> row, int index) {
    if (index > 0 && ONLY_BARS.matcher(lines.get(index - 1)).matches()) {
      joinAcrossBars(row, index - 1);
    }
    List<Entry> paragraph = paragraphs.get(paragraphs.size() - 1);
    if (paragraph.isEmpty() && pastedDepths.getOrDefault(index, 0) == 0) {
      unclosed.clear();
    }
    unclosed.addAll(row);
    paragraph.addAll(row);
    parts.add(row.get(0), paragraph);
    latestRow = row;
  }

  /** A bar joins the steps over it to the one under it, and may name the rule. */
  private void joinAcrossBars(List<Entry> row, int barIndex) {
    for (Matcher bar = BAR.matcher(lines.get(barIndex)); bar.find(); ) {
      int from = bar.start();
      int to = bar.end();
      Optional<Entry> conclusion =
          row.stream().filter(entry -> row.size() == 1 || entry.overlaps(from, to)).findFirst();
      if (conclusion.isPresent()) {
        conclusion.get().barLabel = bar.group(1);
        latestRow.stream()
            .filter(
                entry ->
                    entry.lastLine == barIndex && entry.below == null && entry.overlaps(from, to))
            .forEach(entry -> entry.below = conclusion.get());
      }
    }
  }
}
