package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.disk.Disk;
import sdpl.repl.testing.Cli;
import sdpl.repl.testing.Launch;

@DisabledOnOs(OS.WINDOWS)
class InstallingIT {
  @TempDir Path folder;

  @Test
  void theLauncherWorksThroughALinkAndUnderAnyLocale() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(Launch.SDPL));
    // The shell makes the argument, so that this JVM's own locale plays no part.
    assertThat(
            Launch.of(
                folder,
                Map.of("LC_ALL", "C"),
                "",
                "sh",
                "-c",
                "./" + link.getFileName() + " -e \"$(printf 'let \\303\\251(x) = x')\""))
        .isEqualTo(new Launch(0, "é : real → real\n"));
  }

  @Test
  void aClosedPipeIsQuiet() {
    assertThat(
            Launch.of(
                    folder,
                    Map.of(),
                    "1\n".repeat(50_000),
                    "sh",
                    "-c",
                    "\"$0\" | head -1",
                    Launch.SDPL)
                .out())
        .isEqualTo("1 : real\n");
  }

  @Test
  void theArchiveRunsFromAnywhere() throws IOException {
    try (ZipFile archive = new ZipFile(Disk.find(Path.of("target"), "zip").get(0).toFile())) {
      assertThat(archive.stream().map(entry -> entry.getName().replaceFirst("[^/]*/", "")))
          .contains("bin/sdpl.cmd", "README.md");
      for (String name : List.of("bin/sdpl", "lib/sdpl.jar")) {
        Path target = folder.resolve("my programs").resolve(name);
        Files.createDirectories(target.getParent());
        Files.copy(
            archive.getInputStream(
                archive.stream()
                    .filter(entry -> entry.getName().endsWith(name))
                    .findFirst()
                    .orElseThrow()),
            target);
      }
    }
    assertThat(Launch.of(folder, "sh", "my programs/bin/sdpl", "-e", "sin'(0)", ":play").out())
        .startsWith("1 : real\n")
        .contains("First steps");
  }

  @Test
  void theExampleOfTheJavaApiRuns() throws IOException {
    String[] blocks =
        Files.readString(Cli.PROJECT.resolve("docs/java.md")).split("```(java|text)\n", -1);
    Files.writeString(
        folder.resolve("Example.java"), blocks[1].substring(0, blocks[1].indexOf("```")));
    assertThat(runJava(folder.resolve("Example.java")))
        .isEqualTo(blocks[2].substring(0, blocks[2].indexOf("```")));
  }

  @Test
  void aClientOfTheFirstReleaseRuns() throws IOException {
    assertThat(runJava(ReleasedTest.RELEASED.resolve("Client.java")))
        .isEqualTo(Files.readString(ReleasedTest.RELEASED.resolve("Client.out")));
  }

  private String runJava(Path source) {
    return Launch.of(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            Cli.PROJECT.resolve("repl/target/sdpl.jar").toString(),
            source.toString())
        .out();
  }
}
