package sdpl.language.typing;

import sdpl.base.failure.Failure;
import sdpl.base.limit.Agenda;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.rule.RuleListener;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * Figure 1, on core terms. The elaborator has typed every term that users write, so this is for
 * showing a typing derivation, and for checking the terms that the machine and R build.
 */
public final class TypingRules {
  private final RuleListener listener;
  private final Agenda agenda = new Agenda();

  private TypingRules(RuleListener listener) {
    this.listener = listener;
  }

  /** Derives Φ │ Γ ⊢ M : T, where T is the type that M claims, or throws if that does not hold. */
  public static void derive(Program program, Env<Type> variables, RuleListener listener) {
    TypingRules rules = new TypingRules(listener);
    rules.agenda.run(rules.premise(program.functions(), variables, program.term()));
  }

  private Runnable premise(Env<Closure> functions, Env<Type> variables, Term term) {
    return () -> term.accept(new Conclusion(functions, variables, term));
  }

  /** One case for each rule. The premises say that each part has the type that it claims. */
  private final class Conclusion implements Term.Visitor {
    private final Env<Closure> functions;
    private final Env<Type> variables;
    private final Term term;

    Conclusion(Env<Closure> functions, Env<Type> variables, Term term) {
      this.functions = functions;
      this.variables = variables;
      this.term = term;
    }

    @Override
    public void variable(Term.Var x) {
      by(Rule.T_VAR, x.type.equals(variables.find(x.name)));
    }

    @Override
    public void constant(Term.Constant constant) {
      if (constant.unfolded() instanceof Term.Pair pair) {
        pair(pair);
      } else if (constant.value instanceof Value.Truth truth) {
        by(truth == Value.Truth.TRUE ? Rule.T_TRUE : Rule.T_FALSE, true);
      } else {
        by(
            constant.type == Type.REAL ? Rule.T_CONST : Rule.T_UNIT,
            constant.type == Values.typeOf(constant.value));
      }
    }

    @Override
    public void add(Term.Add add) {
      by(
          Rule.T_ADD,
          add.left.type == Type.REAL && add.right.type == Type.REAL,
          typed(add.left),
          typed(add.right));
    }

    @Override
    public void op(Term.Op op) {
      by(
          Rule.T_OP,
          op.type.equals(PrimitiveTable.resultType(op.symbol, op.argument.type)),
          typed(op.argument));
    }

    @Override
    public void let(Term.Let let) {
      by(
          Rule.T_LET,
          let.variable.type.equals(let.bound.type),
          typed(let.bound),
          typedWith(let.variable, let.body));
    }

    @Override
    public void pair(Term.Pair pair) {
      by(Rule.T_PAIR, true, typed(pair.left), typed(pair.right));
    }

    @Override
    public void projection(Term.Projection projection) {
      by(projection.isFst ? Rule.T_FST : Rule.T_SND, true, typed(projection.pair));
    }

    @Override
    public void conditional(Term.If branch) {
      by(
          Rule.T_IF,
          branch.condition.type == Type.BOOL && branch.whenTrue.type.equals(branch.whenFalse.type),
          typed(branch.condition),
          typed(branch.whenTrue),
          typed(branch.whenFalse));
    }

    @Override
    public void letrec(Term.Letrec letrec) {
      Signature f = letrec.signature;
      Env<Closure> withF = letrec.extend(functions);
      Env<Type> onlyParameter = Env.<Type>empty().with(f.parameter().name, f.parameter().type);
      by(
          Rule.T_LETREC,
          f.result().equals(letrec.definition.type),
          premise(f.seesItself() ? withF : functions, onlyParameter, letrec.definition),
          premise(withF, variables, letrec.body));
    }

    @Override
    public void app(Term.App app) {
      Closure f = functions.find(app.function);
      by(
          Rule.T_APP,
          f != null
              && f.signature.parameter().type.equals(app.argument.type)
              && f.signature.result().equals(app.type),
          typed(app.argument));
    }

    @Override
    public void rd(Term.Rd rd) {
      by(
          Rule.T_RD,
          rd.variable.type.equals(rd.point.type) && rd.seed.type.equals(rd.body.type),
          typedWith(rd.variable, rd.body),
          typed(rd.point),
          typed(rd.seed));
    }

    @Override
    public void pred(Term.Pred pred) {
      by(Rule.T_PRED, pred.argument.type.equals(Type.power(Type.REAL, 2)), typed(pred.argument));
    }

    private Runnable typed(Term part) {
      return premise(functions, variables, part);
    }

    private Runnable typedWith(Term.Var x, Term part) {
      return premise(functions, variables.with(x.name, x.type), part);
    }

    private void by(Rule rule, boolean sideCondition, Runnable... premises) {
      listener.begin(rule, new Judgment.Typing(variables, term));
      if (!sideCondition) {
        throw Failure.error(
            rule + " does not apply to " + new Elision(Printer.PLAIN).fit(term, 60));
      }
      agenda.next(() -> listener.conclude(term.type));
      agenda.next(premises);
    }
  }
}
