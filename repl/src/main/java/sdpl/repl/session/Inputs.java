package sdpl.repl.session;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.limit.Limits;
import sdpl.parse.Lexeme;
import sdpl.parse.Lexer;

/**
 * Divides lines into inputs. An input ends at the end of a line where it is complete, unless the
 * very next line is indented or starts with {@code in}, {@code then} or {@code else}.
 */
public final class Inputs {
  /**
   * An input up to this length is parsed after every line. A longer one only where it could end.
   */
  private static final int SHORT = 2_000;

  private final Session session;
  private final Supplier<Optional<String>> lines;
  private final @Nullable String file;
  private @Nullable String ahead;
  private int linesTaken;

  /** Whether the last input was copied with its prompt, so that its output may follow. */
  private boolean wasPrompted;

  public Inputs(Session session, Supplier<Optional<String>> lines, @Nullable String file) {
    this.session = session;
    this.lines = lines;
    this.file = file;
  }

  public static Inputs of(Session session, List<String> lines, @Nullable String file) {
    Iterator<String> each = lines.iterator();
    return new Inputs(
        session, () -> each.hasNext() ? Optional.of(each.next()) : Optional.empty(), file);
  }

  /** Whether a text has nothing but spaces and comments. */
  public static boolean isEmpty(String text) {
    boolean inComment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      inComment = c == '#' || (inComment && c != '\n');
      if (!inComment && !Lexer.isSpace(c)) {
        return false;
      }
    }
    return true;
  }

  /** Whether more lines could not help: the text is a whole input, or is wrong already. */
  public static boolean isComplete(String text, Session session) {
    try {
      session.guarded(() -> session.commands().readSyntax(Source.of(text).whole()));
      return true;
    } catch (Failure failure) {
      return failure.kind() != Failure.Kind.INCOMPLETE;
    }
  }

  /** The next input for the session. In a dialogue, that is the next line, even an empty one. */
  public Optional<Source> next() {
    if (wasPrompted) {
      skipEcho(session.lastOutput());
    }
    String line = peek();
    if (line == null
        || session.dialogue().isEmpty()
        || (Commands.isCommand(line) && !session.dialogueWaitsDuring(line))
        || line.startsWith(Prompts.MAIN)) {
      if (line != null) {
        session.leaveDialogue();
      }
      return nextWhole();
    }
    wasPrompted = Prompts.isPrompted(line);
    return Optional.of(new Source(Prompts.without(take()), file, linesTaken));
  }

  /** The next input for the main prompt. */
  public Optional<Source> nextWhole() {
    while (peek() != null && isEmpty(Prompts.without(requireNonNull(peek())))) {
      take();
    }
    if (peek() == null) {
      return Optional.empty();
    }
    String first = take();
    int firstLine = linesTaken;
    wasPrompted = Prompts.isPrompted(first);
    StringBuilder text = new StringBuilder(wasPrompted ? Prompts.without(first) : first);
    if (wasPrompted) {
      while (peek() != null && Prompts.isContinuation(requireNonNull(peek()))) {
        text.append('\n').append(Prompts.without(take()));
      }
    } else if (session.commands().canContinue(first)) {
      addContinuation(text);
    }
    return Optional.of(new Source(text.toString().stripTrailing(), file, firstLine));
  }

  private void addContinuation(StringBuilder text) {
    Balance balance = new Balance();
    for (String line = peek(); line != null; line = peek()) {
      boolean isCommand =
          line.length() > 1 && line.charAt(0) == ':' && Character.isLetter(line.charAt(1));
      if (isCommand
          || (!continues(line)
              && balance.mayEnd(text)
              && (text.length() > session.bytesHeld()
                  || isLongAndPlain(text)
                  || isComplete(text.toString(), session)))) {
        // The blank line that ends an input is a part of it, and not an Enter for the stepper.
        if (line.isBlank()) {
          take();
        }
        return;
      }
      take();
      if (text.length() <= session.bytesHeld()) {
        text.append('\n').append(line);
      }
    }
  }

  /**
   * Without a let or an if, closed brackets settle it, and a long term need not be parsed twice.
   */
  private static boolean isLongAndPlain(StringBuilder text) {
    char last = text.charAt(text.length() - 1);
    return text.length() > SHORT
        && (last == ')' || Character.isDigit(last))
        && Stream.of("let", "if", "#", "⟨", "from").allMatch(word -> text.indexOf(word) < 0)
        && text.chars().map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0).sum()
            == 0;
  }

  private static boolean continues(String line) {
    if (line.chars().allMatch(c -> Lexer.isSpace((char) c))) {
      return false;
    }
    return Lexer.isSpace(line.charAt(0))
        || Stream.of("in", "then", "else")
            .anyMatch(
                word ->
                    line.startsWith(word)
                        && (line.length() == word.length()
                            || !(Lexer.isNamePart(line.codePointAt(word.length()))
                                || line.charAt(word.length()) == '\'')));
  }

  private void skipEcho(List<String> output) {
    for (String line : output) {
      if (peek() == null || !line.equals(requireNonNull(peek()).stripTrailing())) {
        return;
      }
      take();
    }
  }

  private @Nullable String peek() {
    ahead = ahead == null ? lines.get().orElse(null) : ahead;
    return ahead;
  }

  private String take() {
    String line = requireNonNull(peek());
    ahead = null;
    linesTaken++;
    return line;
  }

  /**
   * Follows the brackets and the last word of a long input, so that it is not parsed at each line.
   */
  private final class Balance {
    private int scanned;
    private int depth;
    private boolean endsWithOperand;

    boolean mayEnd(StringBuilder text) {
      if (text.length() < SHORT || text.length() > session.bytesHeld() || text.indexOf("\n") < 0) {
        return true;
      }
      for (Lexeme word : Lexer.scan(Source.of(text.substring(scanned)).whole())) {
        depth += word.nesting();
        endsWithOperand = word.kind() == Lexeme.Kind.COMMENT ? endsWithOperand : word.endsOperand();
      }
      scanned = text.length();
      return depth > Limits.NESTING || (depth <= 0 && endsWithOperand);
    }
  }
}
