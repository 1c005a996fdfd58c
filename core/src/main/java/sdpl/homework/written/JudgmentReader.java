package sdpl.homework.written;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Elaborator;
import sdpl.language.typing.Scope;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** Parses and types the judgment of one step. */
public final class JudgmentReader {
  /** What a step gets from the one that it is a premise of. */
  record HandedDown(Env<Closure> functions, Env<Value> values, Env<Type> types) {}

  public final Numerals numerals;

  private final Definitions definitions;
  private final Definitions valuesOnly;
  private final boolean totalComparisons;

  /** A clause of R has no ρ, so its variables have the types with which they were last bound. */
  private final Map<String, Type> boundBefore = new HashMap<>();

  /** What a bare ρ or Γ stands for in a conclusion. */
  private final Env<Value> given;

  public JudgmentReader(Definitions definitions, boolean totalComparisons) {
    this(definitions, totalComparisons, Env.empty());
  }

  public JudgmentReader(Definitions definitions, boolean totalComparisons, Env<Value> given) {
    this.given = given;
    this.definitions = definitions;
    this.totalComparisons = totalComparisons;
    this.numerals = new Numerals(definitions);
    // Which functions a step can call is for its φ to say.
    Env<Definitions.Entry> values = Env.empty();
    for (Env.Binding<Definitions.Entry> entry : definitions.entries().bindings()) {
      values =
          entry.meaning() instanceof Definitions.Callable
              ? values
              : values.with(entry.name(), entry.meaning());
    }
    this.valuesOnly = new Definitions(values, Env.empty());
  }

  HandedDown top() {
    return new HandedDown(definitions.functions(), given, Values.typesOf(given));
  }

  /** A step without its premises. */
  Claim read(Manuscript.Entry entry, HandedDown context) {
    StepText pieces = StepText.of(entry.text);
    String label = pieces.label() == null ? entry.barLabel : pieces.label();
    Set<Claim.Mark> marks = EnumSet.noneOf(Claim.Mark.class);
    marks.addAll(entry.marks);
    if (pieces.isFolded()) {
      marks.add(Claim.Mark.FOLDED);
    }
    Rule rule = label == null ? null : Rule.named(label).orElse(null);
    try {
      if (label != null && rule == null) {
        throw Rule.suggest(Failure.error("there is no rule " + label), label);
      }
      boolean isBoolean =
          pieces.kind() == StepText.Kind.NONE && rule != null && rule.figure().orElse(0) == 1;
      return new Claim(
          entry.line,
          rule,
          isBoolean
              ? typing(pieces.front(), pieces.term(), "bool", context)
              : content(pieces, context),
          marks,
          List.of());
    } catch (Failure failure) {
      return new Claim(entry.line, rule, unreadable(failure, pieces), marks, List.of());
    }
  }

  /**
   * The context of a step's premises. A call's first premise is a value, so it can have the body's
   * φ too.
   */
  static HandedDown under(Claim claim, HandedDown context) {
    if (claim.content() instanceof Claim.Typing typing) {
      return new HandedDown(
          typing.term() instanceof Term.Letrec letrec
              ? letrec.extend(context.functions)
              : context.functions,
          context.values,
          merged(context.types, typing.variables()));
    }
    if (!(claim.content() instanceof Claim.Statement statement)) {
      return context;
    }
    Goal goal = statement.goal();
    Term redex = goal.split().context() == null ? goal.focus() : null;
    Env<Closure> functions = goal.functions();
    if (redex instanceof Term.Letrec letrec) {
      functions = letrec.extend(functions);
    } else if (redex instanceof Term.App app) {
      functions = functions.get(app.function).bodyFunctions();
    }
    return new HandedDown(functions, merged(context.values, goal.values()), context.types);
  }

  /** The result of a goal, as a quiz is given it. */
  public Result result(String text, Goal goal) {
    if (text.strip().matches("(?i)undefined|undef|stuck|overflow|[⊥?]")) {
      return Claim.Stuck.UNDEFINED;
    }
    refuseCut(text);
    return goal.symbolic()
        ? term(text, goal.functions(), name -> typeIn(goal.values(), name))
        : numerals.read(text);
  }

  private Claim.Content content(StepText pieces, HandedDown context) {
    refuseCut(pieces.term());
    return switch (pieces.kind()) {
      case NONE -> throw Failure.error("this step has no => or ~>");
      case TYPING -> typing(pieces.front(), pieces.term(), pieces.results().get(0), context);
      case CLAUSE -> unfolding(pieces, context);
      case ORDINARY, SYMBOLIC -> statement(pieces, context);
    };
  }

  private Claim.Statement statement(StepText pieces, HandedDown context) {
    WrittenEnvironment front = WrittenEnvironment.of(pieces.front());
    Env<Value> written = Env.empty();
    for (Map.Entry<String, String> binding : front.bindings().entrySet()) {
      refuseCut(binding.getValue());
      Value value = numerals.read(binding.getValue());
      if (value instanceof Value.Truth) {
        throw Failure.error("a variable cannot stand for a boolean");
      }
      written = written.with(binding.getKey(), value);
    }
    // A folded R shows variables that R(C) itself may have dropped.
    Env<Value> visible =
        front.inherits() || pieces.term().contains(".R")
            ? merged(context.values, written)
            : written;
    Term term = term(pieces.term(), context.functions, name -> typeIn(visible, name));
    for (String name : Terms.freeVariables(term).keySet()) {
      written = written.find(name) == null ? written.with(name, visible.get(name)) : written;
    }
    boolean symbolic = pieces.kind() == StepText.Kind.SYMBOLIC;
    if (symbolic && term.type == Type.BOOL) {
      throw Failure.error("a boolean term has no trace").note("It is always evaluated with =>.");
    }
    Goal goal = new Goal(symbolic, context.functions, written, Context.Split.of(term), 0);
    Goal wide =
        new Goal(symbolic, context.functions, merged(context.values, written), goal.split(), 0);
    try {
      // In "=> 1 + 2 = 3", what comes before the last = is the writer's working.
      List<String> results =
          symbolic
              ? pieces.results()
              : pieces.results().subList(pieces.results().size() - 1, pieces.results().size());
      return new Claim.Statement(
          goal, results.stream().map(result -> result(result, wide)).toList());
    } catch (Failure failure) {
      return new Claim.Statement(goal, List.of(unreadable(failure, pieces)));
    }
  }

  private Claim.Typing typing(String frontText, String text, String type, HandedDown context) {
    WrittenEnvironment front = WrittenEnvironment.of(frontText);
    Env<Type> written = Env.empty();
    for (Map.Entry<String, String> binding : front.bindings().entrySet()) {
      // A function's type belongs to Φ.
      written =
          binding.getValue().contains("↦") || binding.getValue().contains("→")
              ? written
              : written.with(binding.getKey(), definitions.type(binding.getValue()));
    }
    Env<Type> visible = front.inherits() ? merged(context.types, written) : written;
    Term term = term(text, context.functions, visible::find);
    for (String name : Terms.freeVariables(term).keySet()) {
      written = written.with(name, visible.get(name));
    }
    return new Claim.Typing(
        context.functions,
        written,
        term,
        type.strip().equals("bool") ? Type.BOOL : definitions.type(type));
  }

  private Claim.Unfolding unfolding(StepText pieces, HandedDown context) {
    Function<String, @Nullable Type> typeOf =
        name ->
            definitions.value(name) != null
                ? null
                : boundBefore.getOrDefault(
                    name, Objects.requireNonNullElse(typeIn(context.values, name), Type.REAL));
    if (!(term(pieces.term(), Env.empty(), typeOf) instanceof Term.Rd folded
        && folded.isFolded())) {
      throw Failure.error("a clause of R starts with W.R[V](x. C)");
    }
    pieces.results().forEach(JudgmentReader::refuseCut);
    return new Claim.Unfolding(
        folded,
        pieces.results().stream().map(result -> term(result, Env.empty(), typeOf)).toList());
  }

  private Term term(String text, Env<Closure> functions, Function<String, @Nullable Type> typeOf) {
    Syntax.Parsed<Expr> parsed = Syntax.term(Source.of(Symbols.term(text)).whole());
    Scope scope = Scope.EMPTY;
    for (String name : parsed.names()) {
      Type type = typeOf.apply(name);
      Closure function = functions.find(Names.unprimed(name));
      scope = type == null ? scope : scope.with(name, new Term.Var(name, type, false));
      scope = function == null ? scope : scope.with(Scope.Callee.of(function.signature));
    }
    Elaborator elaborator =
        new Elaborator(valuesOnly, parsed.names(), totalComparisons).readingFoldedR();
    for (String name : elaborator.freeVariables(parsed.tree())) {
      if (typeOf.apply(name) == null) {
        throw Failure.error(name + " has no binding in front of the |-");
      }
    }
    Term term = elaborator.input(parsed.tree(), scope);
    Terms.forEach(
        term,
        part ->
            Optional.ofNullable(part.binderIn(part.parts().size() - 1))
                .ifPresent(binder -> boundBefore.put(binder.name, binder.type)));
    return term;
  }

  private static Claim.Unreadable unreadable(Failure failure, StepText pieces) {
    if (failure.kind() == Failure.Kind.STOPPED) {
      throw failure;
    }
    return new Claim.Unreadable(failure, pieces.term());
  }

  private static void refuseCut(String text) {
    if (Symbols.isCut(text)) {
      throw Failure.error("this is cut short with …")
          .note("Write it out, or give it a name: where C = ….");
    }
  }

  private static @Nullable Type typeIn(Env<Value> values, String name) {
    Value value = values.find(name);
    return value == null ? null : Values.typeOf(value);
  }

  private static <V> Env<V> merged(Env<V> older, Env<V> newer) {
    Env<V> all = older;
    for (Env.Binding<V> binding : newer.bindings()) {
      all =
          all.find(binding.name()) == binding.meaning()
              ? all
              : all.with(binding.name(), binding.meaning());
    }
    return all;
  }
}
