package sdpl.tidy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.flat.Simple;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.primitive.Primitives;
import sdpl.primitive.Totality;
import sdpl.syntax.Closure;
import sdpl.syntax.Context;
import sdpl.syntax.Lets;
import sdpl.syntax.Names;
import sdpl.syntax.Program;
import sdpl.syntax.Signature;
import sdpl.syntax.Substitution;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * The small-step view: closed terms, each from the one before by substitution. Under an {@code rd}
 * the steps are symbolic, and turn its body into a trace.
 */
public final class Reduction {
  /** So many steps are kept at each end of a long run. */
  private static final int KEPT = 250;

  private static final int MOST_STEPS = 100_000;
  private static final long MOST_NODES = 10_000_000;

  /**
   * A term, with its next redex and the rule for that. A value has neither.
   *
   * @param number how many steps came before it
   */
  public record Stage(int number, Program program, @Nullable Term redex, String rule) {}

  /** What a step gives, and what it took. The result is null if the redex has none. */
  private record Move(Term redex, String rule, Supplier<Term> result) {
    Move inside(UnaryOperator<Term> context) {
      return new Move(redex, rule, () -> context.apply(result.get()));
    }
  }

  private final List<Stage> first = new ArrayList<>();
  private final Deque<Stage> last = new ArrayDeque<>();
  private final Totality totality;
  private final Budget budget;
  private final Nodes evaluator;
  private final Set<String> reserved;
  private final Names names;

  /** The functions whose {@code letrec} has been passed, each under a name of its own. */
  private Env<Closure> functions = Env.empty();

  /** For a bounded function, the one that has a call fewer. */
  private final Map<String, String> fewer = new HashMap<>();

  private @Nullable Failure failure;

  public Reduction(Program program, Totality totality, Budget budget) {
    this.totality = totality;
    this.budget = budget;
    this.evaluator = new Nodes(budget, totality);
    this.reserved = program.boundNames();
    program.valuesUsed().forEach(constant -> reserved.add(constant.name));
    Terms.forEach(
        program.whole(),
        part -> reserved.add(part instanceof Term.Letrec letrec ? letrec.signature.name() : ""));
    this.names = new Names(reserved);
    Term term = program.term();
    List<Closure> used = program.functionsUsed();
    for (int i = used.size() - 1; i >= 0; i--) {
      term = new Term.Letrec(used.get(i).signature, used.get(i).body, term);
    }
    for (int i = 0; i < used.size(); i++) {
      term = define((Term.Letrec) term);
    }
    try {
      run(Substitution.calling(term, Env.empty(), names));
    } catch (Failure stopped) {
      failure = stopped;
    }
  }

  public List<Stage> stages() {
    return Stream.concat(first.stream(), last.stream()).toList();
  }

  public @Nullable Failure failure() {
    return failure;
  }

  private void run(Term start) {
    Term term = start;
    long nodes = 0;
    for (int number = 0; ; number++) {
      Move move = term.isValue() ? null : move(Context.Split.of(term), Env.empty(), false);
      Stage stage =
          new Stage(
              number,
              new Program(term, functions),
              move == null ? null : move.redex,
              move == null ? "" : move.rule);
      (first.size() < KEPT ? first : last).add(stage);
      if (last.size() > KEPT) {
        last.removeFirst();
      }
      if (move == null) {
        return;
      }
      budget.spend(term.size);
      nodes += term.size;
      if (number == MOST_STEPS || nodes > MOST_NODES) {
        last.clear();
        throw Failure.limit("no value after " + Limits.count(number, "step") + " of reduction")
            .note("The program may never end. If it does, try a smaller input.");
      }
      try {
        term = move.result.get();
      } catch (Failure stuck) {
        throw stuck.at(move.redex.span);
      }
    }
  }

  /** One step of E[R]. Under a derivative, ρ has the values of the free variables. */
  private Move move(Context.Split split, Env<Value> values, boolean symbolic) {
    Term redex = split.focus();
    String kind = symbolic ? "S-" : "E-";
    Move move;
    if (redex instanceof Term.Let let) {
      move =
          new Move(
              redex, kind + "Let", () -> Substitution.of(let.body, let.variable, let.bound, names));
    } else if (redex instanceof Term.If choice) {
      move = new Move(redex, kind + (choice.isTrue() ? "IfTrue" : "IfFalse"), choice::branchTaken);
    } else if (redex instanceof Term.Letrec letrec) {
      move =
          new Move(
              redex,
              kind + (letrec.signature.bound().isEmpty() ? "Letrec" : "LetrecN"),
              () -> define(letrec));
    } else if (redex instanceof Term.App app) {
      move =
          new Move(
              redex,
              kind + (functions.get(app.function).callsLeft.isEmpty() ? "App" : "AppN"),
              () -> call(app));
    } else if (redex instanceof Term.Pred pred) {
      move = new Move(redex, "E-Pred", () -> test(pred, Terms.substitute(pred.argument, values)));
    } else if (redex instanceof Term.Rd rd) {
      move = differentiate(rd, values);
    } else if (redex instanceof Term.Projection projection
        && !(projection.pair instanceof Term.Var)) {
      move =
          new Move(
              redex,
              kind + (projection.isFst ? "Fst" : "Snd"),
              () -> Simple.part(projection.isFst, projection.pair));
    } else if (isLine(redex)) {
      return new Move(
          redex,
          "S-Ctx",
          () -> {
            Term.Var t = names.fresh("t", redex.type);
            var unused = valueOf(redex, values);
            return new Term.Let(t, redex, split.plug(t));
          });
    } else {
      move =
          new Move(
              redex,
              redex instanceof Term.Add ? "E-Add" : "E-Op",
              () -> new Term.Constant(valueOf(redex, values), redex.type, null));
    }
    return move.inside(split::plug);
  }

  /** Takes a step in the body, past the lines that are a trace already. If all are, R is next. */
  private Move differentiate(Term.Rd rd, Env<Value> outer) {
    Env<Value> values = outer.with(rd.variable.name, Terms.substitute(rd.point, outer));
    Lets lets = new Lets();
    Term rest = rd.body;
    while (rest instanceof Term.Let let && isLine(let.bound)) {
      budget.spend(1);
      Env<Value> before = values;
      try {
        values = values.with(lets.add(let.variable, let.bound).name, valueOf(let.bound, values));
      } catch (Failure stuck) {
        return new Move(let.bound, "E-Op", () -> Term.Constant.of(valueOf(let.bound, before)));
      }
      rest = let.body;
    }
    if (rest.isValue() || isLine(rest)) {
      return new Move(
          rd,
          "S-Rd",
          () -> {
            Term reverse = TidyRun.reverse(rd, rd.body, outer, budget);
            reserved.addAll(new Program(reverse, Env.empty()).boundNames());
            return reverse;
          });
    }
    return move(Context.Split.of(rest), values, true)
        .inside(body -> rd.withParts(List.of(rd.point, rd.seed, lets.around(body))));
  }

  /** Whether a term is one operation on values, of which some are variables. */
  private static boolean isLine(Term term) {
    return (term instanceof Term.Add
            || term instanceof Term.Op
            || (term instanceof Term.Projection projection && projection.pair instanceof Term.Var))
        && term.parts().stream().allMatch(Term::isValue)
        && Terms.any(term, part -> part instanceof Term.Var);
  }

  private Value valueOf(Term operation, Env<Value> values) {
    return evaluator.evaluate(operation, operand -> Terms.substitute(operand, values));
  }

  private Term test(Term.Pred pred, Value pair) {
    double[] sides = Values.numbers(pair);
    return Term.Constant.of(
        Value.Truth.of(
            Primitives.test(
                pred.comparison, (int) Math.signum(sides[0] - sides[1]), sides[0], totality)));
  }

  /** Moves a function to the top level, and gives the body of its {@code letrec}. */
  private Term define(Term.Letrec letrec) {
    Signature f = letrec.signature;
    String name = functions.find(f.name()) == null ? f.name() : names.like(f.name());
    Env<String> renaming = Env.<String>empty().with(f.name(), name);
    add(
        f.named(name),
        f.seesItself()
            ? Substitution.calling(letrec.definition, renaming, names)
            : letrec.definition);
    return name.equals(f.name()) ? letrec.body : Substitution.calling(letrec.body, renaming, names);
  }

  private void add(Signature signature, Term body) {
    functions = functions.with(signature.name(), new Closure(functions, signature, body));
  }

  private Term call(Term.App app) {
    Closure f = functions.get(app.function);
    if (f.isExhausted()) {
      throw Closure.exhausted(f.signature);
    }
    Term body = f.body;
    if (f.callsLeft.isPresent()) {
      boolean isNew = !fewer.containsKey(app.function);
      String next =
          fewer.computeIfAbsent(app.function, name -> names.like(name.replaceAll("_[0-9]+$", "")));
      body = Substitution.calling(body, Env.<String>empty().with(app.function, next), names);
      if (isNew) {
        add(f.signature.named(next).boundedBy(f.callsLeft.getAsInt() - 1), body);
      }
    }
    return Substitution.of(body, f.signature.parameter(), app.argument, names);
  }
}
