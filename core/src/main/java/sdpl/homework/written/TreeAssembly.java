package sdpl.homework.written;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.homework.written.Manuscript.Entry;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;

/**
 * Makes trees of steps. There are two ways to read them, and whoever marks them takes the kinder.
 */
public final class TreeAssembly {
  private TreeAssembly() {}

  /** Premises are indented, under their conclusion or over it. */
  public static List<Claim> byIndentation(List<Entry> entries, JudgmentReader reader) {
    boolean premisesFirst = entries.get(entries.size() - 1).column < entries.get(0).column;
    List<Entry> order = new ArrayList<>(entries);
    if (premisesFirst) {
      Collections.reverse(order);
    }
    return forest(new ArrayDeque<>(order), -1, premisesFirst, reader, reader.top());
  }

  private static List<Claim> forest(
      Deque<Entry> rest,
      int above,
      boolean isReversed,
      JudgmentReader reader,
      JudgmentReader.HandedDown context) {
    List<Claim> trees = new ArrayList<>();
    while (!rest.isEmpty() && rest.getFirst().column > above) {
      Entry entry = rest.removeFirst();
      Claim claim = reader.read(entry, context);
      trees.add(
          with(
              claim,
              forest(
                  rest, entry.column, isReversed, reader, JudgmentReader.under(claim, context))));
    }
    if (isReversed) {
      Collections.reverse(trees);
    }
    return trees;
  }

  /**
   * Premises come before their conclusion, with or without bars, and its rule says how many it has.
   */
  public static List<Claim> byRules(List<Entry> entries, JudgmentReader reader) {
    Map<Entry, List<Entry>> over = new HashMap<>();
    entries.stream()
        .filter(entry -> entry.below != null)
        .forEach(
            entry -> over.computeIfAbsent(entry.below, conclusion -> new ArrayList<>()).add(entry));
    Deque<Entry> rest = new ArrayDeque<>();
    entries.stream()
        .filter(entry -> entry.below == null)
        .forEach(entry -> pushInOrder(entry, over, rest));
    List<Claim> roots = new ArrayList<>();
    while (!rest.isEmpty()) {
      roots.add(0, tree(rest, reader, reader.top()));
    }
    return roots;
  }

  private static void pushInOrder(Entry entry, Map<Entry, List<Entry>> over, Deque<Entry> rest) {
    over.getOrDefault(entry, List.of()).forEach(premise -> pushInOrder(premise, over, rest));
    rest.push(entry);
  }

  private static Claim tree(
      Deque<Entry> rest, JudgmentReader reader, JudgmentReader.HandedDown context) {
    Entry entry = rest.pop();
    Claim claim = reader.read(entry, context);
    JudgmentReader.HandedDown under = JudgmentReader.under(claim, context);
    List<@Nullable Term> needed = premisesOf(claim);
    List<Claim> premises = new ArrayList<>();
    for (int i = needed.size() - 1; i >= 0 && !rest.isEmpty(); i--) {
      if (couldBe(needed.get(i), reader.read(rest.getFirst(), under))
          || (rest.getFirst().below == entry
              && (needed.get(i) == null || !requireNonNull(needed.get(i)).isValue()))) {
        premises.add(0, tree(rest, reader, under));
      }
    }
    while (!rest.isEmpty() && rest.getFirst().below == entry) {
      premises.add(0, tree(rest, reader, under));
    }
    return with(claim, premises);
  }

  /** The terms of the premises that a step needs, where those follow from its own term alone. */
  private static List<@Nullable Term> premisesOf(Claim claim) {
    List<@Nullable Term> premises = new ArrayList<>();
    if (claim.content() instanceof Claim.Typing typing) {
      typing.term().unfolded().parts().forEach(part -> premises.add(null));
    }
    if (!(claim.content() instanceof Claim.Statement statement)
        || Terms.any(
            statement.goal().split().term(),
            part -> !statement.goal().symbolic() && part instanceof Term.Rd rd && rd.isFolded())) {
      return premises;
    }
    Goal goal = statement.goal();
    Term redex = goal.focus();
    if (goal.split().context() != null) {
      premises.add(redex);
      if (goal.rule() == Rule.S_CTX) {
        premises.add(null);
      }
      premises.add(
          redex instanceof Term.Pred
              ? null
              : goal.split().plug(new Term.Var("", redex.type, true)));
    } else if (redex instanceof Term.If choice) {
      premises.add(choice.branchTaken());
    } else if (redex instanceof Term.App app) {
      premises.addAll(List.of(app.argument, goal.functions().get(app.function).body));
    } else if (redex instanceof Term.Letrec letrec) {
      premises.add(letrec.body);
    } else if (redex instanceof Term.Rd rd) {
      premises.add(goal.symbolic() ? rd.point : rd);
      premises.add(goal.symbolic() ? rd.body : null);
    } else if (goal.rule().premises > 0) {
      premises.addAll(redex.parts());
    }
    return premises;
  }

  private static boolean couldBe(@Nullable Term needed, Claim claim) {
    if (!(claim.content() instanceof Claim.Statement statement)) {
      return needed == null || !needed.isValue();
    }
    Term term = statement.goal().split().term();
    // A result that is a value needs no premise to evaluate it, so an S-Rd here is the one before.
    return needed == null
        ? !(statement.goal().symbolic() && term instanceof Term.Rd)
        : Alpha.equivalent(needed, term, (ours, theirs) -> true);
  }

  private static Claim with(Claim claim, List<Claim> premises) {
    return new Claim(claim.line(), claim.rule(), claim.content(), claim.marks(), premises);
  }
}
