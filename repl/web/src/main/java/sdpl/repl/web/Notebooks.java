package sdpl.repl.web;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.homework.written.Manuscript;
import sdpl.repl.file.MemoryFiles;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Saving;
import sdpl.repl.transcripts.Transcript;

/** Turns a transcript into the cells of a notebook, and back. */
final class Notebooks {
  /**
   * One cell.
   *
   * @param markdown all that stands between the last output and this input, fences too, as it was
   * @param prompt empty if the cell has no input
   */
  record Cell(String markdown, String margin, String prompt, String input) {}

  private Notebooks() {}

  /** The fields of a notebook. Its last cell has the text after the last input. */
  static void describe(String name, List<String> lines, Json json) {
    Transcript transcript = Transcript.of(lines);
    List<Exchange> exchanges = transcript.exchanges();
    boolean isMarkdown = Transcript.isMarkdown(lines);
    Course.withLines(lines).ifPresent(lesson -> json.field("lesson", lesson));
    json.field("name", name)
        .objects(
            "cells",
            IntStream.rangeClosed(0, exchanges.size()).boxed().toList(),
            i -> {
              Exchange next = i < exchanges.size() ? exchanges.get(i) : null;
              int from =
                  i == 0
                      ? 0
                      : exchanges.get(i - 1).outputLine()
                          - 1
                          + exchanges.get(i - 1).output().size();
              String between =
                  lines.subList(from, next == null ? lines.size() : next.line() - 1).stream()
                      .map(line -> line + "\n")
                      .collect(joining());
              // Text from a terminal has no fences, and gets them here.
              json.field(
                      "markdown", isMarkdown ? between : between + fenceBefore(i, exchanges.size()))
                  .field("prose", (next == null ? transcript.epilogue() : next.prose()).html())
                  .field("margin", next == null ? "" : next.margin())
                  .field("prompt", next == null ? "" : next.prompt())
                  .field("input", next == null ? "" : next.input());
            });
  }

  private static String fenceBefore(int cell, int exchanges) {
    if (cell == 0) {
      return "```sdpl\n";
    }
    return cell == exchanges ? "```\n" : "";
  }

  private static String kindOf(String extension, List<String> lines) {
    if (extension.equals("sdpl")) {
      return "source";
    }
    if (List.of("csv", "tsv", "dat").contains(extension)) {
      return "table";
    }
    if (!Transcript.of(lines).exchanges().isEmpty()) {
      return "transcript";
    }
    if (!Manuscript.of(lines).entries().isEmpty()) {
      return "answers";
    }
    if (extension.equals("md")) {
      return "transcript";
    }
    return lines.stream().anyMatch(line -> line.matches("(let|letrec|type) .*=.*"))
        ? "source"
        : "table";
  }

  /**
   * Runs the cells again from a clean state, as a replay will, and writes down what they give.
   *
   * @param fenced how many of the cells came with their own fences
   */
  static String transcript(List<Cell> cells, int fenced, Session outer) {
    MemoryFiles copies = new MemoryFiles();
    outer
        .files()
        .list("")
        .forEach(
            name ->
                copies
                    .forWriting(name)
                    .write(name, outer.fileToRead(name).read(name, Integer.MAX_VALUE)));
    Session session = outer.apart(copies, outer.mostSteps());
    StringBuilder text = new StringBuilder();
    List<String> rest = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      int logged = session.log().size();
      if (!cell.prompt.isEmpty()) {
        Engine.submit(session, cell.prompt, cell.input, false);
      }
      List<String> lines = session.log().subList(logged, session.log().size());
      if (i >= fenced && !cell.markdown.isEmpty()) {
        text.append(block(text, rest)).append(text.isEmpty() ? "" : "\n");
        rest.clear();
      }
      text.append(cell.markdown);
      if (i < fenced) {
        lines.forEach(line -> text.append((cell.margin + line).stripTrailing()).append('\n'));
      } else {
        rest.addAll(lines);
      }
    }
    if (session.log().isEmpty()) {
      throw Failure.error("there is nothing to save yet");
    }
    return text + block(text, rest);
  }

  /** Some exchanges in their fences, to go after a text. */
  private static String block(CharSequence before, List<String> lines) {
    return lines.isEmpty() ? "" : (before.length() == 0 ? "" : "\n") + Saving.fenced(lines);
  }

  /** What a file that was opened holds: a transcript, a source, answers or a table. */
  static void describeFile(String name, TextFile file, Json json) {
    List<String> lines = file.lines();
    String kind = kindOf(StoredFile.extensionOf(name), lines);
    json.field("kind", kind).field("text", String.join("\n", lines));
    if (kind.equals("transcript")) {
      var unused = Replay.read(name, lines);
      json.nested("notebook", () -> describe(name, lines, json));
    }
  }

  /**
   * Inputs one to a line; and with their prompts, if they would otherwise be divided differently.
   */
  static String link(List<String> inputs, Session session) {
    String text = String.join("\n", inputs);
    return Transcript.inputsIn(text, session).stream().map(Source::text).toList().equals(inputs)
        ? text
        : inputs.stream()
            .flatMap(input -> Prompts.around(Prompts.MAIN, input).stream())
            .collect(joining("\n"));
  }
}
