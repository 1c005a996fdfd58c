package sdpl.repl.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.repl.file.Disk;
import sdpl.repl.file.TextFile;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.view.DefinitionsReport;
import sdpl.repl.view.Report;
import sdpl.repl.view.TreeReport;
import sdpl.syntax.Program;

/** {@code :load} and {@code :reload}: runs a source file, and keeps all of it or none. */
public final class Loader {
  /** The replies to the inputs of a file. The last is a failure if the load failed. */
  record Loaded(List<Reply> replies, @Nullable Failure failure) implements Report {
    @Override
    public void write(Page page) {
      replies.forEach(reply -> page.addAll(reply.page(new Screen(page.width, page.ascii, false))));
    }

    @Override
    public void describe(Json json) {
      json.strings(
          "defined",
          failure != null
              ? List.of()
              : replies.stream()
                  .flatMap(
                      reply ->
                          reply.report() instanceof DefinitionsReport defined
                              ? defined.names().stream()
                              : Stream.empty())
                  .distinct()
                  .toList());
      Report.super.describe(json);
    }
  }

  private final Session session;
  private final Deque<Path> loading = new ArrayDeque<>();
  private @Nullable Path last;

  Loader(Session session) {
    this.session = session;
  }

  /** The inputs of a source file. */
  public static Inputs inputsOf(Path path, String name) {
    TextFile file = TextFile.read(path, name);
    if (Disk.extensionOf(name).equals("md")) {
      throw Failure.error(name + " is a transcript, not a source file")
          .note("Use :replay, :play or sdpl replay.");
    }
    return Inputs.of(file.lines(), name);
  }

  /** Starts, or with null ends, a file that someone else feeds to the session. */
  void running(@Nullable Path file) {
    loading.clear();
    if (file != null) {
      last = file;
      loading.push(file);
    }
  }

  Path resolve(String name) {
    return session.files.forReading(name, loading.peek());
  }

  Report load(String name) {
    return load(resolve(name), name);
  }

  Report reload() {
    if (last == null) {
      throw Failure.error("no file has been loaded yet").note("Use :load FILE first.");
    }
    return load(last, String.valueOf(last.getFileName()));
  }

  private Report load(Path path, String name) {
    Inputs inputs = inputsOf(path, name);
    if (loading.stream().anyMatch(outer -> isSameFile(outer, path))) {
      throw Failure.error(name + " loads itself");
    }
    loading.push(path);
    try {
      return runAll(() -> inputs.next(session), "Nothing from " + name + " is kept.");
    } finally {
      loading.pop();
      last = path;
    }
  }

  /** Runs inputs until one fails, and then puts everything back as it was. */
  Loaded runAll(Supplier<Optional<Source>> inputs, String ifItFails) {
    State before = session.state;
    Program termBefore = session.lastTerm;
    TreeReport treeBefore = session.lastTree;
    int logged = session.log.length();
    List<Reply> replies = new ArrayList<>();
    Failure failure = null;
    for (Optional<Source> input = inputs.get();
        input.isPresent() && failure == null && !session.hasQuit;
        input = inputs.get()) {
      Reply reply = session.submit(input.get());
      failure = reply.failure();
      if (failure == null) {
        replies.add(reply);
      }
    }
    session.leaveDialogue();
    session.hasQuit = false;
    if (failure != null) {
      session.state = before;
      session.lastTerm = termBefore;
      session.lastTree = treeBefore;
      session.log.cutTo(logged);
      failure.note(ifItFails);
    }
    return new Loaded(replies, failure);
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException gone) {
      return false;
    }
  }
}
