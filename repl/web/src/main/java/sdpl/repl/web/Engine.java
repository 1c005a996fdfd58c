package sdpl.repl.web;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.limit.Host;
import sdpl.base.limit.Limits;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.catalogue.Completion;
import sdpl.repl.derivations.ProofTree;
import sdpl.repl.file.MemoryFiles;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Dialogue;
import sdpl.repl.session.Options;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.text.Style;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Lecture;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Transcript;

/**
 * A session with its files in memory, which answers the cells of a notebook in JSON and HTML. It is
 * plain Java, so that tests can run it on a JVM too. protocol.js has the types of its answers.
 */
public final class Engine {
  /** More than this would make the page slow to lay out. */
  private static final int MOST_MARKUP = 3_000_000;

  private final Host host;
  private final Views views = new Views();
  private MemoryFiles files = new MemoryFiles();
  private Session session;

  public Engine(Host host) {
    this.host = host;
    this.session = Catalogue.session(files, Limits.DEFAULT_STEPS, host);
  }

  /**
   * Forgets the definitions and the files. What the cells show can still be opened and exported.
   */
  public void restart() {
    files = new MemoryFiles();
    session = Catalogue.session(files, Limits.DEFAULT_STEPS, host);
  }

  Session session() {
    return session;
  }

  Views views() {
    return views;
  }

  public void putFile(String name, byte[] bytes) {
    files.forWriting(name).write(name, bytes);
    files.takeWritten();
  }

  public byte[] file(String name) {
    return files.forWriting(name).read(name, Integer.MAX_VALUE);
  }

  /** The reply to an input in each of its forms, by which a browser can be compared with a JVM. */
  public String submit(String input) {
    Reply reply = submit(session, "", input, true);
    return Json.object(
        json ->
            json.strings("lines", session.lastOutput())
                .field("json", reply.json())
                .field("html", markup(reply.page(Screen.TRANSCRIPT))));
  }

  /**
   * Runs a cell.
   *
   * @param prompt the one that it stood at before, or empty for whichever is there
   * @param isOwn whether the reader typed it, and it is not from a link or a file
   */
  public String run(int cell, String prompt, String input, boolean isOwn, int columns) {
    views.forget(cell);

    List<String> script = session.script();
    Options options = session.options();
    int logged = session.log().size();
    Optional<Dialogue> waiting = session.dialogue();
    String given = prompt.isEmpty() ? session.prompt() : prompt;
    String standing = Commands.isCommand(input) ? Prompts.MAIN : given;
    Optional<Dialogue> answered = session.dialogue().filter(each -> each.prompt().equals(standing));
    Reply reply = submit(session, prompt, input, isOwn);
    // One that only waits while some other command runs is not this cell's.
    Optional<Dialogue> dialogue =
        answered.or(() -> session.dialogue().filter(each -> !waiting.equals(Optional.of(each))));
    Optional<Lecture> lecture = Lecture.playing(session);
    session.forget(Lecture.class);
    Page page = reply.livePage(new Screen(columns, false, false));
    if (session.options() != options
        && session.options().machine().steps() > session.interpreter().settings().steps()) {
      page.paragraph(
          "The limit stays "
              + Limits.count(session.interpreter().settings().steps(), "step")
              + ". Only a :set steps that you type yourself raises it.",
          Style.WARNING);
    }
    if (session.hasQuit()) {
      page.paragraph("Close the tab to leave. The browser keeps your work.", Style.DIM);
    }
    Failure failure = reply.failure();
    String html = lecture.isPresent() ? "" : markup(page);
    views.keep(
        cell,
        reply.report(),
        dialogue.map(each -> List.of(each.picture(page))).orElseGet(page::figures),
        session);
    return Json.object(
        json -> {
          json.field("html", html)
              .field("prompt", standing)
              .field("next", session.prompt())
              .field("status", failure == null ? "ok" : failure.kind().status)
              .field("defines", session.options() != options || !session.script().equals(script))
              .strings(
                  "formats",
                  failure != null && page.figures().stream().noneMatch(ProofTree.class::isInstance)
                      ? List.of()
                      : reply.report().formats().stream().map(Format::extension).toList())
              .strings("written", files.takeWritten())
              .strings(
                  "portable",
                  Transcript.of(session.log().subList(logged, session.log().size()))
                      .exchanges()
                      .stream()
                      .filter(each -> !each.input().isBlank() || each.prompt().equals("step> "))
                      .map(Exchange::input)
                      .toList());
          dialogue.ifPresent(
              each -> json.strings("choices", each.isOver() ? List.of() : each.choices()));
          lecture.ifPresent(
              each ->
                  json.nested("notebook", () -> Notebooks.describe(each.name, each.lines, json)));
        });
  }

  /** As {@link #run} submits it. */
  static Reply submit(Session session, String prompt, String input, boolean isOwn) {
    if (prompt.equals(Prompts.MAIN)) {
      session.leaveDialogue();
    } else if (!prompt.isEmpty() && !prompt.equals(session.prompt())) {
      return session.reply(Failures.report(Replay.notUnderWay(prompt)));
    }
    if (!isOwn || !input.matches("(?i)\\s*:set?\\s+steps[\\s=]+\\S.*")) {
      return session.submit(Source.of(input));
    }
    Reply reply = session.submit(Source.of(input));
    if (reply.failure() == null) {
      session.setMostSteps(Math.max(Limits.DEFAULT_STEPS, session.options().machine().steps()));
    }
    return reply;
  }

  /** A text as the inputs of cells, or none while more lines are wanted. */
  public String inputs(String text, boolean mustBeReady) {
    return answer(
        json -> {
          boolean inDialogue =
              mustBeReady && session.dialogue().isPresent() && !text.contains("\n");
          boolean isReady = !mustBeReady || inDialogue || Transcript.isReady(text, session);
          List<String> inputs = List.of();
          if (isReady) {
            inputs =
                inDialogue
                    ? List.of(Prompts.without(text))
                    : Transcript.inputsIn(text, session).stream().map(Source::text).toList();
          }
          json.field("isReady", isReady).strings("inputs", inputs);
        });
  }

  public String complete(String before) {
    return answer(
        json -> {
          Completion completion = new Completion(session);
          int start = completion.wordStart(before);
          String word = before.substring(start);
          json.field("start", start)
              .strings(
                  "words",
                  completion.words(before, word).stream()
                      .filter(each -> each.startsWith(word))
                      .sorted()
                      .toList());
        });
  }

  /** An object with some fields; or if they fail, with the field {@code failure} in HTML. */
  String answer(Consumer<Json> fields) {
    try {
      return session.guarded(() -> Json.object(fields));
    } catch (Failure failure) {
      return Json.object(json -> json.field("failure", markup(failure)));
    }
  }

  String markup(Page page) {
    try {
      return session.guarded(
          () -> {
            StringBuilder html = new StringBuilder();
            for (Figure figure : page.figures()) {
              if (html.append(figure.html()).length() > MOST_MARKUP) {
                throw Failure.limit("this answer is too long for the page")
                    .note("Fold it with :set lines 50, or :export it.");
              }
            }
            return html.toString();
          });
    } catch (Failure failure) {
      return markup(failure);
    }
  }

  private String markup(Failure failure) {
    return markup(session.reply(Failures.report(failure)).page(Screen.TRANSCRIPT));
  }
}
