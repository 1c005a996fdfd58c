package sdpl.repl.handins;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One row of a gradebook.
 *
 * @param id the course system's number for the student, or nothing
 * @param aliases the words of each name, number or login that a file could be called by
 */
public record Student(int row, String name, String id, List<Set<String>> aliases) {
  private static final Pattern MOODLE = Pattern.compile("_([0-9]+)_assignsubmission_");
  private static final Pattern CANVAS =
      Pattern.compile("(?:^|/)[^/]*?_([0-9]+)_(?:[0-9]+_|(?:text|link)\\.html$)");

  /** The students whom a file could belong to. It is marked only if there is exactly one. */
  public static List<Student> owning(String file, List<Student> all) {
    Optional<String> id =
        Stream.of(MOODLE, CANVAS)
            .map(layout -> layout.matcher(file))
            .filter(Matcher::find)
            .map(found -> found.group(1))
            .findFirst();
    if (id.isPresent() && all.stream().anyMatch(student -> !student.id.isEmpty())) {
      return all.stream().filter(student -> student.id.equals(id.get())).toList();
    }
    // The outermost name decides, since a student may call a file anything.
    for (String part : file.replaceFirst("\\.[^./]*$", "").split("[/\\\\]", -1)) {
      Set<String> words = words(part.replaceFirst("(?i)\\.zip$", ""));
      List<Student> named =
          all.stream().filter(student -> !student.aliasIn(words).isEmpty()).toList();
      if (!named.isEmpty()) {
        // "Ann Lee" has "Ann" in it, and belongs to the first.
        return named.stream()
            .filter(
                student ->
                    named.stream()
                        .noneMatch(other -> isInside(student.aliasIn(words), other.aliasIn(words))))
            .toList();
      }
    }
    return List.of();
  }

  /** Without regard to case, accents or order. */
  static Set<String> words(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .replaceAll("[\\p{M}'’]", "")
            .toLowerCase(Locale.ROOT);
    return Pattern.compile("[\\p{L}0-9]+")
        .matcher(plain)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  private Set<String> aliasIn(Set<String> words) {
    return aliases.stream()
        .filter(words::containsAll)
        .max(Comparator.comparingInt(Set::size))
        .orElse(Set.of());
  }

  private static boolean isInside(Set<String> some, Set<String> more) {
    return some.size() < more.size() && more.containsAll(some);
  }
}
