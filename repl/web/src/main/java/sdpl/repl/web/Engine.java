package sdpl.repl.web;

import sdpl.failure.Source;
import sdpl.limit.Budget;
import sdpl.limit.Host;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.file.MemoryFiles;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;

/** A session with its files in memory. It is plain Java, so that tests can run it on a JVM too. */
public final class Engine {
  private final MemoryFiles files = new MemoryFiles();
  private final Session session;

  public Engine(Host host) {
    this.session = Catalogue.session(files, Budget.UNLIMITED, host);
  }

  /** The reply to an input, as a JSON object with its {@code lines} and its {@code json}. */
  public String submit(String input) {
    Reply reply = session.submit(Source.of(input));
    return Json.object(
        json -> json.strings("lines", session.lastOutput()).field("json", reply.json()));
  }

  public void putFile(String name, byte[] bytes) {
    files.forWriting(name).write(name, bytes);
  }

  public byte[] file(String name) {
    return files.forWriting(name).read(name, Integer.MAX_VALUE);
  }
}
