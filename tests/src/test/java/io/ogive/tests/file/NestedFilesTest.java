package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.setting.Limits;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrays, structs and binary strings go into files and come back. */
class NestedFilesTest {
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

  /** NULLs and empty lists at every level, and one row that outgrows a batch and a page. */
  private void createInDuckDb() throws SQLException {
    duck.run(
        """
        CREATE TABLE t AS SELECT i,
          if(i % 7 = 3, NULL, [nullif(n, 2) * i FOR n IN range(if(i = 99, 40000, i % 5))]) AS numbers,
          [if(n = i % 4, NULL, [repeat('\u00E9 "\\', k::INT) FOR k IN range(n)]) FOR n IN range(i % 4 + i % 2)] AS texts,
          if(i % 5 = 1, NULL, {'day': DATE '2020-01-01' + nullif(i % 9, 4)::INT, 'in ner':
            if(i % 3 = 0, NULL, {'flags': [i % 2 = 0, NULL], 'x': i / 8})}) AS record,
          [if(n = 1, NULL, {'price': (i * n / 4)::DECIMAL(30,2), 'raw': unhex(md5(i::TEXT)[:2 * n])})
            FOR n IN range(i % 4)] AS items,
          if(i % 6 = 2, NULL, unhex(md5((i % 50)::TEXT)[:2 * (i % 4)])) AS bytes,
          NULL::INT[] AS absent, []::STRUCT(a TEXT)[] AS empty
        FROM range(4500) t(i)""");
  }

  private void assertDuckDbHasItsTable(String source) throws SQLException {
    String types = "SELECT column_name, column_type FROM (DESCRIBE FROM %s)";
    assertThat(duck.rows(types.formatted(source))).isEqualTo(duck.rows(types.formatted("t")));
    String rows = "SELECT md5(r::VARCHAR) FROM %s AS r";
    assertThat(duck.rows(rows.formatted(source))).isEqualTo(duck.rows(rows.formatted("t")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"V1", "V2"})
  void theyGoToDuckDbAndBackThroughParquetAndCsv(String version) throws SQLException {
    createInDuckDb();
    duck.run("COPY t TO '~/in.parquet' (ROW_GROUP_SIZE 4096, PARQUET_VERSION " + version + ")");
    ogive.run(
        "CREATE TABLE t AS SELECT * FROM '~/in.parquet'",
        "COPY t TO '~/out.parquet'",
        "TRUNCATE t",
        "COPY t FROM '~/out.parquet'",
        "COPY t TO '~/out.csv'",
        "TRUNCATE t",
        "COPY t FROM '~/out.csv'",
        "SET memory_limit = '16MB'",
        "COPY t TO '~/again.parquet'");
    assertDuckDbHasItsTable("'~/out.parquet'");
    assertDuckDbHasItsTable("'~/again.parquet'");
    for (String condition :
        List.of("numbers IS NULL", "record IS NULL", "bytes = ''", "i > 4400")) {
      String query = "SELECT count(*), count(record), sum(i) FROM %s WHERE " + condition;
      String expected = duck.text(query.formatted("t"));
      assertThat(ogive.text(query.formatted("'~/again.parquet'"))).isEqualTo(expected);
      assertThat(duck.text(query.formatted("'~/again.parquet'"))).isEqualTo(expected);
    }
  }

  /** A fault in reading Parquet could undo its twin in writing; JSON shows what Ogive has. */
  @Test
  void jsonHasArraysAndObjects() throws SQLException {
    createInDuckDb();
    duck.run(
        "ALTER TABLE t DROP items",
        "ALTER TABLE t DROP bytes",
        "COPY t TO '~/in.parquet'",
        "CREATE TABLE u AS FROM t LIMIT 0");
    ogive.run("COPY (SELECT * FROM '~/in.parquet') TO '~/out.jsonl'");
    duck.run("COPY u FROM '~/out.jsonl' (FORMAT json)");
    assertDuckDbHasItsTable("u");
    ogive.run(
        """
        COPY (SELECT '{NaN,1.5}'::REAL[] AS a, '{"\\\\x00ff",NULL}'::BYTEA[] AS b,
          '{''q"'': ''NULL'', r: NULL}'::STRUCT("q\"\"" TEXT, r INT) AS c) TO '~/odd.jsonl'""");
    assertThat(folder.resolve("odd.jsonl"))
        .hasContent(
            """
            {"a": ["NaN", 1.5], "b": ["\\\\x00ff", null], "c": {"q\\"": "NULL", "r": null}}""");
  }

  @Test
  void theOptionTypesNamesThem() throws SQLException {
    ogive.run("COPY (SELECT '[{a b: [1.5], c: x}]' AS \"size (in mm)\", 'z' AS b) TO '~/t.csv'");
    String query = "SELECT * FROM read_csv('~/t.csv', types = '%s')";
    assertThat(
            ogive.text(
                query.formatted("size (in mm) STRUCT(\"a b\" DECIMAL(3, 2)[], c TEXT)[], b BYTEA")))
        .isEqualTo("{\"{'a b': {1.50}, 'c': x}\"}|\\x7a");
    ogive.refuses(query.formatted("b STRUCT(c INT"), "takes a list like");
    ogive.refuses(query.formatted("b INT[]"), "line 2", "INTEGER[]");
    ogive.refuses(query.formatted("b STRUCT(".repeat(5000)), "nested deeper");
  }

  @Test
  void instantsWithinThemSurviveAChangeOfZone() throws SQLException {
    ogive.run(
        "SET timezone = 'Asia/Tokyo'",
        "CREATE TABLE t (v TIMESTAMPTZ[])",
        "INSERT INTO t VALUES ('{2024-01-01 00:00:00+00}')",
        "COPY t TO '~/t.parquet'",
        "COPY t TO '~/t.csv'",
        "RESET timezone",
        "COPY t FROM '~/t.parquet'",
        "COPY t FROM '~/t.csv'",
        "SET timezone = 'Asia/Tokyo'",
        "COPY t FROM '~/t.parquet'",
        "COPY (SELECT DISTINCT v FROM t) TO '~/t.jsonl'");
    assertThat(folder.resolve("t.jsonl")).hasContent("{\"v\": [\"2024-01-01 00:00:00+00\"]}");
  }

  @Test
  void aMapIsAnArrayOfPairs() throws SQLException {
    duck.run(
        "COPY (SELECT MAP {'a': [1], 'b': NULL} AS m UNION ALL SELECT MAP {}) TO '~/m.parquet'");
    assertThat(ogive.rows("SELECT m FROM '~/m.parquet'"))
        .containsExactly("{\"{'key': a, 'value': {1}}\",\"{'key': b, 'value': NULL}\"}", "{}");
  }

  @Test
  void aTableLoadsItsOwnExport() throws SQLException {
    int depth = Limits.TYPE_DEPTH;
    ogive.run(
        "CREATE TABLE t (text_like BYTEA, ids STRUCT(n INT, id UUID)[], deep INT%s)"
            .formatted("[]".repeat(depth)),
        "INSERT INTO t VALUES ('a\\\\b', '[(1,00112233-4455-6677-8899-aabbccddeeff)]', '%s7,NULL%s')"
            .formatted("{".repeat(depth), "}".repeat(depth)),
        "COPY t TO '~/t.parquet'",
        "COPY t FROM '~/t.parquet'");
    assertThat(ogive.rows("SELECT DISTINCT * FROM t"))
        .isEqualTo(ogive.rows("SELECT * FROM '~/t.parquet'"));
    ogive.run(
        "CREATE TABLE j (v JSONB[])",
        "INSERT INTO j VALUES ('{\"[1, true]\",\"null\",NULL}')",
        "COPY j TO '~/j.parquet'",
        "COPY j FROM '~/j.parquet'",
        "COPY (SELECT DISTINCT v FROM j) TO '~/j.jsonl'");
    assertThat(folder.resolve("j.jsonl")).hasContent("{\"v\": [[1, true], null, null]}");
    ogive.refuses(
        "COPY (SELECT NULL::STRUCT(gap INTERVAL)[] AS v) TO '~/x.parquet'", "intervals", "\"v\"");
  }

  @Test
  void unmarkedBytesAreTextUnlessSomethingSaysOtherwise() throws SQLException {
    duck.run(
        "COPY (SELECT 'a\\x5Cb'::BLOB AS v, ['c'::BLOB] AS l) TO '~/b1.parquet'",
        "COPY (SELECT '\\xFF'::BLOB AS v, ['d'::BLOB] AS l) TO '~/b2.parquet'");
    assertThat(ogive.text("SELECT * FROM '~/b1.parquet'")).isEqualTo("a\\b|{\"\\\\x63\"}");
    assertThat(ogive.rows("SELECT v FROM '~/b?.parquet'")).containsExactly("\\x615c62", "\\xff");
    String told = "SELECT %s FROM read_parquet('~/b%s.parquet', binary_as_string = %s)";
    assertThat(ogive.text(told.formatted("v", 1, false))).isEqualTo("\\x615c62");
    assertThat(ogive.text(told.formatted("l", 1, true))).isEqualTo("{c}");
    ogive.refuses(told.formatted("v", 2, true), "UTF-8", "binary_as_string = false");
    ogive.run(
        "CREATE TABLE bytes (l BYTEA[], v BYTEA)",
        "CREATE TABLE texts (v TEXT, l BYTEA[])",
        "COPY bytes FROM '~/b1.parquet'");
    assertThat(ogive.text("SELECT v FROM bytes")).isEqualTo("\\x615c62");
    ogive.refuses("COPY texts FROM '~/b2.parquet'", "UTF-8");
  }

  @Test
  void structsInSeveralFilesMeetByNameOrAsText() throws SQLException {
    duck.run(
        "COPY (SELECT {'a': 1, 'b': 2} AS s) TO '~/a1.parquet'",
        "COPY (SELECT {'b': 3.5, 'a': 4} AS s) TO '~/a2.parquet'",
        "COPY (SELECT {'a': 5, 'c': 6} AS s) TO '~/b3.parquet'");
    assertThat(ogive.rows("SELECT s FROM '~/a?.parquet'"))
        .containsExactly("{'a': 1, 'b': 2.0}", "{'a': 4, 'b': 3.5}");
    assertThat(ogive.rows("SELECT s FROM '~/*.parquet'"))
        .containsExactly("{'a': 1, 'b': 2}", "{'b': 3.5, 'a': 4}", "{'a': 5, 'c': 6}");
  }
}
