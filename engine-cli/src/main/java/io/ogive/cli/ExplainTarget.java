package io.ogive.cli;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds, by its first words, the part of a statement that has a plan. */
final class ExplainTarget {
  private static final ImmutableSet<String> STARTS_QUERY =
      ImmutableSet.of("SELECT", "FROM", "WITH", "VALUES", "TABLE", "PIVOT", "UNPIVOT", "(");
  private static final Pattern FIRST_WORD = Pattern.compile("\\w+|\\(");

  private ExplainTarget() {}

  /** Whether a statement that returned rows is a query or an EXPLAIN, and not a mere listing. */
  static boolean isQuery(String sql) {
    Matcher first = FIRST_WORD.matcher(sql);
    String word = first.lookingAt() ? first.group().toUpperCase(Locale.ROOT) : "";
    return STARTS_QUERY.contains(word) || word.equals("EXPLAIN");
  }

  /** The statement without an EXPLAIN and its options. */
  static String within(String sql) {
    List<Token> code = Lexer.code(sql);
    List<String> keys = Lists.transform(code, Token::key);
    if (keys.size() < 3 || !keys.get(0).equals("EXPLAIN")) {
      return sql;
    }
    int start = keys.get(1).equals("ANALYZE") ? 2 : 1;
    if (keys.get(1).equals("(") && !STARTS_QUERY.contains(keys.get(2))) {
      start = keys.indexOf(")") + 1;
    }
    return start < code.size() ? sql.substring(code.get(start).start()) : sql;
  }
}
