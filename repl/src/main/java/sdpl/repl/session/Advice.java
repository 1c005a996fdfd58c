package sdpl.repl.session;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sdpl.analysis.explore.Plot;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.syntax.Names;
import sdpl.language.typing.Elaborator;
import sdpl.run.interpreter.Interpreter;

/** Offers a mend for an input that is an error, but only a mend that parses and has a type. */
record Advice(Session session) {
  private static final int LONGEST_INPUT = 300;
  private static final Pattern SPELLING =
      Pattern.compile("Did you mean ([\\p{L}_][\\p{L}0-9_]*)\\?");

  Failure on(Failure failure, Source source) {
    String input = source.text().stripTrailing();
    Span at = failure.span();
    if (input.length() > LONGEST_INPUT
        || input.contains("\n")
        || at == null
        || !at.source().equals(source)) {
      return failure;
    }
    Optional<String> advice =
        Habits.remark(input)
            .or(
                () ->
                    Stream.concat(
                            asACommand(input).stream(),
                            Habits.mends(input, at, session.interpreter().definitions()).stream())
                        .filter(mend -> !mend.equals(input) && holds(mend))
                        .findFirst()
                        .map(mend -> "Try: " + mend));
    List<String> notes =
        advice
            .map(List::of)
            .orElseGet(
                () ->
                    failure.notes().stream()
                        .filter(note -> !isAFalseSpelling(note, input, at))
                        .toList());
    Failure advised = new Failure(failure.kind(), failure.message()).at(at);
    notes.forEach(advised::note);
    return advised;
  }

  /** Another name is no help if the input would then be wrong in the same place. */
  private boolean isAFalseSpelling(String note, String input, Span at) {
    Matcher spelling = SPELLING.matcher(note);
    if (!spelling.matches() || at.end() > input.length()) {
      return false;
    }
    String primes = at.text().substring(Names.unprimed(at.text()).length());
    return faultIn(
            input.substring(0, at.start()) + spelling.group(1) + primes + input.substring(at.end()))
        .map(Failure::span)
        .filter(place -> place.start() == at.start())
        .isPresent();
  }

  /** {@code explain f'(2)}, or {@code quit()}. */
  private Optional<String> asACommand(String input) {
    String word = input.replaceFirst("[^a-z].*", "");
    if (word.matches("help|quit|exit")) {
      return Optional.of(":" + (input.startsWith("help ") ? input : word));
    }
    return session.commands().names().contains(":" + word) && input.matches("[a-z]+( .*)?")
        ? Optional.of(":" + input)
        : Optional.empty();
  }

  private boolean holds(String input) {
    return faultIn(input).isEmpty();
  }

  private Optional<Failure> faultIn(String input) {
    try {
      return session.guarded(
          () -> {
            type(Source.of(input).whole());
            return Optional.empty();
          });
    } catch (Failure failure) {
      return Optional.of(failure);
    }
  }

  private void typeArgument(Commands.Call call, Interpreter interpreter) {
    Span code = call.argument();
    if (code.isEmpty()) {
      return;
    }
    switch (call.command().argument()) {
      case TERM ->
          type(call.command().name().equals("formula") ? atSomePoint(code, interpreter) : code);
      case INPUT -> type(code);
      case MATRIX -> {
        var unused = interpreter.program(Syntax.matrix(code, Expr.Mode.JACOBIAN));
      }
      case CURVES -> Plot.check(interpreter, Syntax.curves(code));
      default -> {}
    }
  }

  private static Span atSomePoint(Span code, Interpreter interpreter) {
    return SamplePoints.functionWithoutAPoint(Syntax.term(code).tree(), interpreter.definitions())
        .map(
            name ->
                Source.of(name + SamplePoints.of(name, interpreter.definitions()).get(0)).whole())
        .orElse(code);
  }

  /** Nothing is run. */
  private void type(Span input) {
    Interpreter interpreter = session.interpreter();
    if (Commands.isCommand(input.text())) {
      typeArgument(session.commands().parse(session.commands().readSyntax(input)), interpreter);
      return;
    }
    Syntax.Parsed<Syntax.Input> parsed = Syntax.input(input);
    Elaborator elaborator = interpreter.elaborator(parsed);
    if (parsed.tree() instanceof Syntax.Query query) {
      var unused = elaborator.program(query.term());
    } else if (((Syntax.Definition) parsed.tree()).binding() instanceof Expr.LetFunction function) {
      var unused = elaborator.function(function);
    } else {
      Expr.Head head = ((Syntax.Definition) parsed.tree()).binding();
      var unused =
          elaborator.program(
              new Expr.Chain(List.of(head), new Expr.Tuple(List.of(), input), input));
    }
  }
}
