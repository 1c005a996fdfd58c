package sdpl.analysis.reduction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;

/**
 * One term of a reduction, with its next redex and the rule for that. A value has neither.
 *
 * @param number how many steps came before it
 * @param tracing the innermost derivative whose body is being turned into a trace, if any is
 * @param rest what is left of that body; or with no such derivative, the whole term
 */
public record Stage(
    int number,
    Env<Closure> functions,
    Stage.@Nullable OpenDerivative tracing,
    Term rest,
    @Nullable Term redex,
    String rule) {

  /**
   * A derivative whose body has begun to be a trace.
   *
   * @param place where it stands in the rest of the one around it
   * @param lets the {@code let}s of its trace. Later stages share the list, and add to it
   * @param finished how many of those this stage has
   */
  public record OpenDerivative(
      @Nullable OpenDerivative outer,
      Context.Split place,
      Term.Rd rd,
      List<Lets.Definition> lets,
      int finished) {
    /** Its finished {@code let}s from one of them on, around a term. */
    public Term letsAround(int from, Term term) {
      Lets run = new Lets();
      lets.subList(from, finished).forEach(let -> run.add(let.variable(), let.bound()));
      return run.around(term);
    }

    OpenDerivative with(Lets.Definition let) {
      lets.add(let);
      return new OpenDerivative(outer, place, rd, lets, finished + 1);
    }
  }

  /** Whether the body is a trace at last, so that the redex is the derivative itself. */
  public boolean reverses() {
    return tracing != null && redex == tracing.rd;
  }

  /** The closed term. */
  public Program program() {
    Term term = rest;
    for (OpenDerivative level = tracing; level != null; level = level.outer) {
      term = level.place.plug(level.rd.withBody(level.rd.variable, level.letsAround(0, term)));
    }
    return new Program(term, functions);
  }
}
