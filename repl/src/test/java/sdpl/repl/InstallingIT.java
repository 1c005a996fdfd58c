package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.disk.Disk;
import sdpl.repl.testing.Cli;
import sdpl.repl.testing.Launch;

@DisabledOnOs(OS.WINDOWS)
class InstallingIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX.UTF-8"})
  void theLauncherWorksThroughALinkAndUnderAnyLocale(String locale) throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(Launch.SDPL));
    // The shell makes the argument, so that this JVM's own locale plays no part.
    assertThat(
            Launch.of(
                folder,
                Map.of("LC_ALL", locale),
                "",
                "sh",
                "-c",
                "./" + link.getFileName() + " -e \"$(printf 'let \\303\\251(x) = x')\""))
        .satisfies(launch -> assertThat(launch.out()).endsWith("é : real → real\n"));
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
  void theClassArchiveIsMadeOnceAndAgainWhenItIsNoGood() throws IOException {
    Path jar = Files.copy(Cli.PROJECT.resolve("repl/target/sdpl.jar"), folder.resolve("sdpl.jar"));
    Files.setLastModifiedTime(jar, FileTime.fromMillis(4_000_000_000_000L));
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    String script =
        "#!/bin/sh\necho >> starts\nexec '"
            + Path.of(System.getProperty("java.home"), "bin", "java")
            + "' \"$@\"\n";
    Files.writeString(java, script);
    assertThat(java.toFile().setExecutable(true)).isTrue();
    IntSupplier starts =
        () -> {
          Map<String, String> environment =
              Map.of(
                  "SDPL_JAR",
                  jar.toString(),
                  "JAVA_HOME",
                  folder.resolve("jdk").toString(),
                  "_JAVA_OPTIONS",
                  "-XX:+UseSerialGC");
          assertThat(
                  Launch.of(
                          folder,
                          environment,
                          "",
                          Cli.PROJECT.resolve("repl/src/dist/bin/sdpl").toString(),
                          "-e",
                          "1 + 2")
                      .out())
              .endsWith("3 : real\n");
          return Cli.lines(folder.resolve("starts")).size();
        };
    assertThat(List.of(starts.getAsInt(), starts.getAsInt())).containsExactly(2, 3);
    Path archive = Disk.find(folder, "jsa").get(0);
    Files.delete(archive);
    Files.write(archive, new byte[100]);
    assertThat(starts.getAsInt()).isEqualTo(5);
    Files.writeString(java, script + "# another JDK\n");
    assertThat(List.of(starts.getAsInt(), starts.getAsInt())).containsExactly(7, 8);
  }

  @Test
  void theJarHasTheLicenceOfEachLibraryInIt() throws IOException {
    try (ZipFile jar = new ZipFile("target/sdpl.jar")) {
      String licences =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(), UTF_8);
      assertThat(
              jar.stream()
                  .map(entry -> entry.getName())
                  .filter(name -> name.endsWith(".class") && !name.startsWith("sdpl/"))
                  .map(name -> name.replaceFirst("([^/]*)/([^/]*)/.*", "($1.$2"))
                  .distinct())
          .hasSizeGreaterThan(5)
          .allMatch(licences::contains);
    }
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
  void theClientsOfEachReleaseRun() throws IOException {
    for (Path release : List.of(ReleasedTest.FIRST, ReleasedTest.SECOND)) {
      assertThat(runJava(release.resolve("Client.java")))
          .isEqualTo(Files.readString(release.resolve("Client.out")));
    }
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
