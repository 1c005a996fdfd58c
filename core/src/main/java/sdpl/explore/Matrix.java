package sdpl.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.failure.Failure;
import sdpl.failure.Warning;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Limits;
import sdpl.print.Printer;
import sdpl.syntax.Coordinates;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Values;

/** A Jacobian or a Hessian, with a row for each output and a column for each real of the point. */
public record Matrix(
    List<String> rowLabels,
    List<String> columnLabels,
    List<double[]> rows,
    List<Warning> warnings) {
  /** Takes the derivative that {@code :jacobian} elaborates to with each unit seed in turn. */
  public static Matrix jacobian(Interpreter interpreter, Program program) {
    Term.Rd rd = (Term.Rd) program.term();
    List<Term> derivatives = unitSeeds(rd, rd.type.reals());
    return of(
        interpreter,
        program,
        derivatives,
        labels(Coordinates.of(new Term.Var("out", rd.body.type, true))));
  }

  /** The Jacobian of the gradient. With several outputs, their Hessians are stacked. */
  public static Matrix hessian(Interpreter interpreter, Program program) {
    Term.Rd outer = (Term.Rd) program.term();
    Term.Rd inner = (Term.Rd) outer.body;
    List<String> outputs = labels(Coordinates.of(new Term.Var("out", inner.body.type, true)));
    List<Term> derivatives = new ArrayList<>();
    for (Term gradient : unitSeeds(inner, outer.type.reals() * outer.type.reals())) {
      derivatives.addAll(
          unitSeeds(
              (Term.Rd) outer.withParts(List.of(outer.point, outer.seed, gradient)),
              outer.type.reals()));
    }
    List<String> inputs = labels(Coordinates.of(outer));
    return of(
        interpreter,
        program,
        derivatives,
        outputs.stream()
            .flatMap(
                output ->
                    inputs.stream()
                        .map(input -> outputs.size() == 1 ? input : output + " " + input))
            .toList());
  }

  private static Matrix of(
      Interpreter interpreter, Program program, List<Term> derivatives, List<String> rowLabels) {
    // One tuple, so that the rows share the steps. With no rows, the term must be defined.
    Interpreter.Evaluation all =
        interpreter.evaluate(
            derivatives.isEmpty() ? program : program.with(Terms.tuple(derivatives)));
    List<double[]> rows =
        derivatives.isEmpty()
            ? List.of()
            : Arrays.stream(Values.elements(all.value(), derivatives.size()))
                .map(Values::numbers)
                .toList();
    return new Matrix(
        rowLabels, labels(Coordinates.of((Term.Rd) program.term())), rows, all.warnings());
  }

  private static List<Term> unitSeeds(Term.Rd rd, long entriesPerSeed) {
    int outputs = (int) rd.body.type.reals();
    if ((double) outputs * Math.max(outputs, entriesPerSeed) > Limits.TYPE_SIZE) {
      throw Failure.limit(
              "a matrix may have at most "
                  + Limits.count(Limits.TYPE_SIZE)
                  + " entries, and 1,000 rows")
          .note("Take one row with rd, or one column with fd.");
    }
    return IntStream.range(0, outputs)
        .mapToObj(
            i -> {
              double[] seed = new double[outputs];
              seed[i] = 1;
              return rd.withParts(
                  List.of(rd.point, Term.Constant.of(Values.of(rd.body.type, seed)), rd.body));
            })
        .toList();
  }

  private static List<String> labels(List<Term> coordinates) {
    return coordinates.stream().map(Printer.PLAIN::print).toList();
  }
}
