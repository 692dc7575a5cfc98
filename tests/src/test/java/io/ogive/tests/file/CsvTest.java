package io.ogive.tests.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.ExpectedResult;
import io.ogive.session.Session;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV as people save it gives the clean file's table, or else an error that says what to do. */
class CsvTest {
  private static final String CLEAN =
      "zip,name,amount,day\n08123,Zoë,1234.5,2024-03-01\n10115,\"Lee, \"\"Al\"\"\",-7,2024-11-23\n";
  private static final String TABLE =
      "zip VARCHAR, name VARCHAR, amount DOUBLE, day DATE: 08123|Zoë|1234.5|2024-03-01 10115|Lee, \"Al\"|-7|2024-11-23";

  @TempDir Path folder;
  private Connection connection;
  private final List<String> notices = new ArrayList<>();

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=3");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  static Stream<String> savedOtherwise() {
    String semicolons = CLEAN.replace(",", ";").replace("Lee;", "Lee,");
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n\r\n  \r\n,,,\r\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", ", ").replace("Lee,  ", "Lee, "),
        CLEAN.replace("Zoë", " Zoë "),
        CLEAN.replace(",", "   ,").replace("Lee   ,", "Lee,"),
        "Sales\n\n" + CLEAN,
        "Sales,,,\n,,,\n" + CLEAN,
        "Report:,Sales\r\nSaved:,2024-01-01\r\n" + CLEAN,
        "Sales, north\n" + semicolons,
        "sep=;\n" + semicolons,
        "\"sep=|\"\r\n" + semicolons.replace(';', '|'),
        semicolons.replace(';', '\t'),
        semicolons.replace("1234.5", "1234,5"),
        semicolons.replace("1234.5", "1.234,50"),
        semicolons.replace("1234.5", "1 234,5"),
        semicolons.replace("1234.5", "1\u00A0234,5").replace("-7", "\u22127"),
        semicolons.replace("1234.5", "1'234.5"),
        semicolons.replace("1234.5", "1,2345E+03"),
        CLEAN.replace("1234.5", "\"1,234.50\""),
        CLEAN.replace("1234.5", "\"1234,5\""),
        CLEAN.replace("2024-03-01", "01/03/2024").replace("2024-11-23", "23/11/2024"),
        CLEAN.replace("2024-03-01", "3/1/2024").replace("2024-11-23", "11/23/2024"),
        CLEAN.replace("2024-03-01", "3/1/24").replace("2024-11-23", "11/23/24"),
        CLEAN.replace("2024-03-01", "1.3.2024").replace("2024-11-23", "2024/11/23"),
        CLEAN
            .replace("2024-03-01", "01-Mar-24")
            .replace("2024-11-23", "\"Saturday, November 23rd, 2024\""));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void queriesAndCopyGiveTheCleanTable(String content) throws Exception {
    assertClean(content.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void encodingsAreDetected(String name) throws Exception {
    Charset encoding = Charset.forName(name);
    if (name.startsWith("UTF")) {
      assertClean(("\uFEFF" + CLEAN).getBytes(encoding));
      write("a.csv", ("\uFEFFa\n" + "日本😀\n".repeat(9000)).getBytes(encoding));
      assertThat(run("SELECT a, count(*) AS n FROM '$/a.csv' GROUP BY a")).endsWith(": 日本😀|9000");
    }
    if (!name.equals("UTF-32LE")) {
      assertClean(CLEAN.getBytes(encoding));
    }
    assertThat(notices).hasSize(name.startsWith("UTF") ? 0 : 1);
  }

  private void assertClean(byte[] content) throws Exception {
    write("a.csv", content);
    assertThat(run("FROM '$/a.csv'")).isEqualTo(TABLE);
    assertThat(
            run(
                "CREATE OR REPLACE TABLE t (zip TEXT, name TEXT, amount DOUBLE, day DATE); COPY t FROM '$/a.csv'; FROM t"))
        .isEqualTo(TABLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a;b~1.234;2,5 # # a BIGINT, b DOUBLE: 1234|2.5
          a;b~1.234;2.5 # # a DOUBLE, b DOUBLE: 1.234|2.5
          a,b~1.234,x # # a DOUBLE, b VARCHAR: 1.234|x
          a,b~"1,234",2.5 # # a BIGINT, b DOUBLE: 1234|2.5
          a,b~"1,2",2.5 # # a VARCHAR, b DOUBLE: 1,2|2.5
          a;b~1,234;x # decimal_separator = ',' # a DOUBLE, b VARCHAR: 1.234|x
          a;b~1,234;x # thousands_separator = ',' # a BIGINT, b VARCHAR: 1234|x
          a;b~1.234;1 234 # decimal_separator = '.', thousands_separator = '' # a DOUBLE, b VARCHAR: 1.234|1 234
          a;b~1,5;x~2.5;y # # a VARCHAR, b VARCHAR: 1,5|x 2.5|y
          a;b~1.234.567.890.123.456,78;x # # a DECIMAL, b VARCHAR: 1234567890123456.78|x
          a~1,5~2,25 # # a DOUBLE: 1.5 2.25
          1,5;2,5~3,5;4,5 # # column0 DOUBLE, column1 DOUBLE: 1.5|2.5 3.5|4.5
          a,b,c~192.168.100.200,612 345 678,1.2.10 # # a VARCHAR, b VARCHAR, c VARCHAR: 192.168.100.200|612 345 678|1.2.10
          a,b,c~12-03-11,3:45,+49 # # a VARCHAR, b VARCHAR, c VARCHAR: 12-03-11|3:45|+49
          a,b~01/02/2024,13/02/2024 # # a DATE, b DATE: 2024-02-01|2024-02-13
          a,b~02/02/2024,01.02.2024 # # a DATE, b DATE: 2024-02-02|2024-02-01
          a,b~01/02/2024,1/2/2024 3:04 PM # date_format = 'MM/DD/YYYY' # a DATE, b TIMESTAMP: 2024-01-02|2024-01-02 15:04:00
          a,b~01/02/65,12:30 am # date_format = '%d/%m/%y' # a DATE, b TIME: 2065-02-01|00:30:00
          a,b~20240301,7 # date_format = 'YYYYMMDD' # a DATE, b BIGINT: 2024-03-01|7
          a~2024-03-01-14.30 # timestamp_format = 'YYYY-MM-DD-HH24.MI' # a TIMESTAMP: 2024-03-01 14:30:00
          a~13/01/2024~01/13/2024 # # a VARCHAR: 13/01/2024 01/13/2024
          a,b~1,01/02/2024 # all_text = true # a VARCHAR, b VARCHAR: 1|01/02/2024
          a b,c~007,1.5 # types = 'a b INTEGER, "c" DECIMAL(4, 2)' # a b INTEGER, c DECIMAL: 7|1.50
          a,b~x ,y~z,w # # a VARCHAR, b VARCHAR: x |y z|w
          a,b~x ,y # trim = true # a VARCHAR, b VARCHAR: x|y
          a, b~x, y # trim = false # a VARCHAR, b VARCHAR: x| y
          a,b~,~1,2 # keep_empty_rows = true # a BIGINT, b BIGINT: null|null 1|2
          "open~~1,2 # skip = 2 # column0 BIGINT, column1 BIGINT: 1|2
          "a","b"~"1",""~"","x" # # a BIGINT, b VARCHAR: 1|null null|x
          "a","b"~"1","" # null = '' # a BIGINT, b VARCHAR: 1|
          a~1~~2 # keep_empty_rows = false # a BIGINT: 1 2
          Title~~a~1 # # a BIGINT: 1
          1,n/a,3~4,5,6 # # column0 BIGINT, column1 VARCHAR, column2 BIGINT: 1|n/a|3 4|5|6
          a;b~12,0;x # types = 'a INTEGER' # a INTEGER, b VARCHAR: 12|x
          ,a~x,y # # column0 VARCHAR, a VARCHAR: x|y
          land,2021,2022,2023~x,1,2,3 # # land VARCHAR, 2021 BIGINT, 2022 BIGINT, 2023 BIGINT: x|1|2|3
          """)
  void valuesAndOptionsSettleTheReading(String content, String options, String table)
      throws Exception {
    assertThat(read(content, options)).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a;b~x;7~y;1.234 # # '1.234' is ambiguous*decimal_separator*line 3, column 2 "b"
          a,b~x,"1,234" # # '1,234' is ambiguous*decimal_separator*line 2
          a,b~"1,5",1.234 # # '1.234' is ambiguous*line 2
          a~02/02/2024~01/02/2024 # # '01/02/2024' is ambiguous*date_format*line 3
          a~24/01/15 # # '24/01/15' is ambiguous*'YY/MM/DD'
          a~31/01/65 # # '31/01/65' is ambiguous*century*line 2
          Title~~a,b~1,2~3,4~5 # # 1 field instead of 2*line 6
          a,b~1,2,3~4,5,6 # # 3 fields instead of 2*line 2
          People~name;city~Ann;Rome # # 2 fields instead of 1*skip*line 2
          a;b~1,5;x~2.25;y # types = 'a DOUBLE' # '2.25' has another decimal separator*line 3
          a~2.25 # types = 'a DOUBLE', decimal_separator = ',' # '2.25' is not a valid DOUBLE*line 2
          a~20240301~2024031x # types = 'a DATE', date_format = 'YYYYMMDD' # '2024031x' is not a valid DATE*line 3
          a~1.0~1.5 # types = 'a INTEGER' # '1.5' is not a valid INTEGER*line 3
          a~1 # types = 'b DATE' # "b", which is no column
          a~1 # types = 'a' # takes a list like
          a~1 # encoding = 'morse' # unknown encoding 'morse'
          a~1 # date_format = 'soon' # no format for dates
          a~1 # skip = -1 # a number of lines
          """)
  void errorsNameTheCause(String content, String options, String message) {
    assertThatThrownBy(() -> read(content, options)).hasMessageContainingAll(message.split("\\*"));
  }

  @Test
  void guessesAreReportedAsWarnings() throws Exception {
    read("Sales 2024~~a,b~x,1~y,n/a~z,2~,~Total,3", null);
    assertThat(notices).hasSize(4);
    assertThat(String.join("\n", notices))
        .contains(
            "'Sales 2024', is skipped",
            "rows of nothing but delimiters",
            "'n/a' on line 5",
            "'Total' on line 8");
  }

  @Test
  void otherCodePagesAndMixturesAreRefused() throws Exception {
    write("a.csv", "a,b\n1,Привет\n".getBytes(Charset.forName("windows-1251")));
    assertThatThrownBy(() -> run("FROM '$/a.csv'"))
        .hasMessageContainingAll("option encoding", "line 2, column 2");
    assertThat(run("FROM read_csv('$/a.csv', encoding = 'windows-1251')")).endsWith("1|Привет");
    write("a.csv", ("a,b\n" + "1,café\n".repeat(20_000) + "2,cafÃ©\n").getBytes(ISO_8859_1));
    assertThatThrownBy(() -> run("FROM '$/a.csv'"))
        .hasMessageContainingAll("mixes two", "line 20002");
  }

  @Test
  void copyLearnsOfALateSpelling() throws Exception {
    String start = "n,day,name\n" + "7,,x\n".repeat(500_000);
    String copy =
        "CREATE OR REPLACE TABLE t (n DECIMAL(9, 3), day DATE, name TEXT); COPY t FROM '$/a.csv'; FROM t WHERE name <> 'x'";
    write("a.csv", (start + "\"1,234.5\",01/02/2024,é\n7,13/02/2024,x\n").getBytes(ISO_8859_1));
    assertThat(run(copy)).endsWith(": 1234.500|2024-02-01|é");
    assertThat(notices).singleElement().asString().contains("Windows-1252");
    write("a.csv", start + "7,01/02/2024,y\n");
    assertThatThrownBy(() -> run(copy)).hasMessageContainingAll("date_format", "line 500002");
    write("a.csv", start.replaceFirst("7", "1.234") + "\"1.234,5\",,y\n");
    assertThatThrownBy(() -> run(copy)).hasMessageContainingAll("'1.234' is ambiguous", "line 2,");
    write("a.csv", start.replace(',', ';') + "1.234;;y\n");
    assertThatThrownBy(() -> run(copy))
        .hasMessageContainingAll("'1.234' is ambiguous", "line 500002");
  }

  @Test
  void copyMatchesAHeaderByName() throws Exception {
    write("a.csv", "B,extra,a\n1,2,3\n");
    assertThat(run("CREATE TABLE t (a INTEGER, b INTEGER); COPY t FROM '$/a.csv'; FROM t"))
        .endsWith(": 3|1");
    assertThat(notices).singleElement().asString().contains("by name");
  }

  @Test
  void aGlobReadsFilesAsOneTable() throws Exception {
    Files.createDirectory(folder.resolve("more [1]"));
    write("m1.csv", "zip,n,day\n10115,1,01/02/2024\n");
    write("m2.csv", "Day,zip,n\n13/02/2024,08123,2\n");
    write("more [1]/m3.csv", "zip;n;day\nAB1;2,5;2024-03-01\n");
    write(".m4.csv", "hidden");
    assertThat(run("FROM '$/m?.csv'"))
        .isEqualTo("zip VARCHAR, n BIGINT, day DATE: 10115|1|2024-02-01 08123|2|2024-02-13");
    assertThat(run("SELECT n FROM '$/**/*.csv'")).isEqualTo("n DOUBLE: 1 2 2.5");
    assertThat(run("SELECT count(*) AS n FROM '$/**'")).endsWith(": 3");
    assertThat(
            run(
                "CREATE TABLE t (zip TEXT, n REAL, day DATE); COPY t FROM '$/**/m*' (date_format 'DD/MM/YYYY'); SELECT day FROM t"))
        .endsWith(": 2024-02-01 2024-02-13 2024-03-01");
    write("m5.csv", "zip,n,day\n1,2,3\n");
    assertThatThrownBy(() -> run("FROM '$/m*.csv'"))
        .hasMessageContainingAll("\"day\" has numbers", "m5.csv", "but dates");
    write("m5.csv", "zip,day\n1,2024-01-01\n");
    assertThatThrownBy(() -> run("FROM '$/m*.csv'"))
        .hasMessageContaining("m5.csv' has no column \"n\"");
    assertThatThrownBy(() -> run("FROM '$/x*.csv'")).hasMessageContaining("no file matches");
  }

  @Test
  void aGlobUnifiesParquetFiles() throws Exception {
    String files =
        "COPY (SELECT 1 AS a, 'x' AS b) TO '$/1.parquet'; COPY (SELECT 'y' AS b, 2.5 AS a) TO '$/2.parquet'; ";
    assertThat(run(files + "FROM '$/*.parquet'")).isEqualTo("a DECIMAL, b VARCHAR: 1.0|x 2.5|y");
    assertThat(run("SELECT a FROM '$/*.parquet' WHERE b = 'y' AND a > 2")).endsWith(": 2.5");
    assertThat(run("CREATE TABLE t (a DOUBLE, b TEXT); COPY t FROM '$/*.parquet'; FROM t"))
        .endsWith(": 1|x 2.5|y");
    assertThatThrownBy(
            () -> run("COPY (SELECT 'z' AS a, 'z' AS b) TO '$/3.parquet'; FROM '$/*.parquet'"))
        .hasMessageContainingAll("\"a\" is VARCHAR", "3.parquet");
    write("4.csv", "a,b\n");
    assertThatThrownBy(() -> run("FROM '$/*'")).hasMessageContaining("different formats");
  }

  @Test
  void aGlobDoesNotOpenADatabase() throws Exception {
    try (Connection unused =
        DriverManager.getConnection("jdbc:ogive:" + folder.resolve("open.ogive"))) {
      assertThatThrownBy(() -> run("FROM '$/*'"))
          .hasMessageContaining("belongs to an open database");
    }
  }

  @Test
  void paddedQuotedNewlinesSurviveChunksAndDecoding() throws Exception {
    String rows =
        IntStream.range(0, 100_000)
            .mapToObj(id -> id + ", \"é,\r\n" + id + "\" \r\n")
            .collect(Collectors.joining());
    write("a.csv", ("Title\r\n\r\nid, note\r\n" + rows).getBytes(Charset.forName("UTF-16LE")));
    assertThat(run("SELECT count(*) AS n FROM '$/a.csv' WHERE note = E'é,\\r\\n' || id"))
        .endsWith(": 100000");
    assertThat(notices.get(0)).contains("starts on line 3", "'Title'");
  }

  @Test
  void aCancelStopsDetectionAndLeavesTheFileReadable() throws Exception {
    write("a.csv", CLEAN);
    String sql = "DESCRIBE '" + folder.resolve("a.csv") + "'";
    Cancellation cancelled = new Cancellation();
    cancelled.cancel(OgiveException.cancelled("enough"));
    try (Session session = Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS)) {
      assertThatThrownBy(() -> session.execute(sql, ExpectedResult.ROWS, cancelled))
          .isInstanceOfSatisfying(
              OgiveException.class,
              failure -> assertThat(failure.code()).isEqualTo(ErrorCode.CANCELLED));
      assertThat(session.prepare(sql).returnsRows()).isTrue();
    }
  }

  private String read(String lines, String options) throws Exception {
    write("a.csv", lines.replace('~', '\n'));
    return run("FROM read_csv('$/a.csv'" + (options == null ? "" : ", " + options) + ")");
  }

  private void write(String name, String content) throws IOException {
    write(name, content.getBytes(UTF_8));
  }

  /** Two versions of a file may have one size and be written within one tick of the clock. */
  private void write(String name, byte[] content) throws IOException {
    Path file = Files.write(folder.resolve(name), content);
    Files.setLastModifiedTime(
        file, FileTime.fromMillis(Integer.toUnsignedLong(Arrays.hashCode(content))));
  }

  /**
   * The last result's columns and rows. In the script, $ is the folder, and SELECT * may be left
   * out.
   */
  private String run(String script) throws SQLException {
    String sql = script.replaceAll("(^|; )FROM", "$1SELECT * FROM").replace("$", folder.toString());
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      notices.clear();
      for (SQLWarning warning = statement.getWarnings();
          warning != null;
          warning = warning.getNextWarning()) {
        notices.add(warning.getMessage());
      }
      int width = rows.getMetaData().getColumnCount();
      StringJoiner columns = new StringJoiner(", ", "", ":");
      for (int at = 1; at <= width; at++) {
        columns.add(
            rows.getMetaData().getColumnLabel(at) + " " + rows.getMetaData().getColumnTypeName(at));
      }
      StringJoiner table = new StringJoiner(" ").add(columns.toString());
      while (rows.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int at = 1; at <= width; at++) {
          row.add(rows.getString(at));
        }
        table.add(row.toString());
      }
      return table.toString();
    }
  }
}
