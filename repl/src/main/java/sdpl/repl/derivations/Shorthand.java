package sdpl.repl.derivations;

import java.util.IdentityHashMap;
import java.util.List;
import sdpl.language.print.Elision;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Term;

/** Writes terms as at a blackboard: long parts by name, and R folded in the clauses of Figure 6. */
final class Shorthand {
  /** More than this would not fit on a few lines in any case. */
  private static final int MOST_NODES = 400;

  private final IdentityHashMap<Term, Term> folded = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term.Var> named = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> images = new IdentityHashMap<>();
  private int nodesLeft;

  /** A value could be there for another reason, and is shorter than its clause anyway. */
  void fold(Term reverse, Judgment.Clause clause) {
    if (!reverse.isValue()) {
      folded.put(reverse, clause.folded());
    }
  }

  void name(Term term, String name) {
    named.put(term, new Term.Var(name, term.type, true));
  }

  boolean isNamed(Term term) {
    return named.containsKey(term);
  }

  /** E[R] in shorthand. Its focus is the whole term if the redex is no longer to be seen. */
  Elision.Shortened of(Term term, Term focus) {
    Term written = of(term);
    return new Elision.Shortened(written, images.getOrDefault(focus, written));
  }

  Term of(Term term) {
    nodesLeft = MOST_NODES;
    images.clear();
    return visit(term);
  }

  /** What a name stands for. */
  Term definitionOf(Term term) {
    nodesLeft = MOST_NODES;
    return parts(folded.getOrDefault(term, term));
  }

  /** A clause's own right side, in which only the other uses of R are folded. */
  Term unfoldedOnce(Term term) {
    nodesLeft = MOST_NODES;
    return named.containsKey(term) ? visit(term) : parts(term);
  }

  private Term visit(Term term) {
    Term image = named.get(term);
    if (image == null) {
      image =
          nodesLeft-- < 0
              ? new Term.Var(Elision.ELLIPSIS, term.type, true)
              : parts(folded.getOrDefault(term, term));
    }
    images.put(term, image);
    return image;
  }

  private Term parts(Term term) {
    if (term instanceof Term.Constant constant && term.size > MOST_NODES && constant.name == null) {
      return new Term.Var(Elision.ELLIPSIS, term.type, true);
    }
    if (term instanceof Term.Pred pred) {
      return pred.withParts(
          List.of(new Term.Pair(visit(pred.argument.left), visit(pred.argument.right))));
    }
    return term.withParts(term.parts().stream().map(this::visit).toList());
  }
}
