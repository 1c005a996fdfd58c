package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import sdpl.base.failure.Span;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.typing.Definitions;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;

/** {@code :type}. */
public record TypeReport(String type) implements Report {
  public static final Command TYPE =
      Command.view(
          "type",
          "M",
          Argument.TERM,
          "the type of a term or a function",
          "It does not evaluate M.",
          TypeReport::of);

  private static Report of(Session session, Span term) {
    Definitions definitions = session.interpreter().definitions();
    if (definitions.isFunction(term.text())) {
      return new TypeReport(
          DefinitionsReport.typeOf(requireNonNull(definitions.entries().find(term.text()))));
    }
    return PrimitiveTable.named(term.text())
        .filter(primitive -> definitions.value(term.text()) == null)
        .map(TypeReport::of)
        .orElseGet(() -> new TypeReport(session.program(term).term().type.toString()));
  }

  private static Report of(Primitive primitive) {
    return primitive.arity() == Primitive.Arity.BY_ELEMENT
        ? new TypeReport("real → real")
        : Report.saying(
            primitive + " takes " + primitive.help().expects() + ". See :help primitives.");
  }

  @Override
  public void write(Page page) {
    page.paragraph(type);
  }

  @Override
  public void describe(Json json) {
    json.field("type", Glyphs.ascii(type));
  }
}
