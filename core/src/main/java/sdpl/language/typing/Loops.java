package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Comparison;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * One comprehension, sum, {@code fold} or {@code scan}, as a term of the core. Its body becomes a
 * function. A short loop is then written out, call by call. A long sum or {@code fold} is a {@code
 * letrec} that counts. No recursion can build a tuple, so a long one is made of rows of calls, and
 * of rows of those rows.
 */
final class Loops {
  private static final int ROW = 8;
  private static final int LONGEST_WRITTEN_OUT = 2 * ROW - 1;

  /** What a loop runs through. {@code at} gives the element for an index. */
  record Elements(int count, Type type, UnaryOperator<Term> at) {}

  /** The body, in its variables: the state if there is one, and the element. */
  record Body(List<Term.Var> variables, Term term) {}

  /** Makes a call, from a state if there is one, and an element or an index. */
  private interface Step {
    Term apply(@Nullable Term state, Term next);
  }

  private final Elaborator elaborator;
  private final Span span;
  private final Lets lets = new Lets();
  private final List<Closure> functions = new ArrayList<>();

  Loops(Elaborator elaborator, Span span) {
    this.elaborator = elaborator;
    this.span = span;
  }

  /**
   * @param adds whether a comprehension stands in {@code sum}
   */
  Term loop(Expr.Loop source, boolean adds, Scope scope) {
    Expr.State state = source.state();
    Term start = state == null ? null : named(elaborator.term(state.start(), scope));
    Elements elements = elements(source.source(), scope);
    requireShape(source.element(), elements.type);
    elaborator.traps.noteLoop(source, elements);
    Binders binders = new Binders(elaborator, scope);
    List<Term.Var> variables = new ArrayList<>();
    if (state != null) {
      Binders.refuseRepeats(new Pattern.Tuple(List.of(state.pattern(), source.element()), span));
      variables.add(binders.parameter(state.pattern(), requireNonNull(start).type, List.of()));
    }
    variables.add(binders.parameter(source.element(), elements.type, List.of()));
    Body body =
        new Body(variables, binders.around(elaborator.term(source.body(), binders.scope())));
    if (start != null) {
      TypeErrors.require(body.term, start.type, source.body(), "the next state, like the first,");
    }
    if (adds || (state != null && !state.keepsAll())) {
      return around(fold(elements, start, body));
    }
    if (elements.count == 1 && body.term.type instanceof Type.Product) {
      throw Failure.error(span, "this has only one element, and that is a tuple")
          .note(
              "A tuple of one is its element, so v[0] and len(v) would reach inside it. Write the"
                  + " element itself.");
    }
    return around(tuple(elements, start, body));
  }

  /** The term under all that the loop has defined. */
  Term around(Term term) {
    return lets.around(Program.under(functions, term));
  }

  /** A term that has been evaluated once, before the loop. */
  Term named(Term term) {
    return term instanceof Term.Constant constant
            && (constant.name != null || term.size <= 2 * LONGEST_WRITTEN_OUT)
        ? term
        : lets.add(elaborator.names.fresh("u", term.type), term);
  }

  private Elements elements(Expr source, Scope scope) {
    if (source instanceof Expr.Call call && elaborator.calls.isBuiltIn(call, "range", scope)) {
      Calls.WholeRange range = elaborator.calls.range(call, scope);
      range.effects().forEach(this::named);
      return new Elements(range.count(), Type.REAL, index -> plus(index, range.first()));
    }
    Term vector = elaborator.term(source, scope);
    TypeErrors.length(vector.type, source.span());
    return elementsOf(vector);
  }

  Elements elementsOf(Term term) {
    Term vector = named(term);
    int count = vector.type.length().orElseThrow();
    return new Elements(
        count, vector.type.element(), index -> count == 1 ? vector : element(vector, index, count));
  }

  /** An element of a written vector, at a written index, needs no operation. */
  private Term element(Term vector, Term index, int count) {
    return vector instanceof Term.Constant constant
            && constant.name == null
            && index instanceof Term.Constant i
        ? Term.Constant.of(
            ((Value.Pair) constant.value).element((int) ((Value.Real) i.value).number(), count))
        : Operators.apply(Composite.INDEX.symbol(), new Term.Pair(vector, index), span);
  }

  /** With no start, it adds up the values of the body. */
  private Term fold(Elements elements, @Nullable Term start, Body body) {
    Term first = start == null ? Abbreviations.zero(body.term.type) : start;
    if (elements.count <= LONGEST_WRITTEN_OUT) {
      Step each = function("each", body.variables, body.term, false);
      Term state = first;
      for (int i = 0; i < elements.count; i++) {
        Term next =
            each.apply(start == null ? null : state, elements.at.apply(Term.Constant.of(i)));
        state = start != null || i == 0 ? next : add(state, next);
      }
      return state;
    }
    Term.Var state = elaborator.names.fresh("s", first.type);
    Term.Var index = elaborator.names.fresh("i", Type.REAL);
    Term next = inPlace(body, state, elements.at.apply(index));
    Term again = start == null ? add(state, next) : next;
    List<Term.Var> all = withCaptured(List.of(state, index), again);
    String name = elaborator.newFunctionName("loop");
    Step loop = call(name, all.subList(2, all.size()), state.type);
    Term isOver =
        new Term.Pred(
            Comparison.GREATER, new Term.Pair(index, Term.Constant.of(elements.count - 0.5)), null);
    define(name, all, 2, new Term.If(isOver, state, loop.apply(again, plus(index, 1))), true);
    return loop.apply(first, Term.Constant.of(0));
  }

  /** The elements themselves, as a tuple. */
  Term tupleOf(Elements elements) {
    if (elements.count <= LONGEST_WRITTEN_OUT) {
      return Terms.tuple(
          IntStream.range(0, elements.count)
              .mapToObj(i -> elements.at.apply(Term.Constant.of(i)))
              .toList());
    }
    Term.Var element = elaborator.names.fresh("e", elements.type);
    return tuple(elements, null, new Body(List.of(element), element));
  }

  /** With a start, each element is the state for the next. */
  Term tuple(Elements elements, @Nullable Term start, Body body) {
    Type.power(body.term.type, elements.count).checked(span);
    if (elements.count <= LONGEST_WRITTEN_OUT) {
      Step each = function("each", body.variables, body.term, false);
      return row(
          List.of(),
          start,
          0,
          IntStream.range(0, elements.count)
              .mapToObj(i -> elements.at.apply(Term.Constant.of(i)))
              .toList(),
          each);
    }
    Term.Var state = start == null ? null : elaborator.names.fresh("s", start.type);
    Term.Var index = elaborator.names.fresh("i", Type.REAL);
    return rows(
        elements.count,
        1,
        0,
        start,
        function(
            "each",
            parameters(state, index),
            inPlace(body, state, elements.at.apply(index)),
            true));
  }

  /**
   * A tuple of so many blocks, each of which has {@code width} elements, nested {@code depth} deep.
   */
  private Term rows(int count, int width, int depth, @Nullable Term start, Step block) {
    int whole = count > LONGEST_WRITTEN_OUT ? count / ROW : 0;
    List<Term> rest =
        IntStream.range(whole * ROW, count)
            .<Term>mapToObj(i -> Term.Constant.of((double) i * width))
            .toList();
    if (whole == 0) {
      return row(List.of(), start, depth, rest, block);
    }
    Term.Var state = start == null ? null : elaborator.names.fresh("s", start.type);
    Term.Var index = elaborator.names.fresh("i", Type.REAL);
    Step longer =
        function(
            "row",
            parameters(state, index),
            row(
                List.of(),
                state,
                depth,
                IntStream.range(0, ROW).mapToObj(i -> plus(index, i * width)).toList(),
                block),
            true);
    return row(
        List.of(
            Operators.apply(
                Composite.CONCAT.symbol(),
                rows(whole, width * ROW, depth + 1, start, longer),
                span)),
        start,
        depth,
        rest,
        block);
  }

  /** Some blocks, after the tuple of those before them if there is one. */
  private Term row(
      List<Term> before, @Nullable Term start, int depth, List<Term> places, Step block) {
    Lets inOrder = new Lets();
    UnaryOperator<Term> kept =
        term -> start == null ? term : inOrder.add(elaborator.names.fresh("s", term.type), term);
    List<Term> blocks = new ArrayList<>(before.stream().map(kept).toList());
    Term state = start == null || blocks.isEmpty() ? start : last(blocks.get(0), depth + 1);
    for (Term place : places) {
      blocks.add(kept.apply(block.apply(state, place)));
      state = start == null ? null : last(blocks.get(blocks.size() - 1), depth);
    }
    return inOrder.around(Terms.tuple(blocks));
  }

  private static Term last(Term block, int depth) {
    return depth == 0 ? block : last(Term.Projection.snd(block), depth - 1);
  }

  private static Term inPlace(Body body, @Nullable Term state, Term element) {
    Term rest = new Term.Let(body.variables.get(body.variables.size() - 1), element, body.term);
    return body.variables.size() == 1
        ? rest
        : new Term.Let(body.variables.get(0), requireNonNull(state), rest);
  }

  private Step function(String stem, List<Term.Var> parameters, Term body, boolean isSugar) {
    List<Term.Var> all = withCaptured(parameters, body);
    String name = elaborator.newFunctionName(stem);
    define(name, all, parameters.size(), body, isSugar);
    return call(name, all.subList(parameters.size(), all.size()), body.type);
  }

  private void define(String name, List<Term.Var> all, int parameters, Term body, boolean isSugar) {
    Binders binders = new Binders(elaborator, Scope.EMPTY);
    Term.Var parameter = binders.tupleOf(all);
    functions.add(
        new Closure(
            Env.empty(),
            new Signature(
                name,
                parameter,
                body.type,
                OptionalInt.empty(),
                true,
                new Pattern.Name("_", null, span),
                all.size() - parameters,
                isSugar),
            binders.around(body)));
  }

  private Step call(String name, List<Term.Var> captured, Type result) {
    return (state, next) ->
        new Term.App(
            name,
            Terms.tuple(
                Stream.concat(
                        Stream.concat(Stream.ofNullable(state), Stream.of(next)), captured.stream())
                    .toList()),
            result,
            span);
  }

  private static List<Term.Var> parameters(Term.@Nullable Var state, Term.Var index) {
    return state == null ? List.of(index) : List.of(state, index);
  }

  private static List<Term.Var> withCaptured(List<Term.Var> parameters, Term body) {
    Map<String, Term.Var> free = Terms.freeVariables(body);
    parameters.forEach(parameter -> free.remove(parameter.name));
    return Stream.concat(parameters.stream(), free.values().stream()).toList();
  }

  private Term add(Term a, Term b) {
    return a.type == Type.REAL
        ? new Term.Add(a, b, span)
        : Operators.apply(Scalar.ADD.symbol(), new Term.Pair(a, b), span);
  }

  static Term plus(Term index, int more) {
    if (index instanceof Term.Constant constant) {
      return Term.Constant.of(((Value.Real) constant.value).number() + more);
    }
    return more == 0 ? index : new Term.Add(index, Term.Constant.of(more), null);
  }

  /** (a, b) would take (1, 2, 3) apart as (1, 2) and 3. In a loop that is never what was meant. */
  private static void requireShape(Pattern pattern, Type type) {
    if (pattern instanceof Pattern.Tuple tuple && !tuple.elements().isEmpty()) {
      int count = type instanceof Type.Product product ? product.elementCount() : 1;
      if (count != tuple.elements().size()) {
        throw Failure.error(
                pattern.span(),
                "this pattern has "
                    + tuple.elements().size()
                    + " parts, but the element has "
                    + Limits.count(count))
            .note(
                "The element is a "
                    + TypeErrors.brief(type)
                    + ". Write _ for a part that is not needed.");
      }
      Type rest = type;
      for (int i = count - 1; i > 0; i--) {
        requireShape(tuple.elements().get(i), ((Type.Product) rest).right());
        rest = ((Type.Product) rest).left();
      }
      requireShape(tuple.elements().get(0), rest);
    }
  }
}
