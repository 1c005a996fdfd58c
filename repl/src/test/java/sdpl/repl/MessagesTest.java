package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Cli;

class MessagesTest {
  @Test
  void twoLongTypesAreCutWhereTheyDiffer() {
    String common = "1, (), ".repeat(30);
    assertThat(
            Cli.lastAnswer("(" + common + "(1, 2), 3) + (" + common + "(1, 2, 3), 3)")
                .get("message")
                .asText())
        .contains("real^2", "real^3")
        .hasSizeLessThan(220);
  }

  @Test
  void aFunctionThatOnlyRecursesGivesAReal() {
    assertThat(Cli.typing("letrec f(x) = f(x + 1)").out()).isEqualTo("f : real → real\n");
  }

  @Test
  void aTermPastesBackThoughItsPrimitivesHaveBeenRedefined() {
    String definitions =
        "let f(a, b) = sin(a) * b\nlet sin(x) = 7\nlet cos = 8\nlet cos_(x) = 9\nlet fst(x) = 0";
    List<JsonNode> answers =
        Cli.answers(definitions, ":explain f'(2, 3)", ":reverse", ":reduce", ":formula")
            .subList(5, 9);
    for (String term :
        List.of(
            answers.get(0).get("reverse").asText(),
            answers.get(1).findValue("reverse").asText(),
            answers.get(2).get("terms").get(1).asText(),
            "let (a, b) = (2, 3) in " + answers.get(3).get("formula").asText())) {
      assertThat(Cli.lastAnswer(definitions, term).get("value"))
          .as(term)
          .isEqualTo(answers.get(0).get("value"));
    }
  }

  @Test
  void thereIsHelpOnGradingAndOnReverses() {
    assertThat(Cli.typing(":help grade", ":help mul_r").out())
        .contains("--goal", "W.mul_r(V) is the reverse of mul")
        .doesNotContain("error");
  }
}
