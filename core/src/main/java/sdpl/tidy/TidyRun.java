package sdpl.tidy;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.limit.Budget;
import sdpl.primitive.Totality;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Value;

/**
 * A run as a person would write it down: C and R(C) for each derivative, flat and with no clutter.
 */
public final class TidyRun {
  private final Tracer tracer;
  private final Set<String> reserved = new HashSet<>();
  private final Naming naming;
  private @Nullable Term result;
  private @Nullable Failure failure;

  private TidyRun(Program program, Totality totality, Budget budget) {
    this.tracer = new Tracer(budget, totality, !program.differentiates());
    program.valuesUsed().forEach(constant -> reserved.add(constant.name));
    this.naming = new Naming(tracer.nodes, reserved);
  }

  /** Runs a closed program. If it has no value, what came before the failure is kept. */
  public static TidyRun of(Program program, Totality totality, Budget budget) {
    TidyRun run = new TidyRun(program, totality, budget);
    try {
      run.result = run.tracer.run(program, Env.empty());
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      run.failure = failure;
    }
    return run;
  }

  /**
   * W.R_V(x. C), tidied, for a derivative whose body is the trace C. Variables from outside stay,
   * and have these values.
   */
  public static Term reverse(Term.Rd rd, Term trace, Env<Value> values, Budget budget) {
    Program program = new Program(rd.withParts(List.of(rd.point, rd.seed, trace)), Env.empty());
    TidyRun run = new TidyRun(program, new Totality(true, true), budget);
    Env<Term> variables = Env.empty();
    Map<Node, Term.Var> free = new LinkedHashMap<>();
    for (Term.Var variable : Terms.freeVariables(program.term()).values()) {
      Term input = run.tracer.input(Term.Constant.of(values.get(variable.name)), variable.name);
      variables = variables.with(variable.name, input);
      run.reserved.add(variable.name);
      free.put(requireNonNull(run.tracer.nodes.of(input)), variable);
    }
    run.result = run.tracer.run(program, variables);
    free.forEach(run.naming::fix);
    return free.isEmpty()
        ? run.closed()
        : Row.term(run.whole(run.naming, List.copyOf(free.keySet()), true).forward);
  }

  /** The outermost differentiations, in order. */
  public List<Pass> passes() {
    return tracer.passes;
  }

  public @Nullable Failure failure() {
    return failure;
  }

  /** Whether the program's value is that of this pass. */
  public boolean endsWith(Pass pass) {
    return result != null && result == pass.derivative;
  }

  public Listing listing(Pass pass) {
    boolean isOutermost = passes().contains(pass);
    int size = tracer.nodes.size();
    return new Listing(
        tracer.nodes,
        isOutermost && passes().size() > 1 && pass.inner.isEmpty()
            ? new Naming(tracer.nodes, reserved)
            : naming,
        new Listing.Range(
            pass.start,
            Math.min(pass.sweepStart, size),
            Math.min(pass.end, size),
            inputsOf(pass),
            pass.result,
            pass.derivative,
            false,
            isOutermost));
  }

  /** C, with only the variables of the derivative free. */
  public Term trace(Pass pass) {
    return Row.term(traceAlone(pass).forward);
  }

  /** The lines of C and no guards, with all that comes from outside the pass as numbers. */
  Listing traceAlone(Pass pass) {
    return new Listing(
        tracer.nodes,
        new Naming(tracer.nodes, reserved),
        new Listing.Range(
            pass.start,
            pass.sweepStart,
            pass.sweepStart,
            inputsOf(pass),
            pass.result,
            null,
            true,
            true));
  }

  /** The whole run as one listing. */
  public Listing whole() {
    return whole(naming, List.of(), false);
  }

  /** R(C), closed. */
  public Term reverse(Pass pass) {
    Listing listing =
        new Listing(
            tracer.nodes,
            new Naming(tracer.nodes, reserved),
            new Listing.Range(
                pass.start,
                pass.sweepStart,
                pass.end,
                inputsOf(pass),
                null,
                pass.derivative,
                true,
                true));
    return Row.term(
        Stream.of(listing.inputs, listing.forward, listing.backward)
            .flatMap(List::stream)
            .toList());
  }

  /** The whole run as a closed term. For a derivative, that is R(C). */
  public Term closed() {
    return passes().size() == 1 && endsWith(passes().get(0))
        ? reverse(passes().get(0))
        : Row.term(whole(new Naming(tracer.nodes, reserved), List.of(), true).forward);
  }

  Nodes nodes() {
    return tracer.nodes;
  }

  private Listing whole(Naming names, List<Node> inputs, boolean isTerm) {
    int size = tracer.nodes.size();
    return new Listing(
        tracer.nodes, names, new Listing.Range(0, size, size, inputs, result, null, isTerm, true));
  }

  private List<Node> inputsOf(Pass pass) {
    return tracer.nodes.usedBy(pass.variable);
  }
}
