package sdpl.repl.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scripts and styles of the web pages. */
public final class Scripts {
  private static final Pattern IMPORT = Pattern.compile("import \\{[^}]*\\} from \"\\./(.*)\";");
  private static final Pattern EXPORT =
      Pattern.compile("export (?:async )?(?:function|class|const) (\\w+).*");

  private Scripts() {}

  public static String file(String name) {
    return Resources.read(Scripts.class, "/sdpl/repl/page/" + name);
  }

  /** The styles that every page has. */
  public static String styles() {
    return file("colours.css") + file("figures.css");
  }

  /**
   * A module with all that it imports, as one script, since a single file cannot import. Each
   * import must stand on one line, and no two modules may export the same name.
   */
  public static String bundle(String module) {
    StringBuilder script = new StringBuilder();
    add(module, new HashSet<>(), script);
    return script.toString();
  }

  private static void add(String module, Set<String> added, StringBuilder script) {
    if (!added.add(module)) {
      return;
    }
    List<String> names = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    for (String line : file(module).lines().toList()) {
      Matcher imported = IMPORT.matcher(line);
      Matcher exported = EXPORT.matcher(line);
      if (imported.matches()) {
        add(imported.group(1), added, script);
      } else if (exported.matches()) {
        names.add(exported.group(1));
        body.append(line.substring("export ".length())).append('\n');
      } else {
        body.append(line).append('\n');
      }
    }
    String shared = "{ " + String.join(", ", names) + " }";
    script.append("const " + shared + " = (() => {\n" + body + "return " + shared + ";\n})();\n");
  }
}
