package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet files pass between DuckDB and Ogive. */
class ParquetTest {
  /** Per type: its least value, its greatest, another edge, and a value for each number n. */
  private static final List<List<String>> TYPES =
      List.of(
          List.of("BOOLEAN", "false", "true", "true", "n % 3 = 0"),
          List.of("SMALLINT", "-32768", "32767", "0", "n - 2000"),
          List.of("INTEGER", "-2147483648", "2147483647", "-1", "hash(n) % 2147483647"),
          List.of("BIGINT", "-9223372036854775808", "9223372036854775807", "0", "hash(n) >> 1"),
          List.of("REAL", "-Infinity", "3.4028235e38", "NaN", "n / 7"),
          List.of("DOUBLE", "-1.7976931348623157e308", "Infinity", "NaN", "n * 1e-310"),
          List.of("DECIMAL(4,1)", "-999.9", "999.9", "-0.1", "n / 10"),
          List.of("DECIMAL(9,9)", "-0.999999999", "0.999999999", "0", "n / 10000"),
          List.of("DECIMAL(18,2)", "-" + "9".repeat(16) + ".99", "9".repeat(16) + ".99", "0", "-n"),
          List.of("DECIMAL(38,0)", "-" + "9".repeat(38), "9".repeat(38), "-1", "hash(n)"),
          List.of("DECIMAL(24,4)", "-" + "9".repeat(20), "9".repeat(20), "0.0001", "n / 3"),
          List.of("VARCHAR", "", "\uD83D\uDE00 \u00E9", "a,\"b\"\n", "repeat(md5(n::TEXT), n % 9)"),
          List.of("DATE", "0001-01-01", "9999-12-31", "1582-10-10", "DATE '1965-01-01' + n::INT"),
          List.of("TIME", "00:00", "23:59:59.999999", "12:00", "TIME '01:00' + to_seconds(n)"),
          List.of(
              "TIMESTAMP",
              "0001-01-01 00:00:00",
              "9999-12-31 23:59:59.999999",
              "1969-12-31 23:59:59.999999",
              "make_timestamp((n - 2000) * 987654321987)"));

  @TempDir Path folder;
  private Sql ogive;
  private Sql duck;

  @BeforeEach
  void connect() throws SQLException {
    ogive = new Sql("jdbc:ogive:?threads=2", folder);
    duck = new Sql("jdbc:duckdb:", folder);
  }

  @AfterEach
  void close() throws SQLException {
    ogive.close();
    duck.close();
  }

  /** Each type thrice: with distinct values and NULLs, with few values, and with NULLs only. */
  private void createEveryType() throws SQLException {
    List<String> columns = new ArrayList<>(List.of("i"));
    for (List<String> type : TYPES) {
      String value =
          """
          CASE n WHEN 0 THEN '%2$s'::%1$s WHEN 1 THEN '%3$s'::%1$s WHEN 2 THEN '%4$s'::%1$s
            ELSE (%5$s)::%1$s END"""
              .formatted(type.get(0), type.get(1), type.get(2), type.get(3), type.get(4));
      int at = columns.size();
      columns.add("CASE WHEN i % 11 <> 5 THEN " + value + " END AS many" + at);
      columns.add(value.replaceAll("\\bn\\b", "(n // 5 % 13)") + " AS few" + at);
      columns.add("NULL::" + type.get(0) + " AS none" + at);
    }
    duck.run(
        "CREATE TABLE t AS SELECT "
            + String.join(", ", columns)
            + " FROM (SELECT range AS i, range AS n FROM range(4500))");
  }

  private void assertSameInDuckDb(String left, String right) throws SQLException {
    String types = "SELECT column_name, column_type FROM (DESCRIBE FROM %s)";
    assertThat(duck.rows(types.formatted(left))).isEqualTo(duck.rows(types.formatted(right)));
    String rows = "SELECT r::VARCHAR FROM %s AS r";
    assertThat(duck.rows(rows.formatted(left))).isEqualTo(duck.rows(rows.formatted(right)));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"uncompressed, V2", "gzip, V2", "zstd, V1", "lz4_raw, V1"})
  void soItDoesWithEveryCodec(String codec, String version) throws SQLException {
    everyTypeGoesToDuckDbAndBackUnchanged(codec, version);
  }

  @ParameterizedTest
  @CsvSource({"snappy, V1", "zstd, V2"})
  void everyTypeGoesToDuckDbAndBackUnchanged(String codec, String version) throws SQLException {
    createEveryType();
    duck.run(
        "COPY t TO '~/in.parquet' (COMPRESSION %s, PARQUET_VERSION %s, ROW_GROUP_SIZE 4096)"
            .formatted(codec, version));
    ogive.run(
        "CREATE TABLE t AS SELECT * FROM '~/in.parquet'",
        "COPY t TO '~/out.parquet' (COMPRESSION " + codec + ")",
        "TRUNCATE t",
        "COPY t FROM '~/out.parquet'",
        "COPY t TO '~/again.parquet'");
    assertSameInDuckDb("'~/out.parquet'", "t");
    assertSameInDuckDb("'~/again.parquet'", "t");
    assertThat(duck.text("SELECT DISTINCT compression FROM parquet_metadata('~/out.parquet')"))
        .isEqualToIgnoringCase(codec);
  }

  /** A fault in reading could undo its twin in writing; text shows what Ogive itself has. */
  @Test
  void valuesMeanTheSameInBoth() throws SQLException {
    createEveryType();
    duck.run("COPY t TO '~/in.parquet'");
    ogive.run("COPY (SELECT * FROM '~/in.parquet') TO '~/out.csv'");
    duck.run(
        "CREATE TABLE u AS FROM t LIMIT 0", "COPY u FROM '~/out.csv' (allow_quoted_nulls false)");
    assertSameInDuckDb("u", "t");
  }

  @Test
  void writtenStatisticsAreTheTrueBounds() throws SQLException {
    createEveryType();
    duck.run("COPY (FROM t WHERE i NOT IN (2, 10, 11, 12, 13, 14) AND i < 70) TO '~/in.parquet'");
    ogive.run("COPY (SELECT * FROM '~/in.parquet') TO '~/out.parquet'");
    // DuckDB cuts long text short, and gives no bounds that are infinite.
    String bounds =
        """
        SELECT path_in_schema, stats_min_value, stats_max_value, stats_null_count
        FROM parquet_metadata('%s') WHERE type NOT IN ('FLOAT', 'DOUBLE', 'BYTE_ARRAY')""";
    assertThat(duck.rows(bounds.formatted("~/out.parquet")))
        .isEqualTo(duck.rows(bounds.formatted("~/in.parquet")));
  }

  @Test
  void typesThatOgiveLacksAreWidened() throws SQLException {
    duck.run(
        """
        COPY (SELECT (-128)::TINYINT a, 255::UTINYINT b, 65535::USMALLINT c, 4294967295::UINTEGER d,
          18446744073709551615::UBIGINT e, '00112233-4455-6677-8899-aabbccddeeff'::UUID f,
          'y'::ENUM('x', 'y') g, '{"k": 1}'::JSON h, '1969-12-31 23:59:59.999'::TIMESTAMP_MS i,
          '1969-12-31 23:59:59.999999'::TIMESTAMP_NS j, '2024-01-01 12:00:00+02'::TIMESTAMPTZ k,
          'text'::BLOB l) TO '~/x.parquet'""");
    assertThat(ogive.text("SELECT * FROM '~/x.parquet'"))
        .isEqualTo(
            "-128|255|65535|4294967295|18446744073709551615|00112233-4455-6677-8899-aabbccddeeff"
                + "|y|{\"k\": 1}|1969-12-31 23:59:59.999|1969-12-31 23:59:59.999999"
                + "|2024-01-01 10:00:00|text");
  }

  @Test
  void whatCannotBeHeldFailsOnlyTheQueriesThatReadIt() throws SQLException {
    duck.run(
        """
        COPY (SELECT {'a': 1, 'b': {'c': [INTERVAL 2 DAY]}} nested, 7 id,
          INTERVAL 1 DAY span, 'infinity'::DATE far, '1969-12-31 23:59:59.999999999'::TIMESTAMP_NS fine
        ) TO '~/x.parquet'""");
    assertThat(ogive.text("SELECT id, count(*) FROM '~/x.parquet' GROUP BY id")).isEqualTo("7|1");
    Map<String, String> causes =
        Map.of(
            "nested", "INTERVAL",
            "span", "INTERVAL",
            "far", "out of range for DATE",
            "fine", "truncate_nanoseconds");
    causes.forEach(
        (column, cause) ->
            ogive.refuses(
                "SELECT max(" + column + ") FROM '~/x.parquet'",
                cause,
                "x.parquet', column \"" + column + '"'));
    assertThat(
            ogive.text("SELECT fine FROM read_parquet('~/x.parquet', truncate_nanoseconds = true)"))
        .isEqualTo("1969-12-31 23:59:59.999999");
  }

  @Test
  void skippingRowGroupsNeverChangesTheAnswer() throws SQLException {
    assertSkippingChangesNothing("=", "<=", ">");
  }

  @Tag("long")
  @Test
  void norDoesItForTheOtherComparisons() throws SQLException {
    assertSkippingChangesNothing("<>", "<", ">=", "IS DISTINCT FROM");
  }

  private void assertSkippingChangesNothing(String... operators) throws SQLException {
    duck.run(
        """
        COPY (SELECT i, CASE WHEN i = 3000 THEN 'NaN' ELSE (i - 4096)::DOUBLE END AS x,
          CASE WHEN i >= 2048 AND i <> 9000 THEN 'customer ' || chr((i // 40)::INT) END AS s,
          ((i - 5000) * 10000000000000000::HUGEINT)::DECIMAL(38,0) AS d,
          (i * 400000)::UINTEGER AS u, i < 4096 AS b FROM range(10240) t(i))
        TO '~/duck.parquet' (ROW_GROUP_SIZE 2048)""");
    ogive.run(
        "CREATE TABLE t AS SELECT * FROM '~/duck.parquet'",
        "SET memory_limit = '1MB'",
        "COPY t TO '~/own.parquet'",
        "RESET memory_limit");
    List<String> conditions =
        new ArrayList<>(
            List.of(
                "s IS NULL",
                "s IS NOT NULL",
                "b",
                "NOT b",
                "i IN (1, 9999)",
                "i < 5 OR i > 10000"));
    for (String operator : operators) {
      for (String test :
          List.of(
              "i ? 2047",
              "2048 ? i",
              "x ? 6000",
              "x ? 0",
              "x ? 'NaN'",
              "s ? 'customer \u00E0'",
              "d ? -10000000000000000000",
              "u ? 3000000000",
              "b ? true")) {
        conditions.add(test.replace("?", operator));
      }
    }
    for (String condition : conditions) {
      String query = "SELECT count(*), sum(i) FROM %s WHERE " + condition;
      String expected = ogive.text(query.formatted("t"));
      assertThat(ogive.text(query.formatted("'~/duck.parquet'"))).as(condition).isEqualTo(expected);
      assertThat(ogive.text(query.formatted("'~/own.parquet'"))).as(condition).isEqualTo(expected);
      assertThat(duck.text(query.formatted("'~/own.parquet'"))).as(condition).isEqualTo(expected);
    }
    assertThat(ogive.text("EXPLAIN ANALYZE SELECT x FROM '~/duck.parquet' WHERE i = 2047"))
        .contains("10,240", "columns: i, x", "row groups: 1 read, 4 skipped");
    assertThat(ogive.text("EXPLAIN ANALYZE SELECT i FROM '~/own.parquet' WHERE x > 6000"))
        .contains("row groups: 2 read, 3 skipped");
    String sql = ogive.expand("EXPLAIN ANALYZE SELECT i FROM '~/duck.parquet' WHERE s < ?");
    try (PreparedStatement statement = ogive.connection().prepareStatement(sql)) {
      statement.setString(1, "customer A");
      try (ResultSet plan = statement.executeQuery()) {
        assertThat(plan.next()).isTrue();
        assertThat(plan.getString(1)).contains("row groups: 1 read, 4 skipped");
      }
    }
  }

  @Test
  void manyRowGroupsKeepTheirOrderWithinLittleMemory() throws SQLException {
    String query = "SELECT i, repeat('x', mod(i, 50)::INT) || i AS s FROM %s AS t(i)";
    ogive.run(
        "SET memory_limit = '4MB'",
        "COPY (" + query.formatted("generate_series(1, 150000)") + ") TO '~/a.parquet'",
        "COPY (SELECT * FROM '~/a.parquet') TO '~/b.parquet' (COMPRESSION zstd)",
        "RESET memory_limit",
        "COPY (SELECT * FROM '~/b.parquet') TO '~/c.parquet' (COMPRESSION zstd)");
    assertThat(
            duck.text(
                """
                SELECT count(*) FROM read_parquet('~/c.parquet', file_row_number = true)
                WHERE i = file_row_number + 1 AND s = repeat('x', i % 50) || i"""))
        .isEqualTo("150000");
  }

  /** The higher levels use parts of the format that the usual one seldom does. */
  @Test
  void readsZstandardAtAnyLevel() throws SQLException {
    String query = "SELECT count(DISTINCT s), sum(length(s)), sum(i * n), max(s) FROM %s";
    duck.run(
        """
        CREATE TABLE t AS SELECT i, i * i % 1009 AS n,
          'the ' || i % 977 || md5((i % 50)::TEXT)[i % 9:] || i AS s FROM range(12000) t(i)""");
    for (int level : new int[] {-5, 1, 9, 19}) {
      String file = "'~/" + level + ".parquet'";
      duck.run("COPY t TO " + file + " (COMPRESSION zstd, COMPRESSION_LEVEL " + level + ")");
      assertThat(ogive.text(query.formatted(file))).isEqualTo(duck.text(query.formatted("t")));
    }
  }

  @Test
  void oddResultsAndWrongStatements() throws SQLException {
    ogive.run(
        "COPY (SELECT 1 AS a, 2 AS \"A\", NULL AS n) TO '~/odd.parquet'",
        "COPY (SELECT 'x' AS a WHERE false) TO '~/empty.parquet'",
        "CREATE TABLE t (a INT, b DECIMAL(5,1), c INT, d INT DEFAULT 4)",
        "COPY t (a, b, c) FROM '~/odd.parquet'");
    assertThat(duck.text("SELECT a, A_1, n FROM '~/odd.parquet'")).isEqualTo("1|2|null");
    assertThat(ogive.text("SELECT * FROM t")).isEqualTo("1|2.0|null|4");
    assertThat(duck.rows("SELECT a FROM '~/empty.parquet'")).isEmpty();
    assertThat(ogive.rows("SELECT a FROM '~/empty.parquet'")).isEmpty();
    ogive.refuses("COPY t FROM '~/odd.parquet'", "expected 4 columns", "has 3");
    ogive.refuses("COPY t FROM '~/odd.parquet' (HEADER)", "Parquet has no option \"header\"");
    ogive.refuses("COPY t TO '~/x.parquet' (COMPRESSION brotli)", "must be snappy, zstd");
    ogive.refuses("COPY (SELECT INTERVAL '1' DAY AS gap) TO '~/x.parquet'", "\"gap\"", "VARCHAR");
    duck.run("COPY (SELECT 1 AS a) TO '~/brotli.parquet' (COMPRESSION brotli)");
    ogive.refuses("COPY t (a) FROM '~/brotli.parquet'", "BROTLI", "column \"a\"");
  }

  @Test
  void damageIsReportedAsSuch() throws SQLException, IOException {
    assertDamageIsReported(50);
  }

  @Tag("long")
  @Test
  void soIsDamageInManyMorePlaces() throws SQLException, IOException {
    assertDamageIsReported(1000);
  }

  private void assertDamageIsReported(int trials) throws SQLException, IOException {
    duck.run(
        """
        COPY (SELECT i, i % 3 AS few, nullif(i, 7) / 3 AS x, 'text' || i AS s, i % 2 = 0 AS b,
          i::DECIMAL(30,2) AS d, [{'n': nullif(i, 9), 'l': range(i % 3)}, NULL] AS l FROM range(100) t(i))
        TO '~/duck.parquet' (COMPRESSION uncompressed, PARQUET_VERSION V2)""");
    ogive.run("COPY (SELECT * FROM '~/duck.parquet') TO '~/own.parquet'");
    Path bad = folder.resolve("bad.parquet");
    byte[] own = Files.readAllBytes(folder.resolve("own.parquet"));
    Files.write(bad, Arrays.copyOf(own, own.length - 1));
    ogive.refuses("SELECT * FROM '~/bad.parquet'", "bad.parquet' is damaged", "cut short");
    Files.write(bad, new byte[0]);
    ogive.refuses("SELECT * FROM '~/bad.parquet'", "is not a Parquet file");
    own[100] ^= 1;
    Files.write(bad, own);
    ogive.refuses("SELECT sum(i) FROM '~/bad.parquet'", "checksum (row group 1, column \"i\")");

    byte[] intact = Files.readAllBytes(folder.resolve("duck.parquet"));
    Random random = new Random(3);
    for (int trial = 0; trial < trials; trial++) {
      byte[] damaged = intact.clone();
      int reach = random.nextBoolean() ? damaged.length : 800;
      damaged[damaged.length - 1 - random.nextInt(reach)] = (byte) random.nextInt();
      Files.write(folder.resolve(trial + ".parquet"), damaged);
      try {
        assertThat(ogive.rows("SELECT * FROM '~/" + trial + ".parquet'")).hasSize(100);
      } catch (SQLException refusal) {
        assertThat(refusal.getMessage()).contains(trial + ".parquet");
        assertThat(refusal.getSQLState()).as("%s", refusal).isNotEqualTo("XX000");
      }
    }
  }
}
