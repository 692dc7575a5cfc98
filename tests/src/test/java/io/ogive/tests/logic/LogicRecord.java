package io.ogive.tests.logic;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;

/**
 * One record of a file in the format of SQLite's sqllogictest.
 *
 * @param header the words of its first line, such as {@code statement ok} or {@code query IT
 *     rowsort}
 * @param expected a query's values, one to a line, or one line with their number and hash
 */
record LogicRecord(int line, List<String> header, String sql, List<String> expected) {
  /** The name by which the corpus's conditions know the dialect that Ogive speaks. */
  private static final String DIALECT = "postgresql";

  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();

  /** The statements and queries that apply to the dialect. */
  static List<LogicRecord> parse(List<String> lines) {
    List<LogicRecord> records = new ArrayList<>();
    boolean applies = true;
    for (int next = 0; next < lines.size(); next++) {
      List<String> words = WORDS.splitToList(lines.get(next));
      switch (words.isEmpty() ? "" : words.get(0)) {
        case "skipif" -> applies &= !words.get(1).equals(DIALECT);
        case "onlyif" -> applies &= words.get(1).equals(DIALECT);
        case "halt" -> {
          if (applies) {
            return records;
          }
        }
        case "statement", "query" -> {
          int start = ++next;
          while (next < lines.size() && !lines.get(next).isEmpty()) {
            next++;
          }
          if (applies) {
            records.add(of(start, words, lines.subList(start, next)));
          }
          applies = true;
        }
        case "" -> applies = true;
        default -> {}
      }
    }
    return records;
  }

  private static LogicRecord of(int line, List<String> header, List<String> body) {
    int separator = body.indexOf("----");
    return separator < 0
        ? new LogicRecord(line, header, String.join("\n", body), List.of())
        : new LogicRecord(
            line,
            header,
            String.join("\n", body.subList(0, separator)),
            body.subList(separator + 1, body.size()));
  }

  boolean isQuery() {
    return header.get(0).equals("query");
  }
}
