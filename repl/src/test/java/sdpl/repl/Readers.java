package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.jvm.Jvm;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.file.Sandbox;
import sdpl.repl.file.TextFile;
import sdpl.repl.session.Guard;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Update;

/** Feeds bytes to each of the three readers, and asserts what must hold whatever the bytes are. */
public enum Readers {
  SOURCE,
  TRANSCRIPT,
  DERIVATION;

  private static final int STEPS = 3_000;

  public void read(byte[] bytes) {
    try {
      Jvm.HOST.onDeepStack(
          () -> {
            TextFile file = TextFile.decode(bytes, "input");
            switch (this) {
              case SOURCE -> source(file);
              case TRANSCRIPT -> transcript(file);
              case DERIVATION ->
                  show(
                      Reply.of(
                          Sheet.ofOne(null, null, Cli.session(STEPS)).grade("input", file.lines()),
                          Jvm.HOST));
            }
            return file;
          });
    } catch (Failure refused) {
      assertThat(refused.message()).doesNotContain(Guard.INTERNAL_FAULT);
    }
  }

  private static void source(TextFile file) {
    Session session = Catalogue.session(new Sandbox(null), STEPS, Jvm.HOST);
    Inputs inputs = Inputs.of(session, file.lines(), "input");
    for (Optional<Source> input = inputs.next(); input.isPresent(); input = inputs.next()) {
      show(session.submit(input.get()));
    }
  }

  private static void transcript(TextFile file) {
    Replay replay = replay(file);
    show(Reply.of(replay, Jvm.HOST));
    assertThat(replay.mismatches())
        .allSatisfy(
            mismatch ->
                assertThat(String.join(" ", mismatch.actual()))
                    .doesNotContain(Guard.INTERNAL_FAULT));
    TextFile updated =
        TextFile.decode(Update.of(file, replay.transcript(), replay.mismatches()), "input");
    assertThat(replay(updated).mismatches()).as("the mismatches after an update").isEmpty();
  }

  private static Replay replay(TextFile file) {
    return Replay.of("input", null, file.lines(), Cli.session(STEPS), STEPS);
  }

  private static void show(Reply reply) {
    assertThat(reply.page(new Screen(20, true, false)).text(false) + reply.json())
        .doesNotContain("\033", Guard.INTERNAL_FAULT);
    assertThat(Optional.ofNullable(reply.failure()).map(Failure::message).orElse(""))
        .doesNotContain(Guard.INTERNAL_FAULT);
  }
}
