package sdpl;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Scope;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Code;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.interpreter.Interpreter;

/**
 * A function with a real result, and its gradient. A point has the reals of its parameters, from
 * left to right. Both are compiled once for each length of point. They are not checked for
 * rounding. Use it from one thread at a time.
 */
public final class Objective {
  private record Compiled(Type point, Code value, Code gradient) {}

  private final Interpreter interpreter;
  private final String name;
  private final @Nullable Type parameter;
  private final Map<Type, Compiled> compiled = new HashMap<>();

  Objective(Interpreter interpreter, String name) {
    if (!interpreter.definitions().isFunction(name)) {
      throw new IllegalArgumentException("there is no function " + name);
    }
    Closure function = interpreter.definitions().function(name);
    this.interpreter = interpreter;
    this.name = name;
    this.parameter = function == null ? null : function.signature.parameter().type;
    if (parameter != null) {
      compiled.put(parameter, compile(parameter));
    }
  }

  /**
   * {@return the value at a point}
   *
   * @param point the reals of the argument
   * @throws ArithmeticException if it is undefined there, overflows, or reaches a limit
   * @throws IllegalArgumentException if the point has the wrong length, or a number that is not
   *     finite
   */
  public double value(double[] point) {
    return run(point, Compiled::value)[0];
  }

  /**
   * {@return the gradient at a point} It throws as {@link #value} does.
   *
   * @param point the reals of the argument
   */
  public double[] gradient(double[] point) {
    return run(point, Compiled::gradient);
  }

  static Value valueOf(Type type, double[] numbers) {
    if (numbers.length != type.reals() || numbers.length > Limits.TYPE_SIZE) {
      throw new IllegalArgumentException(
          "expected "
              + (numbers.length == type.reals()
                  ? "at most " + Limits.count(Limits.TYPE_SIZE)
                  : type.reals())
              + " numbers, but was given "
              + numbers.length);
    }
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isFinite(numbers[i])) {
        throw new IllegalArgumentException("the number at index " + i + " is " + numbers[i]);
      }
    }
    return Values.of(type, numbers.clone());
  }

  private double[] run(double[] point, Function<Compiled, Code> which) {
    Compiled both =
        compiled.computeIfAbsent(
            parameter == null ? Type.power(Type.REAL, point.length) : parameter, this::compile);
    Value argument = valueOf(both.point, point);
    try {
      return Values.numbers(
          new FastMachine(
                  which.apply(both), interpreter.settings().totality(), interpreter.newBudget())
              .runOn(argument));
    } catch (Failure failure) {
      throw new ArithmeticException(
          failure.kind().status
              + ": "
              + failure
                  .fullMessage()
                  .replaceAll(
                      ":set (\\w+) (\\w+)",
                      "call set(\"$1\", \"$2\") before you take the function"));
    }
  }

  private Compiled compile(Type type) {
    Term.Var x = new Term.Var("x", type, false);
    Function<String, Code> code =
        primes -> {
          Syntax.Parsed<Expr> call = Syntax.term(Source.of(name + primes + "(x)").whole());
          return Code.of(
              new Program(
                  interpreter.elaborator(call).input(call.tree(), Scope.EMPTY.with(x.name, x)),
                  interpreter.definitions().functions()),
              x);
        };
    try {
      return Jvm.HOST.onDeepStack(() -> new Compiled(type, code.apply(""), code.apply("'")));
    } catch (Failure failure) {
      throw new IllegalArgumentException(failure.message(), failure);
    }
  }
}
