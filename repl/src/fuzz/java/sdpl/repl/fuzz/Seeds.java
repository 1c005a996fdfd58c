package sdpl.repl.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sdpl.repl.Readers;
import sdpl.repl.session.Prompts;
import sdpl.repl.testing.Cli;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Transcript;

/** Starting inputs for the fuzzer, made from the course. */
final class Seeds {
  private Seeds() {}

  static void write(Readers reader, Path corpus) throws IOException {
    int count = 0;
    for (String lesson : Course.lessons()) {
      List<Exchange> exchanges = Transcript.of(Course.lines(lesson)).exchanges();
      String definitions = "";
      for (Exchange exchange : exchanges) {
        Path seed = corpus.resolve("seed-" + count++ + ".txt").toAbsolutePath();
        switch (reader) {
          case SOURCE -> Files.writeString(seed, definitions + exchange.input() + "\n");
          case TRANSCRIPT ->
              Files.writeString(
                  seed,
                  "Prose.\n```sdpl\n"
                      + String.join("\n", Prompts.around(exchange.prompt(), exchange.input()))
                      + "\n"
                      + String.join("\n", exchange.output())
                      + "\n```\n");
          case DERIVATION ->
              Cli.typing(
                  ":set steps 200",
                  definitions + ":tree " + exchange.input().replaceFirst("^:\\w+", ""),
                  ":export --force " + seed);
        }
        definitions += exchange.input().startsWith("let") ? exchange.input() + "\n" : "";
      }
    }
  }
}
