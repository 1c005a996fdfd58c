package sdpl.repl.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sdpl.homework.marking.Fault;
import sdpl.homework.marking.Findings;
import sdpl.homework.marking.Marker;
import sdpl.homework.written.Claim;
import sdpl.language.print.Notation;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Term;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.derivations.WebNotation;
import sdpl.repl.teaching.Grade;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;

/** Marks the answers to a sheet as they are typed, and lays out the derivation at the cursor. */
final class Homework {
  private static final int MOST_DRAWN = 400;
  private static final Printer PAPER = Printer.PLAIN.naming(constant -> true).in(WebNotation.PAPER);

  private Homework() {}

  static void describe(
      String name, String sheetText, String answers, int cursorLine, Engine engine, Json json) {
    Sheet sheet = Sheet.of(name, sheetText.lines().toList(), engine.session());
    List<String> lines = answers.lines().toList();
    Grade grade = sheet.grade("answers", lines);
    json.field("total", Grade.mark(grade.total()) + " of " + grade.answers().size())
        .field("sheet", Html.code(sheetText))
        .objects(
            "exercises",
            grade.answers(),
            answer ->
                json.field("question", answer.question())
                    .field("mark", Grade.mark(answer.hundredths()))
                    .field(
                        "line", answer.root() == null ? 0 : requireNonNull(answer.root()).line()));
    List<Marker.Marked> trees =
        new ArrayList<>(
            grade.answers().stream()
                .filter(answer -> answer.root() != null)
                .map(
                    answer ->
                        new Marker.Marked(
                            requireNonNull(answer.root()), Findings.of(answer.faults())))
                .toList());
    Set<Integer> matched =
        trees.stream().map(tree -> tree.root().line()).collect(Collectors.toSet());
    sheet.derivations(lines).stream()
        .filter(tree -> !matched.contains(tree.root().line()))
        .forEach(trees::add);
    List<Fault> faults =
        Stream.concat(
                grade.strays().stream(),
                trees.stream().flatMap(tree -> tree.findings().faults().stream()))
            .distinct()
            .sorted(Comparator.comparingInt(Fault::line))
            .toList();
    json.objects(
        "faults",
        faults,
        fault -> {
          Page page = new Page(64, false, 12, Page.ALL_LINES, Detail.AUTO);
          Grade.explain(fault, page);
          json.field("line", fault.line())
              .field("part", fault.part().toString())
              .field("html", engine.markup(page));
        });
    Set<Integer> faulted = faults.stream().map(Fault::line).collect(Collectors.toSet());
    trees.stream()
        .map(Marker.Marked::root)
        .filter(root -> root.all().size() <= MOST_DRAWN)
        .min(
            Comparator.comparingInt(
                root ->
                    root.all().stream()
                        .mapToInt(
                            claim ->
                                claim.line() <= cursorLine
                                    ? cursorLine - claim.line()
                                    : 3 * (claim.line() - cursorLine))
                        .min()
                        .orElseThrow()))
        .ifPresent(root -> describeSteps(root, lines, faulted, json));
  }

  private record Placed(Claim claim, int index, int parent) {}

  private static void describeSteps(
      Claim root, List<String> lines, Set<Integer> faulted, Json json) {
    List<Placed> steps = new ArrayList<>();
    Deque<Placed> pending = new ArrayDeque<>(List.of(new Placed(root, 0, 0)));
    while (!pending.isEmpty()) {
      Placed next = pending.pop();
      for (int i = next.claim.premises().size() - 1; i >= 0; i--) {
        pending.push(new Placed(next.claim.premises().get(i), 0, steps.size()));
      }
      steps.add(new Placed(next.claim, steps.size(), next.parent));
    }
    json.objects(
        "steps",
        steps,
        step -> {
          Claim claim = step.claim;
          json.field("rule", claim.rule() == null ? "?" : requireNonNull(claim.rule()).toString())
              .field("parent", step.parent)
              .field("end", step.index + claim.all().size())
              .field("isWrong", faulted.contains(claim.line()));
          if (claim.content() instanceof Claim.Statement statement) {
            json.field("left", WebNotation.html(leftSide(statement.goal())))
                .field("result", WebNotation.html(result(statement.result())));
          } else if (claim.content() instanceof Claim.Typing typing) {
            json.field(
                    "left",
                    WebNotation.html(
                        typing.variables().bindings().stream()
                                .map(
                                    x ->
                                        PAPER.print(new Term.Var(x.name(), x.meaning(), false))
                                            + ": "
                                            + result(x.meaning()))
                                .collect(joining(", "))
                            + " ⊢ "
                            + PAPER.print(typing.term())
                            + " : "))
                .field("result", WebNotation.html(result(typing.type())));
          } else {
            json.field("left", Html.text("code", lines.get(claim.line() - 1).strip()))
                .field("result", "");
          }
        });
  }

  private static String leftSide(Goal goal) {
    return goal.values().bindings().stream()
            .map(
                x ->
                    PAPER.print(new Term.Var(x.name(), Type.REAL, false))
                        + " ↦ "
                        + PAPER.print(x.meaning()))
            .collect(joining(", "))
        + " ⊢ "
        + PAPER.print(goal.split().term())
        + (goal.symbolic() ? " ⇝ " : " ⇒ ");
  }

  private static String result(Result result) {
    if (result instanceof Term term) {
      return PAPER.print(term);
    }
    if (result instanceof Value value) {
      return PAPER.print(value);
    }
    if (result instanceof Type type) {
      return WebNotation.PAPER.spell(Notation.Piece.TYPE, type.toString());
    }
    return result == Claim.Stuck.UNDEFINED ? "undefined" : "?";
  }
}
