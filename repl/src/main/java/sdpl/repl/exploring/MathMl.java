package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.analysis.formula.Formula;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.Scalar;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.repl.text.Html;

/** A formula as a book sets it: with fractions, roots and raised powers. */
record MathMl(Printer printer) {
  /** A longer formula reads better as text, which breaks into lines. */
  static final int MOST_NODES = 160;

  /** How tightly a form holds together. */
  private enum Binds {
    OPEN,
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  private record Part(String markup, Binds binds) {
    String within(Binds needed) {
      return row(binds.compareTo(needed) < 0 ? bracketed(markup) : markup);
    }
  }

  String of(Formula formula) {
    List<String> lines = new ArrayList<>();
    Term term = formula.term();
    for (; term instanceof Term.Let let; term = let.body) {
      lines.add(
          Html.element(
              "div",
              Html.text("span.dim", "let")
                  + math(open(let.variable) + sign("=") + open(let.bound))
                  + Html.text("span.dim", "in")));
    }
    String region =
        formula.region().isEmpty()
            ? Html.text("span.dim", "everywhere")
            : Html.text("span.dim", "where")
                + formula.region().stream()
                    .map(each -> math(open(each)))
                    .collect(joining(Html.text("span.dim", "and")));
    return Html.element(
        "div.formula", String.join("", lines) + Html.element("div", math(open(term)) + region));
  }

  private Part part(Term term) {
    if (term instanceof Term.Var || printer.print(term).matches("pi|[0-9.]+")) {
      String text = printer.print(term);
      return new Part(
          Html.text(
              Character.isDigit(text.charAt(0)) ? "mn" : "mi", text.equals("pi") ? "π" : text),
          Binds.ATOM);
    }
    if (term instanceof Term.Constant constant && constant.value instanceof Value.Real real) {
      return number(real.number());
    }
    if (term instanceof Term.Add add) {
      return new Part(
          part(add.left).within(Binds.SUM) + sign("+") + part(add.right).within(Binds.PRODUCT),
          Binds.SUM);
    }
    if (term instanceof Term.Pred pred) {
      String symbol =
          pred.comparison
              .symbol
              .replace("<=", "≤")
              .replace(">=", "≥")
              .replace("!=", "≠")
              .replace("==", "=");
      return new Part(
          open(pred.argument.left) + sign(symbol) + open(pred.argument.right), Binds.OPEN);
    }
    if (term.unfolded() instanceof Term.Pair pair) {
      return new Part(bracketed(listed(pair)), Binds.ATOM);
    }
    return term instanceof Term.Op op
            && op.symbol.reversals() == 0
            && op.symbol.binary() == (op.argument.unfolded() instanceof Term.Pair)
        ? operation(op)
        : new Part(
            Html.text("mtext", printer.print(term)),
            term instanceof Term.Projection ? Binds.ATOM : Binds.OPEN);
  }

  private Part operation(Term.Op op) {
    List<Term> operands =
        op.symbol.binary() ? op.argument.unfolded().parts() : List.of(op.argument);
    Part first = part(operands.get(0));
    Part last = op.symbol.binary() ? part(operands.get(1)) : first;
    if (op.symbol.is(Composite.INDEX)) {
      return new Part(
          Html.element("msub", first.within(Binds.ATOM) + last.within(Binds.OPEN)), Binds.ATOM);
    }
    Part byName =
        new Part(
            Html.text("mi", op.symbol.toString())
                + bracketed(
                    first.within(Binds.OPEN)
                        + (op.symbol.binary() ? sign(",") + last.within(Binds.OPEN) : "")),
            Binds.ATOM);
    if (!(op.symbol.primitive() instanceof Scalar function)) {
      return byName;
    }
    return switch (function) {
      case SUB ->
          new Part(first.within(Binds.SUM) + sign("−") + last.within(Binds.PRODUCT), Binds.SUM);
      case NEG -> new Part(sign("−") + first.within(Binds.PRODUCT), Binds.SUM);
      case MUL ->
          new Part(
              first.within(isNegation(operands.get(0)) ? Binds.SUM : Binds.PRODUCT)
                  + sign("⋅")
                  + last.within(Binds.PRODUCT),
              isNegation(operands.get(0)) ? Binds.SUM : Binds.PRODUCT);
      case DIV ->
          new Part(
              Html.element("mfrac", first.within(Binds.OPEN) + last.within(Binds.OPEN)),
              Binds.POWER);
      case POW -> power(first, last);
      case WHOLE_POWER -> power(first, number(op.symbol.exponent()));
      case SQRT -> new Part(Html.element("msqrt", first.markup), Binds.POWER);
      default -> byName;
    };
  }

  /** A leading minus needs no brackets: (−a) ⋅ b is −a ⋅ b. */
  private boolean isNegation(Term term) {
    return term instanceof Term.Op op
        ? op.symbol.is(Scalar.NEG)
            || (op.symbol.is(Scalar.MUL)
                && op.argument instanceof Term.Pair pair
                && isNegation(pair.left))
        : term instanceof Term.Constant && printer.print(term).startsWith("-");
  }

  private static Part power(Part base, Part exponent) {
    return new Part(
        Html.element("msup", base.within(Binds.ATOM) + exponent.within(Binds.OPEN)), Binds.POWER);
  }

  private static Part number(double number) {
    String[] digits = Numbers.exact(Math.abs(number)).split("e", 2);
    String markup =
        Html.text("mn", digits[0])
            + (digits.length == 1
                ? ""
                : sign("×") + power(number(10), number(Numbers.parse(digits[1]))).markup);
    return number < 0
        ? new Part(sign("−") + markup, Binds.SUM)
        : new Part(markup, digits.length == 1 ? Binds.ATOM : Binds.PRODUCT);
  }

  /** The elements of a tuple, in the brackets that it prints with. */
  private String listed(Term.Pair pair) {
    return SimplifyingBuilder.elements(pair).stream().map(this::open).collect(joining(sign(",")));
  }

  private String open(Term term) {
    return part(term).within(Binds.OPEN);
  }

  private static String math(String markup) {
    return Html.element("math", markup);
  }

  /** Brackets that can stretch are set loosely, so only those around a fraction do. */
  private static String bracketed(String markup) {
    String bracket = "<mo stretchy=\"" + markup.contains("<mfrac>") + "\">";
    return row(bracket + "(</mo>" + markup + bracket + ")</mo>");
  }

  private static String row(String markup) {
    return Html.element("mrow", markup);
  }

  private static String sign(String text) {
    return Html.text("mo", text);
  }
}
