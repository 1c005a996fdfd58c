package sdpl.language.syntax;

import java.util.OptionalInt;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.value.Env;

/** clo_φ(f(x: T): U. M), or clo_{n,φ}(…) of Figure 8. Closures are compared by identity. */
public final class Closure {
  public final Env<Closure> functions;
  public final Signature signature;
  public final Term body;

  /** How many more nested calls are allowed, if the recursion is bounded. */
  public final OptionalInt callsLeft;

  public Closure(Env<Closure> functions, Signature signature, Term body) {
    this(functions, signature, body, signature.bound());
  }

  private Closure(Env<Closure> functions, Signature signature, Term body, OptionalInt callsLeft) {
    this.functions = functions;
    this.signature = signature;
    this.body = body;
    this.callsLeft = callsLeft;
  }

  public boolean isExhausted() {
    return callsLeft.isPresent() && callsLeft.getAsInt() == 0;
  }

  /** The φ in which a call runs the body: this closure's own, with f bound again. */
  public Env<Closure> bodyFunctions() {
    if (!signature.seesItself()) {
      return functions;
    }
    Closure again =
        callsLeft.isEmpty()
            ? this
            : new Closure(functions, signature, body, OptionalInt.of(callsLeft.getAsInt() - 1));
    return functions.with(signature.name(), again);
  }

  public static Failure exhausted(Signature signature) {
    int bound = signature.bound().orElseThrow();
    return Failure.undefined(
        "letrec["
            + bound
            + "] "
            + signature.name()
            + " is undefined past "
            + Limits.count(bound, "nested call"));
  }
}
