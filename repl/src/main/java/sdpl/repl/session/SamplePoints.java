package sdpl.repl.session;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.language.parse.Expr;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Type;
import sdpl.language.value.Values;

/** Points at which to try a function, when the user has given none. */
public final class SamplePoints {
  private static final int MOST_REALS = 100;

  private SamplePoints() {}

  /**
   * Each in its brackets, as in a call. No two reals of a point are equal, so that few comparisons
   * tie.
   */
  public static List<String> of(String function, Definitions definitions) {
    Closure defined = definitions.function(Names.unprimed(function));
    Type type =
        defined == null || defined.signature.parameter().type.reals() > MOST_REALS
            ? Type.REAL
            : defined.signature.parameter().type;
    return Stream.of(2.0, 0.3, -0.7, 11.0)
        .map(
            first ->
                Printer.PLAIN
                    .withDigits(6)
                    .print(
                        Values.of(
                            type,
                            IntStream.range(0, (int) type.reals())
                                .mapToDouble(i -> first * (1 + i / 2.0))
                                .toArray())))
        .map(point -> point.startsWith("(") ? point : "(" + point + ")")
        .toList();
  }

  /**
   * The function's name, if a term is only {@code f'}, or {@code f'(x)} with variables that have no
   * value.
   */
  public static Optional<String> functionWithoutAPoint(Expr term, Definitions definitions) {
    Expr bare = term;
    if (term instanceof Expr.Call call
        && !call.arguments().parts().isEmpty()
        && call.arguments().parts().stream()
            .allMatch(
                part -> part instanceof Expr.Name name && definitions.value(name.name()) == null)) {
      bare = call.function();
    }
    return bare instanceof Expr.Name name
            && name.name().endsWith("'")
            && definitions.value(name.name()) == null
        ? Optional.of(name.name())
        : Optional.empty();
  }
}
