package sdpl.homework.written;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.homework.written.Manuscript.Entry;

/**
 * Parts of a derivation that are written apart, under a name such as D1, and copied to where it
 * stands.
 */
final class NamedParts {
  private static final String NAME =
      "(?:[DΔΠπ∇]|𝒟|Part\\h?|Lemma\\h?)(?:_?[0-9₀-₉]+|['′]+)|[ΔΠ]|𝒟";

  /** {@code D1:}, {@code Let D1 be} or {@code where D1 =}, perhaps with the first step after it. */
  private static final Pattern HEADING =
      Pattern.compile(
          "(\\h*)(?:(?:[Ll]et|[Ww]here|and|(?:Sub-?d|D)erivation)\\h+)?("
              + NAME
              + ")\\h*(?::=?|=(?!>)|(?:is|be)\\b[\\p{Ll}\\h]*:?)\\h*(.*)");

  private static final Pattern REFERENCE =
      Pattern.compile("(?<![\\p{L}0-9])(?:" + NAME + ")(?![\\p{L}0-9])");
  private static final Pattern ONLY_REFERENCES =
      Pattern.compile("(?:[-*•.,\\h()\\[\\]]|see|by|from|above|below|as|" + NAME + ")+");
  private static final int MOST_COPIED = 20_000;

  /** Where a part starts, and the paragraph that it is in. */
  private record Part(String name, Entry first, List<Entry> paragraph) {
    /** With its conclusion first, it ends where the indentation does. */
    List<Entry> entries() {
      List<Entry> rest = paragraph.subList(paragraph.indexOf(first), paragraph.size());
      boolean hasPremisesFirst =
          first.below != null || rest.get(rest.size() - 1).column < first.column;
      return hasPremisesFirst
          ? List.copyOf(rest)
          : rest.stream().takeWhile(entry -> entry == first || entry.isDeeperThan(first)).toList();
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private @Nullable String announced;
  private final List<Part> beingCopied = new ArrayList<>();
  private int copied;

  /** If the line gives a part its name, this notes the name, and gives the rest of the line. */
  Optional<String> afterHeading(String line) {
    Matcher heading = HEADING.matcher(line);
    if (!heading.matches()
        || !(heading.group(3).isEmpty() || Symbols.TURNSTILE.matcher(line).find())) {
      return Optional.empty();
    }
    announced = heading.group(2);
    return Optional.of(heading.group(1) + heading.group(3));
  }

  /** Takes in a step that has been added to a paragraph. */
  void add(Entry entry, List<Entry> paragraph) {
    if (announced != null) {
      parts.add(new Part(announced, entry, paragraph));
      announced = null;
    }
  }

  /** The names on a line that has nothing else, as entries that stand in for their parts. */
  static List<Entry> references(String line, int number) {
    if (line.length() > 200 || !ONLY_REFERENCES.matcher(line).matches()) {
      return List.of();
    }
    List<Entry> names = new ArrayList<>();
    for (Matcher name = REFERENCE.matcher(line); name.find(); ) {
      names.add(
          new Entry(
              number, names.isEmpty() ? Markup.indentation(line) : name.start(), name.group()));
    }
    return names;
  }

  /**
   * The paragraphs with a copy in place of each reference, and without the parts that were copied.
   */
  Manuscript resolve(List<List<Entry>> paragraphs, List<Source> definitions) {
    List<Part> used =
        paragraphs.stream()
            .flatMap(List::stream)
            .flatMap(entry -> partFor(entry).stream())
            .distinct()
            .toList();
    Set<Entry> apart = new HashSet<>();
    used.forEach(part -> apart.addAll(part.entries()));
    return new Manuscript(
        expandedEach(
            paragraphs.stream()
                .map(
                    paragraph ->
                        paragraph.stream().filter(entry -> !apart.contains(entry)).toList())),
        expandedEach(used.stream().map(Part::entries)),
        definitions);
  }

  private List<List<Entry>> expandedEach(Stream<List<Entry>> paragraphs) {
    return paragraphs.map(this::expanded).filter(paragraph -> !paragraph.isEmpty()).toList();
  }

  /** The nearest part of the name that an entry is, or that its remark gives, as in "by D1". */
  private Optional<Part> partFor(Entry entry) {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    String words = isReference(entry) ? entry.text : StepText.of(entry.text).remark();
    Matcher name = REFERENCE.matcher(words);
    if (words.length() > 200 || !name.find() || !ONLY_REFERENCES.matcher(words).matches()) {
      return Optional.empty();
    }
    return parts.stream()
        .filter(part -> part.name.equals(name.group()) && !part.entries().contains(entry))
        .min(Comparator.comparingInt(part -> Math.abs(part.first.line - entry.line)));
  }

  private static boolean isReference(Entry entry) {
    return REFERENCE.matcher(entry.text).matches();
  }

  /** A name that stands for nothing is dropped, and its premise is then missing. */
  private List<Entry> expanded(List<Entry> entries) {
    List<Entry> all = new ArrayList<>();
    for (Entry entry : entries) {
      Optional<Part> part =
          partFor(entry).filter(each -> copied < MOST_COPIED && !beingCopied.contains(each));
      if (part.isPresent()) {
        beingCopied.add(part.get());
        all.addAll(movedTo(entry, expanded(part.get().entries())));
        beingCopied.remove(part.get());
      } else if (!isReference(entry)) {
        all.add(entry);
      }
    }
    return all;
  }

  /**
   * A part with its conclusion first can stand over a bar, once each step knows the one that it is
   * a premise of.
   */
  private static void hangByIndentation(List<Entry> part) {
    Deque<Entry> open = new ArrayDeque<>();
    for (Entry entry : part) {
      while (!open.isEmpty() && !entry.isDeeperThan(open.getFirst())) {
        open.pop();
      }
      if (!open.isEmpty() && entry.below == open.getLast().below) {
        entry.below = open.getFirst();
      }
      open.push(entry);
    }
  }

  private List<Entry> movedTo(Entry place, List<Entry> part) {
    int shift = place.column - part.stream().mapToInt(entry -> entry.column).min().orElse(0);
    Map<Entry, Entry> copies = new LinkedHashMap<>();
    part.forEach(
        entry -> copies.put(entry, new Entry(entry.line, entry.column + shift, entry.text)));
    copies.forEach(
        (entry, copy) -> {
          copy.marks.addAll(entry.marks);
          copy.barLabel = entry.barLabel;
          copy.below = entry.below == null ? place.below : copies.get(entry.below);
        });
    if (place.below != null) {
      hangByIndentation(List.copyOf(copies.values()));
    }
    copied += part.size();
    return List.copyOf(copies.values());
  }
}
