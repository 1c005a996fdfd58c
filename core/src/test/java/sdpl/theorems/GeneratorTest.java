package sdpl.theorems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Values;
import sdpl.run.truth.Outcome;
import sdpl.testing.Programs;
import sdpl.testing.Run;

/** The other properties are only as good as the programs that they are tried on. */
class GeneratorTest {
  private static final List<String> FEATURES =
      Stream.of(
              PrimitiveTable.names(),
              List.of(Scalar.WHOLE_POWER.toString(), "op_r", "op_r_r"),
              List.of(
                  "Var",
                  "Constant",
                  "Add",
                  "Op",
                  "Let",
                  "Pair",
                  "Projection",
                  "If",
                  "Letrec",
                  "App",
                  "Rd",
                  "Pred"),
              List.of(
                  "unit",
                  "shadowing",
                  "capture",
                  "recursion",
                  "bounded recursion",
                  "own derivative",
                  "three deep",
                  "boolean",
                  "undefined",
                  "a derivative that is not 0"))
          .flatMap(List::stream)
          .toList();

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "1")
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void coversEveryFormAndPrimitive(@ForAll("terms") String source) {
    Set<String> found = features(Run.program(source));
    assertThat(FEATURES).containsAll(found);
    Statistics.label("features")
        .collect(found)
        .coverage(
            all ->
                FEATURES.forEach(
                    feature ->
                        all.checkQuery(each -> ((Set<?>) each.get(0)).contains(feature))
                            .percentage(
                                share -> {
                                  assertThat(share)
                                      .as("the percentage with " + feature)
                                      .isGreaterThan(feature.endsWith("not 0") ? 20 : 0.2);
                                })));
  }

  private static Set<String> features(Program program) {
    Set<String> found = new TreeSet<>();
    visit(program.term(), Env.empty(), 0, found);
    Outcome outcome = Run.onTape(program);
    note(found, "undefined", outcome.is(Failure.Kind.UNDEFINED));
    note(found, "boolean", program.term().type == Type.BOOL);
    note(
        found,
        "a derivative that is not 0",
        program.term() instanceof Term.Rd
            && outcome.value() != null
            && Arrays.stream(Values.numbers(outcome.value())).anyMatch(x -> x != 0));
    return found;
  }

  private static void visit(Term term, Env<Type> bound, int derivatives, Set<String> found) {
    found.add(term.getClass().getSimpleName());
    note(found, "unit", term.type == Type.UNIT);
    note(found, "three deep", derivatives >= 3);
    if (term instanceof Term.Op op) {
      found.add(
          op.symbol.reversals() == 0
              ? op.symbol.primitive().toString()
              : "op" + "_r".repeat(op.symbol.reversals()));
    }
    if (term instanceof Term.Letrec letrec) {
      note(found, "capture", letrec.signature.lifted() > 0);
      note(found, "bounded recursion", letrec.signature.bound().isPresent());
      note(
          found,
          "recursion",
          Run.text(letrec.definition).contains(letrec.signature.name() + "(")
              && letrec.signature.seesItself());
      note(found, "own derivative", Run.text(letrec.definition).contains("(z. z * loop("));
    }
    for (int i = 0; i < term.parts().size(); i++) {
      Term.Var binder = term.binderIn(i);
      note(found, "shadowing", binder != null && bound.find(binder.name) != null);
      visit(
          term.parts().get(i),
          binder == null ? bound : bound.with(binder.name, binder.type),
          derivatives
              + (term instanceof Term.Rd rd && rd.kind == Term.Rd.Kind.REVERSE && binder != null
                  ? 1
                  : 0),
          found);
    }
  }

  private static void note(Set<String> found, String feature, boolean holds) {
    if (holds) {
      found.add(feature);
    }
  }
}
