package sdpl.analysis.reduction;

import java.util.HashMap;
import java.util.Map;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Substitution;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;

/** The functions whose {@code letrec} a reduction has passed, each under a name of its own. */
final class DefinedFunctions {
  private final Names names;
  private Env<Closure> defined = Env.empty();

  /** For a bounded function, the one that has a call fewer. */
  private final Map<String, String> fewer = new HashMap<>();

  DefinedFunctions(Names names) {
    this.names = names;
  }

  Env<Closure> defined() {
    return defined;
  }

  /** Moves a function to the top level, and gives the body of its {@code letrec}. */
  Term define(Term.Letrec letrec) {
    Signature f = letrec.signature;
    String name = defined.find(f.name()) == null ? f.name() : names.like(f.name());
    Env<String> renaming = Env.<String>empty().with(f.name(), name);
    add(
        f.named(name),
        f.seesItself()
            ? Substitution.calling(letrec.definition, renaming, names)
            : letrec.definition);
    return name.equals(f.name()) ? letrec.body : Substitution.calling(letrec.body, renaming, names);
  }

  /** The body for one call. In that of a bounded function, its own calls have one fewer left. */
  Term bodyOf(String function) {
    Closure f = defined.get(function);
    if (f.isExhausted()) {
      throw Closure.exhausted(f.signature);
    }
    if (f.callsLeft.isEmpty()) {
      return f.body;
    }
    boolean isNew = !fewer.containsKey(function);
    String next =
        fewer.computeIfAbsent(function, name -> names.like(name.replaceAll("_[0-9]+$", "")));
    Term body = Substitution.calling(f.body, Env.<String>empty().with(function, next), names);
    if (isNew) {
      add(f.signature.named(next).boundedBy(f.callsLeft.getAsInt() - 1), body);
    }
    return body;
  }

  private void add(Signature signature, Term body) {
    defined = defined.with(signature.name(), new Closure(defined, signature, body));
  }
}
