package sdpl.tidy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.flat.Simple;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;

/**
 * Decides which nodes of a pass get a line and a name, and writes the others where they are used.
 */
public final class Listing {
  /**
   * An expression up to the first size is repeated sooner than named. One past the second is named.
   */
  private static final int TINY = 2;

  private static final int LONGEST = 16;

  /** The variables of the derivative, with their values. */
  public final List<Row> inputs = new ArrayList<>();

  /** C, with the guards where they were taken. */
  public final List<Row> forward = new ArrayList<>();

  /** R(C), which goes on from the lines of C. */
  public final List<Row> backward = new ArrayList<>();

  /** The node of each row that has a variable. */
  final Map<Term.Var, Node> nodeOf = new HashMap<>();

  /** The same by the row, also for a guard and for the row that ends the listing. */
  final IdentityHashMap<Row, Node> rowNodes = new IdentityHashMap<>();

  private final Nodes nodes;
  private final Naming naming;
  private final Range range;
  private final Map<Node, Term> written = new HashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();

  /** The nodes that only guards need. */
  private final Set<Node> tested = new HashSet<>();

  /**
   * What to list.
   *
   * @param isTerm whether it is to be a term, with no guards and no copies, and not a display
   * @param isOutermost whether nothing from before it can vary
   */
  record Range(
      int start,
      int sweepStart,
      int end,
      List<Node> inputs,
      @Nullable Term result,
      @Nullable Term derivative,
      boolean isTerm,
      boolean isOutermost) {}

  Listing(Nodes nodes, Naming naming, Range range) {
    this.nodes = nodes;
    this.naming = naming;
    this.range = range;
    countUses();
    Set<Node> varying = new HashSet<>(range.inputs);
    for (int i = range.start; i < range.end; i++) {
      Node node = nodes.get(i);
      if (node.kind == Node.Kind.INPUT
          || nodes.usedBy(node.bound).stream()
              .anyMatch(
                  used ->
                      varying.contains(used) || (used.index < range.start && !range.isOutermost))) {
        varying.add(node);
      }
      if (uses.containsKey(node)
          && (node.kind != Node.Kind.GUARD || node.value == null || varying.contains(node))) {
        list(node);
      }
    }
    finish(forward, range.result);
    finish(backward, range.derivative);
  }

  private void countUses() {
    Stream.of(range.result, range.derivative)
        .filter(Objects::nonNull)
        .forEach(term -> use(term, false));
    range.inputs.forEach(input -> uses.putIfAbsent(input, 0));
    for (int i = range.end - 1; i >= range.start; i--) {
      Node node = nodes.get(i);
      boolean isGuard = node.kind == Node.Kind.GUARD;
      // Evaluation is strict, so what could be undefined stays, used or not.
      boolean stays =
          isGuard
              ? !range.isTerm
              : node.kind == Node.Kind.OPERATION
                  && node.bound instanceof Term.Op op
                  && !Simple.isTotal(op);
      if (stays
          || (node.value == null
              && i == nodes.size() - 1
              && range.derivative == null
              && !range.isTerm)) {
        uses.putIfAbsent(node, 0);
        tested.remove(node);
      }
      if (uses.containsKey(node) && !range.inputs.contains(node)) {
        for (int times = isCopy(node) ? Math.min(2, uses.getOrDefault(node, 0)) : 1;
            times > 0;
            times--) {
          use(node.bound, isGuard || tested.contains(node));
        }
      }
    }
  }

  private void use(Term term, boolean byGuard) {
    for (Node used : nodes.usedBy(term)) {
      if (uses.merge(used, 1, Integer::sum) == 1 && byGuard) {
        tested.add(used);
      } else if (!byGuard) {
        tested.remove(used);
      }
    }
  }

  private boolean isCopy(Node node) {
    return node.kind == Node.Kind.INPUT
        || (node.kind == Node.Kind.COPY && (range.isTerm || node.index < range.sweepStart));
  }

  private void list(Node node) {
    List<Row> rows = node.index < range.sweepStart ? forward : backward;
    if (range.inputs.contains(node)) {
      Term.Var variable = naming.ofInput(node, range, uses.keySet());
      written.put(node, variable);
      nodeOf.put(variable, node);
      inputs.add(new Row(variable, Term.Constant.of(requireNonNull(node.value)), node.value, ""));
      rowNodes.put(inputs.get(inputs.size() - 1), node);
      return;
    }
    Term term =
        node.kind == Node.Kind.DERIVED ? Simple.again(write(node.bound)) : write(node.bound);
    if (node.kind == Node.Kind.GUARD || node.value == null) {
      rows.add(new Row(null, term, node.value, ""));
      rowNodes.put(rows.get(rows.size() - 1), node);
    } else if (isLine(node, term)) {
      boolean isLast =
          node.variable == (rows == forward ? range.result : range.derivative)
              && uses.getOrDefault(node, 0) == 1
              && isLastLine(node);
      Term.Var variable = isLast ? null : naming.of(node);
      rows.add(new Row(variable, term, node.value, rows == backward ? origin(node) : ""));
      rowNodes.put(rows.get(rows.size() - 1), node);
      written.put(node, variable == null ? term : variable);
      Optional.ofNullable(variable).ifPresent(name -> nodeOf.put(name, node));
    } else {
      written.put(node, term);
    }
  }

  private boolean isLastLine(Node node) {
    return IntStream.range(
            node.index + 1, node.index < range.sweepStart ? range.sweepStart : range.end)
        .mapToObj(nodes::get)
        .noneMatch(later -> uses.containsKey(later) && !isCopy(later));
  }

  private boolean isLine(Node node, Term term) {
    if (isCopy(node)
        || node.kind == Node.Kind.ELEMENT
        || (term.isValue() && node.kind != Node.Kind.COPY)) {
      return false;
    }
    Node of = node.adjointOf;
    boolean isAdjoint =
        of != null && node.index >= range.sweepStart && written.get(of) instanceof Term.Var;
    return isAdjoint
        || node.kind == Node.Kind.COPY
        || (node.kind == Node.Kind.OPERATION && !tested.contains(node))
        || term.size > (uses.getOrDefault(node, 0) > 1 ? TINY : LONGEST);
  }

  private void finish(List<Row> rows, @Nullable Term last) {
    if (last != null
        && (rows.isEmpty()
            || rows.get(rows.size() - 1).variable() != null
            || rows.get(rows.size() - 1).isGuard())) {
      rows.add(new Row(null, write(last), nodes.valueOf(last), ""));
    }
  }

  private String origin(Node adjoint) {
    Node of = adjoint.adjointOf;
    if (of == null || adjoint.users.isEmpty() || !(written.get(of) instanceof Term.Var variable)) {
      return "";
    }
    int count = adjoint.users.size();
    Term use = write(adjoint.users.get(0).bound);
    return count > 1
        ? (count == 2 ? "both" : Limits.count(count)) + " uses of " + variable.name
        : new Elision(Printer.PLAIN.withDigits(4).naming(constant -> true)).fit(use, 24);
  }

  /**
   * A term of nodes, in the names of this listing. What comes from outside every derivative is a
   * number.
   */
  Term write(Term term) {
    return Terms.rewrite(
        term,
        part -> {
          Node node = nodes.of(part);
          if (node == null || written.containsKey(node)) {
            return node == null ? part : requireNonNull(written.get(node));
          }
          return range.isOutermost
                  || node.value == null
                  || (nodes.usedBy(node.bound).isEmpty() && node.kind != Node.Kind.INPUT)
              ? Term.Constant.of(requireNonNull(node.value))
              : node.kind == Node.Kind.ELEMENT || node.kind == Node.Kind.COPY
                  ? write(node.bound)
                  : naming.of(node);
        });
  }

  public Term seed(Pass pass) {
    return write(pass.seed);
  }
}
