package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;

/** The grammar's words, for tools that highlight or quote them. */
public final class Keywords {
  /** Those that the standard added between 1992 and 2003. */
  private static final ImmutableSet<String> ADDED_BY_2003 =
      ImmutableSet.of(
          "CUBE",
          "EXCLUDE",
          "FILTER",
          "FOLLOWING",
          "ROLLUP",
          "GROUPING",
          "LATERAL",
          "NULLS",
          "OVER",
          "PARTITION",
          "PRECEDING",
          "RANGE",
          "RECURSIVE",
          "RELEASE",
          "SAVEPOINT",
          "SETS",
          "SIMILAR",
          "START",
          "TABLESAMPLE",
          "UNBOUNDED",
          "WINDOW",
          "WITHIN",
          "WITHOUT");

  private Keywords() {}

  /** The keywords that SQL:2003 lacks, in alphabetical order. */
  public static List<String> beyondStandard() {
    // A token with one spelling shows it in quotes.
    return Arrays.stream(GrammarConstants.tokenImage)
        .filter(image -> image.matches("\"[A-Z_]{2,}\""))
        .map(image -> image.substring(1, image.length() - 1))
        .filter(word -> !SqlAbstractParserImpl.getSql92ReservedWords().contains(word))
        .filter(word -> !ADDED_BY_2003.contains(word))
        .sorted()
        .toList();
  }
}
