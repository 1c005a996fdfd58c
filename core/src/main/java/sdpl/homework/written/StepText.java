package sdpl.homework.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Rule;

/**
 * The text of one step, divided into its parts. Nothing is parsed yet.
 *
 * @param label the rule's name, from before the judgment or from the remark after it
 * @param front what stands before the ⊢
 * @param results the result, and any more that it is said to equal
 * @param isFolded whether it has the mark [+n] of a pasted tree
 */
record StepText(
    @Nullable String label,
    String front,
    String term,
    Kind kind,
    List<String> results,
    String remark,
    boolean isFolded) {
  enum Kind {
    ORDINARY,
    SYMBOLIC,
    TYPING,
    /** W.R_V(x. C) = D. */
    CLAUSE,
    /** It has no arrow, and is no typing judgment either. */
    NONE
  }

  private static final Pattern FIRST =
      Pattern.compile(
          "(?:(?:[Bb]y|[Rr]ule)\\h+)?(?:[(\\[]("
              + Symbols.LABEL
              + ")[)\\]]\\h*:?|([\\p{L}_‐‑–-]+)\\h*:(?!=)|("
              + Symbols.LABEL
              + ")(?:\\h+|$|(?=[⊢|])))\\h*");

  private static final Pattern NAMED =
      Pattern.compile("(?<![\\p{L}0-9])(?:[EBSTRebstr][-_‐‑–]|[EBSTR](?=\\p{Lu}))\\p{L}+");
  private static final Pattern FOLD = Pattern.compile("\\h\\[\\+[0-9,]+]");
  private static final Pattern FOLDED_R = Pattern.compile("\\.\\h*[Rℛ][\\[_₀-₉]");

  private static final Pattern TYPE = Pattern.compile("(?:real|unit|bool|ℝ|[\\s()*×^0-9])+");

  /** What a writer puts in place of a rule, or of an arrow, where a term has no value. */
  private static final String STUCK = "(?i:(?:is )?stuck|no rule(?: applies)?)";

  static StepText of(String written) {
    boolean isFolded = FOLD.matcher(written).find();
    String text =
        Symbols.withPlainTypes(FOLD.matcher(written).replaceFirst("").strip())
            .replaceFirst("^[(\\[]?" + STUCK + "[)\\]]?:?\\h*", "");
    Matcher first = FIRST.matcher(text);
    boolean isLabelled =
        first.lookingAt()
            && isLabel(nameIn(first), first.group(2) != null, text.substring(first.end()));
    String label = isLabelled ? nameIn(first) : null;
    String judgment = isLabelled ? text.substring(first.end()) : text;

    Matcher turnstile = Symbols.TURNSTILE.matcher(judgment);
    boolean hasTurnstile = turnstile.find();
    String front = hasTurnstile ? judgment.substring(0, turnstile.start()) : "";
    String rest = hasTurnstile ? judgment.substring(turnstile.end()) : judgment;
    if (hasTurnstile && !Symbols.ARROW.matcher(rest).find()) {
      rest = rest.replaceFirst("(?:⇏|\\h[(\\[]?" + STUCK + ").*", " => undefined");
    }

    Matcher arrow = Symbols.ARROW.matcher(rest);
    if (!arrow.find()) {
      return divided(label, front, "", Kind.NONE, rest, isFolded).withoutArrow();
    }
    Kind kind = arrow.group(1) == null ? Kind.ORDINARY : Kind.SYMBOLIC;
    return divided(
        label,
        front,
        rest.substring(0, arrow.start()),
        kind,
        rest.substring(arrow.end()),
        isFolded);
  }

  /**
   * With no arrow, all was read as results. The first is a clause's left side, or a term and its
   * type.
   */
  private StepText withoutArrow() {
    String head = results.get(0);
    if (FOLDED_R.matcher(head).find() && (results.size() > 1 || isClauseName(label))) {
      return as(Kind.CLAUSE, head, results.subList(1, results.size()));
    }
    int colon = head.lastIndexOf(':');
    if (colon >= 0 && TYPE.matcher(head.substring(colon + 1)).matches()) {
      return as(Kind.TYPING, head.substring(0, colon), List.of(head.substring(colon + 1)));
    }
    boolean isBoolean = label != null && label.matches("(?i)T.?(pred|true|false)");
    return isBoolean ? as(Kind.TYPING, head, List.of("bool")) : as(Kind.NONE, head, List.of());
  }

  private StepText as(Kind newKind, String newTerm, List<String> newResults) {
    return new StepText(label, front, newTerm, newKind, newResults, remark, isFolded);
  }

  private static String nameIn(Matcher first) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(first::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /** Whether a line is meant as a step, or as the start of one. */
  static boolean looksLikeStep(String line) {
    return Symbols.TURNSTILE.matcher(line).find()
        || Symbols.ARROW.matcher(line).find()
        || FOLDED_R.matcher(line).find()
        || startsWithRule(line);
  }

  /** A sentence such as "E-Val premises are left out" does not count. */
  static boolean startsWithRule(String line) {
    Matcher first = FIRST.matcher(line.strip());
    if (!first.lookingAt()) {
      return false;
    }
    String name = nameIn(first);
    boolean isRule = Rule.named(name).isPresent() || name.matches("[EBSTR][-‐‑–]\\p{Lu}\\p{L}*");
    return isRule
        && (first.group(3) == null
            || !line.strip().substring(first.end()).matches("\\p{L}{2,} \\p{L}{2,}[\\p{L} ,.]*"));
  }

  /** Whether more of the judgment must be on the next line. */
  boolean isUnfinished() {
    if (kind == Kind.NONE || results.isEmpty()) {
      return kind == Kind.NONE;
    }
    try {
      Syntax.term(Source.of(Symbols.term(results.get(results.size() - 1))).whole());
      return false;
    } catch (Failure failure) {
      return failure.kind() == Failure.Kind.INCOMPLETE && remark.isEmpty();
    }
  }

  /** In {@code x: real ⊢ …}, x is no label. */
  private static boolean isLabel(String name, boolean hasColon, String rest) {
    return Rule.named(name).isPresent()
        || (hasColon
            ? !rest.matches("(?s)[\\h(]*(real|unit|ℝ).*")
            : name.matches("[EBSTR][-‐‑–]\\p{Lu}.*"));
  }

  private static boolean isClauseName(@Nullable String label) {
    return label != null
        && Rule.named(label).filter(rule -> rule.figure().orElse(0) == 6).isPresent();
  }

  /**
   * Reads a result up to where a remark begins: the first word that could not go on from a whole
   * term.
   */
  private static StepText divided(
      @Nullable String label, String front, String term, Kind kind, String tail, boolean isFolded) {
    String text = Symbols.withRoundBrackets(tail);
    List<Lexeme> words = Lexer.scan(Source.of(text).whole());
    List<String> results = new ArrayList<>();
    int start = 0;
    int end = text.length();
    int depth = 0;
    int lets = 0;
    for (int i = 0; i < words.size() && end == text.length(); i++) {
      Lexeme word = words.get(i);
      if (depth == 0
          && i > 0
          && Remarks.startsAt(words.get(i - 1), word, text.substring(word.span().start()))) {
        end = word.span().start();
      } else if (depth == 0 && word.is("=") && lets-- <= 0) {
        results.add(text.substring(start, word.span().start()).strip());
        start = word.span().end();
        lets = 0;
      }
      lets += depth == 0 && (word.is("let") || word.is("letrec")) ? 1 : 0;
      depth += word.nesting();
    }
    results.add(text.substring(start, end).strip());
    String remark = text.substring(end);
    String last =
        NAMED
            .matcher(remark)
            .results()
            .map(MatchResult::group)
            .filter(name -> Rule.named(name).isPresent() || name.matches("[EBSTR]-\\p{Lu}.*"))
            .findFirst()
            .orElse(null);
    return new StepText(label == null ? last : label, front, term, kind, results, remark, isFolded);
  }
}
