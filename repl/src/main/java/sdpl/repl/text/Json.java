package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sdpl.syntax.Notation;
import sdpl.syntax.Numbers;
import sdpl.syntax.Printer;
import sdpl.syntax.Value;

/** The fields of one JSON object, on one line and in ASCII. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** A tuple is nested arrays, in the shape in which it prints. */
  private static final Printer ARRAYS =
      Printer.PLAIN.in(
          (piece, text) ->
              piece == Notation.Piece.TUPLE
                  ? text.replace('(', '[').replace(')', ']')
                  : text.strip());

  private interface Write {
    void run() throws IOException;
  }

  private final JsonGenerator generator;

  private Json(JsonGenerator generator) {
    this.generator = generator;
  }

  public static String object(Consumer<Json> fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      generator.writeStartObject();
      fields.accept(new Json(generator));
      generator.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public Json field(String name, String text) {
    return write(() -> generator.writeStringField(name, text));
  }

  public Json field(String name, boolean truth) {
    return write(() -> generator.writeBooleanField(name, truth));
  }

  public Json field(String name, double number) {
    return raw(name, Numbers.exact(number));
  }

  public Json field(String name, Value value) {
    return raw(name, ARRAYS.print(value));
  }

  public Json matrix(String name, List<double[]> rows) {
    return raw(
        name,
        rows.stream()
            .map(row -> Arrays.stream(row).mapToObj(Numbers::exact).collect(joining(",", "[", "]")))
            .collect(joining(",", "[", "]")));
  }

  public Json strings(String name, List<String> texts) {
    return write(
        () -> {
          generator.writeFieldName(name);
          generator.writeArray(texts.toArray(new String[0]), 0, texts.size());
        });
  }

  public Json nested(String name, Runnable fields) {
    write(() -> generator.writeObjectFieldStart(name));
    fields.run();
    return write(generator::writeEndObject);
  }

  public <T> Json objects(String name, List<T> items, Consumer<T> fields) {
    write(() -> generator.writeArrayFieldStart(name));
    for (T item : items) {
      write(generator::writeStartObject);
      fields.accept(item);
      write(generator::writeEndObject);
    }
    return write(generator::writeEndArray);
  }

  private Json raw(String name, String json) {
    return write(
        () -> {
          generator.writeFieldName(name);
          generator.writeRawValue(json);
        });
  }

  private Json write(Write write) {
    try {
      write.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }
}
