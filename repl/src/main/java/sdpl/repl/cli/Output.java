package sdpl.repl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import sdpl.base.jvm.Jvm;
import sdpl.repl.report.Report;
import sdpl.repl.session.Reply;
import sdpl.repl.text.Screen;

/** Standard output, as text or as JSON, always in UTF-8 and flushed after each answer. */
final class Output {
  final Screen screen;
  final boolean isJson;
  private final OutputStream stream;

  Output(OutputStream stream, Screen screen, boolean isJson) {
    this.stream = stream;
    this.screen = screen;
    this.isJson = isJson;
  }

  void show(Reply reply) {
    print(isJson ? reply.json() : reply.page(screen).text(screen.colour()), isJson);
  }

  void show(Report report) {
    show(Reply.of(report, Jvm.HOST));
  }

  /** Shows what is only for a reader, such as a count at the end. */
  void remark(Report report) {
    if (!isJson) {
      show(report);
    }
  }

  /** For a file that has an encoding of its own. */
  void write(byte[] bytes) {
    try {
      stream.write(bytes);
      stream.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void print(String text, boolean addsNewline) {
    try {
      Writer writer = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
      writer.append(text).append(addsNewline ? "\n" : "").flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
