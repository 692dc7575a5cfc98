package io.ogive.tests.logic;

import com.google.common.collect.Comparators;
import com.google.common.hash.Hashing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes a result as sqllogictest records it. */
final class LogicAnswers {
  private LogicAnswers() {}

  /** The lines that are to equal the query's expected ones. */
  static List<String> of(LogicRecord query, ResultSet result) throws SQLException {
    String types = query.header().get(1);
    String order = query.header().size() > 2 ? query.header().get(2) : "nosort";
    int columns = result.getMetaData().getColumnCount();
    if (columns != types.length()) {
      return List.of(columns + " columns");
    }
    List<List<String>> rows = new ArrayList<>();
    while (result.next()) {
      List<String> row = new ArrayList<>();
      for (int column = 0; column < columns; column++) {
        row.add(format(types.charAt(column), result.getObject(column + 1)));
      }
      rows.add(row);
    }
    if (order.equals("rowsort")) {
      rows.sort(Comparators.lexicographical(Comparator.<String>naturalOrder()));
    }
    List<String> values = new ArrayList<>();
    rows.forEach(values::addAll);
    if (order.equals("valuesort")) {
      values.sort(Comparator.naturalOrder());
    }
    boolean hashed =
        query.expected().size() == 1 && query.expected().get(0).contains(" values hashing to ");
    return hashed ? List.of(hash(values)) : values;
  }

  /**
   * The answers are SQLite's, which truncates a fraction read as an integer, and reads text as 0.
   */
  private static String format(char type, Object value) {
    if (value == null) {
      return "NULL";
    }
    if (type == 'T') {
      String text = value.toString();
      return text.isEmpty() ? "(empty)" : text.replaceAll("[^ -~]", "@");
    }
    BigDecimal number =
        value instanceof Number
            ? new BigDecimal(value.toString())
            : value.equals(true) ? BigDecimal.ONE : BigDecimal.ZERO;
    return type == 'I'
        ? number.toBigInteger().toString()
        : number.setScale(3, RoundingMode.HALF_UP).toPlainString();
  }

  @SuppressWarnings("deprecation") // The format prescribes MD5.
  private static String hash(List<String> values) {
    StringBuilder text = new StringBuilder();
    values.forEach(value -> text.append(value).append('\n'));
    return values.size()
        + " values hashing to "
        + Hashing.md5().hashString(text, StandardCharsets.UTF_8);
  }
}
