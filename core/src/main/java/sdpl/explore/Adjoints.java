package sdpl.explore;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.interpreter.Interpreter;
import sdpl.machine.Differentiation;
import sdpl.reverse.Line;
import sdpl.reverse.LinearSweep;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Value;
import sdpl.value.Values;

/** The textbook table of reverse mode: each line of a trace, with its value and its adjoint. */
public final class Adjoints {
  /**
   * One line.
   *
   * @param adjoint null if the line does not depend on the variable, or the result on the line
   */
  public record Row(Term.Var variable, Term bound, Value value, @Nullable Value adjoint) {}

  private Adjoints() {}

  public static List<Row> of(Interpreter interpreter, Differentiation differentiation) {
    LinearSweep sweep = new LinearSweep(differentiation.clause());
    List<Term> wanted = new ArrayList<>(List.of(Term.Constant.UNIT));
    for (Line line : sweep.lines()) {
      wanted.add(line.variable);
      line.adjoint().ifPresent(wanted::add);
    }
    Term all =
        Terms.closed(sweep.around(Terms.tuple(wanted)), differentiation.goal().values(), null);
    Value[] values =
        Values.elements(
            interpreter.fastMachine(new Program(all, Env.empty())).run(), wanted.size());
    List<Row> rows = new ArrayList<>();
    int next = 1;
    for (Line line : sweep.lines()) {
      rows.add(
          new Row(
              line.variable,
              line.bound,
              values[next++],
              line.adjoint().isPresent() ? values[next++] : null));
    }
    return rows;
  }
}
