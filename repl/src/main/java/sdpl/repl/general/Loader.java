package sdpl.repl.general;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Memo;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;

/** {@code :load} and {@code :reload}: runs a source file, and keeps all of it or none. */
public final class Loader {
  public static final Command LOAD =
      Command.plain(
          "load",
          "FILE",
          Argument.PATH,
          "run a source file",
          "If one of its inputs fails, none of its definitions is kept.",
          (session, argument) -> {
            String name = FileName.of(argument, "load FILE");
            return load(session, session.fileToRead(name), name);
          });

  public static final Command RELOAD =
      Command.plain(
          "reload",
          "",
          Argument.LAST_PATH,
          "run the last file again",
          "It reads the file anew.",
          (session, nothing) -> {
            StoredFile last =
                session
                    .recall(LastFile.class)
                    .orElseThrow(
                        () ->
                            Failure.error("no file has been loaded yet")
                                .note("Use :load FILE first."))
                    .file;
            return load(session, last, last.shortName());
          });

  private record LastFile(StoredFile file) implements Memo {
    @Override
    public boolean isLasting() {
      return true;
    }
  }

  /** The replies to the inputs of a file, up to its failure. */
  private record Loaded(List<Reply> replies, @Nullable Failure failure) implements Report {
    @Override
    public void write(Page page) {
      replies.forEach(reply -> page.addAll(reply.page(new Screen(page.width, page.ascii, false))));
    }

    @Override
    public void describe(Json json) {
      Set<String> defined = new LinkedHashSet<>();
      for (Reply reply : replies) {
        if (failure == null && reply.report() instanceof DefinitionsReport definitions) {
          defined.addAll(definitions.names());
        }
      }
      json.strings("defined", List.copyOf(defined));
      Report.super.describe(json);
    }
  }

  private Loader() {}

  /**
   * Hands the inputs of a source file to whoever runs them, and notes the file for {@code :reload}.
   */
  public static <T> T run(
      Session session, StoredFile file, String name, Function<Inputs, T> runner) {
    TextFile text = TextFile.read(file, name);
    if (StoredFile.extensionOf(name).equals("md")) {
      throw Failure.error(name + " is a transcript, not a source file")
          .note("Use :replay, :play or sdpl replay.");
    }
    T result =
        session.running(
            file, name, text.doubt(), () -> runner.apply(Inputs.of(session, text.lines(), name)));
    session.keep(new LastFile(file));
    return result;
  }

  private static Report load(Session session, StoredFile file, String name) {
    List<Reply> replies = run(session, file, name, inputs -> session.submitAll(inputs::next));
    Failure failure = replies.isEmpty() ? null : replies.get(replies.size() - 1).failure();
    return failure == null
        ? new Loaded(replies, null)
        : new Loaded(
            replies.subList(0, replies.size() - 1),
            failure.note("Nothing from " + name + " is kept."));
  }
}
