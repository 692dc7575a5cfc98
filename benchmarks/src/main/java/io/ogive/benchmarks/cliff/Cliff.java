package io.ogive.benchmarks.cliff;

import com.google.common.io.MoreFiles;
import io.ogive.core.text.StatementSplitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Some queries, and the statements that make their tables in an empty database. */
record Cliff(List<String> tables, List<Cliff.Timed> queries) {
  private static final Pattern QUERY = Pattern.compile("(?i)\\(|(SELECT|WITH|VALUES)\\b");

  /** A query, with a value for each {@code ?} in it. */
  record Timed(String name, String sql, List<Integer> parameters) {
    Timed(String name, String sql) {
      this(name, sql, List.of());
    }
  }

  /** A script's queries, numbered after its name. All its other statements run before them. */
  static Cliff read(Path script) throws IOException {
    List<String> tables = new ArrayList<>();
    List<Timed> queries = new ArrayList<>();
    for (StatementSplitter.Piece piece : StatementSplitter.split(Files.readString(script))) {
      if (QUERY.matcher(piece.sql()).lookingAt()) {
        String name = MoreFiles.getNameWithoutExtension(script) + "-" + (queries.size() + 1);
        queries.add(new Timed(name, piece.sql()));
      } else {
        tables.add(piece.sql());
      }
    }
    return new Cliff(tables, queries);
  }

  /** The same tables, with the queries in whose names the pattern is found. */
  Cliff only(Pattern names) {
    return new Cliff(
        tables, queries.stream().filter(query -> names.matcher(query.name()).find()).toList());
  }
}
