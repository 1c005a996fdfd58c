package sdpl.analysis.explore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Elaborator;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;

/** A Jacobian or a Hessian, with a row for each output and a column for each real of the point. */
public record Matrix(
    List<String> rowLabels,
    List<String> columnLabels,
    List<double[]> rows,
    List<Warning> warnings) {
  /** From what follows {@code :jacobian} or {@code :hessian}. */
  public static Matrix of(Interpreter interpreter, Span text, Expr.Mode mode) {
    Syntax.Parsed<Expr> parsed = Syntax.matrix(text, mode);
    Elaborator.Matrix matrix = interpreter.elaborator(parsed).matrix(parsed.tree());
    Interpreter.Evaluation evaluation =
        interpreter.evaluate(new Program(matrix.term(), interpreter.definitions().functions()));
    List<String> inputs = labels(Coordinates.of(matrix.derivative()));
    List<String> outputs =
        labels(Coordinates.of(new Term.Var("out", matrix.derivative().body.type, true)));
    List<String> rows =
        mode == Expr.Mode.JACOBIAN
            ? outputs
            : outputs.stream()
                .flatMap(
                    output ->
                        inputs.stream()
                            .map(input -> outputs.size() == 1 ? input : output + " " + input))
                .toList();
    double[] entries = Values.numbers(evaluation.value());
    return new Matrix(
        rows,
        inputs,
        IntStream.range(0, rows.size())
            .mapToObj(i -> Arrays.copyOfRange(entries, i * inputs.size(), (i + 1) * inputs.size()))
            .toList(),
        evaluation.warnings());
  }

  private static List<String> labels(List<Term> coordinates) {
    return coordinates.stream().map(Printer.PLAIN::print).toList();
  }
}
