import java.util.Arrays;
import sdpl.Answer;
import sdpl.Objective;
import sdpl.Sdpl;

public class Client {
  public static void main(String[] args) {
    Sdpl sdpl = new Sdpl();
    sdpl.define("xs", new double[] {0, 1, 2, 3});
    for (Answer answer : sdpl.runAll("let loss(a, b) =\n  sum((a + b * xs)^2)\nloss'(1, 2)\nlog(0)\n1")) {
      System.out.println(answer.status() + " | " + answer.type() + " | " + Arrays.toString(answer.numbers()));
    }
    Objective loss = sdpl.function("loss");
    System.out.println(loss.value(new double[] {1, 2}) + " " + Arrays.toString(loss.gradient(new double[] {1, 2})));
    System.out.println(sdpl.run("1 + 1").warning().isEmpty() + " " + sdpl.run("(1e16 + 1) - 1e16").warning().isEmpty());
    try {
      sdpl.run("let root(x) = sqrt(x)");
      sdpl.function("root").value(new double[] {-1});
    } catch (ArithmeticException e) {
      System.out.println(e.getClass().getSimpleName());
    }
  }
}
