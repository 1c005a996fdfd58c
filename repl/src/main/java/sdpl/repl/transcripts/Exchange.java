package sdpl.repl.transcripts;

import java.util.List;

/**
 * An input of a transcript, and the output that is expected of it.
 *
 * @param prose the text between the last block and this input
 * @param line where the input starts, from 1
 * @param margin what stands before each line, as in a list item or a quotation
 * @param outputLine where the output starts, or would start
 */
public record Exchange(
    Prose prose,
    int line,
    String margin,
    String prompt,
    String input,
    int outputLine,
    List<String> output) {}
