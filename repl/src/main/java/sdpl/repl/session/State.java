package sdpl.repl.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.run.interpreter.Interpreter;

/**
 * All that an input can change. It is immutable, so an input that fails just does not replace it.
 *
 * @param script the inputs that would make the same definitions again
 */
record State(Definitions definitions, Options options, @Nullable Script script) {
  static final State CLEAN = new State(Definitions.NONE, Options.DEFAULT, null);

  /** The newest input of a script, and what was total for it. */
  record Script(String input, Totality totality, @Nullable Script earlier) {}

  State with(Options other) {
    return new State(definitions, other, script);
  }

  State with(Definitions other) {
    return new State(other, options, script);
  }

  State after(Interpreter.Defined defined, Span source) {
    Totality total = options.machine().totality();
    Script extended = script;
    Term.Constant it = definitions.value(Interpreter.IT);
    if (it != null && defined.program().valuesUsed().contains(it)) {
      extended = new Script("let it = " + Printer.PLAIN.print(it), total, extended);
    }
    return new State(
        defined.definitions(), options, new Script(source.text().strip(), total, extended));
  }

  /** The script, oldest first, with a {@code :set} wherever that changes. */
  List<String> inputs() {
    Deque<String> inputs = new ArrayDeque<>();
    for (Script each = script; each != null; each = each.earlier) {
      inputs.push(each.input);
      each.totality
          .commandsFrom(each.earlier == null ? Totality.PARTIAL : each.earlier.totality)
          .forEach(inputs::push);
    }
    return List.copyOf(inputs);
  }
}
