package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.limit.DeepStack;
import sdpl.limit.Watch;
import sdpl.repl.file.Sandbox;
import sdpl.repl.file.TextFile;
import sdpl.repl.session.Exercise;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Replay;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Screen;
import sdpl.repl.transcript.Update;

/** Feeds bytes to each of the three readers, and asserts what must hold whatever the bytes are. */
public enum Readers {
  SOURCE,
  TRANSCRIPT,
  DERIVATION;

  private static final int STEPS = 3_000;

  public void read(byte[] bytes) {
    try {
      DeepStack.call(
          () -> {
            TextFile file = TextFile.decode(bytes, "input");
            switch (this) {
              case SOURCE -> source(file);
              case TRANSCRIPT -> transcript(file);
              case DERIVATION ->
                  show(Reply.of(new Exercise(null, null, STEPS).grade("input", file.lines())));
            }
            return file;
          });
    } catch (Failure refused) {
      assertThat(refused.message()).doesNotContain(Session.INTERNAL_FAULT);
    }
  }

  private static void source(TextFile file) {
    try (Sandbox sandbox = new Sandbox(null)) {
      Session session = new Session(sandbox, STEPS, new Watch());
      Inputs inputs = Inputs.of(file.lines(), "input");
      for (Optional<Source> input = inputs.next(session);
          input.isPresent();
          input = inputs.next(session)) {
        show(session.submit(input.get()));
      }
    }
  }

  private static void transcript(TextFile file) {
    Replay replay = replay(file);
    show(Reply.of(replay));
    assertThat(replay.mismatches())
        .allSatisfy(
            mismatch ->
                assertThat(String.join(" ", mismatch.actual()))
                    .doesNotContain(Session.INTERNAL_FAULT));
    TextFile updated =
        TextFile.decode(Update.of(file, replay.transcript(), replay.mismatches()), "input");
    assertThat(replay(updated).mismatches()).as("the mismatches after an update").isEmpty();
  }

  private static Replay replay(TextFile file) {
    return Replay.of("input", null, file.lines(), STEPS, new Watch(), 0);
  }

  private static void show(Reply reply) {
    assertThat(reply.page(new Screen(20, true, false)).text(false) + reply.json())
        .doesNotContain("\033", Session.INTERNAL_FAULT);
    assertThat(Optional.ofNullable(reply.failure()).map(Failure::message).orElse(""))
        .doesNotContain(Session.INTERNAL_FAULT);
  }
}
