package sdpl.tidy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.flat.Reverses;
import sdpl.flat.Simple;
import sdpl.syntax.Abbreviations;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Type;

/** The sweep back over the nodes of one differentiation. It adds its own arithmetic as nodes. */
final class Backward {
  private final Nodes nodes;
  private final Set<Node> active = new HashSet<>();
  private final Map<Node, List<Term>> contributions = new HashMap<>();
  private final Map<Node, List<Node>> users = new HashMap<>();
  private final Map<Node, Term> adjoints = new HashMap<>();
  private final int sweepStart;

  private Backward(Nodes nodes) {
    this.nodes = nodes;
    this.sweepStart = nodes.size();
  }

  /** The adjoint of a variable, whose nodes begin at {@code start}. */
  static Term sweep(Nodes nodes, int start, Term variable, Term result, Term seed) {
    Backward sweep = new Backward(nodes);
    sweep.active.addAll(nodes.usedBy(variable));
    Set<Node> inputs = Set.copyOf(sweep.active);
    for (int i = start; i < nodes.size(); i++) {
      if (sweep.isActive(nodes.get(i).bound)) {
        sweep.active.add(nodes.get(i));
      }
    }
    sweep.distribute(seed, result, null);
    for (int i = sweep.sweepStart - 1; i >= start; i--) {
      Node node = nodes.get(i);
      Term adjoint = sweep.active.contains(node) ? sweep.settle(node) : null;
      node.adjoint = adjoint;
      node.adjointFrom = sweep.users.getOrDefault(node, List.of());
      int added = nodes.size();
      if (adjoint != null && !inputs.contains(node)) {
        sweep.passBack(node, adjoint);
      }
      for (; added < nodes.size(); added++) {
        nodes.get(added).place = node.place;
      }
    }
    return Terms.rewrite(
        variable,
        part ->
            part instanceof Term.Var
                ? sweep.adjoints.getOrDefault(nodes.of(part), Abbreviations.zero(part.type))
                : part);
  }

  private boolean isActive(Term term) {
    return nodes.usedBy(term).stream().anyMatch(active::contains);
  }

  /** The sum of what has reached a node and its elements, or null if that is nothing. */
  private @Nullable Term settle(Node node) {
    // x * x gives the same contribution twice.
    Map<Term, Integer> counts = new LinkedHashMap<>();
    contributions
        .getOrDefault(node, List.of())
        .forEach(term -> counts.merge(term, 1, Integer::sum));
    Term sum = Abbreviations.zero(node.variable.type);
    for (Map.Entry<Term, Integer> each : counts.entrySet()) {
      sum =
          nodes.derived(
              Simple.add(
                  sum,
                  nodes.derived(Simple.mul(Term.Constant.of(each.getValue()), each.getKey()))));
    }
    if (node.elements != null) {
      List<Term> parts =
          node.elements.stream()
              .map(
                  element ->
                      adjoints.getOrDefault(nodes.of(element), Abbreviations.zero(element.type)))
              .toList();
      sum = nodes.derived(Simple.add(sum, Terms.tuple(parts)));
    }
    if (Simple.isZero(sum)) {
      return null;
    }
    Node named = nodes.of(sum);
    boolean isOld =
        named == null
            ? sum.type == Type.REAL && Math.abs(Simple.number(sum).orElse(0)) != 1
            : named.index < sweepStart;
    if (isOld && node.kind == Node.Kind.OPERATION && users.containsKey(node)) {
      named = nodes.add(Node.Kind.COPY, sum);
      sum = named.variable;
    }
    if (named != null
        && named.index >= sweepStart
        && named.adjointOf == null
        && node.kind != Node.Kind.COPY
        && (node.kind != Node.Kind.INPUT || node.name != null)) {
      named.adjointOf = node;
      named.users = users.getOrDefault(node, List.of());
    }
    adjoints.put(node, sum);
    return sum;
  }

  private void passBack(Node node, Term adjoint) {
    if (node.bound instanceof Term.Add add) {
      distribute(adjoint, add.left, node);
      distribute(adjoint, add.right, node);
    } else if (node.bound instanceof Term.Op op && node.kind != Node.Kind.ELEMENT) {
      distribute(reverse(op, node, adjoint), op.argument, node);
    } else if (node.kind != Node.Kind.ELEMENT) {
      users.getOrDefault(node, List.of()).forEach(user -> noteUse(node.bound, user));
      distribute(adjoint, node.bound, null);
    }
  }

  private Term reverse(Term.Op op, Node node, Term adjoint) {
    try {
      return nodes.derived(wanted(Reverses.of(op, node.variable, adjoint), op.argument));
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      // The book's form has no side at a total kink, and far out it can overflow where op_r does
      // not.
      return nodes.derived(op.reverseAt(op.argument, adjoint));
    }
  }

  /** An adjoint without the parts that would go to constants. */
  private Term wanted(Term adjoint, Term value) {
    return adjoint instanceof Term.Pair both && value instanceof Term.Pair pair
        ? new Term.Pair(
            isActive(pair.left) ? both.left : Abbreviations.zero(pair.left.type),
            isActive(pair.right) ? both.right : Abbreviations.zero(pair.right.type))
        : adjoint;
  }

  /** Hands each variable in a value its part of the value's adjoint. */
  private void distribute(Term wholeAdjoint, Term wholeValue, @Nullable Node user) {
    Term adjoint = wholeAdjoint;
    Term value = wholeValue;
    for (; value instanceof Term.Pair pair; value = pair.left) {
      distribute(nodes.part(false, adjoint), pair.right, user);
      adjoint = nodes.part(true, adjoint);
    }
    if (isActive(value) && !Simple.isZero(adjoint)) {
      contributions.computeIfAbsent(nodes.of(value), node -> new ArrayList<>()).add(adjoint);
      if (user != null) {
        noteUse(value, user);
      }
    }
  }

  private void noteUse(Term value, Node user) {
    nodes
        .usedBy(value)
        .forEach(used -> users.computeIfAbsent(used, node -> new ArrayList<>()).add(user));
  }
}
