package sdpl.repl.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.testing.Cli;

/**
 * Each benchmark is one whole input, from its text to its report, with the launcher's JVM options.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {
      "-Xmx512m",
      "-XX:+UseParallelGC",
      "-XX:ParallelGCThreads=2",
      "-XX:SurvivorRatio=8",
      "-XX:GCTimeRatio=12",
      "-XX:MaxRecursiveInlineLevel=0",
      "-XX:InlineSmallCode=1000",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:+UseTransparentHugePages"
    })
public class Workloads {
  static final String GRADIENT = "chain: grad[0.5](x. chain(x, 100000))";
  static final String PLAIN = "chain: chain(0.5, 100000)";
  static final String MILLION = "chain: grad[0.5](x. chain(x, 1000000))";
  static final String DESCENT = "descent: descend(0, 10000)";
  static final String NESTED = "nested: d(0.5, 8)";
  static final String RECORDING = "sum: :stats total(1000)";
  static final String SADDLE = "saddle: saddle(1, 1)";
  static final String LSE = "lse: dot(lse'(v), v)";
  static final String MLP = "mlp: sum(loss'(w))";

  /** The name of a program, and an input to run after it. */
  @Param({GRADIENT, PLAIN, MILLION, DESCENT, NESTED, RECORDING, SADDLE, LSE, MLP})
  public String work;

  private final Session session = Cli.session(Budget.UNLIMITED);

  static String program(String work) {
    return "src/bench/programs/" + work.split(": ", 2)[0] + ".sdpl";
  }

  static String input(String work) {
    return work.split(": ", 2)[1];
  }

  @Setup
  public void load() {
    submit(":load " + program(work));
  }

  @Benchmark
  public Reply run() {
    return submit(input(work));
  }

  private Reply submit(String input) {
    Reply reply = session.submit(Source.of(input));
    if (reply.failure() != null) {
      throw reply.failure();
    }
    return reply;
  }
}
