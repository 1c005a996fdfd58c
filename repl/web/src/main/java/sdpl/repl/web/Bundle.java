package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import sdpl.language.rule.Rule;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Resources;
import sdpl.repl.text.Scripts;
import sdpl.repl.transcripts.Course;

/** Runs in the build, and packs the module, the scripts and the styles into sdpl.html. */
public final class Bundle {
  private Bundle() {}

  /** The arguments are the WebAssembly module, and the page to write. */
  public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
    // The mark overrides a wrong charset from a server, under which the script would not match its
    // hash.
    Files.writeString(
        Path.of(arguments[1]), "\ufeff" + page(Files.readAllBytes(Path.of(arguments[0]))));
  }

  private static String page(byte[] module) throws IOException, NoSuchAlgorithmException {
    String script = Scripts.bundle("workbench.js");
    String style = Scripts.styles() + Scripts.file("workbench.css");
    String worker =
        Resources.read(Bundle.class, "/org/teavm/backend/wasm/wasm-gc-runtime.min.js")
            + ";\n"
            + Scripts.bundle("worker.js");
    // The worker inherits this policy, and TeaVM's loader makes its glue with new Function.
    String policy =
        "default-src 'none'; script-src "
            + hash(script)
            + " 'unsafe-eval'; style-src "
            + hash(style)
            + "; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'";
    return Html.filled(
        Scripts.file("workbench.html"),
        Map.of(
            "policy",
            policy,
            "style",
            style,
            "script",
            script,
            "worker",
            packed(worker.getBytes(UTF_8)),
            "module",
            packed(module),
            "constants",
            constants().replace("<", "\\u003c"),
            "licences",
            Glyphs.markup(Resources.read(Bundle.class, "/META-INF/THIRD-PARTY.txt"))));
  }

  /** What never changes is worked out here, and so the page starts sooner. */
  private static String constants() {
    return Json.object(
        json ->
            json.nested("rules", () -> RuleBook.describe(List.of(Rule.values()), json))
                .objects(
                    "parts",
                    List.copyOf(Course.parts().entrySet()),
                    part ->
                        json.field("title", part.getKey())
                            .objects(
                                "lessons",
                                part.getValue(),
                                lesson ->
                                    json.field("name", lesson)
                                        .field(
                                            "title",
                                            Course.number(lesson) + ". " + Course.title(lesson))))
                .field("sheet", Course.file(Course.SHEET)));
  }

  private static String packed(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(zipped)) {
      stream.write(bytes);
    }
    return Base64.getEncoder().encodeToString(zipped.toByteArray());
  }

  private static String hash(String text) throws NoSuchAlgorithmException {
    return "'sha256-"
        + Base64.getEncoder()
            .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
        + "'";
  }
}
