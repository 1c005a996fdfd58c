package sdpl.repl.derivations;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.print.Elision;
import sdpl.rule.Judgment;
import sdpl.syntax.Term;
import sdpl.syntax.Unpacking;

/**
 * Writes terms as at a blackboard: R left folded, a tuple taken apart at once, and long parts by
 * name.
 */
public final class Shorthand {
  /** More than this would not fit on a few lines in any case. */
  private static final int MOST_NODES = 300;

  private final IdentityHashMap<Term, Term> folded = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term.Var> named = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> images = new IdentityHashMap<>();
  private final int mostNodes;
  private int nodesLeft;

  public Shorthand(TreeReport tree) {
    this(tree, MOST_NODES);
  }

  /** Past so many nodes, a term is cut. */
  Shorthand(TreeReport tree, int mostNodes) {
    this.mostNodes = mostNodes;
    if (tree.recording() != null) {
      tree.recording()
          .differentiations()
          .forEach(each -> fold(each.reverse().term(), each.clause()));
    }
  }

  /** A value could be there for another reason, and is shorter than its clause anyway. */
  void fold(Term reverse, Judgment.Clause clause) {
    if (!reverse.isValue()) {
      folded.put(reverse, clause.folded());
    }
  }

  void unfold(Term reverse) {
    folded.remove(reverse);
  }

  Term.@Nullable Rd clauseOf(Term reverse) {
    return (Term.Rd) folded.get(reverse);
  }

  void name(Term term, String name) {
    named.put(term, new Term.Var(name, term.type, true));
  }

  boolean isNamed(Term term) {
    return named.containsKey(term);
  }

  /** E[R] in shorthand. Its focus is the whole term if the redex is no longer to be seen. */
  public Elision.Shortened of(Term term, Term focus) {
    Term written = of(term);
    return new Elision.Shortened(written, images.getOrDefault(focus, written));
  }

  public Term of(Term term) {
    nodesLeft = mostNodes;
    images.clear();
    return visit(term);
  }

  /** What a name stands for. */
  Term definitionOf(Term term) {
    nodesLeft = mostNodes;
    return parts(folded.getOrDefault(term, term));
  }

  /** A clause's own right side, in which only the other uses of R are folded. */
  Term unfoldedOnce(Term term) {
    nodesLeft = mostNodes;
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
    Unpacking unpacking = Unpacking.of(term);
    Term shown = unpacking == null ? term : unpacking.shown();
    if (shown instanceof Term.Constant constant
        && shown.size > mostNodes
        && constant.name == null) {
      return new Term.Var(Elision.ELLIPSIS, term.type, true);
    }
    if (shown instanceof Term.Pred pred) {
      return pred.withParts(
          List.of(new Term.Pair(visit(pred.argument.left), visit(pred.argument.right))));
    }
    return shown.withParts(shown.parts().stream().map(this::visit).toList());
  }
}
