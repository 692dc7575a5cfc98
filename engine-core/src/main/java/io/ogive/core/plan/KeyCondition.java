package io.ogive.core.plan;

import com.google.common.base.CharMatcher;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.List;

/**
 * A condition that an index can answer: a column meets one of some terms.
 *
 * @param source the condition as it was written
 */
public record KeyCondition(Expression source, Column column, List<KeyCondition.Term> terms) {
  /** How a term relates the column to its value. */
  public enum Test {
    EQUAL,
    /** As EQUAL, but NULL matches NULL. */
    SAME,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    /** The column starts with the fixed beginning of a LIKE pattern, and may yet not match it. */
    LIKE
  }

  /** One alternative, whose value is the same for every row of the scan. */
  public record Term(Test test, Expression value) {}

  /** Whether each term allows a single value, so that the next key column can narrow it. */
  public boolean isPoints() {
    return terms.stream().allMatch(term -> term.test() == Test.EQUAL || term.test() == Test.SAME);
  }

  /** Whether every row that the index finds meets the source. */
  public boolean isExact() {
    return terms.stream().noneMatch(term -> term.test() == Test.LIKE);
  }

  /** What every text that matches a LIKE pattern starts with. */
  public static String fixedBeginning(String pattern) {
    int end = CharMatcher.anyOf("%_\\").indexIn(pattern);
    return end < 0 ? pattern : pattern.substring(0, end);
  }
}
