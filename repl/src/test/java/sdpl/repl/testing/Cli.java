package sdpl.repl.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sdpl.base.jvm.Jvm;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.cli.CommandLine;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.session.Guard;
import sdpl.repl.session.Session;
import sdpl.repl.text.Screen;

/** One call of the command line, in this JVM. */
public record Cli(int status, String out, String err) {
  public static final Path PROJECT =
      Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
          .filter(folder -> Files.isDirectory(folder.resolve("transcripts")))
          .findFirst()
          .orElseThrow();

  public static Session session(long mostSteps) {
    return Catalogue.session(Disk.FILES, mostSteps, Jvm.HOST);
  }

  public static List<String> lines(Path file) {
    return TextFile.read(new DiskFile(file), file.toString()).lines();
  }

  public static Cli call(String... arguments) {
    return piping(new byte[0], Screen.TRANSCRIPT, arguments);
  }

  public static Cli typing(String... lines) {
    return piping((String.join("\n", lines) + "\n").getBytes(UTF_8), Screen.TRANSCRIPT);
  }

  /** The JSON objects that some piped lines get. */
  public static List<JsonNode> answers(String... lines) {
    return piping((String.join("\n", lines) + "\n").getBytes(UTF_8), Screen.TRANSCRIPT, "--json")
        .objects();
  }

  public static JsonNode lastAnswer(String... lines) {
    List<JsonNode> answers = answers(lines);
    return answers.get(answers.size() - 1);
  }

  public static Cli piping(byte[] input, Screen screen, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new CommandLine(new ByteArrayInputStream(input), out, err, screen, null)
            .run(List.of(arguments));
    assertThat(out.toString(UTF_8)).doesNotContain(Guard.INTERNAL_FAULT);
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  public List<JsonNode> objects() {
    return out.lines().map(Cli::json).toList();
  }

  public static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
