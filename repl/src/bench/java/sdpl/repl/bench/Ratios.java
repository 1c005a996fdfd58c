package sdpl.repl.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import sdpl.repl.testing.Cli;

/** Measures sdpl and its peers in one run, and prints the tables of docs/performance.md. */
public final class Ratios {
  private static final int WARM_RUNS = 10;

  /** A run of a millisecond or two needs many more before the JVM has compiled it. */
  private static final int WARM_RUNS_IF_SHORT = 500;

  private static final int TRIES = 5;

  private Ratios() {}

  /** The one argument is the folder of the peers' programs, which may be empty. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Double> byJmh = new HashMap<>();
    new Runner(
            new OptionsBuilder().include(Workloads.class.getName()).shouldFailOnError(true).build())
        .run()
        .forEach(
            result ->
                byJmh.put(
                    result.getParams().getParam("work"), result.getPrimaryResult().getScore()));
    Map<String, Double> byLauncher = new HashMap<>();
    for (String work : byJmh.keySet()) {
      int runs = byJmh.get(work) < 5 ? WARM_RUNS_IF_SHORT : WARM_RUNS;
      byLauncher.put(work, least(() -> throughLauncher(work, runs)));
    }
    BiConsumer<String, Map<String, Double>> rows =
        (work, others) ->
            others.forEach(
                (name, time) ->
                    System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %.3g | %.3g | %s, %.4g | %.2g |%n",
                        Workloads.input(work),
                        byJmh.get(work),
                        byLauncher.get(work),
                        name,
                        time,
                        byLauncher.get(work) / time));

    System.out.println(
        "| Work | JMH, ms | `:time`, ms | Beside, ms | Ratio |\n| --- | --- | --- | --- | --- |");
    rows.accept(Workloads.GRADIENT, Map.of("plain evaluation", byLauncher.get(Workloads.PLAIN)));
    rows.accept(
        Workloads.MILLION, Map.of("a tenth of the work", byLauncher.get(Workloads.GRADIENT)));
    Peers peers =
        arguments.length > 0 && !arguments[0].isBlank() ? new Peers(Path.of(arguments[0])) : null;
    if (peers != null) {
      rows.accept(
          Workloads.GRADIENT,
          new TreeMap<>(
              Map.of(
                  "ADOL-C",
                  least(() -> peers.adolc("chain 100000")),
                  "C by hand",
                  least(() -> peers.c("chain 100000")),
                  "PyTorch",
                  peers.torch("chain 100000"))));
      rows.accept(
          Workloads.DESCENT,
          new TreeMap<>(
              Map.of(
                  "ADOL-C",
                  least(() -> peers.adolc("descent 10000")),
                  "PyTorch",
                  peers.torch("descent 10000"))));
      rows.accept(Workloads.NESTED, Map.of("PyTorch", peers.torch("nested 8")));
      rows.accept(Workloads.RECORDING, Map.of("Redex", peers.redex("sum-nocache 1000")));
    }
    double start = wallTime("./sdpl -e \"sin'(1)\"");
    double jshell = wallTime("echo 1+1 | jshell -s -");
    System.out.printf(
        Locale.ROOT,
        "| `sdpl -e \"sin'(1)\"`, from cold | | %.3g | jshell, %.4g | %.2g |%n",
        start,
        jshell,
        start / jshell);
    if (peers != null) {
      VectorWork.printTable(peers);
    }
    Scaling.printTable();
  }

  static double throughLauncher(String work, int runs) {
    String out =
        shell(
            Path.of("."),
            "yes \":time %s\" | head -n %d >target/bench-inputs.sdpl"
                    .formatted(Workloads.input(work), 2 * runs)
                + " && JAVA_OPTS=-Xmx512m ./sdpl --json "
                + Workloads.program(work)
                + " target/bench-inputs.sdpl");
    return median(
        out.lines()
            .map(Cli::json)
            .filter(answer -> answer.has("seconds"))
            .skip(runs)
            .mapToDouble(Ratios::milliseconds));
  }

  /** A shared machine has slow spells, which would otherwise fall on one side of a ratio. */
  private static double least(DoubleSupplier time) {
    return DoubleStream.generate(time).limit(TRIES).min().orElseThrow();
  }

  private static double wallTime(String command) {
    return median(
        IntStream.range(0, WARM_RUNS)
            .mapToDouble(run -> elapsed(() -> shell(Path.of("."), command))));
  }

  /** In milliseconds. */
  static double elapsed(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start) / 1e6;
  }

  static double milliseconds(JsonNode answer) {
    return 1000 * answer.get("seconds").asDouble();
  }

  static double median(DoubleStream times) {
    double[] sorted = times.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  static String shell(Path folder, String command) {
    try {
      Process process =
          new ProcessBuilder("sh", "-c", command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " failed: " + out);
      }
      return out;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
