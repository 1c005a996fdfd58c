package sdpl.repl.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import sdpl.repl.Readers;

/** Runs Jazzer on one reader, starting from the course and from what earlier runs found. */
public final class Fuzz {
  private static final String READER = "sdpl.fuzz.reader";

  private Fuzz() {}

  /** The arguments are the reader's name and the number of seconds. */
  public static void main(String[] arguments) throws Exception {
    Readers reader = Readers.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    System.setProperty(READER, reader.name());
    Path corpus = Files.createDirectories(Path.of("target/fuzz/corpus", reader.name()));
    Path findings = Files.createDirectories(Path.of("target/fuzz/findings", reader.name()));
    // Another JVM makes the seeds: Jazzer cannot instrument a class that is loaded already.
    if (arguments[1].equals("seed")) {
      Seeds.write(reader, corpus);
      return;
    }
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Fuzz.class.getName(),
            arguments[0],
            "seed")
        .inheritIO()
        .start()
        .waitFor();
    Jazzer.main(
        new String[] {
          "--target_class=" + Fuzz.class.getName(),
          "--instrumentation_includes=sdpl.**",
          "--keep_going=20",
          "--reproducer_path=" + findings,
          "-artifact_prefix=" + findings + "/",
          "-max_total_time=" + arguments[1],
          "-max_len=1500",
          "-timeout=30",
          "-rss_limit_mb=0",
          corpus.toString()
        });
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    Readers.valueOf(System.getProperty(READER)).read(bytes);
  }
}
