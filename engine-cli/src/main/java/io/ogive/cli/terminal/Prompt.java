package io.ogive.cli.terminal;

import java.nio.file.Path;
import java.util.Optional;
import org.jline.reader.*;
import org.jline.terminal.Terminal;

/** Reads SQL with line editing and history. A statement of many lines is edited as one. */
public final class Prompt {
  private final LineReader reader;

  Prompt(Terminal terminal, Path history) {
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("ogive")
            .parser(new StatementParser())
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
            .variable(LineReader.HISTORY_FILE, history)
            // In SQL, ! and \ mean nothing to the editor.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
  }

  /** Whole statements, or empty at the end of input. Ctrl-C drops what has been typed. */
  public Optional<String> read() {
    try {
      return Optional.of(reader.readLine("ogive> "));
    } catch (UserInterruptException dropped) {
      return Optional.of("");
    } catch (EndOfFileException end) {
      return Optional.empty();
    }
  }
}
