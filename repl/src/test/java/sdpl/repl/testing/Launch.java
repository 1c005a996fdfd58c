package sdpl.repl.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs another program to its end. */
public record Launch(int status, String out) {
  public static final String SDPL = Cli.PROJECT.resolve("repl/sdpl").toString();

  /** Only so that a hung program cannot hang the build. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Standard error is mixed in, so that a stack trace would show. */
  public static Launch of(
      Path folder, Map<String, String> environment, String input, String... command) {
    try {
      Path in = Files.writeString(Files.createTempFile(folder, "in", ""), input);
      Path out = Files.createTempFile(folder, "out", "");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectInput(in.toFile())
              .redirectOutput(out.toFile())
              .redirectErrorStream(true);
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().putAll(environment);
      Process process = builder.start();
      boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      process.destroyForcibly();
      assertThat(ended).as(command[0] + " ended").isTrue();
      return new Launch(process.exitValue(), new String(Files.readAllBytes(out), UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Launch of(Path folder, String... command) {
    return of(folder, Map.of(), "", command);
  }
}
