package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Definitions;
import sdpl.repl.text.Html;

/**
 * Numbers the operations of a program's source, so that all that stands for one can light up
 * together.
 */
final class Places {
  /** A part of a text, and the attribute that links it. */
  record Link(int start, int end, String attribute) {}

  private final Map<Span, Integer> numbers = new LinkedHashMap<>();
  private final Program program;
  private final Printer printer;

  Places(Program program, Printer printer, Predicate<Term> isOperation) {
    this.program = program;
    this.printer = printer;
    Terms.forEach(
        program.whole(),
        term -> {
          if (term.span != null && isOperation.test(term)) {
            numbers.putIfAbsent(term.span, numbers.size());
          }
        });
  }

  /** The numbers of those of some places that are in the program, with spaces between. */
  String of(Stream<Span> places) {
    return places
        .filter(numbers::containsKey)
        .map(place -> String.valueOf(numbers.get(place)))
        .collect(joining(" "));
  }

  String attribute(Stream<Span> places) {
    String known = of(places);
    return known.isEmpty() ? "" : " data-place=\"" + known + "\"";
  }

  /**
   * The values and the functions that the term uses, and the term if it has an operation itself.
   */
  String source() {
    Map<Source, List<Link>> links = new LinkedHashMap<>();
    Source own = program.term().span == null ? null : program.term().span.source();
    Terms.forEach(
        program.whole(),
        term -> {
          if (term.span != null && term.span.source() != own) {
            links.putIfAbsent(term.span.source(), new ArrayList<>());
          }
        });
    numbers
        .keySet()
        .forEach(
            place ->
                links
                    .computeIfAbsent(place.source(), source -> new ArrayList<>())
                    .add(new Link(place.start(), place.end(), attribute(Stream.of(place)))));
    String values =
        program.valuesUsed().stream()
            .filter(value -> value != Definitions.PI)
            .map(value -> "let " + value.name + " = " + Elision.brief(value.value) + "\n")
            .collect(joining());
    return Html.element(
        "pre",
        Html.code(values)
            + (links.isEmpty()
                ? Html.code(new Elision(printer).fit(program.term(), 500))
                : links.entrySet().stream()
                    .map(source -> linked(source.getKey().text(), source.getValue()))
                    .collect(joining("\n"))));
  }

  /** The text with an element around each link. Links nest, as the terms do. */
  static String linked(String text, List<Link> links) {
    record Tag(int at, int order, String markup) {}
    List<Tag> tags = new ArrayList<>();
    for (Link link : links) {
      tags.add(new Tag(link.start, Integer.MAX_VALUE - link.end, "<span" + link.attribute + ">"));
      tags.add(new Tag(link.end, 0, "</span>"));
    }
    tags.sort(Comparator.comparingInt(Tag::at).thenComparingInt(Tag::order));
    StringBuilder html = new StringBuilder();
    int done = 0;
    for (Tag tag : tags) {
      html.append(Html.code(text.substring(done, tag.at))).append(tag.markup);
      done = tag.at;
    }
    return html + Html.code(text.substring(done));
  }
}
