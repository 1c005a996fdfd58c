package sdpl.repl.web.teavm;

import java.util.Collection;
import java.util.stream.Stream;
import org.teavm.extension.spi.resources.ResourcesPolicy;
import sdpl.repl.transcripts.Course;

/** Runs inside the compiler, and names the resources that the module must hold. */
public final class ShippedTexts implements ResourcesPolicy {
  @Override
  public String[] supplyResources(Collection<? extends String> classes) {
    return Stream.of(
            Stream.of("grade.txt", "keys.txt", "language.txt", "start.txt", "words.txt")
                .map(name -> "sdpl/repl/general/" + name),
            Stream.of(
                    "colours.css figures.css exported.html exported.js dom.js graph.js room.js parts.js layout.js links.js proof.js tree.js walk.js welcome.md"
                        .split(" "))
                .map(name -> "sdpl/repl/page/" + name),
            Stream.of(
                "sdpl/repl/transcripts/lessons.txt",
                "sdpl/repl/derivations/rules.txt",
                "transcripts/" + Course.TABLE,
                "transcripts/" + Course.SHEET,
                "org/commonmark/internal/util/entities.txt"),
            Course.lessons().stream().map(name -> "transcripts/" + name + ".md"))
        .flatMap(names -> names)
        .toArray(String[]::new);
  }
}
