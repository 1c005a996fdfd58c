package sdpl.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.parse.Expr;
import sdpl.parse.Lexeme;
import sdpl.syntax.Abbreviations;
import sdpl.syntax.Closure;
import sdpl.syntax.Names;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Pattern;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Type;
import sdpl.value.Value;

/** Types one input and removes its sugar. */
public final class Elaborator {
  final Definitions definitions;
  final Names names;
  final Operators operators;
  final Calls calls = new Calls(this);
  final Derivatives derivatives = new Derivatives(this);
  boolean readsFoldedR;
  private final Functions functions;
  private final boolean totalComparisons;

  public Elaborator(Definitions definitions, Set<String> namesInUse, boolean totalComparisons) {
    this(definitions, namesInUse, totalComparisons, new IdentityHashMap<>());
  }

  private Elaborator(
      Definitions definitions,
      Set<String> namesInUse,
      boolean totalComparisons,
      IdentityHashMap<Expr.LetFunction, Type> inferred) {
    this.definitions = definitions;
    this.totalComparisons = totalComparisons;
    this.names = new Names(namesInUse);
    this.operators = new Operators(new Abbreviations(names));
    // A trial run has names of its own, so that it uses up none of ours.
    this.functions =
        new Functions(
            this,
            inferred,
            () -> new Elaborator(definitions, namesInUse, totalComparisons, inferred));
  }

  /** Lets {@code W.R[V](x. C)} stand in a term, as it can in a written derivation. */
  public Elaborator readingFoldedR() {
    readsFoldedR = true;
    return this;
  }

  public Program program(Expr input) {
    return new Program(termOrBoolean(input, Scope.EMPTY), definitions.functions());
  }

  public Closure function(Expr.LetFunction definition) {
    Functions.Defined defined = functions.define(definition, Scope.EMPTY);
    return new Closure(
        definitions.functions(), defined.signature(), requireNonNull(defined.body()));
  }

  /** The variables that a surface term leaves free, not counting the top-level ones. */
  public List<String> freeVariables(Expr term) {
    return FreeNames.of(null, term).variables.stream()
        .filter(name -> definitions.value(name) == null)
        .toList();
  }

  /** A term of one of the types T. */
  public Term term(Expr source, Scope scope) {
    Term term = termOrBoolean(source, scope);
    if (term.type == Type.BOOL) {
      throw Failure.error(source.span(), "a boolean cannot stand here")
          .note("Booleans are only for conditions. Write if B then 1 else 0.");
    }
    return term;
  }

  private Term condition(Expr source, Scope scope) {
    Term condition = termOrBoolean(source, scope);
    if (condition.type != Type.BOOL) {
      throw Failure.error(
              source.span(),
              "this should be a condition, but it is a " + TypeErrors.brief(condition.type))
          .note("Compare it with something: x > 0.");
    }
    return condition;
  }

  public Term termOrBoolean(Expr source, Scope scope) {
    if (source instanceof Expr.Literal literal) {
      return Term.Constant.of(literal.number());
    }
    if (source instanceof Expr.Truth truth) {
      return Term.Constant.of(Value.Truth.of(truth.holds()));
    }
    if (source instanceof Expr.Name name) {
      return variable(name, scope);
    }
    if (source instanceof Expr.Tuple tuple) {
      return tuple(tuple, scope);
    }
    if (source instanceof Expr.Call call) {
      return calls.call(call, scope);
    }
    if (source instanceof Expr.Index index) {
      return Operators.apply(
          OpSymbol.binary("index"),
          new Term.Pair(term(index.tuple(), scope), term(index.index(), scope)),
          index.span());
    }
    if (source instanceof Expr.Prefix prefix) {
      return prefix.operator().is("not")
          ? Operators.not(condition(prefix.operand(), scope), prefix.span())
          : Operators.apply(OpSymbol.unary("neg"), term(prefix.operand(), scope), prefix.span());
    }
    if (source instanceof Expr.Infix infix) {
      return infix(infix, scope);
    }
    if (source instanceof Expr.Block block) {
      return block(block, scope);
    }
    return derivatives.derivative((Expr.Derivative) source, scope);
  }

  private Term variable(Expr.Name name, Scope scope) {
    Optional<Term.Var> local = scope.variables().find(name.name());
    Term meaning =
        local == null ? definitions.value(name.name()) : local.orElseThrow(Unresolved::new);
    if (meaning == null) {
      throw TypeErrors.unknownVariable(name, scope, definitions);
    }
    return meaning;
  }

  private Term tuple(Expr.Tuple source, Scope scope) {
    if (source.parts().size() == 1) {
      return termOrBoolean(source.parts().get(0), scope);
    }
    Term tuple = arguments(source, scope);
    tuple.type.checked(source.span());
    return tuple;
  }

  /**
   * The tuple of a call. The limit on size is for its parts, so that any two vectors have a dot.
   */
  Term arguments(Expr.Tuple source, Scope scope) {
    List<Term> elements = new ArrayList<>();
    for (Expr element : source.parts()) {
      elements.add(term(element, scope));
    }
    return Terms.tuple(elements);
  }

  private Term infix(Expr.Infix source, Scope scope) {
    boolean logical = source.operators().get(0).kind() == Lexeme.Kind.KEYWORD;
    Expr first = source.parts().get(0);
    Term left = logical ? condition(first, scope) : term(first, scope);
    for (int i = 0; i < source.operators().size(); i++) {
      Lexeme operator = source.operators().get(i);
      Expr next = source.parts().get(i + 1);
      if (!totalComparisons && operator.text().endsWith("=")) {
        throw TypeErrors.discontinuous(operator);
      }
      left =
          operators.infix(
              left,
              operator.text(),
              logical ? condition(next, scope) : term(next, scope),
              next,
              first.span().to(next.span()));
    }
    return left;
  }

  /** Goes down the block collecting what each head puts around the rest, and then back up. */
  private Term block(Expr.Block block, Scope outer) {
    Deque<Wrapper> wrappers = new ArrayDeque<>();
    Scope scope = outer;
    for (Expr.Head head : block.heads()) {
      if (head instanceof Expr.Branch branch) {
        wrappers.push(branch(branch, scope));
      } else if (head instanceof Expr.LetValue let) {
        scope = let(let, scope, wrappers);
      } else if (head instanceof Expr.LetFunction function) {
        Functions.Defined defined = functions.define(function, scope);
        scope = scope.with(defined.callee());
        Term definition = defined.body();
        wrappers.push(
            rest ->
                rest == null || definition == null
                    ? rest
                    : new Term.Letrec(defined.signature(), definition, rest));
      }
    }
    Term term = unlessUnresolved(block.last(), scope);
    for (Wrapper wrapper : wrappers) {
      term = wrapper.around(term);
    }
    if (term == null) {
      throw new Unresolved();
    }
    return term;
  }

  /** Puts one head around the rest of a block. Null is a part whose type is not known yet. */
  private interface Wrapper {
    @Nullable Term around(@Nullable Term rest);
  }

  private Wrapper branch(Expr.Branch branch, Scope scope) {
    Term condition = Unresolved.orNull(() -> condition(branch.condition(), scope));
    Term whenTrue = unlessUnresolved(branch.whenTrue(), scope);
    return whenFalse -> {
      if (whenTrue == null || whenFalse == null || condition == null) {
        return whenTrue == null ? whenFalse : whenTrue;
      }
      if (!whenTrue.type.equals(whenFalse.type)) {
        throw Failure.error(
            branch.whenTrue().span(),
            "this branch is a "
                + TypeErrors.beside(whenTrue.type, whenFalse.type)
                + ", but the else branch is a "
                + TypeErrors.beside(whenFalse.type, whenTrue.type));
      }
      return new Term.If(condition, whenTrue, whenFalse);
    };
  }

  private Scope let(Expr.LetValue let, Scope scope, Deque<Wrapper> wrappers) {
    Term bound = unlessUnresolved(let.bound(), scope);
    if (bound == null) {
      Scope waiting = scope;
      for (Pattern.Name name : let.pattern().names()) {
        waiting = waiting.with(name.name(), null);
      }
      return waiting;
    }
    Binders binders = new Binders(names, scope);
    binders.bind(let.pattern(), bound);
    wrappers.push(rest -> rest == null ? null : binders.around(rest));
    return binders.scope();
  }

  @Nullable Term unlessUnresolved(Expr source, Scope scope) {
    return Unresolved.orNull(() -> term(source, scope));
  }
}
