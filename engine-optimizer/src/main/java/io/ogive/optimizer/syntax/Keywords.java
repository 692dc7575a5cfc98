package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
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

  /** The reserved words that share a token, which therefore does not show them. */
  private static final ImmutableList<String> RESERVED_ALTERNATIVES =
      ImmutableList.of(
          "BOTH",
          "LEADING",
          "TRAILING",
          "CURRENT_DATE",
          "CURRENT_TIME",
          "CURRENT_TIMESTAMP",
          "LOCALTIME",
          "LOCALTIMESTAMP");

  private static final ImmutableSet<String> RESERVED =
      Stream.concat(
              spellings(GrammarConstants.ALL, GrammarConstants.CLOCK),
              RESERVED_ALTERNATIVES.stream())
          .collect(ImmutableSet.toImmutableSet());

  private Keywords() {}

  /** Every keyword but the units of time, which are more often names. */
  public static List<String> all() {
    return Streams.concat(
            spellings(0, GrammarConstants.IDENTIFIER),
            RESERVED_ALTERNATIVES.stream(),
            Stream.of("ROW", "ROWS"))
        .toList();
  }

  /** Whether the word needs quotes to be a name. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(word.toUpperCase(Locale.ROOT));
  }

  private static Stream<String> spellings(int firstKind, int endKind) {
    // A token with one spelling shows it in quotes.
    return Arrays.stream(GrammarConstants.tokenImage, firstKind, endKind)
        .filter(image -> image.matches("\"[A-Z_]{2,}\""))
        .map(image -> image.substring(1, image.length() - 1));
  }

  /** The keywords that SQL:2003 lacks, in alphabetical order. */
  public static List<String> beyondStandard() {
    return spellings(0, GrammarConstants.IDENTIFIER)
        .filter(word -> !SqlAbstractParserImpl.getSql92ReservedWords().contains(word))
        .filter(word -> !ADDED_BY_2003.contains(word))
        .sorted()
        .toList();
  }
}
