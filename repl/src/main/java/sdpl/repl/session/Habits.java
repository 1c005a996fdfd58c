package sdpl.repl.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.base.failure.Span;
import sdpl.language.typing.Definitions;

/**
 * What an input may have been meant as, by the habits of Python, OCaml and the blackboard. Nothing
 * here is checked yet.
 */
final class Habits {
  private static final String NAME = "([\\p{L}_][\\p{L}0-9_]*'*)";
  private static final String PARAMETERS = "\\(?([\\p{L}_][\\p{L}0-9_, ]*?)\\)?";

  /** What may stand before a term, as group 1. */
  private static final String HEAD = "((?:let |letrec )[^=]*= *|)";

  /** Each pattern, and the input to put in place of what it finds. */
  private static final List<Map.Entry<String, String>> REWRITES =
      List.of(
          Map.entry(
              "^(?:let )?"
                  + NAME
                  + " *= *(?:lambda |fun |fn |\\\\|λ)? *"
                  + PARAMETERS
                  + " *(?::|->|=>|→|↦|\\.) *(.+)",
              "let $1($2) = $3"),
          Map.entry(
              "^(?:lambda |fun |fn |\\\\|λ)? *" + PARAMETERS + " *(?::|->|=>|→|↦|\\.) +(.+)",
              "let h($1) = $2"),
          Map.entry("(?:lambda|fun) " + NAME + " *(?::|->) *", "$1. "),
          Map.entry("^def " + NAME + "(\\(.*?\\)) *: *(?:return )?(.+)", "let $1$2 = $3"),
          Map.entry("^(let rec|letrec|let) " + NAME + " " + NAME + " *=", "$1 $2($3) ="),
          Map.entry(
              "^(let rec|letrec|let) " + NAME + " " + NAME + " " + NAME + " *=", "$1 $2($3, $4) ="),
          Map.entry("^[d∂] */ *[d∂]" + NAME + " *\\((.+)\\)$", ":formula grad[2]($1. $2)"),
          Map.entry("^[d∂] */ *[d∂]" + NAME + " +(.+)", ":formula grad[2]($1. $2)"),
          Map.entry("^[d∂]" + NAME + " */ *[d∂]\\p{L}+$", ":formula $1'"),
          Map.entry(
              "^(?::?(?:diff|derivative|deriv|grad|gradient|D)) *\\(?" + NAME + "\\)?$",
              ":formula $1'"),
          Map.entry(
              "^(?:diff|derivative|deriv|grad|gradient|D)\\(" + NAME + "(?:, *|\\)\\()(.+)\\)$",
              "$1'($2)"),
          Map.entry(
              "^(?:diff|derivative|deriv|D)\\((.+), *" + NAME + "\\)$", ":formula grad[2]($2. $1)"),
          Map.entry("^grad " + NAME + " (.+)", "$1'($2)"),
          Map.entry("grad\\[" + NAME + " *= *([^]]+)]\\(", "grad[$2]($1. "),
          Map.entry("^([\\p{L}_][\\p{L}0-9_]*'+)(?:\\([\\p{L}, ]+\\))$", ":formula $1"),
          Map.entry("^([\\p{L}_][\\p{L}0-9_]*)''\\((.+)\\)$", "hessian[$2]($1)"),
          Map.entry("^([\\p{L}_][\\p{L}0-9_]*)'\\((.+)\\)$", "jacobian[$2]($1)"),
          Map.entry("^(:(?:plot|bounds)) +(?:y|\\p{L}+\\(x\\)) *= *", "$1 "),
          Map.entry("^print *\\((.+)\\)$", "$1"),
          Map.entry("^for (.+?) in (.+?): *(?:print\\((.+)\\))$", "($3 for $1 in $2)"),
          Map.entry("\\bmap\\(" + NAME + ", *(.+)\\)", "($1(x) for x in $2)"),
          Map.entry("^" + HEAD + "(.+?) if (.+?) else (.+)", "$1if $3 then $2 else $4"),
          Map.entry("^" + HEAD + "(.+?) *\\? *(.+?) *: *(.+)", "$1if $2 then $3 else $4"),
          Map.entry("(: *)(?:float|double|int|Real|Float|number)\\b", "$1real"),
          Map.entry("\\b" + NAME + "\\.T\\b", "transpose($1)"),
          Map.entry("\\b(?:np|numpy|math|torch|jnp|Math)\\.", ""),
          Map.entry("\\bsign\\(([^()]+)\\)", "(if $1 < 0 then -1 else 1)"),
          Map.entry("^(:(?:plot|bounds) .+?),? (-?[0-9.]+),? (-?[0-9.]+)$", "$1 from $2 to $3"));

  /** Where nothing can be offered to type, there is still something to say. */
  private static final List<Map.Entry<String, String>> REMARKS =
      List.of(
          Map.entry(
              "(import|from|open|using) .*",
              "Nothing needs importing. :help primitives lists what is built in."),
          Map.entry(
              "clear|cls|:clear", "Ctrl-L clears the screen, and :reset clears the definitions."),
          Map.entry(
              ":?(next|back|over|hint|skip)",
              "That is an answer to :step M or :quiz M, where it has no colon."),
          Map.entry(
              ".*[0-9)] *// *[0-9(].*",
              "There is no whole division, but round(x) rounds. A comment starts with #."),
          Map.entry(
              ".*[\\p{L}0-9)] *% *[\\p{L}0-9(].*",
              "There is no remainder. a - b * round(a / b) is the one that is nearest to 0."));

  private Habits() {}

  /** The likeliest first. {@code at} is the place of the error. */
  static List<String> mends(String input, Span at, Definitions definitions) {
    List<String> mends = new ArrayList<>();
    REWRITES.forEach(rewrite -> mends.add(input.replaceAll(rewrite.getKey(), rewrite.getValue())));
    String word = at.text();
    Matcher matrix = Pattern.compile("(:[jh]\\p{L}*) +" + NAME).matcher(input);
    if (matrix.matches()) {
      String point = SamplePoints.of(matrix.group(2), definitions).get(0);
      mends.add(
          matrix.group(1)
              + " ["
              + point.substring(1, point.length() - 1)
              + "]("
              + matrix.group(2)
              + ")");
    }
    if (word.matches(NAME + "|[0-9.]+|\\(") && at.end() <= input.length()) {
      String before = input.substring(0, at.start());
      String after = input.substring(at.start());
      if (!before.matches(":\\p{L}+ *")) {
        mends.add(before.stripTrailing() + "(" + after + ")");
      }
      mends.add(before.stripTrailing() + " * " + after);
      mends.add(before + "in " + after);
      // A parameter that is called needs an arrow.
      mends.add(
          input.replaceFirst(
              "(?<=[(, ])" + Pattern.quote(word) + "(?=[,)].*=)", "$0: real -> real"));
      if (Commands.isCommand(input) && before.matches(":\\p{L}+ +") && after.equals(word)) {
        String primed = word.endsWith("'") ? word : word + "'";
        mends.add(
            before.startsWith(":fo")
                ? before + primed
                : before + primed + SamplePoints.of(word, definitions).get(0));
      }
      if (input.matches(":fo\\p{L}* .+")) {
        mends.add(input.replaceFirst(" +(.+)", " grad[2](" + word + ". $1)"));
      }
    }
    return mends;
  }

  static Optional<String> remark(String input) {
    return REMARKS.stream()
        .filter(remark -> input.matches(remark.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
