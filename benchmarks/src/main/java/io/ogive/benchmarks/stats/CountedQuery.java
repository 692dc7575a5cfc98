package io.ogive.benchmarks.stats;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A {@code SELECT COUNT(*)} and its true result. */
public record CountedQuery(long count, String sql) {
  /** Reads a file whose lines are {@code count||SQL}. */
  public static List<CountedQuery> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank())
        .map(line -> Splitter.on("||").limit(2).splitToList(line))
        .map(parts -> new CountedQuery(Long.parseLong(parts.get(0)), parts.get(1)))
        .toList();
  }

  /** Writes what {@link #read} reads. */
  static void write(List<CountedQuery> queries, Path file) throws IOException {
    Files.write(file, queries.stream().map(query -> query.count + "||" + query.sql).toList());
  }
}
