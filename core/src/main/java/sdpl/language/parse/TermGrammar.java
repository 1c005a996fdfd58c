package sdpl.language.parse;

import static sdpl.language.parse.WordParsers.NAME;
import static sdpl.language.parse.WordParsers.NUMBER;
import static sdpl.language.parse.WordParsers.commas;
import static sdpl.language.parse.WordParsers.name;
import static sdpl.language.parse.WordParsers.required;
import static sdpl.language.parse.WordParsers.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.functors.Map6;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Pattern;
import sdpl.language.value.Numbers;

/** The grammar of terms. It is left-factored: the next word or two decide every choice. */
final class TermGrammar {
  static final String A_TERM = "a term";
  static final String A_POINT = "a point in square brackets";

  /** {@code [L, …]}. */
  private record Subscript(Expr point, Span span) {}

  /** {@code (P, …. N)} or {@code (f)}. */
  private record Binder(@Nullable Pattern pattern, Expr body, Span span) {}

  private record Operand(Lexeme operator, Expr term) {}

  private final Parser.Reference<Expr> reference = Parser.newReference();

  /** A term, if one starts here. */
  final Parser<Expr> term = reference.lazy();

  final Parser<Expr> requiredTerm = required(term, A_TERM);

  private final Parser.Reference<Expr> size = Parser.newReference();
  final BinderGrammar binders = new BinderGrammar(size.lazy());
  private final Parser<Pattern> patterns =
      required(commas(binders.pattern, "a name"), "a variable").map(BinderGrammar::joined);

  /** {@code for P in V}. */
  private final Parser<UnaryOperator<Expr>> generator =
      Parsers.sequence(
          name("for").next(patterns),
          required(word("in"), "in, and a vector").next(requiredTerm),
          (element, source) ->
              body -> new Expr.Loop(null, element, source, body, body.span().to(source.span())));

  private final Parser<Expr.Tuple> tuple = tupleOf(term);

  /** {@code P. N}. */
  final Parser<Expr> binderArgument =
      Parsers.sequence(
          binders.pattern,
          required(word("."), "a dot after the variable").next(requiredTerm),
          (pattern, body) -> new Expr.Binder(pattern, body, pattern.span().to(body.span())));

  private final Parser<Expr.Tuple> arguments =
      tupleOf(startOfABinder().not().ifelse(term, binderArgument));

  private final Parser<Subscript> subscript =
      Parsers.sequence(
          word("["),
          required(commas(term, A_TERM), A_TERM),
          required("]"),
          (open, elements, close) -> subscript(elements, open.span().to(close.span())));

  private final Parser<Binder> binder = binder();

  /** {@code let P = M} or a function definition, up to its {@code in}. */
  final Parser<Expr.Head> binding = binding();

  private Parser<Expr.Tuple> tupleOf(Parser<Expr> element) {
    return Parsers.sequence(
        word("("),
        commas(element, A_TERM).optional(List.of()),
        generator.asOptional(),
        required(word(")"), "a comma or )"),
        TermGrammar::tuple);
  }

  /**
   * What looks like a pattern, and then a dot. {@code w. sin_r(1)} and {@code w.rd[…]} are terms,
   * unless typing finds that a function is wanted there.
   */
  private static Parser<Lexeme> startOfABinder() {
    Parser.Reference<Lexeme> group = Parser.newReference();
    Parser<Lexeme> typed =
        word(":").followedBy(Parsers.or(NAME, NUMBER, word("^", "*"), group.lazy()).skipMany());
    Parser<Lexeme> part =
        NAME.or(group.lazy())
            .followedBy(
                Parsers.or(typed, word("^", "*", ","), NUMBER.followedBy(word(")", "*").peek()))
                    .skipMany());
    group.set(word("(").followedBy(part.skipMany()).followedBy(word(")")));
    Parser<Boolean> goesOnAsATerm =
        Parsers.or(
            name("rd", "fd").or(name("R").followedBy(word("["))).retn(true),
            reverseName().followedBy(word("(")).retn(true));
    return NAME.or(group.lazy())
        .followedBy(typed.asOptional())
        .followedBy(word("."))
        .followedBy(goesOnAsATerm.not());
  }

  TermGrammar() {
    size.set(nameOrCall().or(tuple));
    Parser.Reference<Expr> signed = Parser.newReference();
    Parser<Expr> power =
        Parsers.sequence(
            atom().postfix(postfix()),
            operand(word("^"), signed.lazy()).times(0, 1),
            TermGrammar::infix);
    signed.set(prefixed("-", power));
    Parser<Expr> sum = chain(chain(signed.lazy(), "*", "/", "@"), "+", "-");
    Parser<Expr> comparison =
        Parsers.sequence(
            sum,
            operand(word("<", ">", "<=", ">=", "==", "!="), sum).times(0, 1),
            TermGrammar::infix);
    // Data are mostly numbers in tuples, and those need not go down through every precedence.
    Parser<Expr> lone = NUMBER.followedBy(word(",").peek()).map(TermGrammar::literal);
    reference.set(lone.or(chain(chain(prefixed("not", comparison), "and"), "or")));
  }

  private Parser<Expr> atom() {
    // Without a binder after it, each of these words is a vector's name like any other.
    Parser<Expr> binding =
        Parsers.sequence(
            name("grad", "jacobian", "hessian", "fold", "scan"),
            subscript,
            binder.asOptional(),
            (word, at, function) ->
                function
                    .map(of -> binding(word, at, of))
                    .orElseGet(
                        () -> new Expr.Index(nameOf(word), at.point, word.span().to(at.span))));
    return Parsers.or(
        NUMBER.map(TermGrammar::literal),
        binding,
        word("let", "letrec", "if").or(name("type")).peek().next(block()),
        nameOrCall(),
        tuple,
        word("true", "false").map(truth -> new Expr.Truth(truth.is("true"), truth.span())),
        word("∗").map(star -> new Expr.Tuple(List.of(), star.span())));
  }

  private Parser<Expr> nameOrCall() {
    return Parsers.sequence(
        function(),
        arguments.asOptional(),
        (name, arguments) ->
            arguments.isEmpty()
                ? name
                : new Expr.Call(
                    null, name, arguments.get(), name.span().to(arguments.get().span())));
  }

  private static Expr.Tuple tuple(
      Lexeme open, List<Expr> elements, Optional<UnaryOperator<Expr>> loop, Lexeme close) {
    Span span = open.span().to(close.span());
    if (loop.isPresent() && elements.size() != 1) {
      throw Failure.error(span, "one term stands before for")
          .note("Put a tuple in brackets of its own: ((x, x^2) for x in v).");
    }
    return new Expr.Tuple(
        loop.map(each -> List.of(each.apply(elements.get(0)))).orElse(elements), span);
  }

  private static Expr binding(Lexeme word, Subscript at, Binder of) {
    if (!word.text().equals("fold") && !word.text().equals("scan")) {
      return derivative(
          Expr.Mode.valueOf(word.text().toUpperCase(Locale.ROOT)), null, word.span(), at, of);
    }
    Span span = word.span().to(of.span);
    if (at.point instanceof Expr.Tuple both && both.span() == at.span && both.parts().size() == 2) {
      Binder step = of.pattern == null ? called((Expr.Name) of.body) : of;
      if (step.pattern instanceof Pattern.Tuple names && names.elements().size() == 2) {
        return new Expr.Loop(
            new Expr.State(
                names.elements().get(0), both.parts().get(0), word.text().equals("scan")),
            names.elements().get(1),
            both.parts().get(1),
            step.body,
            span);
      }
    }
    throw Failure.error(
            span, word.text() + " takes a state and a vector, and binds a name for each")
        .note(
            "Write "
                + word.text()
                + "[0, v](s, x. s + x). A state of several parts has brackets of its own.");
  }

  /** {@code s, x. f(s, x)}. */
  private static Binder called(Expr.Name function) {
    Span span = function.span();
    List<String> names = List.of("s", "x");
    return new Binder(
        new Pattern.Tuple(
            names.stream().<Pattern>map(name -> new Pattern.Name(name, null, span)).toList(), span),
        new Expr.Call(
            null,
            function,
            new Expr.Tuple(
                names.stream()
                    .<Expr>map(name -> new Expr.Name(name, OptionalDouble.empty(), span))
                    .toList(),
                span),
            span),
        span);
  }

  private static Map6<Lexeme, OptionalInt, Lexeme, Pattern, Optional<TypeExpr>, Expr, Expr.Head>
      defining(boolean isRecursive) {
    return (start, bound, name, pattern, result, body) ->
        new Expr.LetFunction(
            isRecursive,
            bound,
            name,
            pattern,
            result.orElse(null),
            body,
            start.span().to(body.span()));
  }

  private static Parser<Expr.Name> reverseName() {
    return function()
        .next(
            called ->
                called.name().matches(".*_r_*'*")
                    ? Parsers.constant(called)
                    : Parsers.<Expr.Name>never());
  }

  /** A name, or {@code pow[n]} with any number of {@code _r}. */
  private static Parser<Expr.Name> function() {
    Parser<Double> exponent =
        Parsers.sequence(
            word("-").succeeds(),
            NUMBER,
            (negative, n) -> (negative ? -1 : 1) * literal(n).number());
    Parser<Expr.Name> power =
        Parsers.sequence(
            name(Scalar.POW.toString()),
            exponent.between(word("["), word("]")),
            NAME.asOptional(),
            word("(").peek(),
            (pow, n, suffix, open) ->
                new Expr.Name(
                    Scalar.POW + suffix.map(Lexeme::text).orElse(""),
                    OptionalDouble.of(n),
                    pow.span().to(open.span().part(0, 0))));
    return power.or(NAME.map(TermGrammar::nameOf));
  }

  private Parser<UnaryOperator<Expr>> postfix() {
    Parser<Optional<Optional<Expr>>> colonAndEnd = word(":").next(term.asOptional()).asOptional();
    Parser<UnaryOperator<Expr>> index =
        Parsers.sequence(
            word("["),
            word(":").peek().retn(List.<Expr>of()).or(required(commas(term, A_TERM), A_TERM)),
            colonAndEnd,
            required("]"),
            (open, indices, end, close) ->
                tuple -> indexed(tuple, indices, end, tuple.span().to(close.span())));
    Parser<UnaryOperator<Expr>> derivative =
        Parsers.sequence(
            name("rd", "fd").or(name("R").followedBy(word("[").peek())),
            required(subscript, A_POINT),
            required(binder, "("),
            (mode, at, of) ->
                seed ->
                    derivative(
                        Expr.Mode.valueOf(mode.text().toUpperCase(Locale.ROOT)),
                        seed,
                        seed.span(),
                        at,
                        of));
    Parser<UnaryOperator<Expr>> reverse =
        Parsers.sequence(
            // Python's A.T is wrong as it stands, and the prompt must not wait for more of it.
            NAME.followedBy(word("(", "[").not()).not().next(function()).or(reverseName()),
            required(tuple, "("),
            (name, arguments) ->
                seed -> new Expr.Call(seed, name, arguments, seed.span().to(arguments.span())));
    return index.or(
        word(".").next(required(derivative.or(reverse), "rd, fd or a reverse such as sin_r")));
  }

  /** {@code A[i, j]} is {@code A[i][j]}. A colon makes a slice of the last index. */
  private static Expr indexed(
      Expr tuple, List<Expr> indices, Optional<Optional<Expr>> end, Span span) {
    Expr result = tuple;
    for (Expr index :
        end.isEmpty() || indices.isEmpty() ? indices : indices.subList(0, indices.size() - 1)) {
      result = new Expr.Index(result, index, span);
    }
    return end.isEmpty()
        ? result
        : new Expr.Slice(
            result, indices.stream().reduce((first, second) -> second), end.get(), span);
  }

  /** What follows {@code :jacobian} or {@code :hessian}. */
  Parser<Expr> matrix(Expr.Mode mode) {
    return Parsers.sequence(
        required(subscript, A_POINT),
        required(binder, "("),
        (at, of) -> derivative(mode, null, at.span, at, of));
  }

  private Parser<Binder> binder() {
    Parser<Binder> function =
        Parsers.sequence(
            NAME, word(")"), (name, close) -> new Binder(null, nameOf(name), close.span()));
    Parser<Binder> lambda =
        Parsers.sequence(
            patterns,
            required(word("."), "a dot after the variable"),
            requiredTerm,
            required(")"),
            (pattern, dot, body, close) -> new Binder(pattern, body, close.span()));
    return word("(").next(function.or(lambda));
  }

  private Parser<Expr> block() {
    Parser<Expr.Head> branch =
        Parsers.sequence(
            word("if"),
            requiredTerm.followedBy(required("then")),
            requiredTerm.followedBy(required("else")),
            (start, condition, whenTrue) -> new Expr.Branch(condition, whenTrue, start.span()));
    return Parsers.sequence(
        binding.followedBy(required("in")).or(branch).many1(),
        requiredTerm,
        (heads, last) -> new Expr.Chain(heads, last, heads.get(0).span().to(last.span())));
  }

  private Parser<Expr.Head> binding() {
    Parser<Expr> bound = required("=").next(requiredTerm);
    Parser<Pattern> parameters = binders.parameters;
    Parser<Lexeme> recursive =
        word("letrec")
            .or(word("let").followedBy(name("rec")).followedBy(NAME.or(word("[")).peek()));
    Parser<OptionalInt> limit =
        WordParsers.count()
            .between(word("["), required("]"))
            .map(n -> OptionalInt.of((int) n.number()))
            .optional(OptionalInt.empty());
    return Parsers.or(
        Parsers.sequence(
            name("type"),
            NAME,
            word("=").next(binders.type),
            (start, name, type) -> new Expr.LetType(name, type, start.span().to(type.span()))),
        Parsers.sequence(
            recursive,
            limit,
            required(NAME, "a name"),
            required(parameters, "(parameters)"),
            binders.annotation,
            bound,
            defining(true)),
        Parsers.sequence(
            word("let"),
            Parsers.constant(OptionalInt.empty()),
            NAME,
            parameters,
            binders.annotation,
            bound,
            defining(false)),
        Parsers.sequence(
            word("let"),
            required(binders.pattern, "a name"),
            bound,
            (start, pattern, value) ->
                new Expr.LetValue(pattern, value, start.span().to(value.span()))));
  }

  private static Parser<Expr> chain(Parser<Expr> operand, String... operators) {
    return Parsers.sequence(operand, operand(word(operators), operand).many(), TermGrammar::infix);
  }

  private static Parser<Operand> operand(Parser<Lexeme> operator, Parser<Expr> operand) {
    return Parsers.sequence(operator, required(operand, A_TERM), Operand::new);
  }

  private static Expr infix(Expr first, List<Operand> rest) {
    if (rest.isEmpty()) {
      return first;
    }
    List<Expr> operands = new ArrayList<>(rest.size() + 1);
    List<Lexeme> operators = new ArrayList<>(rest.size());
    operands.add(first);
    for (Operand next : rest) {
      operators.add(next.operator);
      operands.add(next.term);
    }
    return new Expr.Infix(operands, operators, first.span().to(operands.get(rest.size()).span()));
  }

  private static Parser<Expr> prefixed(String operator, Parser<Expr> operand) {
    Parser.Reference<Expr> prefixed = Parser.newReference();
    prefixed.set(
        Parsers.or(
            Parsers.sequence(
                word(operator), required(prefixed.lazy(), A_TERM), TermGrammar::prefix),
            operand));
    return prefixed.lazy();
  }

  private static Expr prefix(Lexeme operator, Expr operand) {
    Span span = operator.span().to(operand.span());
    return operator.is("-") && operand instanceof Expr.Literal literal
        ? new Expr.Literal(-literal.number(), span)
        : new Expr.Prefix(operator, operand, span);
  }

  private static Expr.Literal literal(Lexeme word) {
    double number = Numbers.parse(word.text());
    if (Double.isInfinite(number)) {
      throw Failure.overflow("this number").at(word.span());
    }
    return new Expr.Literal(number, word.span());
  }

  private static Expr.Name nameOf(Lexeme word) {
    return new Expr.Name(word.text(), OptionalDouble.empty(), word.span());
  }

  private static Subscript subscript(List<Expr> elements, Span span) {
    return new Subscript(
        elements.size() == 1 ? elements.get(0) : new Expr.Tuple(elements, span), span);
  }

  private static Expr derivative(
      Expr.Mode mode, @Nullable Expr seed, Span start, Subscript at, Binder of) {
    return new Expr.Derivative(mode, seed, at.point, of.pattern, of.body, start.to(of.span));
  }
}
