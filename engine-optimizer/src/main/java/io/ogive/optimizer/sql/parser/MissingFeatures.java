package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableList;
import io.ogive.core.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises, where the parser stops, the parts of PostgreSQL's SQL that Ogive lacks. */
final class MissingFeatures {
  /** How many tokens the signs need: at the statement's start, and on each side of the stop. */
  private static final int CONTEXT = 6;

  private static final String OBJECTS =
      "(AGGREGATE|CAST|COLLATION|DATABASE|DOMAIN|EXTENSION|FOREIGN TABLE|FUNCTION|GROUP|INDEX"
          + "|MATERIALIZED VIEW|OPERATOR|POLICY|PROCEDURE|PUBLICATION|RECURSIVE VIEW|ROLE|RULE"
          + "|SCHEMA|SEQUENCE|SERVER|STATISTICS|SUBSCRIPTION|SYSTEM|TABLESPACE|TEMP|TEMPORARY"
          + "|TRIGGER|UNLOGGED|USER|VIEW) ";

  /**
   * Patterns over tokens in upper case, each followed by a space. Strings are written {@code '}.
   *
   * @param before matches the end of what was read
   * @param after matches the start of the rest; its groups can be used in the feature's name
   */
  private record Sign(Pattern before, Pattern after, String feature) {
    Sign(String before, String after, String feature) {
      this(Pattern.compile("(?:" + before + ")$"), Pattern.compile(after), feature);
    }
  }

  private static final ImmutableList<Sign> SIGNS =
      ImmutableList.of(
          new Sign(
              "^|^EXPLAIN (ANALYZE |\\(.*\\) )?",
              "(ABORT|CALL|CLOSE|COMMENT|DEALLOCATE|DECLARE|DISCARD|DO|EXECUTE|FETCH|GRANT|LISTEN"
                  + "|LOAD|LOCK|MERGE|MOVE|NOTIFY|PREPARE|REINDEX|RELEASE|REVOKE|SAVEPOINT"
                  + "|UNLISTEN) ",
              "$1"),
          new Sign("^CREATE (OR REPLACE )?", OBJECTS, "CREATE $1"),
          new Sign("^ALTER ", OBJECTS, "ALTER $1"),
          new Sign("^DROP ", OBJECTS, "DROP $1"),
          new Sign(
              "^(BEGIN|START|SET) .*",
              "(ISOLATION|READ|DEFERRABLE|CHARACTERISTICS) ",
              "a transaction mode"),
          new Sign("^SET (LOCAL|SESSION) ", "\\w", "SET LOCAL or SET SESSION"),
          new Sign("^(COMMIT|ROLLBACK) .*", "AND ", "AND CHAIN"),
          new Sign("^EXPLAIN (ANALYZE )?", "VERBOSE ", "EXPLAIN VERBOSE"),
          new Sign("^COPY .* TO ", "(STDOUT|PROGRAM) ", "COPY TO $1"),
          new Sign("^COPY .*", "(STDIN|PROGRAM) ", "COPY FROM $1"),
          new Sign("^TRUNCATE .*", "(CASCADE|RESTART|CONTINUE) ", "$1 in TRUNCATE"),
          new Sign("^CLUSTER .*", "USING ", "CLUSTER ... USING"),
          new Sign("^(CREATE|DROP) .*INDEX CONCURRENTLY ", "\\w", "CONCURRENTLY"),
          new Sign("^(CREATE|ALTER) .*", "GENERATED ", "a generated or identity column"),
          new Sign("^CREATE .*", "(PARTITION|INHERITS) ", "a partitioned or inherited table"),
          new Sign("^CREATE .*", "LIKE ", "CREATE TABLE ... LIKE"),
          new Sign("^CREATE .*", "WITH (NO )?DATA ", "WITH [NO] DATA"),
          new Sign("^CREATE .*", "WITH \\( ", "a storage parameter"),
          new Sign("^CREATE .*", "WITH (LOCAL |CASCADED )?CHECK ", "WITH CHECK OPTION"),
          new Sign(
              "^(CREATE|ALTER) .*",
              "(DEFERRABLE|INCLUDE|INITIALLY|NOT VALID|NULLS NOT DISTINCT|TABLESPACE) ",
              "$1"),
          new Sign("^(CREATE|ALTER) .* EXCLUDE ", "(USING|\\() ", "an exclusion constraint"),
          new Sign(
              "^ALTER TABLE \\S+ ",
              "(ATTACH|DETACH|DISABLE|ENABLE|OWNER|SET|VALIDATE) ",
              "ALTER TABLE ... $1"),
          new Sign("^INSERT .*", "OVERRIDING ", "OVERRIDING"),
          new Sign("^WITH .*", "(INSERT|UPDATE|DELETE) ", "$1 after WITH"),
          new Sign("^WITH .*\\( (INSERT|UPDATE|DELETE) ", "", "a change inside WITH"),
          new Sign("\\) ", "(SEARCH|CYCLE) ", "$1"),
          new Sign("^(SELECT|WITH) .*", "INTO ", "SELECT INTO"),
          new Sign("", "FOR (UPDATE|SHARE|NO KEY UPDATE|KEY SHARE) ", "FOR $1"),
          new Sign("\\( SELECT ", "FROM ", "an empty select list"),
          new Sign("", "\\. \\* ", ".* after an expression or within one"),
          new Sign("PG_CATALOG \\. \\w+ ", "\\( ", "a schema before a function"),
          new Sign(
              "SUBSTRING .*SIMILAR ",
              "(?!TO )",
              "SUBSTRING ... SIMILAR (write FROM pattern FOR escape)"),
          new Sign(" !?~ ", "~\\*? ", "the operator ~~ (write LIKE)"),
          new Sign(" \\^ ", "@ ", "the operator ^@ (write starts_with)"),
          new Sign(" U ", "& ", "a Unicode escape"),
          new Sign("USING \\( [^()]*\\) ", "AS ", "an alias for USING"),
          new Sign("ORDER BY .*", "USING ", "ORDER BY ... USING"),
          new Sign("IS (NOT )?", "(JSON|DOCUMENT|NORMALIZED) ", "IS $1"),
          new Sign("", "\\$ \\d", "a numbered parameter (write ?)"),
          new Sign("", "@ (\\?|@) ", "an operator on JSON or text search"),
          new Sign("", "([&|#]) ", "the operator $1"),
          new Sign("< ", "< ", "a bit shift"),
          new Sign("> ", "> ", "a bit shift"),
          new Sign("", "(:=|=>) ", "a named argument"),
          new Sign("", "(COLLATE|RETURNING) ", "$1"));

  private MissingFeatures() {}

  /** The feature that begins at the token with this index, or just before it. */
  static Optional<String> at(List<Token> tokens, int stop) {
    List<Token> read = new ArrayList<>(tokens.subList(0, stop));
    if (read.size() > 2 * CONTEXT) {
      read.subList(CONTEXT, read.size() - CONTEXT).clear();
    }
    String before = spell(read);
    String after = spell(tokens.subList(stop, Math.min(stop + CONTEXT, tokens.size())));
    for (Sign sign : SIGNS) {
      Matcher matcher = sign.after().matcher(after);
      if (matcher.lookingAt() && sign.before().matcher(before).find()) {
        StringBuilder feature = new StringBuilder();
        matcher.appendReplacement(feature, sign.feature());
        return Optional.of(feature.toString());
      }
    }
    return Optional.empty();
  }

  private static String spell(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      boolean quoted = token.kind() == Token.Kind.QUOTED_NAME;
      text.append(token.kind() == Token.Kind.STRING ? "'" : quoted ? "NAME" : token.key())
          .append(' ');
    }
    return text.toString();
  }
}
