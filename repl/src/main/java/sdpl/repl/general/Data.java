package sdpl.repl.general;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Elaborator;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.tables.DataTable;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.transcripts.Course;

/**
 * {@code :data}. It defines each column by a {@code let}, so what is saved afterwards needs no
 * file.
 */
public record Data(
    DefinitionsReport definitions, int rows, List<String> skipped, List<Warning> warnings)
    implements Report {
  public static final Command DATA =
      Command.plain(
          "data",
          "FILE",
          Command.Argument.PATH,
          "define a vector for each numeric column of a table",
          "The header names the vectors. :data x, y from FILE takes just those, and leaves out rows"
              + " with gaps. Try :data "
              + Course.TABLE
              + ", which comes with the course.",
          Data::read);

  private static final Pattern CHOICE = Pattern.compile("(?s)(.+?)\\s+from\\s+(\\S.*)");

  private static Report read(Session session, Span argument) {
    Matcher choice = CHOICE.matcher(argument.text());
    boolean chooses = choice.matches() && !namesAFile(session, argument);
    List<String> wanted =
        chooses ? Stream.of(choice.group(1).split(",", -1)).map(String::strip).toList() : List.of();
    String name =
        FileName.of(
            chooses ? argument.part(choice.start(2), choice.end(2)) : argument, "data FILE");
    TextFile file = file(session, name);
    DataTable table;
    try {
      table = new DataTable(name, file.lines(), wanted);
    } catch (Failure failure) {
      throw failure.remedy(file.doubt());
    }
    int rows = table.columns.get(0).numbers().length;
    var unused = Type.power(Type.REAL, rows).checked(argument);
    List<Warning> warnings = warnings(table, file, session.interpreter().definitions());
    Iterator<DataTable.Column> columns =
        Stream.concat(table.aliases.stream(), table.columns.stream()).iterator();
    List<Reply> replies =
        session.submitAll(
            () -> columns.hasNext() ? Optional.of(definition(columns.next())) : Optional.empty());
    Failure failure = replies.get(replies.size() - 1).failure();
    if (failure != null) {
      throw new Failure(failure.kind(), failure.message())
          .note("Nothing from " + name + " is kept.");
    }
    return new Data(
        new DefinitionsReport(
            session.interpreter().definitions(),
            table.columns.stream().map(DataTable.Column::name).toList(),
            List.of()),
        rows,
        table.skipped,
        warnings);
  }

  private static boolean namesAFile(Session session, Span argument) {
    try {
      return session.fileToRead(FileName.of(argument, "data FILE")).exists();
    } catch (Failure notAName) {
      return false;
    }
  }

  private static List<Warning> warnings(DataTable table, TextFile file, Definitions before) {
    List<Warning> warnings = new ArrayList<>();
    BiConsumer<String, List<String>> warn =
        (message, notes) -> warnings.add(new Warning(message, List.of(), notes, null));
    table.doubts.forEach(doubt -> warn.accept(doubt + ".", List.of()));
    for (DataTable.Gap gap : table.gaps) {
      boolean isOlder = before.entries().find(gap.name()) != null;
      warn.accept(
          gap.name()
              + (isOlder ? " is skipped, and keeps its older value: " : " is skipped: ")
              + gap.firstBadRow().message()
              + ".",
          gap == table.gaps.get(table.gaps.size() - 1)
              ? List.of(table.adviceForAGap(gap.name()))
              : List.of());
    }
    List<String> names = table.columns.stream().map(DataTable.Column::name).toList();
    for (String name : names) {
      if (Elaborator.isBuiltIn(name)) {
        warn.accept(
            "the column " + name + " hides the built-in " + name + ".",
            List.of(
                "That is still there as "
                    + (name.equals("pi") ? "4 * atan(1)" : name + "_")
                    + "."));
      }
    }
    String doubt = file.doubt();
    if (doubt != null && !String.join("", names).matches("\\p{ASCII}*")) {
      warn.accept("the names in the header may be garbled.", List.of(doubt));
    }
    return warnings;
  }

  private static TextFile file(Session session, String name) {
    try {
      return TextFile.read(session.fileToRead(name), name);
    } catch (Failure failure) {
      if (!name.equals(Course.TABLE)
          || !failure.message().matches(".*(no such file|in its own folder).*")) {
        throw failure;
      }
      return new TextFile(Course.file(name), UTF_8, false);
    }
  }

  private static Source definition(DataTable.Column column) {
    return Source.of(
        Arrays.stream(column.numbers())
            .mapToObj(Numbers::exact)
            .collect(joining(", ", "let " + column.name() + " = (", ")")));
  }

  @Override
  public void write(Page page) {
    definitions.write(page);
    page.folded(skipped, "line", each -> page.paragraph("Skipped " + each + ".", Style.DIM));
    Failures.warn(warnings, page);
  }

  @Override
  public void describe(Json json) {
    definitions.describe(json);
    json.field("rows", rows).strings("skipped", skipped);
    Failures.warn(warnings, json);
  }
}
