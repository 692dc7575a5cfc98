package io.ogive.tests.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.ogive.core.type.EnumLabels;
import io.ogive.core.type.ParquetForm;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeFormat;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes every kind of type through every path that handles values. */
final class EveryKindTest {
  /** Some values of a type as they print, in ascending order. */
  record Sample(Type type, List<String> texts) {
    Sample(Type type, String... texts) {
      this(type, List.of(texts));
    }

    String literal(int rank) {
      return ValueFormat.toSql(type, ValueParser.parse(type, texts.get(rank)));
    }

    boolean fitsColumn() {
      return type.isInterval() ? type.equals(Type.INTERVAL_MIXED) : !type.equals(Type.NULL);
    }

    @Override
    public String toString() {
      return type.toString();
    }
  }

  /** A new kind does not compile until it has samples, one for each of its layouts. */
  private static Stream<Sample> samplesOf(TypeKind kind) {
    Type type = Type.of(kind);
    return switch (kind) {
      case NULL -> Stream.of(new Sample(type));
      case BOOLEAN -> Stream.of(new Sample(type, "false", "true"));
      case SMALLINT -> Stream.of(new Sample(type, "-32767", "0", "32767"));
      case INTEGER -> Stream.of(new Sample(type, "-2147483647", "7", "2147483647"));
      case BIGINT ->
          Stream.of(new Sample(type, "-9223372036854775807", "7", "9223372036854775807"));
      case DECIMAL ->
          Stream.of(
              new Sample(type, "-4.250", "0.001", "999999999999999.999"),
              new Sample(
                  Type.decimal(38, 1),
                  "-99999999999999999999999.9",
                  "0.5",
                  "1844674407370955162.1",
                  "99999999999999999999999.9"));
      case REAL -> Stream.of(new Sample(type, "-2.5", "0.125", "1024"));
      case DOUBLE -> Stream.of(new Sample(type, "-1e+300", "0.1", "2.5e+300"));
      case VARCHAR ->
          Stream.of(new Sample(type, "it's", "one long prefix, a", "one long prefix, b", "été"));
      case DATE -> Stream.of(new Sample(type, "0001-01-01", "1969-12-31", "9999-12-31"));
      case TIME -> Stream.of(new Sample(type, "00:00:00", "08:15:00", "23:59:59"));
      case TIMESTAMP ->
          Stream.of(new Sample(type, "1969-12-31 23:59:59.999999", "2031-05-06 07:08:09"));
      case TIMESTAMPTZ ->
          Stream.of(new Sample(type, "1969-12-31 23:59:59.999999+00", "2031-05-06 07:08:09+00"));
      case INTERVAL_DAY_TIME ->
          Stream.of(new Sample(type, "-36:00:00", "1 day -01:00:00", "2 days 50:00:00"));
      case INTERVAL_MONTHS -> Stream.of(new Sample(type, "-2 mons", "1 year", "1 year 1 mon"));
      case INTERVAL_MICROS -> Stream.of(new Sample(type, "-3 days", "00:00:01", "2 days 01:00:00"));
      case INTERVAL_MIXED ->
          Stream.of(new Sample(type, "-1 mons -2 days", "1 mon 1 day", "900 years 1 day"));
      case UUID ->
          Stream.of(
              new Sample(
                  type,
                  "00000000-0000-0000-0000-000000000001",
                  "7fffffff-ffff-ffff-ffff-ffffffffffff",
                  "80000000-0000-0000-8000-000000000000",
                  "f0e1d2c3-0000-0000-0000-000000000001"));
      case BYTEA ->
          Stream.of(
              new Sample(
                  type, "\\x", "\\x00", "\\x0000ff0102030405", "\\x0000ff010203040506", "\\xff"));
      case JSON -> Stream.of(new Sample(type, "\"it's\"", "[1,  2e0]", "{\"b\":1,\"a\":\"é\"}"));
      case JSONB ->
          Stream.of(
              new Sample(
                  type,
                  "[]",
                  "null",
                  "\"it's\"",
                  "-10",
                  "-9.50",
                  "0",
                  "9",
                  "10",
                  "true",
                  "[2]",
                  "[1, 1]",
                  "{\"b\": 1}",
                  "{\"a\": [], \"é\": 0.010}"));
      case ENUM -> {
        List<String> labels = List.of("z", " it's, \"b\"", "", "10", "a");
        Type stage = Type.enumOf("stage", labels);
        yield Stream.of(new Sample(stage, labels));
      }
      case ARRAY ->
          Stream.of(
              new Sample(type, "{}", "{\"\",NULL}", "{\"a \\\"b\\\"\",it's}", "{NULL}"),
              new Sample(
                  Type.array(Type.array(Type.INTEGER)), "{{}}", "{{-1,2},NULL}", "{{-1,2,3}}"));
      case STRUCT ->
          Stream.of(
              new Sample(
                  Type.struct(
                      List.of("at", "all tags"), List.of(Type.DOUBLE, Type.array(Type.VARCHAR))),
                  "{'at': -1.5, 'all tags': {a,b}}",
                  "{'at': -1.5, 'all tags': NULL}",
                  "{'at': NULL, 'all tags': {}}"));
    };
  }

  static Stream<Sample> samples() {
    return Stream.of(TypeKind.values()).flatMap(EveryKindTest::samplesOf);
  }

  @TempDir private Path folder;

  @ParameterizedTest
  @MethodSource("samples")
  void vectorsAgreeWithBoxedValues(Sample sample) throws IOException {
    Type type = sample.type();
    assertThat(TypeKind.tagged(type.descriptor().names().storageTag())).isEqualTo(type.kind());
    ByteArrayDataOutput stored = ByteStreams.newDataOutput();
    TypeFormat.write(type, stored);
    assertThat(TypeFormat.read(ByteStreams.newDataInput(stored.toByteArray()))).isEqualTo(type);
    List<Object> values =
        sample.texts().stream().map(text -> ValueParser.parse(type, text)).toList();
    VectorBuilder builder = VectorBuilder.of(type);
    values.forEach(builder::appendValue);
    Vector vector = builder.build();
    long[] hashes = new long[values.size()];
    Hashing.hash(vector, values.size(), hashes);
    assertThat(hashes).doesNotHaveDuplicates();
    for (int row = 0; row < values.size(); row++) {
      assertThat(ValueFormat.format(type, vector.get(row))).isEqualTo(sample.texts().get(row));
      assertThat(hashes[row])
          .isEqualTo(Hashing.ofValue(values.get(row)))
          .isEqualTo(Hashing.ofRow(vector, row));
      for (int other = 0; other < values.size(); other++) {
        assertThat(Integer.signum(vector.operations().compare(vector, row, vector, other)))
            .isEqualTo(Integer.signum(Values.compare(values.get(row), values.get(other))))
            .isEqualTo(Integer.signum(row - other));
      }
    }
  }

  /** The rows of {@code t} are each value with its rank, and a NULL that ranks last. */
  @ParameterizedTest
  @MethodSource("samples")
  void everyPathKeepsTheValues(Sample sample) throws SQLException, ClassNotFoundException {
    String url =
        "jdbc:ogive:"
            + folder.resolve("kinds.ogive")
            + "?threads=2&random_seed=1"
            + (sample.type().hasZone() ? "&timezone=UTC" : "");
    try (Connection connection = DriverManager.getConnection(url)) {
      create(connection, sample);
      assertThat(rows(connection, "SELECT v FROM t ORDER BY r")).isEqualTo(printed(sample));
    }
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(rows(connection, "SELECT v FROM t ORDER BY r")).isEqualTo(printed(sample));
      compareSortAndGroup(connection, sample);
      export(connection, sample);
      jdbc(connection, sample);
      if (sample.fitsColumn()) {
        statistics(connection, sample);
        index(connection, sample);
      }
      // A bare NULL matches nothing, so no join or spill is left in its plans.
      if (!sample.texts().isEmpty()) {
        join(connection, sample);
        spill(connection, sample);
      }
    }
  }

  /** A kind that no column can have is computed by a view. */
  private static void create(Connection connection, Sample sample) throws SQLException {
    if (sample.type().isEnum()) {
      run(
          connection,
          "CREATE TYPE "
              + sample.type()
              + " AS ENUM ("
              + String.join(", ", Lists.transform(sample.texts(), EnumLabels::quote))
              + ")");
    }
    int count = sample.texts().size();
    StringJoiner value = new StringJoiner(" ", "CASE r ", " END").setEmptyValue("NULL");
    for (int rank = 0; rank < count; rank++) {
      value.add("WHEN " + rank + " THEN " + sample.literal(rank));
    }
    run(
        connection,
        "CREATE TABLE ranks AS SELECT "
            + count
            + " - i AS r FROM generate_series(0, "
            + count
            + ") s(i)");
    if (sample.fitsColumn()) {
      run(connection, "CREATE TABLE t (r INTEGER, v " + sample.type() + ")");
      run(connection, "INSERT INTO t SELECT r, " + value + " FROM ranks");
    } else {
      run(connection, "CREATE VIEW t AS SELECT r, " + value + " AS v FROM ranks");
    }
  }

  private static void compareSortAndGroup(Connection connection, Sample sample)
      throws SQLException {
    int count = sample.texts().size();
    assertThat(rows(connection, "SELECT v FROM t ORDER BY v")).isEqualTo(printed(sample));
    assertThat(
            rows(
                connection,
                "SELECT a.v FROM t a, t b GROUP BY a.v HAVING count(*) = "
                    + (count + 1)
                    + " ORDER BY min(a.r)"))
        .isEqualTo(printed(sample));
    assertThat(
            rows(
                connection,
                "SELECT count(*) FROM t a, t b WHERE (a.v < b.v) = (a.r < b.r) AND (a.v = b.v) = (a.r = b.r)"))
        .containsExactly(String.valueOf(count * count));
    assertThat(rows(connection, "SELECT count(DISTINCT a.v) FROM t a, t b"))
        .containsExactly(String.valueOf(count));
    if (count > 0) {
      String last = sample.texts().get(count - 1);
      assertThat(rows(connection, "SELECT min(v), max(v) FROM t"))
          .containsExactly(sample.texts().get(0) + "|" + last);
      assertThat(rows(connection, "SELECT v FROM t ORDER BY v DESC NULLS LAST LIMIT 1"))
          .containsExactly(last);
    }
  }

  private void export(Connection connection, Sample sample) throws SQLException {
    String copy = "COPY (SELECT r, v FROM t) TO ";
    String csv = "'" + folder.resolve("t.csv") + "'";
    String parquet = "'" + folder.resolve("t.parquet") + "'";
    run(connection, "COPY (SELECT r, v FROM t) TO " + csv + " (HEADER)");
    if (sample.fitsColumn()) {
      run(connection, "CREATE TABLE loaded (r INTEGER, v " + sample.type() + ")");
      run(connection, "COPY loaded FROM " + csv + " (HEADER)");
    }
    assertThat(
            rows(
                connection,
                "SELECT v FROM "
                    + (sample.fitsColumn() ? "loaded" : "read_csv(" + csv + ")")
                    + " ORDER BY r"))
        .isEqualTo(printed(sample));
    if (sample.type().descriptor().parquet() == ParquetForm.NONE) {
      assertThatThrownBy(() -> run(connection, copy + parquet))
          .hasMessageContaining("Parquet cannot hold");
    } else {
      run(connection, copy + parquet);
      assertThat(rows(connection, "SELECT v FROM " + parquet))
          .containsExactlyInAnyOrderElementsOf(printed(sample));
      if (sample.fitsColumn()) {
        run(connection, "DELETE FROM loaded");
        run(connection, "COPY loaded FROM " + parquet);
        assertThat(rows(connection, "SELECT v FROM loaded ORDER BY r")).isEqualTo(printed(sample));
      }
    }
  }

  private static void jdbc(Connection connection, Sample sample)
      throws SQLException, ClassNotFoundException {
    try (Statement statement = connection.createStatement();
        PreparedStatement lookup = connection.prepareStatement("SELECT r FROM t WHERE v = ?")) {
      for (int rank = 0; rank < sample.texts().size(); rank++) {
        try (ResultSet row = statement.executeQuery("SELECT v FROM t WHERE r = " + rank)) {
          assertThat(row.next()).isTrue();
          assertThat(row.getMetaData().getColumnTypeName(1))
              .isEqualTo(sample.type().descriptor().jdbc(sample.type()).name());
          assertThat(row.getObject(1))
              .isInstanceOf(Class.forName(row.getMetaData().getColumnClassName(1)));
          lookup.setObject(1, row.getObject(1), row.getMetaData().getColumnType(1));
        }
        assertThat(rows(lookup.executeQuery())).containsExactly(String.valueOf(rank));
      }
    }
  }

  private static void statistics(Connection connection, Sample sample) throws SQLException {
    run(
        connection,
        "CREATE TABLE skewed AS SELECT v FROM t, generate_series(1, 300) s(i) WHERE r = 0 OR i <= 20");
    run(connection, "ANALYZE skewed");
    assertThat(plan(connection, "SELECT * FROM skewed WHERE v = " + sample.literal(0)))
        .contains("estimated 300 rows");
    assertThat(plan(connection, "SELECT * FROM skewed WHERE v > " + sample.literal(0)))
        .contains("estimated " + 20 * (sample.texts().size() - 1) + " rows");
  }

  private static void index(Connection connection, Sample sample) throws SQLException {
    run(connection, "CREATE UNIQUE INDEX ordered ON t (v)");
    for (int rank = 0; rank < sample.texts().size(); rank++) {
      String again = "INSERT INTO t VALUES (9, " + sample.literal(rank) + ")";
      assertThatThrownBy(() -> run(connection, again))
          .isInstanceOfSatisfying(
              SQLException.class, failure -> assertThat(failure.getSQLState()).isEqualTo("23505"));
    }
  }

  private static void join(Connection connection, Sample sample) throws SQLException {
    String pairs = "SELECT b.v FROM t a JOIN t b ON a.v = b.v ORDER BY a.r";
    Map<String, String> operators =
        Map.of(
            "hash",
            "HashJoin",
            "partitioned",
            "PartitionedJoin",
            "merge",
            "MergeJoin",
            "nested_loop",
            "NestedLoopJoin",
            "index",
            sample.fitsColumn() && !sample.type().isInterval() ? "IndexJoin" : "Join");
    for (Map.Entry<String, String> method : operators.entrySet()) {
      run(connection, "SET join_method = '" + method.getKey() + "'");
      assertThat(plan(connection, pairs)).contains(method.getValue());
      assertThat(rows(connection, pairs)).as(method.getKey()).isEqualTo(sample.texts());
    }
    int count = sample.texts().size();
    if (sample.fitsColumn()) {
      run(connection, "SET join_method = 'sms'");
      String online = "SELECT count(*) FROM t a JOIN t b ON a.v = b.v ONLINE";
      assertThat(plan(connection, online)).contains("SmsJoin");
      assertThat(rows(connection, online)).last().asString().startsWith(count + "|");
    }
    run(connection, "SET join_method = 'auto'");
    assertThat(
            rows(
                connection,
                "SELECT count(*), sum(sign(b.r - a.r))::int FROM t a JOIN t b ON a.v < b.v"))
        .containsExactly(count * (count - 1) / 2 + "|" + count * (count - 1) / 2);
  }

  private static void spill(Connection connection, Sample sample) throws SQLException {
    run(connection, "SET memory_limit = '1MB'");
    String numbered =
        "SELECT r, row_number() OVER (ORDER BY v, i) - 1 AS n, v FROM t, generate_series(1, 8000) s(i)";
    String query =
        "SELECT v FROM ("
            + numbered
            + ") x WHERE n / 8000 = r GROUP BY v HAVING count(*) = 8000 ORDER BY v";
    assertThat(plan(connection, "ANALYZE " + query)).contains("rows spilled");
    assertThat(rows(connection, query)).isEqualTo(printed(sample));
  }

  private static List<String> printed(Sample sample) {
    return Stream.concat(sample.texts().stream(), Stream.of("null")).toList();
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static String plan(Connection connection, String query) throws SQLException {
    return String.join("\n", rows(connection, "EXPLAIN " + query));
  }

  private static List<String> rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(query));
    }
  }

  private static List<String> rows(ResultSet result) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }
}
