package sdpl.numeric.fast;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** Says how a run got to where it failed: the calls and the differentiations, innermost first. */
final class Backtrace {
  private static final int MOST_SHOWN = 6;

  private Backtrace() {}

  static void explain(
      Failure failure,
      Instruction failed,
      int base,
      Registers registers,
      List<Instruction> callers,
      List<FastMachine.Open> open) {
    List<String> places = new ArrayList<>();
    int hidden = 0;
    int differentiation = open.size() - 1;
    Routine routine = failed.owner;
    int frame = base;
    for (int depth = callers.size(); ; depth--) {
      for (;
          differentiation >= 0 && open.get(differentiation).callDepth() == depth;
          differentiation--) {
        if (places.size() < MOST_SHOWN || differentiation == 0) {
          describe(open.get(differentiation), places);
        }
      }
      if (depth == 0) {
        break;
      }
      Signature function = requireNonNull(routine.signature);
      if (!function.isSugar() && (places.size() < MOST_SHOWN || depth == 1)) {
        if (hidden > 0) {
          places.add("in " + Limits.count(hidden, "more call"));
        }
        places.add("in " + describe(function, registers.read(routine.parameter, frame)));
      } else {
        hidden += function.isSugar() ? 0 : 1;
      }
      routine = callers.get(depth - 1).owner;
      frame -= callers.get(depth - 1).target;
    }
    if (!places.isEmpty()) {
      failure.note(String.join(", ", places));
    }
    if (failed.source instanceof Term.Pred pred && isCounting(pred, failed, base, registers)) {
      failure.note(
          "A comparison is undefined at a tie. To test a whole number, compare it with a half, as"
              + " in n < 0.5.");
    }
  }

  private static void describe(FastMachine.Open open, List<String> places) {
    if (open.rd().kind == Term.Rd.Kind.FORWARD) {
      return;
    }
    String variables =
        Coordinates.variables(open.rd()).stream()
            .limit(4)
            .map(variable -> variable.name)
            .collect(joining(", "));
    String place =
        "while differentiating at "
            + (variables.contains(",") ? "(" + variables + ")" : variables)
            + " = "
            + Elision.brief(open.opening().variable());
    if (places.isEmpty() || !places.get(places.size() - 1).equals(place)) {
      places.add(place);
    }
  }

  private static String describe(Signature function, Value argument) {
    Value written = Values.elements(argument, function.lifted() + 1)[0];
    String text = Elision.brief(written);
    return function.name() + (written instanceof Value.Real ? "(" + text + ")" : text);
  }

  /** Whether the tie is between whole numbers that no derivative is about. */
  private static boolean isCounting(
      Term.Pred pred, Instruction test, int base, Registers registers) {
    List<Value.Real> computed =
        IntStream.of(test.a, test.b)
            .filter(register -> register >= 0)
            .mapToObj(register -> registers.real(base + register))
            .toList();
    return pred.span != null
        && !computed.isEmpty()
        && computed.stream().allMatch(side -> !side.isTracked() && side.number() % 1 == 0);
  }
}
