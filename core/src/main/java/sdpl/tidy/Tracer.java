package sdpl.tidy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.flat.Simple;
import sdpl.limit.Agenda;
import sdpl.limit.Budget;
import sdpl.primitive.Primitives;
import sdpl.primitive.Totality;
import sdpl.syntax.Closure;
import sdpl.syntax.Pattern;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * Runs a term on symbols beside its numbers, and so gets a flat trace at once: a variable, a call
 * and a tuple leave nothing behind, and a derivative leaves its sweep back.
 */
final class Tracer {
  private record Scope(Env<Closure> functions, Env<Term> variables) {
    Scope with(Term.Var variable, Term value) {
      return new Scope(functions, variables.with(variable.name, value));
    }
  }

  final Nodes nodes;
  final List<Pass> passes = new ArrayList<>();

  private final Budget budget;
  private final Totality totality;

  /** With no derivative to attend to, the arithmetic on constants is the whole story. */
  private final boolean keepsConstants;

  private final Agenda agenda = new Agenda();
  private final Deque<Term> values = new ArrayDeque<>();
  private final Deque<Pass> open = new ArrayDeque<>();

  Tracer(Budget budget, Totality totality, boolean keepsConstants) {
    this.nodes = new Nodes(budget, totality);
    this.budget = budget;
    this.totality = totality;
    this.keepsConstants = keepsConstants;
  }

  Term run(Program program, Env<Term> variables) {
    agenda.run(trace(program.term(), new Scope(program.functions(), variables)));
    return values.pop();
  }

  Term input(Term point, @Nullable String name) {
    Node node = nodes.add(Node.Kind.INPUT, point);
    node.name = name;
    return node.variable;
  }

  /** Leaves the term's value on the stack. */
  private Runnable trace(Term term, Scope scope) {
    return () -> {
      budget.spend(1);
      if (term instanceof Term.Var variable) {
        values.push(scope.variables.get(variable.name));
      } else if (term instanceof Term.Letrec letrec) {
        agenda.next(trace(letrec.body, new Scope(letrec.extend(scope.functions), scope.variables)));
      } else {
        budget.hold(100);
        agenda.next(() -> reduce(term, scope));
        for (int i = term.operands() - 1; i >= 0; i--) {
          agenda.next(trace(term.parts().get(i), scope));
        }
      }
    };
  }

  private void reduce(Term term, Scope scope) {
    budget.hold(-100);
    if (term instanceof Term.Let let) {
      Term bound = values.pop();
      Node node = nodes.of(bound);
      if (node != null
          && node.name == null
          && node.kind == Node.Kind.OPERATION
          && !let.variable.fresh) {
        node.name = let.variable.name;
      }
      agenda.next(trace(let.body, scope.with(let.variable, bound)));
    } else if (term instanceof Term.If choice) {
      agenda.next(
          trace(
              nodes.valueOf(values.pop()) == Value.Truth.TRUE ? choice.whenTrue : choice.whenFalse,
              scope));
    } else if (term instanceof Term.App app) {
      Closure f = scope.functions.get(app.function);
      if (f.isExhausted()) {
        throw Closure.exhausted(f.signature);
      }
      agenda.next(
          trace(
              f.body,
              new Scope(f.bodyFunctions(), Env.empty())
                  .with(f.signature.parameter(), values.pop())));
    } else if (term instanceof Term.Rd rd) {
      Term seed = values.pop();
      differentiate(rd, values.pop(), seed, scope);
    } else {
      List<Term> operands = new ArrayList<>(term.parts());
      for (int i = operands.size() - 1; i >= 0; i--) {
        operands.set(i, values.pop());
      }
      values.push(combine(term.withParts(operands)));
    }
  }

  private Term combine(Term flat) {
    if (flat instanceof Term.Projection projection) {
      return nodes.part(projection.isFst, projection.pair);
    }
    if (flat instanceof Term.Pred pred) {
      Supplier<Value> outcome =
          () ->
              Value.Truth.of(
                  Primitives.test(pred.comparison, nodes.sign(pred.argument), 0, totality));
      // The test of a counter is left out, unless it is where the run fails.
      return Term.Constant.of(
          nodes.usedBy(pred).isEmpty() && (totality.comparisons() || nodes.sign(pred.argument) != 0)
              ? outcome.get()
              : requireNonNull(nodes.add(Node.Kind.GUARD, pred, outcome).value));
    }
    return flat.isValue() ? flat : operation(flat);
  }

  private Term operation(Term flat) {
    if (flat instanceof Term.Op op && op.symbol.reversals() > 0) {
      Term point = nodes.part(true, op.argument);
      Term seed = nodes.part(false, op.argument);
      int start = nodes.size();
      Term x = inputs(null, point);
      return Backward.sweep(nodes, start, x, operation(Simple.op(op.symbol.forward(), x)), seed);
    }
    Term element = flat instanceof Term.Op op ? nodes.element(op) : null;
    if (element != null) {
      return element;
    }
    if (!keepsConstants && nodes.usedBy(flat).isEmpty()) {
      try {
        Value value = nodes.evaluate(flat, nodes::valueOf);
        if (open.isEmpty() || Arrays.stream(Values.numbers(value)).allMatch(Simple::isShort)) {
          return new Term.Constant(value, flat.type, null);
        }
      } catch (Failure failure) {
        // It fails again below, and there it leaves a node to show.
      }
    }
    return nodes.add(Node.Kind.OPERATION, flat).variable;
  }

  private void differentiate(Term.Rd rd, Term point, Term seed, Scope scope) {
    int start = nodes.size();
    Term variable = rd.written == null ? input(point, rd.variable.name) : inputs(rd.written, point);
    Pass pass = new Pass(rd, nodes.valueOf(point), start, variable, seed);
    (open.isEmpty() ? passes : open.getFirst().inner).add(pass);
    open.push(pass);
    agenda.next(
        trace(rd.body, scope.with(rd.variable, variable)),
        () -> {
          pass.result = values.pop();
          pass.sweepStart = nodes.size();
          values.push(Backward.sweep(nodes, start, variable, pass.result, seed));
          pass.derivative = values.getFirst();
          pass.end = nodes.size();
          open.pop();
        });
  }

  /** A node for each name in a pattern. With none, one for each half of an operator's argument. */
  private Term inputs(@Nullable Pattern pattern, Term point) {
    if (pattern instanceof Pattern.Tuple tuple && !tuple.elements().isEmpty()) {
      Deque<Term> parts = new ArrayDeque<>();
      Term rest = point;
      for (int i = tuple.elements().size() - 1; i > 0; i--) {
        parts.push(nodes.part(false, rest));
        rest = nodes.part(true, rest);
      }
      parts.push(rest);
      return Terms.tuple(
          tuple.elements().stream().map(element -> inputs(element, parts.pop())).toList());
    }
    if (pattern == null && point instanceof Term.Pair pair) {
      return new Term.Pair(input(pair.left, null), input(pair.right, null));
    }
    return input(
        point,
        pattern instanceof Pattern.Name name ? (name.isWildcard() ? "u" : name.name()) : null);
  }
}
