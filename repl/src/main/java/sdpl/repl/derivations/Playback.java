package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Row;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Value;
import sdpl.repl.graphs.Cues;
import sdpl.repl.graphs.Graph;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Html;

/**
 * The story of a derivative as a row of moments, for playback.js: one for each line of C as values
 * go forward, and then one for each contribution as adjoints come back.
 */
final class Playback {
  /** Longer traces are told in the short form, which has no turns to play. */
  static final int MOST_LINES = 60;

  private static final int LONGEST_VALUE = 40;

  /**
   * When the parts of one pass are played. The rows of each table follow one another.
   *
   * @param start the moment of the inputs, which is just before the first row of C
   * @param seed likewise for the rows of the sweep back
   */
  record Act(Graph graph, Cues cues, int start, int seed) {}

  private final Map<Pass, Act> acts = new LinkedHashMap<>();
  private final List<String> captions = new ArrayList<>();
  private final Printer printer;
  private final Printer paper;

  /** The passes must all have been reversed. */
  Playback(List<Pass> passes, Printer printer) {
    this.printer = printer;
    this.paper = printer.in(WebNotation.PAPER);
    passes.forEach(this::add);
  }

  Act of(Pass pass) {
    return requireNonNull(acts.get(pass));
  }

  int lastMoment() {
    return captions.size() - 1;
  }

  /** What is said at each moment, in order. */
  String captions() {
    return Html.each("div.captions", captions, caption -> Html.element("p", caption));
  }

  private void add(Pass pass) {
    Graph graph = Graph.of(AdjointTable.entries(pass), printer);
    Cues cues = new Cues(graph);
    int start =
        say(
            "Values go forward, from "
                + pass.inputs().stream()
                    .map(input -> math(TermText.equation(input, paper)))
                    .collect(joining(", "))
                + ".");
    pass.inputs().forEach(input -> cues.computes(input, start));
    goForward(pass, cues);
    int seed =
        say(
            "Adjoints come back, from the seed "
                + math(paper.print(pass.seedName()) + " = " + TermText.ofLine(pass.seed(), paper))
                + (SimplifyingBuilder.number(pass.seed()).orElse(0) == 1
                    ? ". A line's adjoint says how fast the result changes with that line."
                    : "."));
    List<AdjointTable.Turn> turns = AdjointTable.turns(pass);
    cues.hasTurn(turns.get(0).row(), seed);
    turns.forEach(turn -> goBack(turn, cues));
    int end =
        say(
            "Every use has been counted. The value of R(C) is what has reached the "
                + (pass.inputs().size() == 1 ? "input" : "inputs")
                + pass.derivative().map(value -> ": " + number(value)).orElse("")
                + ".");
    pass.inputs().forEach(input -> cues.hasTurn(input, end));
    acts.put(pass, new Act(graph, cues, start, seed));
  }

  private void goForward(Pass pass, Cues cues) {
    Map<String, Term> reals = new HashMap<>();
    pass.inputs().forEach(input -> remember(input, reals));
    for (Row row : pass.lines()) {
      Term worked =
          Terms.rewrite(
              row.term(),
              part -> part instanceof Term.Var x ? reals.getOrDefault(x.name, x) : part);
      if (row.isGuard()) {
        say(
            "The guard "
                + math(TermText.ofLine(row.term(), paper))
                + " is "
                + (row.value() == Value.Truth.TRUE)
                + ". It chooses a branch, and adds no line to the trace.");
      } else {
        cues.computes(
            row,
            say(
                chain(TermText.equation(row, paper), row.term(), worked)
                    + " = "
                    + number(requireNonNull(row.value()))));
        remember(row, reals);
      }
    }
  }

  private void goBack(AdjointTable.Turn turn, Cues cues) {
    String line = math(TermText.equation(turn.row(), paper));
    if (turn.contributions().isEmpty()) {
      cues.hasTurn(
          turn.row(),
          say(
              line
                  + (turn.isConstant() ? " is a constant" : " has the adjoint 0")
                  + ", so it passes nothing back."));
    }
    for (AdjointTable.Contribution each : turn.contributions()) {
      int moment = say(line + " passes back " + inWords(each));
      cues.hasTurn(turn.row(), moment);
      each.reached()
          .forEach((variable, total) -> cues.contributes(turn.row(), variable, total, moment));
    }
  }

  private String inWords(AdjointTable.Contribution each) {
    String equation = ShownRow.contribution(each, paper);
    Value total = each.total();
    if (total == null) {
      return math(equation) + ", which has no value.";
    }
    if (each.isFirst()) {
      return chain(equation, each.formula(), each.worked()) + " = " + number(total);
    }
    String numbers = TermText.ofLine(each.worked(), paper);
    return math(equation)
        + (numbers.equals(TermText.ofLine(each.formula(), paper))
            ? ""
            : ", which is " + math(numbers))
        + ". The sum is now "
        + number(total);
  }

  /** An equation, and then its right side with numbers, if that is more than its value. */
  private String chain(String equation, Term formula, Term worked) {
    String numbers = TermText.ofLine(worked, paper);
    boolean addsNothing =
        worked instanceof Term.Constant || numbers.equals(TermText.ofLine(formula, paper));
    return math(addsNothing ? equation : equation + " = " + numbers);
  }

  private static void remember(Row row, Map<String, Term> reals) {
    if (row.binder() != null && row.value() instanceof Value.Real real) {
      reals.put(row.binder().name, Term.Constant.of(real));
    }
  }

  private int say(String markup) {
    captions.add(markup);
    return lastMoment();
  }

  private String number(Value value) {
    return Html.text(
        "span.paper.result",
        ValueText.fitted(value, printer.digits(), LONGEST_VALUE).replace('-', '−'));
  }

  private static String math(String printed) {
    return Html.element("span.paper", WebNotation.html(printed));
  }
}
