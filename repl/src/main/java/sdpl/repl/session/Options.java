package sdpl.repl.session;

import java.util.OptionalInt;
import sdpl.machine.Settings;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;

/**
 * What {@code :set} sets.
 *
 * @param lines the height at which a view is folded
 * @param width the width of the output, unless it is that of the screen
 */
public record Options(Settings machine, int digits, int lines, OptionalInt width) {
  public static final Options DEFAULT = new Options(Settings.DEFAULT, 12, 50, OptionalInt.empty());

  Options with(Settings other) {
    return new Options(other, digits, lines, width);
  }

  public Page page(Screen screen) {
    return new Page(width.orElse(screen.width()), screen.ascii(), digits, lines);
  }
}
