package sdpl.repl.session;

import java.util.OptionalInt;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.semantics.machine.Settings;

/**
 * What {@code :set} sets.
 *
 * @param lines the height at which a view is folded
 * @param width the width of the output, unless it is that of the screen
 */
public record Options(Settings machine, int digits, int lines, OptionalInt width, Detail detail) {
  public static final Options DEFAULT =
      new Options(Settings.DEFAULT, 12, 50, OptionalInt.empty(), Detail.AUTO);

  Options with(Settings other) {
    return new Options(other, digits, lines, width, detail);
  }

  public Options with(Detail other) {
    return new Options(machine, digits, lines, width, other);
  }

  Options withDigits(long count) {
    return new Options(machine, (int) count, lines, width, detail);
  }

  Options withLines(long count) {
    return new Options(machine, digits, (int) count, width, detail);
  }

  Options withWidth(OptionalInt columns) {
    return new Options(machine, digits, lines, columns, detail);
  }

  public Page page(Screen screen) {
    return new Page(width.orElse(screen.width()), screen.ascii(), digits, lines, detail);
  }
}
