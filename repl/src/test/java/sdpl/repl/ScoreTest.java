package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.limit.Budget;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.testing.Cli;

/**
 * Scores that were worked out on paper, by the rules in the manual. A slash stands for a new line.
 */
class ScoreTest {
  private static final String TRACING = "S-Rd: |- 1.rd[3](x. x * x) ~> 1.R[3](x. x * x)";

  private static int total(String sheet, String answer) {
    return Sheet.of("sheet", List.of(sheet.split("/", -1)), Cli.session(Budget.UNLIMITED))
        .grade("answer", List.of(answer.replace("TRACING", TRACING).split("/", -1)))
        .total();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (1 + 2) * 4; E-Ctx: |- (1 + 2) * 4 => 16/ E-Add: |- 1 + 2 => 4/ E-Op: t = 4 |- t * 4 => 16; 66
          (1 + 2) * 4; E-Ctx: |- (1 + 2) * 4 => 12/ E-Add: |- 1 + 2 => 3; 33
          (1 + 2) * 4; E-Ctx: |- (1 + 2) * 4 => 12; 0
          (1 + 2) * 4; E-Ctx: |- (1 + 2) * 4 => 12/ E-Add: |- 1 + 2 => 3/  E-Op: |- 1 => 1/ E-Op: t = 3 |- t * 4 => 12; 75
          1.rd[3](x. x * x); E-Rd: |- 1.rd[3](x. x * x) => 6/ TRACING/  S-Op: x = 3 |- x * x ~> x * x/ |- 1.R[3](x. x * x) => 6; 100
          1.rd[3](x. x * x); E-Rd: |- 1.rd[3](x. x * x) => 5/ TRACING/  S-Op: x = 3 |- x * x ~> x * x/ |- 1.R[3](x. x * x) => 5; 75
          1.rd[3](x. x * x); E-Rd: |- 1.rd[3](x. x * x) => 6/ TRACING/  S-Add: x = 3 |- x * x ~> x * x/ |- 1.R[3](x. x * x) => 6; 75
          1.rd[3](x. x * x); E-Rd: |- 1.rd[3](x. x * x) => 6/ TRACING/ |- 1.R[3](x. x * x) => 6; 50
          log(1 - 1); E-Ctx: |- log(1 - 1) => undefined/ E-Add: |- 1 - 1 => 0/ E-Op: t = 0 |- log(t) => undefined; 66
          let y = 2 in y + y :; T-Let: |- let y = 2 in y + y : real/ T-Const: |- 2 : real/ T-Add: z: real |- z + z : real/  T-Var: z: real |- z : real/  T-Var: z: real |- z : real; 100
          let y = 2 in y + y :; T-Let: |- let y = 2 in y + y : real/ T-Const: |- 2 : real/ T-Add: y: real |- y + y : real/  T-Var: y: real |- y : real; 60
          """)
  void eachSlipCostsItsOwnStep(String exercise, String answer, int hundredths) {
    assertThat(total(exercise, answer)).isEqualTo(hundredths);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          E-Ctx: |- (1 + 2) * 4 => 12// E-Add: |- 1 + 2 => 3// E-Op: t = 3 |- t * 4 => 12//E-Op: |- 2 * 5 => 10; 200
          E-Add: |- 1 + 2 => 3//E-Op: t = 3 |- t * 4 => 12//E-Ctx: |- (1 + 2) * 4 => 12; 100
          E-Ctx: |- (1 + 2) * 4 => 12/ E-Add: |- 1 + 2 => 3//E-Op: |- 2 * 5 => 10; 133
          """)
  void aGapDividesTwoAnswersUnlessTheyReadBetterAsOne(String answers, int hundredths) {
    assertThat(total("(1 + 2) * 4/2 * 5", answers)).isEqualTo(hundredths);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          let (a, b) = p in a * b; true
          let a = fst(p) in let b = snd(p) in a * b; true
          let a = snd(p) in let b = fst(p) in a * b; false
          let a = fst(p) in let b = fst(p) in a * b; false
          let a = fst(p) in a * a; false
          """)
  void aTupleMayBeTakenApartInAnyWayThatIsRight(String written, boolean isRight) {
    String answer =
        "S-Let: p = (1, 2) |- let (a, b) = p in a * b ~> "
            + written
            + "/ S-Op: a = 1, b = 2 |- a * b ~> a * b/Left out: E-Val, copies. :node N opens step"
            + " N.";
    assertThat(total("p = (1, 2) |- let (a, b) = p in a * b ~>", answer) == 100).isEqualTo(isRight);
  }
}
