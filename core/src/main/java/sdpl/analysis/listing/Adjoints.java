package sdpl.analysis.listing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.ReverseSweep;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;

/** The sweep back over one trace at its point, and all that it found. */
final class Adjoints extends ReverseSweep {
  final Term seed;
  final Term derivative;

  /** The adjoint of each variable, as an atom. */
  final Map<Term.Var, Term> of = new HashMap<>();

  /** The other way round: of which variable a line of the sweep is the adjoint. */
  final Map<Term.Var, Term.Var> owners = new HashMap<>();

  /** The lines that contributed to each variable's adjoint, once for each use. */
  final Map<Term.Var, List<Line>> users = new HashMap<>();

  /** For each line of the sweep, the line of the trace in whose turn it was made. */
  final Map<Line, Line> sources = new HashMap<>();

  final Map<Line, ReverseForm> forms = new HashMap<>();

  /** What reached single elements. As whole vectors, these would be nearly all zeros. */
  private final Map<Term.Var, Map<Integer, Map<Term, Integer>>> byElement = new HashMap<>();

  private final TraceBuilder out;
  private final Valuation values;
  private @Nullable Line turn;

  Adjoints(Term inputs, Block trace, Term seed, TraceBuilder forward, Valuation values) {
    this(inputs, trace, seed, values, new TraceBuilder(values, forward, false));
  }

  private Adjoints(Term inputs, Block trace, Term seed, Valuation values, TraceBuilder out) {
    super(out, new HashSet<>(Terms.variables(inputs)));
    this.out = out;
    this.values = values;
    this.seed = seed;
    sweep(trace, seed);
    this.derivative = adjoint(inputs);
  }

  /** The arithmetic of the sweep, in order. Not all of it is needed for the derivative. */
  List<Line> lines() {
    return out.lines();
  }

  Set<Term.Var> active() {
    return active;
  }

  @Override
  protected void passBack(Line line, Term adjoint) {
    turn = line;
    int before = out.lines().size();
    OptionalInt index = elementOfVector(line);
    if (index.isPresent()) {
      Term.Var vector = line.uses.get(0);
      byElement
          .computeIfAbsent(vector, key -> new HashMap<>())
          .computeIfAbsent(index.getAsInt(), key -> new LinkedHashMap<>())
          .merge(adjoint, 1, Integer::sum);
      noteUse(vector);
    } else {
      super.passBack(line, adjoint);
    }
    out.lines().subList(before, out.lines().size()).forEach(made -> sources.put(made, line));
  }

  /** The i of a line {@code v[i]}, where v is a variable with several elements. */
  static OptionalInt elementOfVector(Line line) {
    OptionalInt index = Line.elementTaken(line.bound);
    return index.isPresent()
            && SimplifyingBuilder.part(true, ((Term.Op) line.bound).argument)
                instanceof Term.Var vector
            && vector.type instanceof Type.Product
        ? index
        : OptionalInt.empty();
  }

  @Override
  protected Term reverse(Line line, Term.Op op, Term adjoint) {
    ReverseForm form = ReverseForm.choose(line, adjoint, active, values);
    forms.put(line, form);
    return out.derived(form.write(line, adjoint, active, values).orElseThrow());
  }

  @Override
  protected void contribute(Term.Var variable, Term contribution) {
    super.contribute(variable, contribution);
    noteUse(variable);
  }

  @Override
  protected Term sumFor(Term.Var variable) {
    Term whole = super.sumFor(variable);
    Map<Integer, Map<Term, Integer>> elements = byElement.get(variable);
    if (elements == null) {
      return whole;
    }
    List<Term> sums = new ArrayList<>();
    for (int i = 0; i < variable.type.length().orElseThrow(); i++) {
      sums.add(sum(elements.getOrDefault(i, Map.of()), variable.type.element()));
    }
    return out.derived(SimplifyingBuilder.add(whole, Terms.tuple(sums)));
  }

  @Override
  protected void settled(Term.Var variable, Term adjoint) {
    of.put(variable, adjoint);
    if (adjoint instanceof Term.Var sum) {
      owners.putIfAbsent(sum, variable);
    }
  }

  private void noteUse(Term.Var variable) {
    if (turn != null) {
      users.computeIfAbsent(variable, key -> new ArrayList<>()).add(turn);
    }
  }
}
