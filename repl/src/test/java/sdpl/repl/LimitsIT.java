package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.testing.Cli;
import sdpl.repl.testing.Launch;

/**
 * Through the launcher and in a small heap: each input gets its answer or a refusal, and the next
 * works.
 */
@DisabledOnOs(OS.WINDOWS)
class LimitsIT {
  private static final int LONG = 100_000;
  private static final String LOOP = "letrec loop(x): real = loop(x + 1)\n";
  private static final String TOTAL = "letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)\n";
  private static final String VECTOR = "let v = (" + "2, ".repeat(LONG - 1) + "2)\n";

  @TempDir Path folder;

  private record Trial(String name, String heap, String inputs, String expected) {
    Trial(String name, String inputs, String expected) {
      this(name, "256m", inputs, expected);
    }
  }

  @TestFactory
  Stream<DynamicTest> hold() {
    String endless = "letrec up(x): real = 1 + up(x)\n";
    return Stream.of(
            new Trial("a tail call for ever", LOOP + "loop(0)", "500,000,000 steps"),
            new Trial("recursion for ever", endless + "up(0)", "JAVA_OPTS=-Xmx"),
            new Trial("a tail call for ever, under grad", LOOP + "loop'(0)", "out of memory"),
            new Trial("recursion for ever, under grad", endless + "up'(0)", "out of memory"),
            new Trial("the trace of a loop", LOOP + ":trace loop'(0)", "out of memory"),
            new Trial(
                "the denotation of a loop",
                LOOP + ":set steps 100000\n:check loop(0)",
                "100,000 steps"),
            new Trial("a tree that fills the heap", LOOP + ":tree loop(0)", "first 10,000 steps"),
            new Trial("JSON that would fill it", "640m", LOOP + ":tree loop(0)", "out of memory"),
            new Trial("a derivation for ever", "1g", LOOP + ":stats loop(0)", "2,000,000 steps"),
            new Trial(
                "a type that doubles",
                "let a = 1 in " + "let a = (a, a) in ".repeat(60) + "a",
                "1,000,000 reals"),
            new Trial("open brackets", "(".repeat(LONG), "10,000 deep"),
            new Trial(
                "brackets up to the limit", "(".repeat(10_000) + "3" + ")".repeat(10_000), "3"),
            new Trial(
                "a long input in a tiny heap",
                "24m",
                "1+".repeat(7_000_000) + "1",
                "out of memory"),
            new Trial("a huge input", "1+".repeat(9_000_000) + "1", "16 MB"),
            new Trial(
                "a 30th derivative",
                "grad[1](x. " + "grad[x](x. ".repeat(29) + "exp(sin(x))" + ")".repeat(30),
                "out of memory"),
            new Trial(
                "the same by recursion, which can set a collector thrashing",
                "letrec d(x, n) = if n < 0.5 then exp(sin(x)) else grad[x](y. d(y, n - 1))\n"
                    + "d(0.5, 30)",
                "out of memory"),
            new Trial(
                "Figure 6 on a long trace",
                TOTAL + ":set reverse paper\ntotal'(1000)",
                "2,000,000 nodes"),
            new Trial("a huge matrix", VECTOR + ":jacobian [v](u. u)", "1,000,000 entries"),
            new Trial("a huge formula", TOTAL + ":formula total'(200000)", "200,000 operations"),
            new Trial(
                "a huge document",
                TOTAL + ":stats total(3000)\n:node 1\n:export a.tex",
                "5,000 steps"),
            new Trial(
                "a huge written derivation",
                TOTAL + ":stats total(3000)\n:node 1\n:export a.txt",
                "16 MB"),
            new Trial(
                "deep recursion and its gradient",
                TOTAL + "total(1000000) + total'(1000000)",
                "500001500000"),
            new Trial(
                "ten million rounds",
                "64m",
                "letrec count(n, c) = if n < 0.5 then c else count(n - 1, c + 1)\n"
                    + "count(10000000, 0)",
                "10000000"),
            new Trial(
                "chained lets",
                "let x = 0 in\n" + "let x = x + 1 in\n".repeat(LONG) + "x",
                "100000"),
            new Trial("a long sum", "grad[1](x. x" + " + x".repeat(LONG - 1) + ")", "100000"),
            new Trial("a long tuple", VECTOR + "sum(grad[v](u. dot(u, u)))", "400000"),
            new Trial(
                "indexing all of it",
                VECTOR
                    + "letrec s(u: real^100000, i) = if i < -0.5 then 0 else u[i] + s(u, i - 1)\n"
                    + "sum(grad[v](u. s(u, 99999)))",
                "100000"))
        .map(trial -> dynamicTest(trial.name, () -> check(trial)));
  }

  private void check(Trial trial) {
    List<JsonNode> answers =
        Launch.of(
                folder,
                Map.of("JAVA_OPTS", "-Xmx" + trial.heap),
                "let kept = 7\n" + trial.inputs + "\nkept\n",
                Launch.SDPL,
                "--json")
            .out()
            .lines()
            .map(Cli::json)
            .toList();
    JsonNode answer = answers.get(answers.size() - 2);
    if (trial.expected.matches("[0-9]+")) {
      assertThat(answer.path("value").asText())
          .as(answer.path("message").asText())
          .isEqualTo(trial.expected);
    } else {
      assertThat(answer.get("status").asText()).isEqualTo("limit");
      assertThat(answer.get("message").asText()).contains(trial.expected);
    }
    assertThat(answers.get(answers.size() - 1).get("value").asInt()).isEqualTo(7);
  }
}
