package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.List;
import sdpl.homework.marking.Fault.Part;
import sdpl.homework.written.Claim;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.TypingRules;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.reverse.FigureSix;
import sdpl.semantics.reverse.Strategy;

/** Judges the steps that evaluate nothing: those of Figure 1, and the clauses of Figure 6. */
final class SideJudgments {
  private SideJudgments() {}

  static void check(Claim claim) {
    if (claim.content() instanceof Claim.Typing typing) {
      checkTyping(claim, typing);
    } else {
      checkClause(claim, (Claim.Unfolding) claim.content());
    }
  }

  private static void checkClause(Claim claim, Claim.Unfolding unfolding) {
    Term.Rd folded = unfolding.folded();
    Rule clause = FigureSix.clauseFor(folded.body.unfolded());
    if (claim.rule() != null && claim.rule() != clause) {
      throw new Fault.Found(
          Part.RULE,
          claim.rule()
              + " does not apply to "
              + Fault.brief(folded.body)
              + ". The clause is "
              + clause);
    }
    for (Term result : unfolding.results()) {
      if (!TermEquivalence.of(result, folded)) {
        throw new Fault.Found(
            Part.RESULT,
            "by " + clause + " this unfolds to another term",
            new Fault.Contrast(
                Fault.text(result),
                Fault.text(TermEquivalence.unfolded(folded, Strategy.AUTO, 0))));
      }
    }
  }

  private static void checkTyping(Claim claim, Claim.Typing typing) {
    Derivation expected =
        Derivation.of(
            listener ->
                TypingRules.derive(
                    new Program(typing.term(), typing.functions()), typing.variables(), listener));
    Rule rule = expected.step(0).rule;
    if (claim.rule() != rule) {
      throw new Fault.Found(
          Part.RULE,
          (claim.rule() == null
                  ? "this step does not name its rule, which is "
                  : claim.rule()
                      + " does not apply to "
                      + Fault.brief(typing.term())
                      + ". The rule is ")
              + rule);
    }
    List<Claim> rest = new ArrayList<>(claim.premises());
    boolean followsAWrongType = false;
    for (Step premise : expected.premises(expected.step(0))) {
      Judgment.Typing needed = (Judgment.Typing) premise.judgment;
      Claim given =
          rest.stream()
              .filter(
                  each ->
                      each.content() instanceof Claim.Typing other
                          && Alpha.equivalent(
                              other.term(),
                              needed.term(),
                              (theirs, ours) ->
                                  theirs.equals(ours)
                                      || (isNew(ours, needed, typing)
                                          && typing.variables().find(theirs) == null)))
              .findFirst()
              .or(
                  () ->
                      rest.stream()
                          .filter(each -> each.content() instanceof Claim.Unreadable)
                          .findFirst())
              .orElseThrow(
                  () ->
                      new Fault.Found(
                          Part.PREMISES,
                          "a premise is missing: "
                              + rule
                              + " needs the type of "
                              + Fault.text(needed.term())));
      rest.removeIf(each -> each == given);
      if (given.content() instanceof Claim.Typing other) {
        followsAWrongType |= !other.type().equals(other.term().type);
        if (typing.term() instanceof Term.Letrec letrec
            && needed.term() == letrec.definition
            && other.variables().bindings().size() > 1) {
          throw new Fault.Found(
              Part.PREMISES, "the body of a function sees its parameter and no other variable");
        }
      }
    }
    if (!rest.isEmpty()) {
      throw new Fault.Found(
          Part.PREMISES, "line " + rest.get(0).line() + " is not a premise of this " + rule);
    }
    if (!typing.type().equals(typing.term().type) && !followsAWrongType) {
      throw new Fault.Found(
          Part.RESULT,
          "by " + rule + " the type is " + typing.term().type + ", not " + typing.type());
    }
  }

  private static boolean isNew(String name, Judgment.Typing premise, Claim.Typing conclusion) {
    return premise.variables() != conclusion.variables()
        && premise.variables().length() > 0
        && premise.variables().newest().name().equals(name);
  }
}
