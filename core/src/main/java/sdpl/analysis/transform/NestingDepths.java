package sdpl.analysis.transform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;

/**
 * A function that is called under n nested derivatives needs companions to depth n. This finds the
 * one for which there is no such n.
 */
final class NestingDepths {
  private record Call(
      Term.@Nullable Letrec caller, Term.Letrec callee, int derivatives, @Nullable Span place) {}

  private record Place(
      Term term, Term.@Nullable Letrec owner, Env<Term.Letrec> functions, int derivatives) {}

  private NestingDepths() {}

  /** The depth is unbounded exactly if a call under a derivative can lead back to its caller. */
  static void requireBounded(Term whole) {
    Map<Term.@Nullable Letrec, List<Call>> calls = new HashMap<>();
    Deque<Place> pending = new ArrayDeque<>(List.of(new Place(whole, null, Env.empty(), 0)));
    while (!pending.isEmpty()) {
      Place at = pending.pop();
      if (at.term instanceof Term.Letrec letrec) {
        Env<Term.Letrec> after = at.functions.with(letrec.signature.name(), letrec);
        pending.push(
            new Place(
                letrec.definition,
                letrec,
                letrec.signature.seesItself() ? after : at.functions,
                0));
        pending.push(new Place(letrec.body, at.owner, after, at.derivatives));
        continue;
      }
      if (at.term instanceof Term.App app) {
        calls
            .computeIfAbsent(at.owner, key -> new ArrayList<>())
            .add(new Call(at.owner, at.functions.get(app.function), at.derivatives, app.span));
      }
      for (int i = 0; i < at.term.parts().size(); i++) {
        pending.push(
            new Place(
                at.term.parts().get(i),
                at.owner,
                at.functions,
                at.derivatives + (at.term instanceof Term.Rd && i == 2 ? 1 : 0)));
      }
    }
    for (Call call : reachable(null, calls)) {
      if (call.derivatives > 0
          && call.caller != null
          && reachable(call.callee, calls).contains(call)) {
        String name =
            (call.caller.signature.isSugar() ? call.callee : call.caller).signature.name();
        throw Failure.error(
                name + " is defined through its own derivative, so it cannot be transformed")
            .at(call.place)
            .note(
                "Its reverse would need a reverse, and so on, to a depth that only a run can tell."
                    + " This is what tracing can do and transformation cannot: a trace is made"
                    + " after the recursion has ended.");
      }
    }
  }

  private static List<Call> reachable(
      Term.@Nullable Letrec from, Map<Term.@Nullable Letrec, List<Call>> calls) {
    List<Call> found = new ArrayList<>(calls.getOrDefault(from, List.of()));
    Set<Term.@Nullable Letrec> seen = new HashSet<>(Collections.singleton(from));
    for (int i = 0; i < found.size(); i++) {
      if (seen.add(found.get(i).callee)) {
        found.addAll(calls.getOrDefault(found.get(i).callee, List.of()));
      }
    }
    return found;
  }
}
