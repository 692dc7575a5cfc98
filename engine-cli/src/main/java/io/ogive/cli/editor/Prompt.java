package io.ogive.cli.editor;

import io.ogive.core.catalog.InformationSchema.Member;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;

/** Reads SQL with line editing and history. A statement of many lines is edited as one. */
public final class Prompt {
  private static final int TAB_WIDTH = 4;

  private final LineReader reader;

  /** Makes a prompt that completes the names of some tables. */
  public Prompt(Terminal terminal, Path history, boolean colour, Supplier<List<Member>> tables) {
    CompletionWords words = new CompletionWords();
    Completions completions = new Completions(words, tables);
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("ogive")
            .parser(new EntryParser())
            .highlighter(new SqlHighlighter(words, colour))
            .completer(
                (editor, line, candidates) ->
                    candidates.addAll(completions.at(CursorContext.of(line.line(), line.cursor()))))
            .completionMatcher(new CandidateMatcher())
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ...> ")
            .variable(LineReader.HISTORY_FILE, history)
            .variable(LineReader.TAB_WIDTH, TAB_WIDTH)
            // Beyond this size the editor would drop the highlighter, which also guards the text.
            .variable(LineReader.FEATURES_MAX_BUFFER_SIZE, Integer.MAX_VALUE)
            .variable(LineReader.COMPLETION_STYLE_GROUP, colour ? "faint" : "fg:default")
            .variable(LineReader.COMPLETION_STYLE_DESCRIPTION, colour ? "faint" : "fg:default")
            .variable(LineReader.COMPLETION_STYLE_STARTING, colour ? "bold" : "fg:default")
            // In SQL, ! and \ mean nothing to the editor.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.CASE_INSENSITIVE_SEARCH, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.INSERT_TAB, true)
            .build();
  }

  /** Whole statements, or empty at the end of input. Ctrl-C drops what has been typed. */
  public Optional<String> read(boolean inTransaction) {
    try {
      return Optional.of(reader.readLine(inTransaction ? "ogive*> " : "ogive> "));
    } catch (UserInterruptException dropped) {
      return Optional.of("");
    } catch (EndOfFileException end) {
      return Optional.empty();
    }
  }
}
