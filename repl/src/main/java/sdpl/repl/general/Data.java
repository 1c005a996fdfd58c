package sdpl.repl.general;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.DefinitionsReport;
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
public record Data(DefinitionsReport definitions, int rows, List<String> skipped)
    implements Report {
  public static final Command DATA =
      Command.plain(
          "data",
          "FILE",
          Command.Argument.PATH,
          "define a vector for each numeric column of a table",
          "It reads commas, semicolons, tabs or spaces, and names the vectors from the header. Try"
              + " :data "
              + Course.TABLE
              + ", which comes with the course.",
          Data::read);

  private static Report read(Session session, Span argument) {
    String name = FileName.of(argument, "data FILE");
    TextFile file = file(session, name);
    DataTable table;
    try {
      table = new DataTable(name, file.lines());
    } catch (Failure failure) {
      throw failure.remedy(file.doubt());
    }
    int rows = table.columns.get(0).numbers().length;
    var unused = Type.power(Type.REAL, rows).checked(argument);
    Iterator<DataTable.Column> columns = table.columns.iterator();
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
        table.skipped);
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
  }

  @Override
  public void describe(Json json) {
    definitions.describe(json);
    json.field("rows", rows).strings("skipped", skipped);
  }
}
