package sdpl.tidy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Span;
import sdpl.syntax.Term;
import sdpl.value.Value;

/** Ties the rows of a pass to the source, and those of an outermost one to their adjoints. */
public final class Provenance {
  private final Nodes nodes;
  private final Pass pass;
  private final Listing listing;
  private final Set<Node> listed;

  public Provenance(TidyRun run, Pass pass, Listing listing) {
    this.nodes = run.nodes();
    this.pass = pass;
    this.listing = listing;
    this.listed = new HashSet<>(listing.rowNodes.values());
  }

  /** The operations that a row computes; or in R(C), those that it reverses. */
  public Set<Span> places(Row row) {
    Set<Span> places = new LinkedHashSet<>();
    Node own = listing.rowNodes.get(row);
    Deque<Node> pending = new ArrayDeque<>(Stream.ofNullable(own).toList());
    if (own == null
        && pass.derivative != null
        && row == listing.backward.get(listing.backward.size() - 1)) {
      // An adjoint that is just a value from the way forward has no node to tell where it is from.
      for (Node input : nodes.usedBy(pass.variable)) {
        Node adjoint = input.adjoint == null ? null : nodes.of(input.adjoint);
        if (adjoint == null || adjoint.index < pass.sweepStart) {
          input.adjointFrom.forEach(user -> Optional.ofNullable(user.place).ifPresent(places::add));
        }
      }
      nodes.usedBy(pass.derivative).stream()
          .filter(node -> node.index >= pass.sweepStart && !listed.contains(node))
          .forEach(pending::add);
    }
    Set<Node> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      Stream.concat(Stream.of(node), node.users.stream())
          .forEach(each -> Optional.ofNullable(each.place).ifPresent(places::add));
      nodes.usedBy(node.bound).stream()
          .filter(
              used ->
                  used.index >= pass.start
                      && used.kind != Node.Kind.INPUT
                      && !listed.contains(used)
                      && seen.add(used))
          .forEach(pending::add);
    }
    return places;
  }

  /** For a row of C that is no guard. It is null if nothing flows back there. */
  public @Nullable Value adjoint(Row row) {
    Node node = listing.rowNodes.get(row);
    Term adjoint = node == null ? pass.seed : node.adjoint;
    return adjoint == null || !pass.isFinished() ? null : nodes.valueOf(adjoint);
  }
}
