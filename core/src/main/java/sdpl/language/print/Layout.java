package sdpl.language.print;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import sdpl.base.limit.Agenda;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Scalar;
import sdpl.language.print.Notation.Piece;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/** One run of the {@link Printer}. Each form schedules its pieces, so that no call recurses. */
final class Layout implements Term.Visitor {
  /** Room at the end of a line for a closing bracket and an {@code in}. */
  private static final int MARGIN = 5;

  private final Printer printer;
  private final Predicate<Term> marked;
  private final Agenda agenda = new Agenda();
  private final StringBuilder text = new StringBuilder();
  private final List<Printer.Mark> marks = new ArrayList<>();

  /** Counted as in source, whatever the notation. */
  private int column;

  private int indent;
  private boolean breaksLines;

  Layout(Printer printer, Predicate<Term> marked) {
    this.printer = printer;
    this.marked = marked;
    this.breaksLines = printer.width() != Printer.ONE_LINE;
  }

  Printer.Printed of(Term term) {
    agenda.run(term(term, Precedence.OPEN));
    return new Printer.Printed(text.toString(), marks);
  }

  String ofDefinition(Signature signature, Term definition) {
    agenda.run(() -> define(signature, definition));
    return text.toString();
  }

  @Override
  public void variable(Term.Var variable) {
    if (variable.pattern == null) {
      write(Piece.VARIABLE, variable.name);
    } else {
      write(Piece.TUPLE, "(");
      patterns(variable.pattern, false);
      write(Piece.TUPLE, ")");
    }
  }

  /** The parts of a pattern, without its brackets. A parameter that is no real states its type. */
  private void patterns(Term pattern, boolean areParameters) {
    Deque<Term> parts = new ArrayDeque<>();
    Term first = pattern;
    for (; first instanceof Term.Pair pair; first = pair.left) {
      parts.push(pair.right);
    }
    parts.push(first);
    while (!parts.isEmpty()) {
      Term part = parts.pop();
      if (part instanceof Term.Var variable) {
        binder(variable, areParameters && variable.type != Type.REAL);
      } else if (part instanceof Term.Pair) {
        write(Piece.TUPLE, "(");
        patterns(part, areParameters);
        write(Piece.TUPLE, ")");
      } else {
        write(Piece.TUPLE, "()");
      }
      if (!parts.isEmpty()) {
        write(Piece.SYMBOL, ",");
        write(Piece.SYMBOL, " ");
      }
    }
  }

  @Override
  public void constant(Term.Constant constant) {
    if (printer.isNamed(constant)) {
      write(Piece.VARIABLE, requireNonNull(constant.name));
    } else if (constant.unfolded() instanceof Term.Pair pair) {
      pair(pair);
    } else if (constant.value instanceof Value.Real real) {
      write(Piece.NUMBER, Numbers.rounded(real.number(), printer.digits()));
    } else if (constant.value instanceof Value.Truth truth) {
      write(Piece.KEYWORD, truth.toString());
    } else {
      write(Piece.TUPLE, "()");
    }
  }

  @Override
  public void add(Term.Add add) {
    infix(add.left, Precedence.SUM, "+", add.right, Precedence.PRODUCT);
  }

  @Override
  public void op(Term.Op op) {
    Precedence form = Precedence.of(op, printer);
    if (form == Precedence.PREFIX) {
      // -3 would be read back as a constant.
      boolean literal = Precedence.literal(op.argument, printer).isPresent();
      agenda.next(
          symbol("-"), literal ? bracketed(op.argument) : term(op.argument, Precedence.POWER));
    } else if (form == Precedence.POWER && !op.symbol.binary()) {
      power(op.argument, Term.Constant.of(op.symbol.exponent()));
    } else if (!(op.argument.unfolded() instanceof Term.Pair pair)) {
      call(printer.builtIn(op.symbol.toString()), List.of(op.argument));
    } else if (op.symbol.reversals() > 0) {
      agenda.next(
          term(pair.right, Precedence.ATOM),
          symbol("."),
          () ->
              call(
                  printer.builtIn(op.symbol.toString()),
                  arguments(op.symbol.forward(), pair.left)));
    } else if (form == Precedence.SUM) {
      infix(pair.left, form, op.symbol.is(Scalar.ADD) ? "+" : "-", pair.right, Precedence.PRODUCT);
    } else if (form == Precedence.PRODUCT) {
      infix(pair.left, form, op.symbol.is(Scalar.MUL) ? "*" : "/", pair.right, Precedence.PREFIX);
    } else if (form == Precedence.POWER) {
      power(pair.left, pair.right);
    } else if (op.symbol.is(Composite.INDEX)) {
      agenda.next(
          term(pair.left, Precedence.ATOM),
          symbol("["),
          term(pair.right, Precedence.OPEN),
          symbol("]"));
    } else {
      call(printer.builtIn(op.symbol.toString()), arguments(op.symbol, op.argument));
    }
  }

  private void excerpt(Term parts) {
    Term.Pair withResult = (Term.Pair) parts;
    Term.Pair withLast = (Term.Pair) withResult.left;
    Term.Pair start = (Term.Pair) withLast.left;
    start.left.accept(this);
    write(Piece.SYMBOL, "[");
    start.right.accept(this);
    write(Piece.SYMBOL, "..");
    if (withLast.right instanceof Term.Var last) {
      variable(last);
    }
    agenda.next(symbol("]"));
    if (withResult.right != Term.Constant.UNIT) {
      agenda.next(keyword(" in "), term(withResult.right, Precedence.OPEN));
    }
  }

  private List<Term> arguments(OpSymbol symbol, Term argument) {
    boolean two = (symbol.binary() || symbol.reversals() > 0) && !printer.isNamed(argument);
    return two && argument.unfolded() instanceof Term.Pair pair ? pair.parts() : List.of(argument);
  }

  @Override
  public void let(Term.Let let) {
    if (let.abbreviation != null && printer.showsSums()) {
      add(let.abbreviation);
      return;
    }
    write(Piece.KEYWORD, "let ");
    binder(let.variable, printer.showsTypes());
    write(Piece.SYMBOL, " =");
    agenda.next(indented(let.bound), in(let.bound), term(let.body, Precedence.OPEN));
  }

  @Override
  public void pair(Term.Pair pair) {
    write(Piece.TUPLE, "(");
    agenda.next(list(elements(pair)), () -> write(Piece.TUPLE, ")"));
  }

  /** A tuple's shape depends on its type alone. */
  private List<Term> elements(Term tuple) {
    Deque<Term> elements = new ArrayDeque<>();
    Term rest = tuple;
    int count = tuple.type instanceof Type.Product product ? product.elementCount() : 1;
    while (elements.size() < count - 1
        && !printer.isNamed(rest)
        && rest.unfolded() instanceof Term.Pair pair) {
      elements.push(pair.right);
      rest = pair.left;
    }
    elements.push(rest);
    return List.copyOf(elements);
  }

  @Override
  public void projection(Term.Projection projection) {
    write(Piece.KEYWORD, printer.builtIn(projection.isFst ? "fst" : "snd"));
    agenda.next(bracketed(projection.pair));
  }

  @Override
  public void conditional(Term.If conditional) {
    boolean flat = fits(conditional);
    Runnable beforeElse = flat ? symbol(" ") : this::newline;
    Runnable otherwise =
        flat || !(conditional.whenFalse instanceof Term.If)
            ? indented(conditional.whenFalse)
            : () -> agenda.next(symbol(" "), term(conditional.whenFalse, Precedence.OPEN));
    agenda.next(
        keyword("if "),
        term(conditional.condition, Precedence.OPEN),
        keyword(" then"),
        indented(conditional.whenTrue),
        beforeElse,
        keyword("else"),
        otherwise);
  }

  @Override
  public void letrec(Term.Letrec letrec) {
    agenda.next(
        () -> define(letrec.signature, letrec.definition),
        in(letrec.definition),
        term(letrec.body, Precedence.OPEN));
  }

  private void define(Signature signature, Term definition) {
    write(Piece.KEYWORD, signature.seesItself() ? "letrec" : "let");
    if (signature.bound().isPresent()) {
      write(Piece.SUBSCRIPT, "[");
      write(Piece.NUMBER, Integer.toString(signature.bound().getAsInt()));
      write(Piece.SUBSCRIPT, "]");
    }
    write(Piece.SYMBOL, " ");
    write(Piece.FUNCTION, signature.name());
    write(Piece.SYMBOL, "(");
    Term pattern = signature.parameter().pattern;
    if (pattern == null) {
      binder(signature.parameter(), true);
    } else {
      patterns(pattern, true);
    }
    write(Piece.SYMBOL, ")");
    if (pattern == null || !signature.isSugar()) {
      write(Piece.SYMBOL, ": ");
      write(Piece.TYPE, signature.result().toString());
    }
    write(Piece.SYMBOL, " =");
    agenda.next(indented(definition));
  }

  @Override
  public void app(Term.App app) {
    if (app.function.equals(Elision.EXCERPT)) {
      excerpt(app.argument);
    } else {
      call(app.function, elements(app.argument));
    }
  }

  @Override
  public void rd(Term.Rd rd) {
    agenda.next(
        term(rd.seed, Precedence.ATOM),
        symbol("."),
        keyword(rd.isFolded() ? "R" : "rd"),
        () -> write(Piece.SUBSCRIPT, "["),
        list(elements(rd.point)),
        () -> write(Piece.SUBSCRIPT, "]"),
        symbol("("),
        rd.variable.pattern instanceof Term.Pair pattern
            ? () -> patterns(pattern, false)
            : () -> binder(rd.variable, printer.showsTypes()),
        symbol("."),
        indented(rd.body),
        symbol(")"));
  }

  @Override
  public void pred(Term.Pred pred) {
    Connective connective = printer.showsSums() ? Connective.of(pred) : null;
    if (connective != null) {
      List<Runnable> pieces = new ArrayList<>();
      connective
          .operands()
          .forEach(
              operand ->
                  pieces.add(
                      operand instanceof Term.Pred inner && Connective.of(inner) != null
                          ? bracketed(operand)
                          : term(operand, Precedence.OPEN)));
      pieces.add(
          pieces.size() - 1, keyword((pieces.size() > 1 ? " " : "") + connective.word() + " "));
      agenda.next(pieces);
      return;
    }
    infix(
        pred.argument.left,
        Precedence.SUM,
        pred.comparison.symbol,
        pred.argument.right,
        Precedence.SUM);
  }

  private void binder(Term.Var variable, boolean typed) {
    variable(variable);
    if (typed) {
      write(Piece.SYMBOL, ": ");
      write(Piece.TYPE, variable.type.toString());
    }
  }

  private void infix(
      Term left, Precedence ofLeft, String operator, Term right, Precedence ofRight) {
    agenda.next(
        term(left, ofLeft), symbol(" " + operator), () -> spaceBefore(right), term(right, ofRight));
  }

  private void power(Term base, Term exponent) {
    // A fraction that a formula made, and no user wrote, is set tightly: x^(2/3).
    List<Term> fraction =
        exponent instanceof Term.Op op
                && op.span == null
                && op.symbol.is(Scalar.DIV)
                && op.size == 4
                && !Terms.any(op, part -> part instanceof Term.Var)
            ? op.argument.parts()
            : List.of();
    agenda.next(
        term(base, Precedence.ATOM),
        () -> write(Piece.EXPONENT, "^"),
        fraction.isEmpty()
            ? unbroken(term(exponent, Precedence.PREFIX))
            : () ->
                agenda.next(
                    symbol("("),
                    term(fraction.get(0), Precedence.PREFIX),
                    symbol("/"),
                    term(fraction.get(1), Precedence.PREFIX),
                    symbol(")")),
        () -> write(Piece.EXPONENT, ""));
  }

  private void call(String function, List<Term> arguments) {
    write(Piece.FUNCTION, function);
    agenda.next(symbol("("), list(arguments), symbol(")"));
  }

  private Runnable term(Term term, Precedence needed) {
    if (Precedence.of(term, printer).compareTo(needed) < 0) {
      return bracketed(term);
    }
    return () -> {
      if (marked.test(term)) {
        int start = text.length();
        agenda.next(() -> marks.add(new Printer.Mark(term, start, text.length())));
      }
      term.accept(this);
    };
  }

  private Runnable bracketed(Term term) {
    return () -> agenda.next(symbol("("), list(List.of(term)), symbol(")"));
  }

  /** Terms with commas between them, aligned under the first. */
  private Runnable list(List<Term> terms) {
    return () -> {
      indentTo(column);
      listFrom(terms, 0);
    };
  }

  private void listFrom(List<Term> terms, int index) {
    Term term = terms.get(index);
    if (index + 1 < terms.size()) {
      agenda.next(
          symbol(","), () -> spaceBefore(terms.get(index + 1)), () -> listFrom(terms, index + 1));
    }
    agenda.next(
        breaksLines && fits(term)
            ? unbroken(term(term, Precedence.OPEN))
            : term(term, Precedence.OPEN));
  }

  private Runnable unbroken(Runnable print) {
    return () -> {
      boolean before = breaksLines;
      breaksLines = false;
      agenda.next(print, () -> breaksLines = before);
    };
  }

  /** A term after {@code =}, {@code then} or a binder's dot: on that line, or further in below. */
  private Runnable indented(Term term) {
    return () -> {
      indentTo(indent + 2);
      if (isBlock(term)) {
        newline();
      } else {
        spaceBefore(term);
      }
      agenda.next(term(term, Precedence.OPEN));
    };
  }

  private Runnable in(Term bound) {
    return () -> {
      if (isBlock(bound)) {
        newline();
      } else {
        write(Piece.SYMBOL, " ");
      }
      write(Piece.KEYWORD, "in");
      newline();
    };
  }

  private boolean isBlock(Term term) {
    return !(term instanceof Term.If) && Precedence.of(term, printer) == Precedence.OPEN;
  }

  /** Sets the indentation until all that is scheduled from now on has been printed. */
  private void indentTo(int margin) {
    int before = indent;
    if (breaksLines) {
      indent = Math.min(margin, printer.width() / 2);
      agenda.next(() -> indent = before);
    }
  }

  private void spaceBefore(Term term) {
    if (fits(term) || column <= indent) {
      write(Piece.SYMBOL, " ");
    } else {
      newline();
    }
  }

  private boolean fits(Term term) {
    int room = printer.width() - column - MARGIN;
    Term shown =
        printer.showsSums() && term instanceof Term.Let let && let.abbreviation != null
            ? let.abbreviation
            : term;
    return !breaksLines
        || (shown.size <= 4L * printer.width()
            && printer.in(Notation.SOURCE).withWidth(Printer.ONE_LINE).print(shown).length()
                <= room)
        || (printer.isNamed(term) && room > 0);
  }

  private void newline() {
    if (breaksLines) {
      text.append('\n').append(" ".repeat(indent));
      column = indent;
    } else {
      write(Piece.SYMBOL, " ");
    }
  }

  private Runnable symbol(String symbol) {
    return () -> write(Piece.SYMBOL, symbol);
  }

  private Runnable keyword(String keyword) {
    return () -> write(Piece.KEYWORD, keyword);
  }

  private void write(Piece piece, String source) {
    text.append(printer.notation().spell(piece, source));
    column += source.length();
  }
}
