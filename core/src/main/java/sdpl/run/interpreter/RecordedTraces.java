package sdpl.run.interpreter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;

/**
 * The traces of a run: one for each outermost differentiation, or with none, that of the whole
 * term.
 */
public final class RecordedTraces {
  /** A comparison in the source, and one way that it came out. */
  public record Guard(Span place, boolean holds) {}

  /**
   * One trace.
   *
   * @param guards how often each guard was taken
   * @param differentiation null for the trace of a whole term
   * @param value null if the evaluation of R(C) failed
   */
  public record Entry(
      Term trace,
      Map<Guard, Integer> guards,
      @Nullable Differentiation differentiation,
      @Nullable Value value) {}

  private final List<Entry> entries = new ArrayList<>();
  private Map<Guard, Integer> guards = new LinkedHashMap<>();
  private @Nullable Value value;
  private @Nullable Failure failure;

  public RecordedTraces(Interpreter interpreter, Program program) {
    try {
      value = (Value) run(interpreter, program, Goal.of(program));
      if (entries.isEmpty() && program.term().type != Type.BOOL) {
        Term trace = (Term) run(interpreter, program, Goal.of(program).symbolically());
        entries.add(new Entry(trace, guards, null, value));
      }
    } catch (Failure e) {
      failure = interpreter.explained(e, program);
    }
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The value of the whole term by the rules, if it has one. */
  public @Nullable Value value() {
    return value;
  }

  public @Nullable Failure failure() {
    return failure;
  }

  private Result run(Interpreter interpreter, Program program, Goal start) {
    return new Machine(
            program, start, interpreter.settings(), interpreter.newBudget(), null, new Collector())
        .run();
  }

  private final class Collector implements Observer {
    private @Nullable Goal outermost;

    @Override
    public void differentiating(Goal goal) {
      outermost = goal;
      guards = new LinkedHashMap<>();
    }

    @Override
    public void guard(Term.Pred comparison, boolean holds) {
      if (comparison.span != null) {
        guards.merge(new Guard(comparison.span, holds), 1, Integer::sum);
      }
    }

    @Override
    public void reversed(Differentiation differentiation) {
      if (outermost != null && differentiation.goal().split() == outermost.split()) {
        entries.add(new Entry(differentiation.trace(), guards, differentiation, null));
      }
    }

    @Override
    public void differentiated(Value derivative) {
      Entry last = entries.remove(entries.size() - 1);
      entries.add(new Entry(last.trace, last.guards, last.differentiation, derivative));
    }
  }
}
