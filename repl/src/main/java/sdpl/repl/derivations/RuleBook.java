package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.rule.Rule;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Resources;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** The rules as inference figures, with a sentence on each. The texts are in rules.txt. */
public final class RuleBook {
  /**
   * One rule.
   *
   * @param needs the form of term that it is for
   */
  public record Entry(
      List<String> premises,
      String conclusion,
      List<String> conditions,
      String needs,
      String sentence) {
    /** The same figure, with each part in braces replaced. */
    public Entry filled(UnaryOperator<String> meaning) {
      UnaryOperator<String> fill =
          text ->
              BRACES
                  .matcher(text)
                  .replaceAll(part -> Matcher.quoteReplacement(meaning.apply(part.group(1))));
      return new Entry(
          premises.stream().map(fill).toList(),
          fill.apply(conclusion),
          conditions.stream().map(fill).toList(),
          needs,
          sentence);
    }
  }

  public static final Command RULE =
      Command.view(
          "rule",
          "[NAME]",
          Argument.RULE,
          "a rule as an inference figure, or the list",
          "Try :rule S-Rd.",
          (session, name) -> name.isEmpty() ? RuleBook::list : explain(named(name)));

  private static final Pattern BRACES = Pattern.compile("\\{([^}]*)}");
  private static final Map<Rule, Entry> ENTRIES = read();

  private RuleBook() {}

  public static Rule named(Span name) {
    return Rule.named(name.text())
        .orElseThrow(
            () ->
                Rule.suggest(Failure.error(name, "there is no rule " + name.text()), name.text())
                    .note(":rule lists them all."));
  }

  /** The figure with its braces, to be filled in. */
  public static Entry template(Rule rule) {
    return requireNonNull(ENTRIES.get(rule));
  }

  public static Entry of(Rule rule) {
    return template(rule).filled(metavariable -> metavariable);
  }

  public static Style styleOf(Rule rule) {
    return rule.isSymbolic() || rule.figure().orElse(0) == 6 ? Style.SYMBOLIC : Style.ORDINARY;
  }

  /** {@code :rule NAME}. */
  public static Report explain(Rule rule) {
    return new Figure(rule);
  }

  private record Figure(Rule rule) implements Report {
    @Override
    public List<Format> formats() {
      return List.of(Format.TEX);
    }

    @Override
    public @Nullable String export(Format format, Page blank) {
      if (!Tex.writes(format)) {
        return null;
      }
      Entry entry = of(rule);
      Tex tex = new Tex(format);
      if (rule.figure().orElse(0) == 6) {
        tex.table(List.of(List.of(rule + ":", "$" + PaperNotation.schema(entry.conclusion) + "$")));
      } else {
        tex.figure(
            ProofFigures.inference(
                entry.premises.stream().map(PaperNotation::schema).toList(),
                rule.toString(),
                PaperNotation.schema(entry.conclusion)),
            "");
      }
      entry.conditions.forEach(
          condition ->
              tex.paragraph(
                  "where "
                      + (condition.contains("clo_")
                          ? "$" + PaperNotation.schema(condition) + "$"
                          : PaperNotation.words(condition))));
      tex.paragraph(PaperNotation.words(entry.sentence));
      return tex.finish();
    }

    @Override
    public void write(Page page) {
      Entry entry = of(rule);
      page.line()
          .add(rule.toString(), styleOf(rule))
          .add(
              rule.figure().isPresent() ? ", Figure " + rule.figure().getAsInt() : ", in no figure",
              Style.DIM);
      draw(rule, entry, page);
      page.paragraph(entry.sentence);
    }
  }

  /** {@code :rule}. */
  public static void list(Page page) {
    List<String> titles =
        List.of(
            "Boolean values",
            "1 Typing",
            "2 Evaluation",
            "3 ⇒ in contexts",
            "4 Tracing",
            "5 ⇝ in contexts",
            "6 Clauses of R",
            "",
            "8 Bounded recursion");
    Map<String, String> figures = new LinkedHashMap<>();
    for (Rule rule : Rule.values()) {
      figures.merge(
          titles.get(rule.figure().orElse(0)),
          rule.toString(),
          (before, next) -> before + " " + next);
    }
    page.paragraph("The rules, by the paper's figures. :rule NAME shows one.");
    Table.glossary(page, figures);
  }

  /**
   * Premises over a bar, and the conclusion under it. Premises that do not fit in a row are
   * stacked.
   */
  public static void draw(Rule rule, Entry entry, Page page) {
    page.figure(() -> html(rule, entry), () -> drawAsText(rule, entry, page));
  }

  /** For a page that draws proof trees: each rule's figure, and what it says. */
  public static void describe(Collection<Rule> rules, Json json) {
    rules.forEach(
        rule ->
            json.nested(
                rule.toString(),
                () ->
                    json.field("figure", html(rule, of(rule)))
                        .field("sentence", Glyphs.markup(of(rule).sentence))
                        .field("isSymbolic", styleOf(rule) == Style.SYMBOLIC)));
  }

  private static String html(Rule rule, Entry entry) {
    String conclusion = Html.element("div.conclusion", WebNotation.schema(entry.conclusion));
    return Html.element(
            "div.paper.inference",
            rule.figure().orElse(0) == 6
                ? Html.element("div", WebNotation.schema(entry.conclusion))
                : Html.each(
                        "div.premises",
                        entry.premises,
                        premise -> Html.element("span", WebNotation.schema(premise)))
                    + conclusion
                    + Html.element("div.name", Html.styled(rule.toString(), styleOf(rule))))
        + entry.conditions.stream()
            .map(
                condition ->
                    Html.element(
                        "p.paper", Html.text("span.dim", "where ") + WebNotation.schema(condition)))
            .collect(joining());
  }

  private static void drawAsText(Rule rule, Entry entry, Page page) {
    int room = page.width - rule.toString().length() - 3;
    String row = String.join("    ", entry.premises);
    List<String> above =
        !entry.premises.isEmpty() && page.widthOf(row) <= room ? List.of(row) : entry.premises;
    if (rule.figure().orElse(0) == 6) {
      page.wrap(page.draft().padTo(2), entry.conclusion, Style.PLAIN, 4);
      return;
    }
    int bar =
        Math.min(
            room,
            Stream.concat(above.stream(), Stream.of(entry.conclusion))
                .mapToInt(page::widthOf)
                .max()
                .orElseThrow());
    Consumer<String> centred =
        text -> page.add(page.draft().padTo(2 + (bar - page.widthOf(text)) / 2).add(text));
    above.forEach(centred);
    page.line().padTo(2).add("─".repeat(bar), Style.DIM).add(" " + rule, styleOf(rule));
    centred.accept(entry.conclusion);
    entry.conditions.forEach(condition -> page.paragraph("  where " + condition, Style.DIM));
  }

  private static Map<Rule, Entry> read() {
    Map<Rule, Entry> entries = new EnumMap<>(Rule.class);
    for (String block : Resources.read(RuleBook.class, "rules.txt").split("\n\n", -1)) {
      List<String> lines = block.lines().toList();
      Function<String, List<String>> field =
          key ->
              lines.stream()
                  .filter(line -> line.startsWith(key + " "))
                  .map(line -> line.substring(key.length() + 1))
                  .toList();
      Rule.named(lines.get(0))
          .ifPresent(
              rule ->
                  entries.put(
                      rule,
                      new Entry(
                          field.apply("over"),
                          field.apply("under").get(0),
                          field.apply("where"),
                          field.apply("needs").get(0),
                          field.apply("says").get(0))));
    }
    return entries;
  }
}
