package sdpl.repl.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Warning;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** Top-level names with their types: those just defined, or all of them. */
public record DefinitionsReport(
    Definitions definitions, List<String> names, List<Warning> warnings, @Nullable Check check)
    implements Report {
  public DefinitionsReport(Definitions definitions, List<String> names, List<Warning> warnings) {
    this(definitions, names, warnings, null);
  }

  @Override
  public void write(Page page) {
    if (names.isEmpty()) {
      page.paragraph("Nothing is defined.", Style.DIM);
    }
    page.folded(
        names,
        "name",
        name -> {
          Term.Constant constant = definitions.value(name);
          if (constant == null) {
            page.wrap(
                page.draft().add(name),
                (name.startsWith(Definitions.TYPE) ? " = " : " : ")
                    + typeOf(requireNonNull(definitions.entries().find(name))),
                Style.DIM,
                2);
          } else {
            Line type = page.draft().add(" : " + constant.type, Style.DIM).clipped(page.width / 2);
            Elision elision = new Elision(Printer.PLAIN.withDigits(page.digits));
            String value =
                elision.fit(constant, page.width - page.widthOf(name + " = ") - type.width());
            page.line().add(name + " = ").add(value, Style.RESULT).add(type);
          }
        });
    Failures.warn(warnings, page);
  }

  @Override
  public void describe(Json json) {
    json.strings(
        "defined", names.stream().map(name -> name.replace(Definitions.TYPE, "")).toList());
    Failures.warn(warnings, json);
  }

  /** For anything but a value. */
  public static String typeOf(Definitions.Entry entry) {
    if (entry instanceof Definitions.Callable callable) {
      return typeOf(callable.closure());
    }
    return entry instanceof Definitions.Generic generic
        ? generic.type()
        : ((Definitions.Alias) entry).type().toString();
  }

  public static String typeOf(Closure function) {
    return function.signature.parameter().type + " → " + function.signature.result();
  }
}
