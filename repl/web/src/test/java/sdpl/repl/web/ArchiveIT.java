package sdpl.repl.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.disk.Disk;
import sdpl.repl.testing.Cli;
import sdpl.repl.testing.Launch;

class ArchiveIT {
  @Test
  void itRunsFromAnywhereAndHasThePage(@TempDir Path folder) throws IOException {
    try (ZipFile archive =
        new ZipFile(Disk.find(Cli.PROJECT.resolve("repl/target"), "zip").get(0).toFile())) {
      assertThat(archive.stream().map(entry -> entry.getName().replaceFirst("[^/]*/", "")))
          .contains("bin/sdpl.cmd", "README.md", "META-INF/THIRD-PARTY.txt");
      for (String name : List.of("bin/sdpl", "lib/sdpl.jar", "sdpl.html")) {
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
    assertThat(Files.size(folder.resolve("my programs/sdpl.html"))).isBetween(500_000L, 4_000_000L);
  }
}
