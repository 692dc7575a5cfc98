package io.ogive.optimizer.sql.parser;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;

/**
 * The grammar's words, in upper case, for the parser and for tools that highlight or quote them.
 */
public final class Keywords {
  /** No word may join these: a program or a stored view could be using it as a name. */
  static final ImmutableSet<String> RESERVED =
      words(
          """
          ALL AND ANY AS ASC BOTH CASE CAST CHECK COLLATE CONSTRAINT CREATE CROSS CURRENT_DATE
          CURRENT_TIME CURRENT_TIMESTAMP DEFAULT DESC DISTINCT ELSE END EXCEPT FALSE FETCH FOR FOREIGN
          FROM FULL GROUP HAVING ILIKE IN INNER INTERSECT INTO IS ISNULL JOIN LATERAL LEADING LEFT LIKE
          LIMIT LOCALTIME LOCALTIMESTAMP NATURAL NOT NOTNULL NULL OFFSET ON OR ORDER OUTER PRIMARY
          QUALIFY REFERENCES RETURNING RIGHT SELECT SIMILAR SOME TABLE TABLESAMPLE THEN TO TRAILING
          TRUE UNION UNIQUE USING WHEN WHERE WINDOW WITH
          """);

  private static final String UNRESERVED_IN_STANDARD =
      """
      ADD ALTER BEGIN BETWEEN BY CASCADE COLUMN COMMIT CUBE CURRENT DELETE DESCRIBE DROP ESCAPE
      EXCLUDE EXISTS EXTRACT FILTER FIRST FOLLOWING GROUPING INSERT INTERVAL KEY LAST NEXT NULLS ONLY
      OVER PARTITION POSITION PRECEDING PRECISION RANGE RECURSIVE RESTRICT ROLLBACK ROLLUP ROW ROWS
      SET SETS START SUBSTRING TIME TRANSACTION TRIM UNBOUNDED UNKNOWN UPDATE VALUES VARYING VIEW
      WITHIN WITHOUT WORK ZONE
      """;

  private static final String BEYOND_STANDARD =
      """
      ANALYZE ANTI BACKUP CHECKPOINT CLUSTER CONFIDENCE CONFLICT COPY DATABASE DO EXPLAIN GROUPS
      HISTOGRAM IF ILIKE INDEX ISNULL LIMIT MATERIALIZED NOTHING NOTNULL OFFSET ONLINE OPTIMIZE
      OVERLAY PERCENT PIVOT PLACING QUALIFY REFRESH RENAME REPLACE RESET RETURNING SEMI SHOW SUMMARIZE
      TIMEOUT TRUNCATE TRY_CAST UNPIVOT VACUUM
      """;

  private Keywords() {}

  private static ImmutableSet<String> words(String text) {
    return ImmutableSet.copyOf(text.strip().replace('\n', ' ').split(" ", -1));
  }

  /** Every keyword but the units of time, which are more often names. */
  public static Set<String> all() {
    return Sets.union(RESERVED, words(UNRESERVED_IN_STANDARD + BEYOND_STANDARD));
  }

  /** Whether the word needs quotes to be a name. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(Ascii.toUpperCase(word));
  }

  /** The keywords that SQL:2003 lacks, in alphabetical order. */
  public static List<String> beyondStandard() {
    return words(BEYOND_STANDARD).asList();
  }
}
