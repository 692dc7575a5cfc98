package io.ogive.tests.script;

import com.google.common.collect.Iterables;
import io.ogive.core.text.StatementSplitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A script of statements and their expected results. Blank lines separate its steps. A step is one
 * or more statements, and then perhaps a line that starts with {@code ----}:
 *
 * <ul>
 *   <li>{@code ----}, followed by the last statement's rows in any order, with {@code |} between
 *       values and {@code NULL} for NULL;
 *   <li>{@code ---- ordered}, followed by its rows in that order;
 *   <li>{@code ---- error SQLSTATE words}: it fails so, with those words in the message;
 *   <li>{@code ---- plan}, followed by lines that each occur in its result, or after {@code !} do
 *       not. Such a step is skipped when the script is rerun under other settings.
 *   <li>{@code ---- views a, b}: the query reads just these materialized views, if any, in place of
 *       their tables, and has exactly the rows that it has with {@code rewrites = false}.
 * </ul>
 *
 * <p>After a line {@code -- peer: duckdb}, steps that state no result run on DuckDB too, and a
 * query must give the same rows there. A line {@code -- settings: own} exempts the script from
 * reruns. {@code $FOLDER} stands for a scratch folder, and {@code $SCRIPTS} for the script's own.
 */
record Script(Path file, List<Script.Step> steps, boolean hasPeer, boolean ownSettings) {
  private static final String SEPARATOR = "----";

  /** The directive is what follows the dashes, or null if there are none. */
  record Step(int line, String sql, String directive, List<String> expected) {}

  static Script read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Step> steps = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= lines.size(); end++) {
      if (end == lines.size() || lines.get(end).isEmpty()) {
        Step step = step(start + 1, lines.subList(start, end));
        if (!StatementSplitter.split(step.sql()).isEmpty()) {
          steps.add(step);
        }
        start = end + 1;
      }
    }
    return new Script(
        file, steps, lines.contains("-- peer: duckdb"), lines.contains("-- settings: own"));
  }

  /** A step's statements, for a run with the given scratch folder. */
  String sql(Step step, Path folder) {
    return step.sql()
        .replace("$FOLDER", folder.toString())
        .replace("$SCRIPTS", file.getParent().toString());
  }

  private static Step step(int line, List<String> lines) {
    int separator = Iterables.indexOf(lines, each -> each.startsWith(SEPARATOR));
    if (separator < 0) {
      return new Step(line, String.join("\n", lines), null, List.of());
    }
    return new Step(
        line,
        String.join("\n", lines.subList(0, separator)),
        lines.get(separator).substring(SEPARATOR.length()).strip(),
        lines.subList(separator + 1, lines.size()));
  }
}
