package sdpl.repl.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Work on whole vectors beside PyTorch, timed as soon as a user would see it. */
final class VectorWork {
  /** A shared machine is quick or slow by spells, and a few tries may all fall in one. */
  private static final int TRIES = 15;

  /**
   * @param runs the time is the median of so many, after as many to warm up
   */
  private record Row(String work, int runs, String forTorch) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("hessian: sum(hessian[w](loss))", 10, "hessian 10000"),
          new Row("solve: total''(0.1)", 10, "solve 200"),
          new Row("curvature: dot(v.rd[v](u. cost'(u)), v)", 10, "curvature 100000"),
          new Row(Workloads.LSE, 200, "lse 10000"),
          new Row(Workloads.MLP, 200, "mlp 100"));

  private static final String TRAINING = "loss(fold[w, range(5000)](u, _. u - 1e-4 * loss'(u)))";

  private VectorWork() {}

  static void printTable(Peers peers) {
    System.out.println("\n| Work | ms | PyTorch, ms | Ratio |\n| --- | --- | --- | --- |");
    for (Row row : ROWS) {
      print(
          Workloads.input(row.work),
          () -> Ratios.throughLauncher(row.work, row.runs),
          () -> peers.torch(row.forTorch));
    }
    print(
        TRAINING,
        () ->
            Ratios.elapsed(
                () ->
                    Ratios.shell(
                        Path.of("."),
                        "./sdpl " + Workloads.program(Workloads.MLP) + " -e \"" + TRAINING + "\"")),
        () -> Ratios.elapsed(() -> peers.torch("train 5000")));
  }

  /** The two sides take turns, so that a slow spell of the machine falls on both. */
  private static void print(String name, DoubleSupplier ours, DoubleSupplier theirs) {
    double[] own = new double[TRIES];
    double[] other = new double[TRIES];
    for (int i = 0; i < TRIES; i++) {
      own[i] = ours.getAsDouble();
      other[i] = theirs.getAsDouble();
    }
    double time = Ratios.median(Arrays.stream(own));
    double torch = Ratios.median(Arrays.stream(other));
    System.out.printf(
        Locale.ROOT, "| `%s` | %.3g | %.3g | %.2g |%n", name, time, torch, time / torch);
  }
}
