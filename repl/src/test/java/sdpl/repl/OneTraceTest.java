package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;
import sdpl.testing.Programs;

/** Every view is a way to look at one trace. */
class OneTraceTest {
  private static final String EXAMPLE = "let f(a, b) = log(a) + a * b - sin(b)";

  /** {@code let t1 = sin(x) in}, where the term has no braces. */
  private static final Pattern LET =
      Pattern.compile("let (\\w+) = ((?:(?! in\\b|let )[^{}\\n])+) in\\b");

  /** {@code t1 = sin(x) 0.909}, as a row of a table. */
  private static final Pattern ROW =
      Pattern.compile("(?m)^ *(\\w+) = (\\S(?:\\S| (?! ))*) {2,}(\\S+)(?: {2}|$)");

  private static final Pattern BINDING = Pattern.compile("(\\w+) ↦ (-?[0-9][-0-9.e]*)");

  @Provide
  Arbitrary<Programs.Lambda> lambdas() {
    return Programs.lambdas();
  }

  @Property(seed = "25", tries = 150)
  void aNameHasOneLineAndOneValue(@ForAll("lambdas") Programs.Lambda lambda) {
    String term = lambda.seed() + ".rd[" + lambda.point() + "](x. " + lambda.body() + ")";
    JsonNode table = Cli.lastAnswer(":adjoints " + term);
    Assume.that(table.get("status").asText().equals("ok") && table.get("lines").size() < 40);
    Assume.that(!term.contains("letrec") || term.length() < 400);
    Map<String, JsonNode> lines = new HashMap<>();
    table
        .get("lines")
        .forEach(
            line -> assertThat(lines.put(line.get("variable").asText(), line)).as(term).isNull());
    lines.remove(table.get("lines").get(0).get("variable").asText());
    for (JsonNode line : Cli.lastAnswer(":tangents " + term).get("lines")) {
      JsonNode same = lines.getOrDefault(line.get("variable").asText(), line);
      assertThat(List.of(line.get("term"), line.get("value")))
          .as(term)
          .containsExactly(same.get("term"), same.get("value"));
    }
    String tree = view("brief", ":tree " + term);
    String listed =
        tree.contains("\nwhere ")
            ? tree.substring(tree.indexOf("\nwhere ")).split("\\b[MD][₀-₉]", 2)[0]
            : "";
    for (String text :
        List.of(listed, view("brief", ":reverse " + term), view("brief", ":explain " + term))) {
      assertSameTerms(LET, text, lines, term);
    }
    assertSameTerms(ROW, view("full", ":explain " + term), lines, term);
    BINDING
        .matcher(tree)
        .results()
        .filter(binding -> lines.containsKey(binding.group(1)))
        .forEach(
            binding ->
                assertThat(lines.get(binding.group(1)).get("value").asDouble())
                    .as(term + ": " + binding.group())
                    .isCloseTo(Double.parseDouble(binding.group(2)), withinPercentage(0.1)));
  }

  private static void assertSameTerms(
      Pattern lets, String text, Map<String, JsonNode> lines, String term) {
    lets.matcher(text)
        .results()
        .filter(let -> lines.containsKey(let.group(1)))
        .forEach(
            let ->
                assertThat(let.group(2))
                    .as(term + ": " + let.group(1))
                    .isEqualTo(lines.get(let.group(1)).get("term").asText()));
  }

  private static String view(String detail, String command) {
    return Cli.typing(
            ":set width 2000", ":set digits 17", ":set lines off", ":set detail " + detail, command)
        .out();
  }

  @ParameterizedTest
  @ValueSource(strings = {"explain", "trace", "reverse", "adjoints", "tangents", "reduce", "tree"})
  void theTextbooksExampleHasTheSameLinesEverywhere(String view) {
    assertThat(Cli.typing(EXAMPLE, ":" + view + " f'(2, 5)").out())
        .contains("t1 = log(a)", "t3 = t1 + t2")
        .doesNotContain("p1", "fst", "snd", "…");
  }

  @Test
  void explainGivesEveryLineItsTurn() {
    assertThat(Cli.typing(EXAMPLE, ":explain f'(2, 5)").out())
        .containsIgnoringWhitespaces(
            """
            2. Go back through C, from out_bar = 1. This is R(C).
                 out = t3 - t4    t3_bar = out_bar           1
                                  t4_bar = -out_bar          -1
                 t4 = sin(b)      b_bar = t4_bar * cos(b)    -0.283662185463
                 t3 = t1 + t2     t1_bar = t3_bar            1
                                  t2_bar = t3_bar            1
                 t2 = a * b       a_bar = t2_bar * b         5
                                  b_bar += t2_bar * a        1.71633781454
                 t1 = log(a)      a_bar += t1_bar / a        5.5
            """);
    assertThat(Cli.typing(EXAMPLE, ":tree f'(2, 5)", ":node 36").out())
        .contains("Go back through C", "b_bar += t2_bar * a");
    assertThat(Cli.typing(EXAMPLE, ":set detail brief", ":explain f'(2, 5)").out())
        .contains("let b_bar = a - cos(b) in", ":set detail full gives every line its turn");
  }

  @Test
  void aReductionShowsEachLetOnceAndTheReverseWhole() {
    String out = Cli.typing(EXAMPLE, ":reduce f'(2, 5)").out();
    assertThat(out.substring(0, out.indexOf("S-Rd"))).containsOnlyOnce("let t1 = log(a)");
    assertThat(out).contains("let b_bar = a - cos(b) in", "let a_bar = b + 1 / a in");
    assertThat(
            Cli.typing("letrec down(n) = if n < 0.5 then 0 else down(n - 1)", ":reduce down(1e5)")
                .out())
        .contains("too long to reduce")
        .doesNotContain("never");
  }

  @ParameterizedTest
  @ValueSource(strings = {"explain", "adjoints", "tangents", "reduce", "tree"})
  void smallValuesAreShownWhole(String view) {
    String inputs =
        String.join(
            "\n",
            "let f(W: (real^2)^2, b: real^2) = sum(tanh(matvec(W, (1, 2)) + b))",
            ":" + view + " f'(((0.1, 0.2), (0.3, 0.4)), (0.5, 0.6))",
            "let g(z: real^3) = -log((exp(z) / sum(exp(z)))[0])",
            ":" + view + " g'(1, 2, 3)\n");
    assertThat(Cli.piping(inputs.getBytes(UTF_8), new Screen(80, false, false)).out().lines())
        .hasSizeGreaterThan(15)
        .allMatch(line -> line.length() <= 80 && !line.contains("…"));
  }

  @Test
  void aLongVectorShowsItsFirstElementsAndItsLast() {
    assertThat(Cli.typing(":adjoints grad[range(100)](v. sum(v^2))").out())
        .containsPattern("\\(0, 2, 4, [0-9, ]*…, 198\\)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          letrec p(x, n) = if n < 0.5 then 1 else x * p(x, n - 1); grad[2](x. p(x, 3))
          let f(a, b, c, d, e) = 1 / (1 + exp(-(a * b + c * d + e))); f'(2, -1, -3, -2, -3)
          let f(w: real^2, b) = tanh(dot(w, (1, 2)) + b); f'((0.5, -0.3), 0.2)
          let f(x, y) = (x * y, x + y) + (y, sin(x)); (1, 2).rd[1, 2](p. f(p))
          let f(x) = sum(scan[x, range(3)](s, c. s * x + c)); f'(2)
          let f(x) = x * sin(x); f''(2)
          let f(x) = x * log(x - 2); f'(1)
          """)
  void aPastedBriefTreeIsRightUntilItIsChanged(String definition, String term, @TempDir Path folder)
      throws IOException {
    String tree =
        Cli.typing(definition, ":set width 80", ":set detail brief", ":tree " + term)
            .out()
            .lines()
            .skip(3)
            .collect(joining("\n"));
    Path file = Files.writeString(folder.resolve("tree.txt"), definition + "\n\n" + tree);
    assertThat(Cli.call("grade", file.toString()).status()).as(tree).isZero();
    Files.writeString(file, definition + "\n\n" + tree.replaceFirst("(E-Op .* ⇒ -?)", "$17"));
    assertThat(Cli.call("grade", file.toString()).status()).isOne();
  }
}
