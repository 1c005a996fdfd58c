package sdpl.tidy;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sdpl.syntax.Names;
import sdpl.syntax.Term;

/** Names the nodes of a run as they are first shown, and the same in each listing. */
final class Naming {
  private final Nodes nodes;
  private final Names names;
  private final Map<Node, Term.Var> given = new HashMap<>();

  Naming(Nodes nodes, Set<String> reserved) {
    this.nodes = nodes;
    this.names = new Names(reserved);
  }

  void fix(Node node, Term.Var variable) {
    given.put(node, variable);
  }

  Term.Var of(Node node) {
    Term.Var variable = given.get(node);
    if (variable == null) {
      Term.Var forward = node.adjointOf == null ? null : given.get(node.adjointOf);
      variable =
          forward != null
              ? names.adjointOf(forward)
              : node.name == null
                  ? names.fresh("t", node.variable.type)
                  : new Term.Var(names.like(node.name), node.variable.type, false);
      given.put(node, variable);
    }
    return variable;
  }

  /** In f″(2), the inner x is the outer one again. It keeps that name unless the body uses both. */
  Term.Var ofInput(Node input, Listing.Range range, Set<Node> used) {
    Node outer = nodes.of(input.bound);
    if (!range.isOutermost()
        && outer != null
        && outer.kind == Node.Kind.INPUT
        && Objects.equals(outer.name, input.name)
        && !used.contains(outer)) {
      given.putIfAbsent(input, ofInput(outer, range, used));
    }
    return of(input);
  }
}
