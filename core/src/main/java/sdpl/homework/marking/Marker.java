package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.homework.written.Claim;
import sdpl.homework.written.JudgmentReader;
import sdpl.homework.written.Manuscript;
import sdpl.homework.written.TreeAssembly;
import sdpl.language.primitive.Totality;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Env;
import sdpl.language.value.Value;

/** Finds the derivations in a manuscript, and judges each. */
public final class Marker {
  private static final int MOST_JOINED = 4;

  /** One tree, and how it did. */
  public record Marked(Claim root, Findings findings) {}

  /** Some paragraphs, read together. */
  private record Section(List<Manuscript.Entry> entries, List<Marked> trees) {
    /** The kinder reading has fewer faults and fewer loose ends. */
    int cost() {
      return trees.stream().mapToInt(tree -> 1 + tree.findings.faults().size()).sum();
    }
  }

  private final Definitions definitions;
  private final Totality totality;
  private final Budget budget;

  private final Env<Value> given;

  /** A conclusion can call the {@code given} environment ρ, and leave out its bindings. */
  public Marker(Definitions definitions, Totality totality, Env<Value> given, Budget budget) {
    this.given = given;
    this.definitions = definitions;
    this.totality = totality;
    this.budget = budget;
  }

  /** For a text that should be one derivation. */
  public List<Marked> whole(Manuscript manuscript) {
    return manuscript.entries().isEmpty() ? List.of() : read(manuscript.entries()).trees;
  }

  /** A named part can be the answer to an exercise too. */
  public List<Marked> parts(Manuscript manuscript) {
    return manuscript.parts().stream().flatMap(part -> read(part).trees.stream()).toList();
  }

  /** For a text with several. A gap divides two derivations, unless they read better as one. */
  public List<Marked> several(Manuscript manuscript) {
    List<Section> sections = new ArrayList<>();
    for (List<Manuscript.Entry> paragraph : manuscript.paragraphs()) {
      Section newest = read(paragraph);
      int joined = 0;
      int apart = newest.cost();
      List<Manuscript.Entry> entries = new ArrayList<>(paragraph);
      boolean hasFault = newest.cost() > newest.trees.size();
      int saved = 0;
      for (int back = 1; back <= Math.min(MOST_JOINED, sections.size()); back++) {
        Section earlier = sections.get(sections.size() - back);
        entries.addAll(0, earlier.entries);
        apart += earlier.cost();
        Section together =
            hasFault
                    || (back == 1
                        && (earlier.cost() > earlier.trees.size()
                            || paragraph.get(0).isDeeperThan(earlier.entries.get(0))))
                ? read(List.copyOf(entries))
                : null;
        if (together != null
            && apart - together.cost() > saved
            && !swallows(together, paragraph, earlier)) {
          saved = apart - together.cost();
          newest = together;
          joined = back;
        }
      }
      sections.subList(sections.size() - joined, sections.size()).clear();
      sections.add(newest);
    }
    return sections.stream().flatMap(section -> section.trees.stream()).toList();
  }

  /**
   * An answer must not vanish into another that lacks a premise, only to be the wrong premise
   * there.
   */
  private static boolean swallows(
      Section together, List<Manuscript.Entry> paragraph, Section earlier) {
    return together.trees.stream()
        .flatMap(tree -> tree.findings.faults().stream())
        .anyMatch(
            fault ->
                Stream.concat(
                        earlier.trees.stream().map(tree -> tree.root.line()),
                        Stream.of(paragraph.get(0).line))
                    .anyMatch(
                        line ->
                            fault
                                .explanation()
                                .matches("(?s).*line " + line + " is (not|about) .*")));
  }

  private Section read(List<Manuscript.Entry> entries) {
    Section indented = read(entries, TreeAssembly::byIndentation);
    if (indented.cost() == 1) {
      return indented;
    }
    Section byRules = read(entries, TreeAssembly::byRules);
    return byRules.cost() < indented.cost() ? byRules : indented;
  }

  private Section read(
      List<Manuscript.Entry> entries,
      BiFunction<List<Manuscript.Entry>, JudgmentReader, List<Claim>> assembly) {
    JudgmentReader reader = new JudgmentReader(definitions, totality.comparisons(), given);
    return new Section(
        entries,
        assembly.apply(entries, reader).stream()
            .map(root -> new Marked(root, check(root, reader)))
            .toList());
  }

  /** One derivation that is too much to check does not stop the others. */
  private Findings check(Claim root, JudgmentReader reader) {
    try {
      return Checker.check(root, reader.numerals, totality, budget.afresh());
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.LIMIT) {
        throw failure;
      }
      Findings findings = new Findings();
      findings.add(
          root,
          new Fault(
              root.line(), Fault.Part.SYNTAX, "this could not be checked: " + failure.message()));
      findings.faulty.addAll(root.all());
      return findings;
    }
  }
}
