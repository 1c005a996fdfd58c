package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.language.rule.Rule;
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
        ":reverse grad[1, 2](v. dot(v, v) * sum(tanh(v))^3)",
        ":explain grad[1, 2](Δ, x_1. if Δ < x_1 then Δ * exp(-x_1) else 0)",
        ":reduce grad[2](x. x^2 / sin(x))"
      })
  void latexCompilesAndFitsThePage(String view) {
    Cli.typing(view, ":export " + folder.resolve("view.tex"));
    Launch latex =
        Launch.of(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "view.tex");
    assertThat(latex.status()).as(latex.out()).isZero();
    assertThat(latex.out()).doesNotContain("Overfull");
  }

  @Test
  void eachFragmentFitsOneSlide() throws IOException {
    List<String> views =
        new ArrayList<>(
            List.of(
                ":tree h'(1.5)",
                ":node 2",
                ":explain h''(1.5)",
                ":reduce h'(1.5)",
                ":reverse h'(1.5)"));
    Rule.labels().forEach(rule -> views.add(":rule " + rule));
    StringBuilder slides =
        new StringBuilder(
            "\\documentclass{beamer}\\usepackage{amssymb,graphicx,bussproofs}\\begin{document}\n");
    List<String> inputs =
        new ArrayList<>(List.of("letrec h(x) = if x > 2 then x * x else h(2 * x)"));
    for (int i = 0; i < views.size(); i++) {
      inputs.addAll(List.of(views.get(i), ":export --fragment " + folder.resolve(i + ".tex")));
      slides.append("\\begin{frame}{A title}\\input{" + i + "}\\end{frame}\n");
    }
    assertThat(Cli.typing(inputs.toArray(String[]::new)).status()).isZero();
    Files.writeString(folder.resolve("slides.tex"), slides + "\\end{document}\n");
    assertThat(
            Launch.of(
                    folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "slides.tex")
                .out())
        .contains("(" + views.size() + " pages")
        .doesNotContain("Overfull");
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
