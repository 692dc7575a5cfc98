package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that are DOUBLEs, held to the last bit against BigDecimal. */
final class ExactResultsTest {
  private static final MathContext AMPLE = new MathContext(120);
  private static final int ROWS = Integer.getInteger("exact.rows", 600);

  private final Random random = new Random(53);
  private final Connection connection = DriverManager.getConnection("jdbc:ogive:");
  private final Statement statement = connection.createStatement();

  ExactResultsTest() throws SQLException {}

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource({"9,2,4,0", "18,4,18,9", "19,0,3,1", "38,0,38,38", "38,30,20,2"})
  void quotientsAreNearestAndRoundAsTheyPrint(
      int digits, int scale, int otherDigits, int otherScale) throws SQLException {
    List<BigDecimal> left = numbers(digits, scale);
    List<BigDecimal> right = numbers(otherDigits, otherScale);
    load(decimal(digits, scale), left, decimal(otherDigits, otherScale), right);
    ResultSet rows =
        statement.executeQuery(
            "SELECT y / x, (y / x)::text, round(y / x, i % 30 - 8), trunc(y / x, i % 30 - 8), TRY_CAST(y / x AS DECIMAL(38, 2)) FROM t ORDER BY i");
    for (int i = 0; i < ROWS; i++) {
      rows.next();
      assertThat(rows.getDouble(1)).isEqualTo(nearest(left.get(i).divide(right.get(i), AMPLE)));
      BigDecimal printed = new BigDecimal(rows.getString(2));
      assertThat(rows.getDouble(3))
          .isEqualTo(nearest(printed.setScale(i % 30 - 8, RoundingMode.HALF_UP)));
      assertThat(rows.getDouble(4))
          .isEqualTo(nearest(printed.setScale(i % 30 - 8, RoundingMode.DOWN)));
      BigDecimal cents = printed.setScale(2, RoundingMode.HALF_UP);
      assertThat(rows.getBigDecimal(5)).isEqualTo(cents.precision() > 38 ? null : cents);
    }
  }

  @Test
  void aQuotientBetweenTwoDoublesGoesToTheNearerOrTheEven() throws SQLException {
    assertThat(
            doubles(
                "SELECT 27021597764222979.0 / 3, 27021597764222985.0 / 3, 9007199254740993.000000000000000000001 / 1"))
        .containsExactly(0x1p53, 0x1p53 + 4, 0x1p53 + 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DOUBLE|4000000000000000|0",
        "BIGINT|9000000000000000000|0",
        "BIGINT|0|0",
        "DECIMAL(18,4)|-70000000000000|4",
        "DECIMAL(38,6)|30000000000000000000000000|6"
      })
  void statisticsKeepTheirDigits(String type, BigDecimal offset, int scale) throws SQLException {
    List<BigDecimal> ys = numbers(5, scale).stream().map(offset::add).toList();
    List<BigDecimal> xs = numbers(4, scale).stream().map(offset::subtract).toList();
    load(type, ys, type, xs);
    String calls =
        "var_samp(y) #, stddev_pop(x) #, covar_pop(y, x) #, corr(y, x) #, regr_slope(y, x) #, regr_intercept(y, x) #, regr_r2(y, x) #, regr_avgx(y, x) #";
    assertThat(doubles("SELECT " + calls.replace("#", "") + " FROM t"))
        .isEqualTo(statistics(ys, xs));

    // A frame is merged from the states of its parts.
    List<Double> framed = new ArrayList<>();
    for (int end = 100; end <= ROWS; end += 100) {
      framed.addAll(statistics(ys.subList(end - 90, end), xs.subList(end - 90, end)));
    }
    assertThat(
            doubles(
                "SELECT "
                    + calls.replace("#", "OVER w")
                    + " FROM t WINDOW w AS (ORDER BY i ROWS 89 PRECEDING) QUALIFY i % 100 = 99 ORDER BY i"))
        .isEqualTo(framed);

    if (!type.equals("DOUBLE")) {
      List<BigDecimal> sorted = ys.stream().sorted().toList();
      assertThat(doubles("SELECT avg(y), median(y) FROM t"))
          .containsExactly(
              nearest(mean(ys)), nearest(mean(sorted.subList(ROWS / 2 - 1, ROWS / 2 + 1))));
      ResultSet reports = statement.executeQuery("SELECT avg(y), var_samp(y) FROM t ONLINE");
      List<Double> last = List.of();
      while (reports.next()) {
        last = List.of(reports.getDouble(1), reports.getDouble(4));
      }
      assertThat(last).containsExactly(nearest(mean(ys)), statistics(ys, xs).get(0));
    }
  }

  @Test
  void aParameterDividesExactly() throws SQLException {
    try (PreparedStatement query = connection.prepareStatement("SELECT 0.6 / ?")) {
      assertThat(query.getParameterMetaData().getParameterTypeName(1)).isEqualTo("DOUBLE");
      query.setBigDecimal(1, new BigDecimal("0.2"));
      ResultSet rows = query.executeQuery();
      rows.next();
      assertThat(rows.getObject(1)).isEqualTo(3.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8888888888.8888889, 1, DECIMAL, false",
    "8888888888.8888889, 40, DECIMAL, false",
    "0.30000000000000004, 1, DOUBLE, false",
    "0.10000000000000001, 1, DECIMAL, false",
    "0.10000000000000001, 40, DOUBLE, true",
    "1.2345678901234567891e5, 1, DOUBLE, true"
  })
  void aCsvNumberIsKeptOrItsRoundingIsTold(
      String number, int copies, String type, boolean rounded, @TempDir Path folder)
      throws IOException, SQLException {
    Path file =
        Files.writeString(folder.resolve("long.csv"), "n\n" + (number + "\n").repeat(copies));
    ResultSet rows = statement.executeQuery("SELECT n FROM '" + file + "'");
    rows.next();
    assertThat(rows.getMetaData().getColumnTypeName(1)).isEqualTo(type);
    if (rounded) {
      assertThat((Throwable) statement.getWarnings()).hasMessageContaining("rounds");
    } else {
      assertThat(rows.getString(1)).isEqualTo(number);
    }
  }

  private static List<Double> statistics(List<BigDecimal> ys, List<BigDecimal> xs) {
    BigDecimal count = BigDecimal.valueOf(ys.size());
    BigDecimal yy = products(ys, ys);
    BigDecimal xx = products(xs, xs);
    BigDecimal xy = products(ys, xs);
    BigDecimal slope = xy.divide(xx, AMPLE);
    return List.of(
        nearest(yy.divide(count.subtract(BigDecimal.ONE), AMPLE)),
        nearest(xx.divide(count, AMPLE).sqrt(AMPLE)),
        nearest(xy.divide(count, AMPLE)),
        nearest(xy.divide(xx.multiply(yy).sqrt(AMPLE), AMPLE)),
        nearest(slope),
        nearest(mean(ys).subtract(slope.multiply(mean(xs)))),
        nearest(xy.pow(2).divide(xx.multiply(yy), AMPLE)),
        nearest(mean(xs)));
  }

  private static BigDecimal products(List<BigDecimal> first, List<BigDecimal> second) {
    BigDecimal firstMean = mean(first);
    BigDecimal secondMean = mean(second);
    return IntStream.range(0, first.size())
        .mapToObj(
            i -> first.get(i).subtract(firstMean).multiply(second.get(i).subtract(secondMean)))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal mean(List<BigDecimal> numbers) {
    return numbers.stream()
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(BigDecimal.valueOf(numbers.size()), AMPLE);
  }

  private static double nearest(BigDecimal number) {
    return Double.parseDouble(number.toString());
  }

  /** Of either sign and every length, and never 0. */
  private List<BigDecimal> numbers(int digits, int scale) {
    List<BigDecimal> numbers = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      BigInteger limit = BigInteger.TEN.pow(1 + random.nextInt(digits));
      BigInteger unscaled = new BigInteger(130, random).mod(limit).max(BigInteger.ONE);
      numbers.add(new BigDecimal(random.nextBoolean() ? unscaled : unscaled.negate(), scale));
    }
    return numbers;
  }

  private static String decimal(int digits, int scale) {
    return "DECIMAL(" + digits + "," + scale + ")";
  }

  private void load(String yType, List<BigDecimal> ys, String xType, List<BigDecimal> xs)
      throws SQLException {
    statement.execute("CREATE TABLE t (i INTEGER, y " + yType + ", x " + xType + ")");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?)")) {
      for (int i = 0; i < ROWS; i++) {
        insert.setInt(1, i);
        insert.setBigDecimal(2, ys.get(i));
        insert.setBigDecimal(3, xs.get(i));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private List<Double> doubles(String query) throws SQLException {
    List<Double> values = new ArrayList<>();
    ResultSet rows = statement.executeQuery(query);
    while (rows.next()) {
      for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
        values.add(rows.getDouble(column));
      }
    }
    return values;
  }
}
