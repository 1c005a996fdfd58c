package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;
import sdpl.repl.testing.Launch;

/** The exports, in the programs that they are for. */
@Tag("external")
class TypesettingIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":tree 1 + 2",
        ":tree grad[2](x. x * x * x)",
        ":tree letrec[9] sum_to(n') = if n' < 0.5 then 1e-9^2 else n'^-1 + sum_to(n' - 1) in"
            + " sum_to'(3)",
        ":tree let größe_2 = (1, ()) in let λ = 2 in let 変 = 3 in let _a = 1 in log(λ - 変) +"
            + " fst(größe_2)^λ^_a",
        ":typing 1.fd[2](x. let f(y: real^2) = x * y in if true then f(x, x)[0] else 0)",
        ":reverse grad[1, 2](v. dot(v, v) * sum(tanh(v))^3)"
      })
  void latexCompilesAndFitsThePage(String view) {
    Cli.typing(view, ":export " + folder.resolve("view.tex"));
    Launch latex =
        Launch.of(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "view.tex");
    assertThat(latex.status()).as(latex.out()).isZero();
    assertThat(latex.out()).doesNotContain("Overfull");
  }

  @ParameterizedTest
  @ValueSource(strings = {":tree sin'(1)", ":adjoints grad[2, 5](a, b. a * b + sin(b))"})
  void graphvizReadsTheGraphs(String view) {
    Cli.typing(view, ":export " + folder.resolve("view.dot"));
    assertThat(Launch.of(folder, "dot", "-Tplain", "view.dot").out())
        .startsWith("graph ")
        .contains("\nedge ")
        .endsWith("stop\n");
  }
}
