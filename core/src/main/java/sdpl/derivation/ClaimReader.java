package sdpl.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.failure.Spelling;
import sdpl.parse.Expr;
import sdpl.parse.Lexer;
import sdpl.parse.Syntax;
import sdpl.rule.Goal;
import sdpl.rule.Rule;
import sdpl.syntax.Closure;
import sdpl.syntax.Context;
import sdpl.syntax.Names;
import sdpl.syntax.Pattern;
import sdpl.syntax.Term;
import sdpl.typing.Definitions;
import sdpl.typing.Elaborator;
import sdpl.typing.Scope;
import sdpl.value.Env;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * Reads a derivation that is written one step to a line, with premises indented under their
 * conclusion.
 */
public final class ClaimReader {
  private static final java.util.regex.Pattern LABEL =
      java.util.regex.Pattern.compile("\\h*([\\p{L}‐‑–-]+)\\h*:");
  private static final java.util.regex.Pattern TURNSTILE =
      java.util.regex.Pattern.compile("\\|-(?!>)|⊢");
  private static final java.util.regex.Pattern ARROW = java.util.regex.Pattern.compile("=>|⇒|~>|⇝");
  private static final int TAB_STOP = 8;

  private final Definitions definitions;
  private final Definitions valuesOnly;
  private final boolean totalComparisons;
  private final Rounding rounding;

  public ClaimReader(Definitions definitions, boolean totalComparisons, Rounding rounding) {
    this.definitions = definitions;
    this.totalComparisons = totalComparisons;
    this.rounding = rounding;
    // Which functions a step can call is for its φ to say.
    Env<Definitions.Entry> values = Env.empty();
    for (Env.Binding<Definitions.Entry> entry : definitions.entries().bindings()) {
      values =
          entry.meaning() instanceof Definitions.Fixed
              ? values.with(entry.name(), entry.meaning())
              : values;
    }
    this.valuesOnly = new Definitions(values, Env.empty());
  }

  /** Whether a line is a step, as opposed to a part of a definition above the derivation. */
  public static boolean looksLikeStep(String line) {
    String code = line.split("#", -1)[0];
    Matcher label = LABEL.matcher(code);
    return TURNSTILE.matcher(code).find()
        || (label.lookingAt() && Rule.named(label.group(1)).isPresent());
  }

  /** The trees that these lines make. A well-formed derivation is one tree. */
  public List<Claim> read(List<Source> lines) {
    Deque<Source> rest = new ArrayDeque<>(lines);
    List<Claim> roots = new ArrayList<>();
    while (!rest.isEmpty()) {
      roots.add(read(rest, definitions.functions()));
    }
    return roots;
  }

  private Claim read(Deque<Source> lines, Env<Closure> functions) {
    Source line = lines.removeFirst();
    Claim.Content content;
    try {
      content = statement(line.whole().part(0, line.text().split("#", -1)[0].length()), functions);
    } catch (Failure failure) {
      content = new Claim.Unreadable(failure);
    }
    Env<Closure> handedDown =
        content instanceof Claim.Statement statement
            ? functionsForPremises(statement.goal())
            : functions;
    List<Claim> premises = new ArrayList<>();
    int indentation = indentation(line);
    while (!lines.isEmpty() && indentation(lines.getFirst()) > indentation) {
      premises.add(read(lines, handedDown));
    }
    return new Claim(line.firstLine(), content, premises);
  }

  /**
   * A call's first premise is about a value, so it makes no difference that it gets the body's φ
   * too.
   */
  private static Env<Closure> functionsForPremises(Goal goal) {
    if (goal.split().context() != null) {
      return goal.functions();
    }
    return goal.focus() instanceof Term.Letrec letrec
        ? letrec.extend(goal.functions())
        : goal.focus() instanceof Term.App app
            ? goal.functions().get(app.function).bodyFunctions()
            : goal.functions();
  }

  private Claim.Statement statement(Span line, Env<Closure> functions) {
    String text = line.text();
    Matcher label = LABEL.matcher(text);
    if (!label.lookingAt()) {
      throw Failure.error(line.stripped(), "a step starts with its rule and a colon")
          .note("For example, E-Add: |- 1 + 2 => 3");
    }
    Rule rule =
        Rule.named(label.group(1))
            .orElseThrow(
                () ->
                    Spelling.suggest(
                        Failure.error(
                            line.part(label.start(1), label.end(1)),
                            "there is no rule " + label.group(1)),
                        label.group(1),
                        Rule.labels()));
    Matcher turnstile = TURNSTILE.matcher(text);
    boolean hasTurnstile = turnstile.find(label.end());
    int termStart = hasTurnstile ? turnstile.end() : label.end();
    Matcher arrow = ARROW.matcher(text);
    if (!arrow.find(termStart)) {
      throw Failure.error(line.from(termStart).stripped(), "this step has no => or ~>");
    }
    Env<Value> values = Env.empty();
    for (Expr.LetValue binding :
        Syntax.environment(
            bindingsIn(line.part(label.end(), hasTurnstile ? turnstile.start() : label.end())))) {
      Value value = value(binding.bound());
      if (value instanceof Value.Truth) {
        throw Failure.error(binding.span(), "a variable cannot stand for a boolean");
      }
      values = values.with(((Pattern.Name) binding.pattern()).name(), value);
    }
    boolean symbolic = arrow.group().equals("~>") || arrow.group().equals("⇝");
    Term term = term(line.part(termStart, arrow.start()), functions, values);
    if (symbolic && term.type == Type.BOOL) {
      throw Failure.error(line.part(arrow.start(), arrow.end()), "a boolean term has no trace")
          .note("It is always evaluated with =>.");
    }
    Span result = line.from(arrow.end());
    return new Claim.Statement(
        rule,
        new Goal(symbolic, functions, values, Context.Split.of(term), 0),
        symbolic ? term(result, functions, values) : value(Syntax.term(result).tree()));
  }

  /** The paper writes φ | {x ↦ 1}, and ∅ for no bindings. This leaves just x ↦ 1. */
  private static Span bindingsIn(Span front) {
    String bindings =
        front
            .text()
            .replaceFirst("^\\h*(φ|ϕ|phi)[^|│∣]*[|│∣](?!->)", "")
            .replaceAll("[{}∅]", "")
            .replaceAll("(?<!\\|)->|→", "↦");
    return bindings.equals(front.text())
        ? front
        : new Source(bindings, null, front.source().firstLine()).whole();
  }

  private Term term(Span text, Env<Closure> functions, Env<Value> values) {
    Syntax.Parsed<Expr> parsed = Syntax.term(text);
    Scope scope = Scope.EMPTY;
    for (String name : parsed.names()) {
      Value value = values.find(name);
      Closure function = functions.find(Names.unprimed(name));
      scope =
          value == null ? scope : scope.with(name, new Term.Var(name, Values.typeOf(value), false));
      scope = function == null ? scope : scope.with(Scope.Callee.of(function.signature));
    }
    Elaborator elaborator = new Elaborator(valuesOnly, parsed.names(), totalComparisons);
    for (String name : elaborator.freeVariables(parsed.tree())) {
      if (values.find(name) == null) {
        throw Failure.error(text.stripped(), name + " has no binding in front of the |-");
      }
    }
    return elaborator.termOrBoolean(parsed.tree(), scope);
  }

  /** Whether a text is the given value, to the digits that it is written with. */
  public boolean isWritten(Value expected, Span text) {
    return rounding.accepts(value(Syntax.term(text).tree()), expected, expected);
  }

  private Value value(Expr source) {
    if (source instanceof Expr.Literal literal) {
      return rounding.read(literal);
    }
    if (source instanceof Expr.Truth truth) {
      return Value.Truth.of(truth.holds());
    }
    if (source instanceof Expr.Tuple tuple
        && tuple.parts().stream().noneMatch(Expr.Truth.class::isInstance)) {
      return tuple.parts().isEmpty()
          ? Value.UNIT
          : Values.tuple(tuple.parts().stream().map(this::value).toList());
    }
    Term.Constant named = source instanceof Expr.Name name ? definitions.value(name.name()) : null;
    if (named == null) {
      throw Failure.error(
          source.span(),
          "this should be a closed value: a number, (), a tuple of those, true or false");
    }
    return named.value;
  }

  private static int indentation(Source line) {
    int column = 0;
    for (int i = 0; i < line.text().length() && Lexer.isSpace(line.text().charAt(i)); i++) {
      column = line.text().charAt(i) == '\t' ? (column / TAB_STOP + 1) * TAB_STOP : column + 1;
    }
    return column;
  }
}
