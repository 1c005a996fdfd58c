package sdpl.repl.transcripts;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** CommonMark with tables, and with two places for a fence that it lacks and that sites have. */
final class Markdown {
  private static final Pattern ADMONITION =
      Pattern.compile("(?:!!!|\\?\\?\\?\\+?|===[!+]?) +([^\" ]*)[^\"]*(?:\"(.*)\")? *");

  private static final Pattern WRAPPER =
      Pattern.compile(
          "(?is)</?(details|summary|div|section|aside|article|center|figure|blockquote|p|td)([\\s/>].*)?");

  private static final int INDENT = 4;

  static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS)
          .customBlockParserFactory((state, matched) -> start(state))
          .build();

  /** MkDocs's {@code !!! note "Title"}, with the blocks that are indented under it. */
  static final class Admonition extends CustomBlock {
    final String title;

    Admonition(String title) {
      this.title = title;
    }
  }

  private Markdown() {}

  private static @Nullable BlockStart start(ParserState state) {
    String line = rest(state);
    Matcher admonition = ADMONITION.matcher(line);
    if (state.getIndent() >= INDENT) {
      return BlockStart.none();
    }
    if (admonition.matches()) {
      return BlockStart.of(
              new AdmonitionParser(
                  Objects.requireNonNullElse(admonition.group(2), admonition.group(1))))
          .atIndex(state.getLine().getContent().length());
    }
    return WRAPPER.matcher(line).matches()
        ? BlockStart.of(new WrapperParser()).atIndex(state.getIndex())
        : BlockStart.none();
  }

  private static String rest(ParserState state) {
    return state.getLine().getContent().toString().substring(state.getNextNonSpaceIndex());
  }

  private static final class AdmonitionParser extends AbstractBlockParser {
    private final Admonition block;

    AdmonitionParser(String title) {
      this.block = new Admonition(title);
    }

    @Override
    public Block getBlock() {
      return block;
    }

    @Override
    public boolean isContainer() {
      return true;
    }

    @Override
    public boolean canContain(Block child) {
      return true;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
      if (state.isBlank()) {
        return BlockContinue.atIndex(state.getNextNonSpaceIndex());
      }
      return state.getIndent() >= INDENT
          ? BlockContinue.atColumn(state.getColumn() + INDENT)
          : BlockContinue.none();
    }
  }

  /**
   * HTML such as {@code <details>}. In CommonMark only a blank line ends it; here a fence does too.
   */
  private static final class WrapperParser extends AbstractBlockParser {
    private final HtmlBlock block = new HtmlBlock();
    private final StringBuilder text = new StringBuilder();
    private boolean isInComment;

    @Override
    public Block getBlock() {
      return block;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
      boolean ends =
          state.isBlank() || rest(state).startsWith("```") || rest(state).startsWith("~~~");
      return ends && !isInComment ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(SourceLine line) {
      String content = line.getContent().toString();
      text.append(content).append('\n');
      isInComment =
          content.lastIndexOf("<!--") > content.lastIndexOf("-->")
              || (isInComment && !content.contains("-->"));
    }

    @Override
    public void closeBlock() {
      block.setLiteral(text.toString());
    }
  }
}
