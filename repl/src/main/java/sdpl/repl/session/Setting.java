package sdpl.repl.session;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Spelling;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.value.Numbers;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Page;
import sdpl.semantics.reverse.Strategy;

/**
 * The table of settings.
 *
 * @param words the values that are words, for completion
 * @param change gives null for a value that the setting does not take
 */
public record Setting(
    String name,
    String values,
    List<String> words,
    String summary,
    Function<Options, String> show,
    Change change) {
  /** Gives the options with a new value. */
  public interface Change {
    @Nullable Options apply(Options options, String value);
  }

  public static final List<Setting> ALL =
      List.of(
          choice(
              "detail",
              List.of("auto", "brief", "full"),
              "whether trees and traces are shown as at a blackboard, in full, or in full where"
                  + " that fits one screen",
              options -> options.detail().toString(),
              (options, value) -> options.with(Detail.valueOf(value.toUpperCase(Locale.ROOT)))),
          choice(
              "reverse",
              List.of("auto", "paper", "linear"),
              "how R(C) is built: by Figure 6, by the linear sweep, or by Figure 6 where a view has"
                  + " room for it",
              options -> options.machine().reverse().toString(),
              (options, value) ->
                  options.with(
                      options.machine().with(Strategy.valueOf(value.toUpperCase(Locale.ROOT))))),
          choice(
              "comparisons",
              List.of("partial", "total"),
              "whether a tie is undefined, as in the paper, or has a value, as in other AD systems",
              options -> options.machine().totality().comparisons() ? "total" : "partial",
              (options, value) ->
                  options.with(
                      options
                          .machine()
                          .with(
                              new Totality(
                                  value.equals("total"), options.machine().totality().kinks())))),
          choice(
              "kinks",
              List.of("partial", "total"),
              "whether abs, relu, max and min are undefined at their kinks, or answer as in"
                  + " PyTorch",
              options -> options.machine().totality().kinks() ? "total" : "partial",
              (options, value) ->
                  options.with(
                      options
                          .machine()
                          .with(
                              new Totality(
                                  options.machine().totality().comparisons(),
                                  value.equals("total"))))),
          new Setting(
              "digits",
              "a number from 1 to 17",
              List.of(),
              "the significant digits of computed numbers",
              options -> Integer.toString(options.digits()),
              (options, value) ->
                  number(value, 1, Numbers.EXACT).map(options::withDigits).orElse(null)),
          new Setting(
              "steps",
              "a number from 1, or off",
              List.of("off"),
              "the most steps that one evaluation may take",
              options ->
                  options.machine().steps() == Budget.UNLIMITED
                      ? "off"
                      : Long.toString(options.machine().steps()),
              (options, value) ->
                  steps(value).map(n -> options.with(options.machine().withSteps(n))).orElse(null)),
          new Setting(
              "lines",
              "a number from 5, or off",
              List.of("off"),
              "the height at which a tree, a term or a table is folded",
              options ->
                  options.lines() == Page.ALL_LINES ? "off" : Integer.toString(options.lines()),
              (options, value) ->
                  (value.equals("off")
                          ? Optional.of((long) Page.ALL_LINES)
                          : number(value, 5, Page.ALL_LINES))
                      .map(options::withLines)
                      .orElse(null)),
          new Setting(
              "width",
              "a number from 20 to 1000, or auto",
              List.of("auto"),
              "the width of the output",
              options ->
                  options.width().isEmpty() ? "auto" : Integer.toString(options.width().getAsInt()),
              (options, value) ->
                  (value.equals("auto")
                          ? Optional.of(OptionalInt.empty())
                          : number(value, 20, 1000).map(n -> OptionalInt.of(n.intValue())))
                      .map(options::withWidth)
                      .orElse(null)));

  private static Setting choice(
      String name,
      List<String> words,
      String summary,
      Function<Options, String> show,
      Change change) {
    return new Setting(
        name,
        String.join(", ", words.subList(0, words.size() - 1))
            + " or "
            + words.get(words.size() - 1),
        words,
        summary,
        show,
        (options, value) -> words.contains(value) ? change.apply(options, value) : null);
  }

  public static Setting named(String name, Span place) {
    List<String> names = ALL.stream().map(Setting::name).toList();
    return ALL.stream()
        .filter(setting -> setting.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Spelling.suggest(Failure.error(place, "there is no setting " + name), name, names)
                    .note("The settings are " + String.join(", ", names) + "."));
  }

  /** A limit on steps, as {@code :set steps} and {@code --steps} take it. */
  public static Optional<Long> steps(String value) {
    return value.equals("off") ? Optional.of(Budget.UNLIMITED) : number(value, 1, Budget.UNLIMITED);
  }

  private static Optional<Long> number(String text, long least, long most) {
    String digits = text.replaceAll("[,_]", "");
    return digits.matches("[0-9]{1,18}(e[0-9]{1,2})?")
        ? Optional.of((long) Numbers.parse(digits)).filter(n -> n >= least && n <= most)
        : Optional.empty();
  }
}
