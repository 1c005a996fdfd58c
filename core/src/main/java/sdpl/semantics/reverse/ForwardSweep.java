package sdpl.semantics.reverse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Agenda;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Term.Var;
import sdpl.language.value.Env;

/**
 * Flattens a trace into lines with one operation each and names that all differ. A variable that
 * only renames another is dropped, and so is a projection of a tuple whose parts are at hand.
 */
final class ForwardSweep {
  final List<TraceLine> lines = new ArrayList<>();

  /** {@code let x = V}. */
  final TraceLine input;

  /** The value that the trace ends with. */
  final Term output;

  private final Names names;
  private final Map<String, TraceLine> byName = new HashMap<>();
  private final Set<Term> activeTuples = new HashSet<>();
  private final Agenda agenda = new Agenda();
  private final Deque<Term> values = new ArrayDeque<>();

  ForwardSweep(Judgment.Clause clause, Names names) {
    this.names = names;
    this.input = add(clause.variable(), clause.point(), true, null);
    Var out = new Var("out", clause.trace().type, true);
    agenda.run(
        flatten(
            clause.trace(), Env.<Term>empty().with(clause.variable().name, input.variable), out));
    this.output = named(values.pop(), out);
  }

  /** The line that defines a value, unless it is a tuple, a constant or a variable from outside. */
  @Nullable TraceLine lineOf(@Nullable Term value) {
    return value instanceof Var variable ? byName.get(variable.name) : null;
  }

  boolean isActive(Term value) {
    TraceLine line = lineOf(value);
    return line == null ? activeTuples.contains(value) : line.active;
  }

  /** Leaves the term's value on the stack. If that takes a line, it is named after the hint. */
  private Runnable flatten(Term term, Env<Term> scope, @Nullable Var hint) {
    return () -> {
      if (term instanceof Var variable) {
        values.push(Objects.requireNonNullElse(scope.find(variable.name), variable));
      } else if (term instanceof Term.Let let) {
        agenda.next(
            flatten(let.bound, scope, nameFor(let)),
            () ->
                agenda.next(
                    flatten(
                        let.body,
                        scope.with(let.variable.name, named(values.pop(), let.variable)),
                        hint)));
      } else {
        agenda.next(() -> values.push(combine(term, hint)));
        List<Term> parts = term.parts();
        for (int i = parts.size() - 1; i >= 0; i--) {
          agenda.next(flatten(parts.get(i), scope, null));
        }
      }
    };
  }

  /** The user's {@code let y = M} is traced as {@code let t = C in let y = t}. The line is y's. */
  private static Var nameFor(Term.Let let) {
    return let.variable.fresh
            && let.body instanceof Term.Let next
            && next.bound instanceof Var same
            && same.name.equals(let.variable.name)
        ? next.variable
        : let.variable;
  }

  private Term combine(Term term, @Nullable Var hint) {
    if (term instanceof Term.Projection projection) {
      return project(projection.isFst, values.pop(), hint);
    }
    List<Term> operands = new ArrayList<>(term.parts());
    for (int i = operands.size() - 1; i >= 0; i--) {
      operands.set(i, values.pop());
    }
    Term flat = term.withParts(operands);
    boolean active = operands.stream().anyMatch(this::isActive);
    if (!flat.isValue()) {
      return add(hint, flat, active, null).variable;
    }
    if (active) {
      activeTuples.add(flat);
    }
    return flat;
  }

  private Term project(boolean isFst, Term pair, @Nullable Var hint) {
    if (pair.unfolded() instanceof Term.Pair tuple) {
      return isFst ? tuple.left : tuple.right;
    }
    TraceLine whole = lineOf(pair);
    if (whole == null) {
      return add(hint, new Term.Projection(isFst, pair), false, null).variable;
    }
    Term part = isFst ? whole.first : whole.second;
    if (part == null) {
      part =
          whole != input && whole.bound.isValue()
              ? named(project(isFst, whole.bound, hint), hint)
              : add(hint, new Term.Projection(isFst, pair), whole.active, whole).variable;
      if (isFst) {
        whole.first = part;
      } else {
        whole.second = part;
      }
    }
    return part;
  }

  /** A tuple gets a line of its own. Copied to each use, it would not stay linear. */
  private Term named(Term value, @Nullable Var hint) {
    return value.unfolded() instanceof Term.Pair
        ? add(hint, value, isActive(value), null).variable
        : value;
  }

  private TraceLine add(@Nullable Var hint, Term bound, boolean active, @Nullable TraceLine whole) {
    Var variable =
        hint == null
            ? names.fresh("u", bound.type)
            : new Var(names.like(hint.name), bound.type, hint.fresh);
    TraceLine line = new TraceLine(variable, bound, active, whole);
    lines.add(line);
    byName.put(variable.name, line);
    return line;
  }
}
