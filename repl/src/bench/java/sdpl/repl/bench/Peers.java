package sdpl.repl.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import sdpl.repl.testing.Cli;

/** Builds and runs the peers' programs. Each prints its own warm median time, as JSON. */
final class Peers {
  private final Path folder = Path.of("target/bench/peers");

  Peers(Path sources) throws IOException {
    Files.createDirectories(folder);
    Ratios.shell(
        folder,
        "cp -f '"
            + Cli.PROJECT.resolve(sources)
            + "'/* . && gcc -O2 limit.c -lm -o limit && g++ -O2 tape_peer.cpp -ladolc -o tape_peer"
            + " && raco make redex_peer.rkt");
  }

  double c(String work) {
    return time("./limit " + work);
  }

  double adolc(String work) {
    return time("./tape_peer " + work);
  }

  /** Debian's python3-torch is for Debian's own Python. */
  double torch(String work) {
    return time("/usr/bin/python3 torch_peer.py " + work);
  }

  double redex(String work) {
    return time("racket redex_peer.rkt " + work);
  }

  private double time(String command) {
    return Ratios.milliseconds(Cli.json(Ratios.shell(folder, command)));
  }
}
