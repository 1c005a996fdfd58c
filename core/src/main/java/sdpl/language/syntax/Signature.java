package sdpl.language.syntax;

import java.util.OptionalInt;
import sdpl.language.value.Type;

/**
 * All of a function definition but its body: {@code letrec[n] f(x: T): U}.
 *
 * @param bound the n of Figure 8, if the recursion is bounded
 * @param seesItself false only where the body uses an earlier function of the same name
 * @param written the parameters as the user wrote them
 * @param lifted how many captured variables follow those parameters
 * @param isSugar whether it stands for a part of a loop, and so means nothing to the user
 */
public record Signature(
    String name,
    Term.Var parameter,
    Type result,
    OptionalInt bound,
    boolean seesItself,
    Pattern written,
    int lifted,
    boolean isSugar) {
  public Signature boundedBy(int n) {
    return new Signature(
        name,
        parameter,
        result,
        OptionalInt.of(Math.min(n, bound.orElse(n))),
        seesItself,
        written,
        lifted,
        isSugar);
  }

  /** For a reader, who gets to see the whole definition, sugar or not. */
  public Signature withParameter(Term.Var other) {
    return new Signature(name, other, result, bound, seesItself, written, lifted, false);
  }

  public Signature named(String other) {
    return new Signature(other, parameter, result, bound, true, written, lifted, isSugar);
  }
}
