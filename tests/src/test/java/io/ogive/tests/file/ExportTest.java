package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** COPY TO: what is written, and what a failure leaves. */
class ExportTest {
  @TempDir Path folder;
  private Sql ogive;

  @BeforeEach
  void connect() throws SQLException {
    ogive = new Sql("jdbc:ogive:", folder);
    ogive.run(
        "CREATE TABLE t (id INT, s VARCHAR, x DOUBLE, d DECIMAL(5,2), b BOOLEAN, at TIMESTAMP)",
        """
        INSERT INTO t VALUES (1, '', 'NaN', -1.5, true, '2024-02-29 01:02:03.5'),
          (2, NULL, NULL, NULL, NULL, NULL), (3, 'a,"b"\r\nc', 1e-300, 0, false, '0001-01-01'),
          (4, ' padded ', '-Infinity', 999.99, true, '9999-12-31'), (5, 'NA', 0.1, 1, true, NULL),
          (6, '\uFEFF\u00E9;\t|\\', -2, 2, true, NULL)""");
  }

  @AfterEach
  void close() throws SQLException {
    ogive.close();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'~/x.csv'",
        "'~/x.tsv'",
        "'~/x.csv.gz'",
        "'~/x.txt' (DELIMITER '|', HEADER false, NULL 'NA')",
        "'~/x.txt' (FORMAT csv, DELIMITER '-', HEADER true, NULL '1')"
      })
  void csvReadsBackTheSame(String file) throws SQLException {
    for (String columns : List.of("*", "s", "x")) {
      ogive.run("CREATE OR REPLACE TABLE u AS SELECT " + columns + " FROM t");
      List<String> rows = ogive.rows("SELECT * FROM u");
      assertThat(ogive.run("COPY u TO " + file)).isEqualTo(6);
      ogive.run("TRUNCATE u", "COPY u FROM " + file);
      assertThat(ogive.rows("SELECT * FROM u")).isEqualTo(rows);
    }
  }

  @Test
  void manyBatchesKeepTheirOrderWhoeverSpellsThem() throws SQLException, IOException {
    ogive.run(
        "SET threads = 2",
        """
    COPY (SELECT nullif(i, 45000) AS n, CASE WHEN i <> 45000 THEN 'a"' || i END AS s
          FROM generate_series(1, 50000) g(i)) TO '~/x.csv' (HEADER false)""");
    StringBuilder expected = new StringBuilder();
    for (int i = 1; i <= 50_000; i++) {
      expected.append(i == 45_000 ? "," : i + ",\"a\"\"" + i + "\"").append('\n');
    }
    assertThat(read("x.csv").contentEquals(expected)).isTrue();
  }

  @Test
  void rowsOfNullsAndThreeDecimalsAreSpeltSoThatAllReadThemBack() throws SQLException, IOException {
    ogive.run(
        "CREATE TABLE u (n INT, d DECIMAL(9,3))",
        "COPY (SELECT * FROM (VALUES (1, 1.234), (NULL, NULL), (2, 2.345)) v(n, d)) TO '~/x.tsv'",
        "COPY u FROM '~/x.tsv'");
    assertThat(read("x.tsv")).isEqualTo("\"n\"\td\n1\t1.2340\n\t\n2\t2.345\n");
    assertThat(files()).containsExactly("x.tsv");
    List<String> rows = List.of("1|1.234", "null|null", "2|2.345");
    assertThat(ogive.rows("SELECT * FROM u")).isEqualTo(rows);
    assertThat(ogive.rows("SELECT * FROM '~/x.tsv'")).isEqualTo(rows);
    try (Sql duck = new Sql("jdbc:duckdb:", folder)) {
      assertThat(duck.rows("SELECT * FROM '~/x.tsv'")).isEqualTo(rows);
    }
    for (String header : List.of("n,d", "\"n\",\"d\"")) {
      Files.writeString(folder.resolve("sheet.csv"), header + "\n1,2\n,\n,\n");
      assertThat(ogive.run("COPY u FROM '~/sheet.csv'")).isEqualTo(1);
    }
  }

  @Test
  void randomTablesReadBackTheSameWithNoOptions() throws SQLException {
    assertRandomTablesReadBack(24);
  }

  @Tag("long")
  @Test
  void soDoManyMore() throws SQLException {
    assertRandomTablesReadBack(600);
  }

  private void assertRandomTablesReadBack(int rounds) throws SQLException {
    List<List<String>> kinds =
        List.of(
            List.of(
                "VARCHAR", "''", "' '", "'a'", "'1'", "'1,5'", "'x;y'", "'Total'", "'\"'", "'n'",
                "'\n'"),
            List.of("INT", "1", "-2024"),
            List.of("DECIMAL(9,3)", "1.234", "-12.5", "1234.567"),
            List.of("DOUBLE", "1.234", "2", "1e300", "'NaN'"),
            List.of("REAL", "1.125", "3"),
            List.of("DATE", "'2024-02-01'"),
            List.of("BOOLEAN", "true"));
    Random random = new Random(7);
    for (int round = 0; round < rounds; round++) {
      List<String> names = Lists.newArrayList("n", "\"2024\"", "\"to do:\"", "Total");
      Collections.shuffle(names, random);
      names.set(2, "\" x,y\"");
      List<List<String>> columns =
          random
              .ints(1 + round % 4, -2, kinds.size())
              .mapToObj(at -> kinds.get(Math.max(0, at)))
              .toList();
      String definition =
          Streams.zip(names.stream(), columns.stream(), (name, kind) -> name + " " + kind.get(0))
              .collect(Collectors.joining(", "));
      String values =
          Stream.generate(
                  () ->
                      columns.stream()
                          .map(
                              kind ->
                                  random.nextBoolean()
                                      ? "NULL"
                                      : kind.get(1 + random.nextInt(kind.size() - 1)))
                          .collect(Collectors.joining(", ", "INSERT INTO u VALUES (", ")")))
              .limit(1 + random.nextInt(4))
              .collect(Collectors.joining("; "));
      String file = List.of("'~/x.csv'", "'~/x.tsv'", "'~/x.csv.gz'").get(round % 3);
      ogive.run("CREATE OR REPLACE TABLE u (" + definition + ")", values);
      List<String> rows = ogive.rows("SELECT * FROM u");
      ogive.run("COPY u TO " + file, "TRUNCATE u", "COPY u FROM " + file);
      assertThat(ogive.rows("SELECT * FROM u"))
          .as("%s in %s: %s", definition, file, values)
          .isEqualTo(rows);
    }
  }

  @Test
  void parquetIsLoadedByNameIfItHasAllTheNames() throws SQLException {
    ogive.run(
        "CREATE TABLE u (a INT, b INT)",
        "COPY (SELECT 2 AS \"B\", 1 AS a) TO '~/x.parquet'",
        "COPY u FROM '~/x.parquet'",
        "COPY (SELECT 3 AS a, 4 AS b) TO '~/y.parquet'",
        "COPY u FROM '~/*.parquet'",
        "COPY (SELECT 5 AS b, 6 AS c) TO '~/x.parquet'",
        "COPY u FROM '~/x.parquet'");
    assertThat(ogive.rows("SELECT * FROM u")).containsExactly("1|2", "1|2", "3|4", "5|6");
  }

  @Test
  void csvIsDetectedAsItWasWritten() throws SQLException {
    ogive.run("COPY t (id, s, b, at) TO '~/x.csv'");
    assertThat(ogive.rows("SELECT * FROM '~/x.csv'"))
        .isEqualTo(ogive.rows("SELECT id, s, b, at FROM t"));
  }

  @Test
  void jsonIsAnArrayOrLines() throws SQLException, IOException {
    String query = "COPY (SELECT id, s, x, d, b, id FROM t WHERE id <= %s) TO '~/%s'";
    ogive.run(
        query.formatted(2, "x.json"),
        query.formatted(2, "x.ndjson"),
        query.formatted(0, "none.json"),
        "COPY t TO '~/x.jsonl.gz'");
    String first =
        "{\"id\": 1, \"s\": \"\", \"x\": \"NaN\", \"d\": -1.50, \"b\": true, \"id_1\": 1}";
    String second = "{\"id\": 2, \"s\": null, \"x\": null, \"d\": null, \"b\": null, \"id_1\": 2}";
    assertThat(read("x.json")).isEqualTo("[\n  " + first + ",\n  " + second + "\n]\n");
    assertThat(read("x.ndjson")).isEqualTo(first + "\n" + second + "\n");
    assertThat(read("none.json")).isEqualTo("[]\n");
    try (Sql duck = new Sql("jdbc:duckdb:", folder)) {
      assertThat(duck.rows("SELECT s FROM '~/x.jsonl.gz'"))
          .isEqualTo(ogive.rows("SELECT s FROM t"));
    }
  }

  @Test
  void formulasBecomeTextAndNumbersStay() throws SQLException, IOException {
    String copy =
        """
        COPY (SELECT * FROM (VALUES ('=1+1', -1), ('+1', -2), ('-1', 3), ('@A1', 4), ('\t =A1', 5),
          ('a;=A1', 6), ('a=b', 7)) AS v("=name", n)) TO '~/x.csv'""";
    ogive.run(copy + " (ESCAPE_FORMULAS)");
    assertThat(read("x.csv"))
        .isEqualTo(
            """
            "'=name",n
            "'=1+1",-1
            "'+1",-2
            "'-1",3
            "'@A1",4
            "'\t =A1",5
            "a;=A1",6
            a=b,7
            """);
    ogive.run(copy);
    assertThat(read("x.csv")).startsWith("=name,n\n=1+1,-1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.csv", "x.json.gz", "x.parquet"})
  void anOldFileSurvivesFailureAndCancellation(String name) throws SQLException, IOException {
    Files.writeString(folder.resolve(name), "old");
    String copy = "COPY (SELECT %s FROM generate_series(1, %s) AS s(i)) TO '~/" + name + "'";
    ogive.refuses(copy.formatted("1 / (i - 50000)", 50000), "division by zero");
    try (Statement statement = ogive.connection().createStatement()) {
      Thread canceller = new Thread(() -> cancelOnceWriting(statement));
      canceller.start();
      assertThatThrownBy(() -> statement.execute(ogive.expand(copy.formatted("i", 1L << 28))))
          .hasMessageContaining("cancel");
    }
    assertThat(files()).containsExactly(name);
    assertThat(read(name)).isEqualTo("old");
  }

  private void cancelOnceWriting(Statement statement) {
    try {
      while (files().size() < 2) {
        Thread.sleep(1);
      }
      statement.cancel();
    } catch (IOException | SQLException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Test
  void aFileCanBeRewrittenFromItselfThroughALink() throws SQLException, IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path real = Files.writeString(folder.resolve("real.csv"), "n\n1\n2\n");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Files.createSymbolicLink(folder.resolve("link.csv"), real);
    ogive.run("COPY (SELECT n * 2 AS n FROM '~/link.csv') TO '~/link.csv'");
    assertThat(read("real.csv")).isEqualTo("n\n2\n4\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
  }

  @Test
  void aReadOnlyDatabaseExportsButNeverOverItself() throws SQLException, IOException {
    String url = "jdbc:ogive:" + folder.resolve("db");
    try (Sql writer = new Sql(url, folder)) {
      writer.run("CREATE TABLE one AS SELECT 1 AS n");
      writer.refuses("COPY one TO '~/db-redo'", "belongs to an open database");
    }
    try (Sql reader = new Sql(url + "?read_only=true", folder)) {
      reader.run("COPY one TO '~/one.csv'");
      reader.refuses("COPY one TO '~/./db'", "belongs to an open database");
      reader.refuses("COPY one TO '~/db-redo'", "belongs to an open database");
    }
    assertThat(read("one.csv")).isEqualTo("n\n1\n");
  }

  @Test
  void onlyExplainAnalyzeWrites() throws SQLException, IOException {
    assertThat(ogive.text("EXPLAIN COPY t TO '~/x.csv'")).contains("TableScan");
    assertThat(files()).isEmpty();
    ogive.run("BEGIN", "DELETE FROM t WHERE id > 1", "EXPLAIN ANALYZE COPY t (id) TO '~/x.csv'");
    assertThat(read("x.csv")).isEqualTo("id\n1\n");
  }

  @Test
  void wrongStatementsWriteNothing() throws SQLException, IOException {
    ogive.refuses("COPY t TO '~/no/x.csv'", "x.csv': no such file or directory");
    ogive.refuses("COPY t TO '~/'", "it is a directory");
    ogive.refuses("COPY t TO '~/x.xlsx'", ".xlsx files is not supported");
    ogive.refuses("COPY t TO '~/x.csv' (FORMAT xml)", "'xml'");
    ogive.refuses("COPY t TO '~/x.csv' (DELIMITER '\"')", "delimiter must be one ASCII character");
    ogive.refuses("COPY t TO '~/x.csv' (NULL 'a,b')", "null must be free of");
    ogive.refuses("COPY t TO '~/x.csv' (HEADER maybe)", "header must be true or false");
    ogive.refuses("COPY t TO '~/x.json' (HEADER)", "JSON has no option \"header\"");
    ogive.refuses("COPY t (nothing) TO '~/x.csv'", "nothing");
    ogive.refuses("COPY t TO STDOUT", "COPY TO STDOUT");
    ogive.run("SET file_access = false");
    ogive.refuses("COPY t TO '~/x.csv'", "file_access is false");
    ogive.refuses("EXPLAIN ANALYZE COPY t TO '~/x.parquet'", "file_access is false");
    assertThat(files()).isEmpty();
  }

  @Test
  void withoutItsLibraryParquetSaysWhatToAdd() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      if (!entry.matches(".*parquet-[^/\\\\]*\\.jar")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Driver driver =
          loader
              .loadClass("io.ogive.jdbc.OgiveDriver")
              .asSubclass(Driver.class)
              .getConstructor()
              .newInstance();
      try (Connection connection = driver.connect("jdbc:ogive:", new Properties());
          Statement statement = connection.createStatement()) {
        statement.execute(ogive.expand("COPY (SELECT 1) TO '~/x.csv'"));
        for (String sql :
            List.of("COPY (SELECT 1) TO '~/x.parquet'", "SELECT * FROM read_parquet('~/x.csv')")) {
          assertThatThrownBy(() -> statement.execute(ogive.expand(sql)))
              .hasMessageContaining(
                  "add the dependency org.apache.parquet:parquet-format-structures");
        }
      }
    }
  }
}
