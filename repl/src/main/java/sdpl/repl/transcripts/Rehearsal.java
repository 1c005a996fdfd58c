package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.repl.report.Failures;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;

/** One run of a transcript's inputs, with a verdict on each output. */
final class Rehearsal {
  /**
   * What one input gave.
   *
   * @param detail the setting under which it ran
   */
  record Result(Exchange exchange, List<String> output, Detail detail, Verdict verdict) {
    Result with(Verdict better) {
      return new Result(exchange, output, detail, verdict.orBetter(better));
    }
  }

  private Rehearsal() {}

  /** The results in a session. If a view differs, other sessions try it at other details. */
  static List<Result> of(Transcript transcript, Session session, Supplier<Session> another) {
    List<Result> results = run(transcript, session, null);
    // A transcript that does not say how much detail it wants may have been saved with any.
    boolean setsDetail =
        transcript.exchanges().stream()
            .anyMatch(exchange -> exchange.input().matches("(?is)\\s*:set?\\s+detail[\\s=]+\\w.*"));
    Predicate<Result> mayHaveBeen = setsDetail ? Rehearsal::mayHaveBeenFull : Rehearsal::isAView;
    for (Detail detail : setsDetail ? List.of(Detail.FULL) : List.of(Detail.FULL, Detail.BRIEF)) {
      if (results.stream()
          .anyMatch(each -> each.verdict != Verdict.SAME && mayHaveBeen.test(each))) {
        List<Result> others = run(transcript, another.get(), detail);
        for (int i = 0; i < results.size(); i++) {
          Verdict other = others.get(i).verdict;
          if (mayHaveBeen.test(results.get(i))) {
            results.set(
                i,
                results
                    .get(i)
                    .with(setsDetail && other != Verdict.DIFFERENT ? Verdict.REDRAWN : other));
          }
        }
      }
    }
    return results;
  }

  private static boolean isAView(Result result) {
    return Commands.isCommand(result.exchange.input())
        || !result.exchange.prompt().equals(Prompts.MAIN);
  }

  /**
   * An earlier release drew more in full under {@code auto}, and a step with nothing to leave out.
   */
  private static boolean mayHaveBeenFull(Result result) {
    return result.detail == Detail.AUTO
        ? OldDrawings.isNewlyBrief(Matching.inAscii(result.output))
        : result.exchange.input().matches("(?s)\\s*:n.*");
  }

  private static List<Result> run(Transcript transcript, Session session, @Nullable Detail forced) {
    List<Result> results = new ArrayList<>();
    OldDrawings old = new OldDrawings();
    for (Exchange exchange : transcript.exchanges()) {
      if (forced != null) {
        session.setOptions(session.options().with(forced));
      }
      if (exchange.prompt().equals(Prompts.MAIN)) {
        session.leaveDialogue();
      }
      boolean isUnderWay = exchange.prompt().equals(session.prompt());
      Reply reply =
          isUnderWay
              ? session.submit(Source.of(exchange.input()))
              : session.reply(Failures.report(Replay.notUnderWay(exchange.prompt())));
      List<String> output = isUnderWay ? session.lastOutput() : reply.recorded();
      Verdict verdict = Verdict.of(exchange.output(), output, reply.report());
      if (forced == null
          && old.isRightInOldWalk(
              exchange, Matching.inAscii(exchange.output()), Matching.inAscii(output), session)) {
        verdict = verdict.orBetter(Verdict.REDRAWN);
      }
      results.add(new Result(exchange, output, session.options().detail(), verdict));
      session.interpreter().watch().check();
    }
    return results;
  }
}
