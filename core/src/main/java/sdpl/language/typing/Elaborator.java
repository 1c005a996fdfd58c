package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Syntax;
import sdpl.language.parse.TypeExpr;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/** Types one input and removes its sugar. */
public final class Elaborator {
  /**
   * A Jacobian or a Hessian, and a derivative of its function, from which its rows and columns get
   * their names.
   */
  public record Matrix(Term term, Term.Rd derivative) {}

  final Definitions definitions;
  final Names names;
  final Operators operators;
  final KnownSizes sizes;
  final Calls calls = new Calls(this);
  final Derivatives derivatives = new Derivatives(this);
  final Functions functions = new Functions(this);
  final Traps traps = new Traps();
  boolean readsFoldedR;

  private final Set<String> namesInUse;
  private final boolean totalComparisons;

  /** The top-level functions of any length that the input has used. */
  private final List<Map.Entry<Definitions.Generic, Specializer>> generics = new ArrayList<>();

  /** Where a real has been indexed as if it were a vector. */
  private final List<Expr.Index> indexedReals = new ArrayList<>();

  public Elaborator(Definitions definitions, Set<String> namesInUse, boolean totalComparisons) {
    this(definitions, namesInUse, totalComparisons, null);
  }

  private Elaborator(
      Definitions definitions,
      Set<String> namesInUse,
      boolean totalComparisons,
      @Nullable KnownSizes known) {
    this.definitions = definitions;
    this.namesInUse = namesInUse;
    this.totalComparisons = totalComparisons;
    this.names = new Names(namesInUse);
    this.operators = new Operators(new Abbreviations(names));
    this.sizes = new KnownSizes(this, known);
  }

  /** A trial run has names of its own, so that it uses up none of ours. */
  Elaborator trial() {
    return new Elaborator(definitions, namesInUse, totalComparisons, sizes);
  }

  /** A new elaborator like this one, which also keeps clear of some names. */
  Elaborator avoiding(Set<String> taken) {
    Set<String> all = new HashSet<>(namesInUse);
    all.addAll(taken);
    return new Elaborator(definitions, all, totalComparisons);
  }

  /** Whether a name is in the input, or is defined before it. */
  boolean knows(String name) {
    return namesInUse.contains(name) || definitions.entries().find(name) != null;
  }

  /** Lets {@code W.R[V](x. C)} stand in a term, as it can in a written derivation. */
  public Elaborator readingFoldedR() {
    readsFoldedR = true;
    return this;
  }

  public Program program(Expr input) {
    Term term = input(input, Scope.EMPTY);
    return new Program(term, definitions.functions(), traps.warnings());
  }

  /** A whole term or boolean term, in which some variables may be free. */
  public Term input(Expr source, Scope scope) {
    return withCopies(termOrBoolean(source, scope), "");
  }

  public Matrix matrix(Expr source) {
    Matrix matrix = derivatives.matrix((Expr.Derivative) source, Scope.EMPTY);
    return new Matrix(withCopies(matrix.term, ""), matrix.derivative);
  }

  public Type type(TypeExpr source) {
    return sizes.typeOf(source, Scope.EMPTY);
  }

  public Definitions.Entry function(Expr.LetFunction source) {
    String name = source.name().text();
    if (lengthsOf(source, Scope.EMPTY).isEmpty() && !FunctionParameters.areTakenBy(source)) {
      Functions.Defined defined = functions.define(source, Scope.EMPTY, name);
      return new Definitions.Callable(
          new Closure(
              definitions.functions(),
              defined.signature(),
              withCopies(requireNonNull(defined.body()), name)));
    }
    Syntax.Parsed<Expr.LetFunction> parsed = new Syntax.Parsed<>(source, namesInUse);
    return new Definitions.Generic(
        parsed,
        definitions,
        totalComparisons,
        Specializer.of(
                new Definitions.Generic(parsed, definitions, totalComparisons, ""), stem -> stem)
            .type());
  }

  /**
   * For a function that has been typed: a parameter without a type, which its body takes for a
   * vector.
   */
  private List<Warning> untypedVectors(Expr.LetFunction source) {
    return indexedReals.stream()
        .filter(
            index ->
                source.parameter().names().stream()
                    .anyMatch(
                        name ->
                            name.type() == null && name.name().equals(index.tuple().span().text())))
        .limit(1)
        .map(
            index ->
                new Warning(
                    index.tuple().span().text()
                        + " has no type, so it is a real, whose only index is 0",
                    List.of(index.span()),
                    List.of(
                        "Give it a type, as in "
                            + index.tuple().span().text()
                            + ": real^2, or real^n for any length."),
                    null))
        .toList();
  }

  /** What to warn of in a function that has been typed. */
  public List<Warning> hints(Expr.LetFunction source) {
    return Stream.concat(untypedVectors(source).stream(), traps.warnings().stream()).toList();
  }

  List<String> lengthsOf(Expr.LetFunction source, Scope scope) {
    return LengthParameters.in(
        source.parameter(),
        name -> scope.variables().find(name) != null || definitions.value(name) != null);
  }

  String newFunctionName(String stem) {
    String name = names.like(stem);
    return definitions.entries().find(name) == null ? name : newFunctionName(stem);
  }

  Specializer copiesOf(Definitions.Generic generic) {
    return generics.stream()
        .filter(each -> each.getKey() == generic)
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(
            () -> {
              generics.add(Map.entry(generic, Specializer.of(generic, this::newFunctionName)));
              return copiesOf(generic);
            });
  }

  /**
   * A term under the copies that it calls. It is the body of the function with this name, or of
   * none.
   */
  Term withCopies(Term term, String owner) {
    List<Closure> copies = new ArrayList<>();
    for (Map.Entry<Definitions.Generic, Specializer> generic : generics) {
      Env<Closure> then = generic.getKey().before().functions();
      for (Functions.Defined copy : generic.getValue().made()) {
        // A copy takes its own functions along, if any of their names has a new meaning by now.
        List<Closure> used =
            Program.defining(new Closure(then, copy.signature(), requireNonNull(copy.body())))
                .functionsUsed();
        boolean areCurrent =
            used.stream()
                .allMatch(
                    f ->
                        definitions.functions().find(f.signature.name()) == f
                            && !f.signature.name().equals(owner));
        copies.add(
            new Closure(
                then,
                copy.signature(),
                Program.under(areCurrent ? List.of() : used, requireNonNull(copy.body()))));
      }
    }
    return Program.under(copies, term);
  }

  /** The variables that a surface term leaves free, not counting the top-level ones. */
  public List<String> freeVariables(Expr term) {
    return FreeNames.of(null, term).variables.stream()
        .filter(name -> definitions.value(name) == null)
        .toList();
  }

  /** A term of one of the types T. */
  Term term(Expr source, Scope scope) {
    Term term = termOrBoolean(source, scope);
    if (term.type == Type.BOOL) {
      throw Failure.error(source.span(), "a boolean cannot stand here")
          .note("Booleans are only for conditions. Write if B then 1 else 0.");
    }
    return term;
  }

  Term condition(Expr source, Scope scope) {
    Term condition = termOrBoolean(source, scope);
    if (condition.type != Type.BOOL) {
      throw Failure.error(
              source.span(),
              "this should be a condition, but it is a " + TypeErrors.brief(condition.type))
          .note("Compare it with something: x > 0.");
    }
    return condition;
  }

  private Term termOrBoolean(Expr source, Scope scope) {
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
      Term.Pair both = new Term.Pair(term(index.tuple(), scope), term(index.index(), scope));
      if (both.left.type == Type.REAL
          && !(index.index() instanceof Expr.Literal first && first.number() == 0)) {
        indexedReals.add(index);
      }
      return Operators.apply(Composite.INDEX.symbol(), both, index.span());
    }
    if (source instanceof Expr.Slice slice) {
      return new MatrixSugar(this, slice.span()).slice(slice, scope);
    }
    if (source instanceof Expr.Binder) {
      throw Failure.error(
              source.span(),
              "a binder is a function, and only a parameter with an arrow in its type takes one")
          .note("Declare it so, as in let twice(f: real -> real, x) = f(f(x)).");
    }
    if (source instanceof Expr.Loop loop) {
      return new Loops(this, loop.span()).loop(loop, false, scope);
    }
    if (source instanceof Expr.Prefix prefix) {
      return prefix.operator().is("not")
          ? Operators.not(condition(prefix.operand(), scope), prefix.span())
          : Operators.apply(Scalar.NEG.symbol(), term(prefix.operand(), scope), prefix.span());
    }
    if (source instanceof Expr.Infix infix) {
      return infix(infix, scope);
    }
    if (source instanceof Expr.Chain block) {
      return new LetChains(this).block(block, scope);
    }
    return derivatives.derivative((Expr.Derivative) source, scope);
  }

  private Term variable(Expr.Name name, Scope scope) {
    Optional<Term> local = scope.variables().find(name.name());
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
      if (operator.is("@")) {
        left = new MatrixSugar(this, first.span().to(next.span())).product(left, term(next, scope));
        continue;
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

  /** Whether a name means something before any definition. */
  public static boolean isBuiltIn(String name) {
    return PrimitiveTable.named(name).isPresent()
        || Calls.SUGAR.contains(name)
        || Definitions.NONE.value(name) != null;
  }

  /** The name under which a type is kept. */
  public static String nameOf(Expr.LetType alias) {
    if (alias.name().text().matches("real|unit|ℝ")) {
      throw Failure.error(alias.name().span(), alias.name().text() + " is a type already");
    }
    return Definitions.TYPE + alias.name().text();
  }

  @Nullable Term unlessUnresolved(Expr source, Scope scope) {
    return Unresolved.orNull(() -> term(source, scope));
  }
}
