import java.util.Arrays;
import sdpl.Answer;
import sdpl.Sdpl;

public class Client {
  public static void main(String[] args) {
    Sdpl sdpl = new Sdpl();
    for (String input :
        new String[] {"let f(x, y) = x * x * y", "f'(3, 2)", "it", "1 < 2", "log'(-1)", "exp(1000)", "1 +"}) {
      Answer answer = sdpl.run(input);
      Answer.Status status = answer.status();
      double[] numbers = answer.numbers();
      String shown = status == Answer.Status.OK ? answer.text() + " | " + answer : "";
      System.out.println(status + " | " + answer.type() + " | " + Arrays.toString(numbers) + " | " + shown);
    }
    System.out.println(Arrays.toString(Answer.Status.values()));
  }
}
