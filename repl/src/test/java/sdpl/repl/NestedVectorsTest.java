package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import sdpl.repl.testing.Cli;

/**
 * On long vectors the tape records whole operations. Their derivatives must be those of the reals,
 * at every order.
 */
class NestedVectorsTest {
  private static final List<String> STEPS =
      List.of(
          "tanh(@)",
          "@ * u",
          "@ / (2 + cos(u))",
          "sin(@) + a",
          "matvec(A + a, @)",
          "solve(A + 9 * eye(12) + a, @)",
          "solve(transpose(A) * a + 9 * eye(12), @)",
          "relu(@ - 0.11)",
          "erf(@)",
          "softplus(@)^2",
          "@ * logsumexp(@ * u)",
          "@ * dot(u, u) / 9",
          "u * sum(conv(u[:3], @))",
          "(u[11 - i] * x for (i, x) in transpose((range(12), @)))",
          "u * (@)[3] + maximum(u)",
          "grad[@](v. sum(sin(v * u)) * a)");

  @Property(seed = "26", tries = 25)
  void derivativesOfEveryOrderAreTheTrueOnes(@ForAll Random random) {
    String body = "u";
    for (int i = 0; i < 2; i++) {
      body = STEPS.get(random.nextInt(STEPS.size())).replace("@", "(" + body + ")");
    }
    String term = "f" + "'".repeat(1 + random.nextInt(3)) + "(0.3)";
    List<JsonNode> answers =
        Cli.answers(
            "let A = (sin((12 * i + range(12))^2) for i in range(12))",
            "let f(a) = let u = cos(a + range(12)) in sum(" + body + ")",
            term,
            ":exact " + term);
    double truth = answers.get(3).get("exact").asDouble();
    assertThat(answers.get(2).get("value").asDouble())
        .as(body + term)
        .isCloseTo(truth, within(1e-8 * (1 + Math.abs(truth))));
  }
}
