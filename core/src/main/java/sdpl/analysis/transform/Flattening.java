package sdpl.analysis.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.LineBuilder;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;

/**
 * Builds one block. A term goes in, and comes out as a tuple of variables and constants, with lines
 * for all that it does.
 */
final class Flattening extends LineBuilder {
  /**
   * Reversing a conditional copies its branches. One inside more than this many becomes a function,
   * or the copies would add up to a square.
   */
  private static final int DEEPEST_CONDITIONAL = 2;

  /** What the names of the source mean. A variable that is not there is one of ours already. */
  record Scope(
      Env<Term> variables,
      Env<Companions.Companion> functions,
      Map<Term, Companions.Companion> defined,
      int conditionals) {
    Scope with(Term.Var variable, Term value) {
      return new Scope(variables.with(variable.name, value), functions, defined, conditionals);
    }

    Scope at(int depth) {
      return new Scope(variables, functions, defined, depth);
    }
  }

  final Companions all;

  /** The function that this is a part of, if any. */
  final Companions.@Nullable Companion owner;

  private boolean isDeriving;

  Flattening(Companions all, Companions.@Nullable Companion owner) {
    super(null);
    this.all = all;
    this.owner = owner;
  }

  private Flattening(Flattening outer) {
    super(outer);
    this.all = outer.all;
    this.owner = outer.owner;
    this.isDeriving = outer.isDeriving;
  }

  /** For a block inside this one. */
  Flattening inner() {
    return new Flattening(this);
  }

  Block finish(Term result) {
    return new Block(lines(), result);
  }

  Block block(Term term, Scope scope) {
    return finish(value(term, scope, true));
  }

  @Override
  protected Term.Var fresh(Type type) {
    return all.fresh(type);
  }

  @Override
  public void add(Line line) {
    all.budget.spend(line.bound.size + line.uses.size());
    super.add(line);
  }

  @Override
  public Term derived(Term term) {
    boolean before = isDeriving;
    isDeriving = true;
    Term value = value(term, new Scope(Env.empty(), Env.empty(), Map.of(), 0), false);
    isDeriving = before;
    return value;
  }

  private Term value(Term start, Scope outer, boolean isLast) {
    Term term = start;
    Scope scope = outer;
    while (true) {
      if (term instanceof Term.Let let && let.abbreviation != null) {
        term = let.abbreviation;
      } else if (term instanceof Term.Let let) {
        Term bound = value(let.bound, scope, false);
        scope =
            scope.with(let.variable, let.variable.fresh ? bound : named(bound, let.variable.name));
        term = let.body;
      } else if (term instanceof Term.Letrec letrec) {
        scope = define(letrec, scope);
        term = letrec.body;
      } else if (term instanceof Term.If choice && !(choice.condition instanceof Term.Pred)) {
        term = choice.branchTaken();
      } else {
        return combine(term, scope, isLast);
      }
    }
  }

  private Term combine(Term term, Scope scope, boolean isLast) {
    if (term instanceof Term.Var variable) {
      return Objects.requireNonNullElse(scope.variables.find(variable.name), variable);
    }
    if (term instanceof Term.If choice) {
      return conditional(choice, scope, isLast);
    }
    List<Term> operands = new ArrayList<>();
    for (Term operand : term.parts().subList(0, term.operands())) {
      operands.add(value(operand, scope, false));
    }
    if (term instanceof Term.Rd rd) {
      // W.rd_V(x. N) = W.R_V(x. N). Its variable is a copy of the point, so that nested derivatives
      // stay apart.
      Term x = copy(operands.get(0));
      // Naming a long tuple adds a line. The sweep has to pass through it, so it goes in the body.
      Flattening inside = inner();
      Term variable = rd.variable.fresh ? x : inside.named(x, rd.variable.name);
      Block body = inside.block(rd.body, scope.with(rd.variable, variable));
      return BlockReversal.of(body, x, operands.get(1), this);
    }
    if (term instanceof Term.Projection projection) {
      return part(projection.isFst, operands.get(0));
    }
    Term flat =
        term instanceof Term.App app
            ? new Term.App(scope.functions.get(app.function).key, operands.get(0), app.type, null)
            : term.withParts(operands);
    OptionalInt index = Line.elementTaken(flat);
    Term tuple = index.isEmpty() ? null : SimplifyingBuilder.part(true, operands.get(0));
    if (tuple != null && (tuple instanceof Term.Pair || !(tuple.type instanceof Type.Product))) {
      return tuple instanceof Term.Pair
          ? derived(SimplifyingBuilder.elements(tuple).get(index.getAsInt()))
          : tuple;
    }
    if (flat.isValue()) {
      return flat;
    }
    return isDeriving ? reused(flat) : line(flat, false);
  }

  private Term conditional(Term.If choice, Scope scope, boolean isLast) {
    Term guard =
        choice.condition.withParts(
            List.of(value(((Term.Pred) choice.condition).argument, scope, false)));
    boolean isTooDeep = !isLast && scope.conditionals == DEEPEST_CONDITIONAL;
    Scope inside = scope.at(isTooDeep ? 0 : scope.conditionals + (isLast ? 0 : 1));
    List<Block> branches =
        List.of(inner().block(choice.whenTrue, inside), inner().block(choice.whenFalse, inside));
    if (!isTooDeep) {
      Term.Var result = fresh(choice.type);
      add(new Line(result, guard, branches, isDeriving));
      return result;
    }
    Line line = new Line(all.fresh(choice.type), guard, branches, false);
    Term argument = Terms.tuple(line.uses);
    Term.Var parameter = all.fresh(argument.type);
    Signature signature =
        new Signature(
            "branch",
            parameter,
            choice.type,
            OptionalInt.empty(),
            true,
            Pattern.named("_"),
            0,
            true);
    Block body =
        new Block(
            line.uses.isEmpty()
                ? List.of(line)
                : List.of(new Line(argument, parameter, List.of(), false), line),
            line.pattern);
    return line(
        new Term.App(all.add(signature, parameter, f -> body).key, argument, choice.type, null),
        isDeriving);
  }

  private Scope define(Term.Letrec letrec, Scope scope) {
    Signature f = letrec.signature;
    Companions.Companion function =
        scope.defined.computeIfAbsent(
            letrec,
            key ->
                all.add(
                    f,
                    all.fresh(f.parameter().type),
                    self -> {
                      if (!f.parameter().fresh) {
                        all.names.put(self.parameter, f.parameter().name);
                      }
                      return new Flattening(all, self)
                          .block(
                              letrec.definition,
                              new Scope(
                                      Env.empty(),
                                      f.seesItself()
                                          ? scope.functions.with(f.name(), self)
                                          : scope.functions,
                                      scope.defined,
                                      0)
                                  .with(f.parameter(), self.parameter));
                    }));
    return new Scope(
        scope.variables,
        scope.functions.with(f.name(), function),
        scope.defined,
        scope.conditionals);
  }

  private Term copy(Term value) {
    return value instanceof Term.Pair pair && pair.size < 100
        ? new Term.Pair(copy(pair.left), copy(pair.right))
        : line(value, isDeriving);
  }

  private Term named(Term value, String name) {
    if (value instanceof Term.Var variable) {
      all.names.putIfAbsent(variable, name);
    }
    // A long tuple would be written out again at each use.
    return value.size > 9 && !(value instanceof Term.Constant constant && constant.name != null)
        ? named(line(value, isDeriving), name)
        : value;
  }
}
