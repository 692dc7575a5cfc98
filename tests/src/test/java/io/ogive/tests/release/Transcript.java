package io.ogive.tests.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Commands, each with what a release answered. A command ends at a line that ends in a semicolon,
 * and the lines of its answer start with {@code >}. Comments and blank lines may come between.
 */
record Transcript(Path file, List<Transcript.Entry> entries) {
  private static final String ANSWER = ">";

  /** The preamble is the comments and blank lines before the command. */
  record Entry(List<String> preamble, String command, List<String> answer) {}

  static Transcript read(Path file) throws IOException {
    List<Entry> entries = new ArrayList<>();
    List<String> preamble = new ArrayList<>();
    StringBuilder command = new StringBuilder();
    for (String line : Files.readAllLines(file)) {
      if (command.isEmpty() && line.startsWith(ANSWER)) {
        entries.get(entries.size() - 1).answer().add(line);
      } else if (command.isEmpty() && (line.isEmpty() || line.startsWith("-- "))) {
        preamble.add(line);
      } else if (line.endsWith(";")) {
        command.append(line, 0, line.length() - 1);
        entries.add(new Entry(preamble, command.toString(), new ArrayList<>()));
        preamble = new ArrayList<>();
        command.setLength(0);
      } else {
        command.append(line).append('\n');
      }
    }
    if (entries.isEmpty() || !command.isEmpty()) {
      throw new IOException(file + " does not end with a whole command");
    }
    return new Transcript(file, entries);
  }

  /** Runs every command, and rewrites the file with the answers. */
  void record(Function<String, List<String>> program) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Entry entry : entries) {
      lines.addAll(entry.preamble());
      lines.add(entry.command() + ";");
      lines.addAll(answer(entry, program));
    }
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  /** Runs every command, and fails with all those whose answers have changed. */
  void verify(Function<String, List<String>> program) {
    List<String> changes = new ArrayList<>();
    for (Entry entry : entries) {
      List<String> answer = answer(entry, program);
      if (!answer.equals(entry.answer())) {
        changes.add(
            "%s\nThe release:\n%s\nThis build:\n%s"
                .formatted(
                    entry.command(), String.join("\n", entry.answer()), String.join("\n", answer)));
      }
    }
    if (!changes.isEmpty()) {
      throw new AssertionError(file + "\n" + String.join("\n\n", changes));
    }
  }

  private static List<String> answer(Entry entry, Function<String, List<String>> program) {
    return program.apply(entry.command()).stream()
        .map(line -> (ANSWER + " " + line).stripTrailing())
        .toList();
  }
}
