package io.ogive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.script.DotCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DotCommandsTest {
  private static final String SCHEMA =
      """
      CREATE TABLE "Order" (id INTEGER PRIMARY KEY, "a b" VARCHAR(9) NOT NULL DEFAULT 'x' UNIQUE, "from" DECIMAL(8,2) CHECK ("from" > 0));
      CREATE INDEX by_from ON "Order" ("from", id);
      CREATE VIEW z AS SELECT id FROM "Order" -- all
      ;
      CREATE VIEW a (n) AS SELECT id + 1 FROM z;
      INSERT INTO "Order" (id) VALUES (1);
      """;

  @TempDir Path folder;

  /** Runs a script in which @ is the test's folder. */
  private Run run(String script) {
    return Run.piped(".mode csv\n" + script.replace("@", folder.toString()));
  }

  @Test
  void tablesAndIndexesAreListed() {
    assertThat(run(SCHEMA + ".tables\n.tables O*;\n.indexes order").out())
        .startsWith(
            "name,kind,columns,rows\nOrder,table,3,1\na,view,1,\nz,view,1,\nname,kind,columns,rows\nOrder,table,3,1\ntable,")
        .contains("primary key,id\n", "Order,by_from,index,\"\"\"from\"\", id\"\n");
    assertThat(run(SCHEMA + ".schema ordr").error()).contains("did you mean \"Order\"? (line 8)");
  }

  @Test
  void theSchemaCreatesItselfAgain() {
    String schema = run(SCHEMA + ".schema").out();
    Run again = run(schema + ".schema");
    assertThat(again.out())
        .as(again.error())
        .isEqualTo(schema)
        .contains("CHECK", "by_from", "DEFAULT 'x'", "CREATE VIEW a");
  }

  @Test
  void materializedViewsAreListedWithTheirStalenessAndAfterTheirSources() {
    String script =
        """
        CREATE TABLE t (n INTEGER);
        CREATE VIEW z AS SELECT n FROM t;
        CREATE MATERIALIZED VIEW m AS SELECT n FROM z;
        CREATE UNIQUE INDEX by_n ON m (n);
        CREATE VIEW b AS SELECT n FROM m;
        CREATE MATERIALIZED VIEW a AS SELECT n FROM b WITH NO DATA;
        """;
    assertThat(run(script + "INSERT INTO t VALUES (1);\n.mode csv\n.tables").out())
        .contains("a,materialized view (unpopulated),1,0", "m,materialized view (appended),1,0");
    String schema = run(script + ".schema").out();
    assertThat(run(schema + ".schema").out())
        .isEqualTo(schema)
        .containsSubsequence("VIEW z", "MATERIALIZED VIEW m", "UNIQUE INDEX by_n", "WITH NO DATA");
  }

  @Test
  void misuseIsExplained() {
    assertThat(run(".tabels").error()).contains("did you mean \".tables\"");
    assertThat(run(".timer maybe").error()).contains("usage: .timer on|off");
    assertThat(run(".read a b").error()).contains("usage: .read FILE");
    assertThat(run(".read 'a b").error()).contains("quotes");
    assertThat(run(".mode xml").error()).contains("table, line, csv");
    assertThat(run(".maxrows -1").status()).isEqualTo(1);
  }

  @Test
  void helpTimerAndLineMode() {
    assertThat(run(".help").out())
        .contains(Arrays.stream(DotCommand.values()).map(DotCommand::usage).toList());
    Run run = run(".timer on\n.mode line\nVALUES (1, NULL), (2, 'b');");
    assertThat(run.out()).isEqualTo("column1 = 1\ncolumn2 = NULL\n\ncolumn1 = 2\ncolumn2 = b\n");
    assertThat(run.error()).matches("Time: \\d+\\.\\d{3} s\n");
  }

  @Test
  void scriptsReadScripts() throws IOException {
    Files.writeString(folder.resolve("in ner.sql"), "SELECT 1 AS a;\n\nSELECT nope;");
    Run run = run(".read '@/in ner.sql'\nSELECT 2;");
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.error()).contains("in ner.sql: ", "line 3", "3 │ SELECT nope;");
    Files.writeString(folder.resolve("self.sql"), ".read '" + folder.resolve("self.sql") + "'");
    assertThat(run(".read '@/self.sql'").error()).contains("deep").hasLineCount(1);
    Files.writeString(folder.resolve("quit.sql"), ".quit");
    assertThat(run(".read '@/quit.sql'\nSELECT 1;")).isEqualTo(new Run(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aScriptDoesTheSameHoweverItWasSaved(String encoding) {
    String script = ".mode csv\nSELECT 'é\nb' AS a;\nSELECT nope;\n";
    byte[] saved =
        (Character.toString(0xFEFF) + script.replace("\n", "\r\n"))
            .getBytes(Charset.forName(encoding));
    assertThat(Run.ofBytes(saved)).isEqualTo(Run.piped(script));
  }

  @Test
  void aReturnInsideAStringIsDataInAScriptThatHasNoOthers() {
    assertThat(run("SELECT length('a\r\nb\r') AS n;").out()).isEqualTo("n\n5\n");
  }

  @Test
  void outputTakesWholeResultsOnly() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "n\n7\n");
    String failing = "SELECT 1 / (i - 90000) FROM generate_series(1, 90000) t(i);";
    assertThat(run(".output '@/out.csv'\n" + failing).status()).isEqualTo(1);
    assertThat(file).hasContent("n\n7\n");
    Run run =
        run(".output '@/out.csv'\nSELECT n + 1 AS m FROM '@/out.csv'; SELECT 2 AS b;\n" + failing);
    assertThat(run.out()).isEmpty();
    assertThat(file).hasContent("m\n8\nb\n2\n");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
    assertThat(run(".output '@/out.csv'\n.output\nSELECT 1 AS a;").out()).isEqualTo("a\n1\n");
  }

  @Test
  void noDatabaseIsWrittenOver() {
    assertThat(run(".open '@/db'\nCREATE TABLE t AS SELECT 1 AS a;\n.output '@/db'").error())
        .contains("belongs to a database");
    assertThat(run(".plan '@/db' SELECT 1").error()).contains("belongs to a database");
    assertThat(run(".open '@/db'\n.read '@/db'").error()).contains("open database");
    assertThat(run(".output '@'").error()).contains("is a folder");
    assertThat(run(".output '@/no/file'").error()).contains("folder does not exist");
    assertThat(run(".open '@/db'\nTABLE t;").out()).isEqualTo("a\n1\n");
  }

  @Test
  void aFailedOpenKeepsTheDatabase() throws IOException {
    Files.writeString(folder.resolve("notes"), "my notes");
    String keys =
        ".mode csv\nCREATE TABLE t AS SELECT 1 AS a;\n.open '"
            + folder.resolve("notes")
            + "'\nBEGIN;\n.open\nTABLE t;\n";
    Run run =
        Run.typing(
            keys,
            "dumb",
            folder.resolve("history"),
            OutputStream.nullOutputStream(),
            Run.terminal(80));
    assertThat(run.error()).contains("not an Ogive database", "COMMIT or ROLLBACK first");
    assertThat(run.out()).isEqualTo("a\n1\n");
  }

  @Test
  void planSavesTheLastQueryOrAGivenOne() throws IOException {
    Path page = folder.resolve("p.html");
    assertThat(
            run("EXPLAIN (FORMAT JSON) (SELECT 123456); SHOW threads; SET threads = 1;\n.plan '@/p.html'")
                .status())
        .isZero();
    assertThat(Files.readString(page)).contains("<html", "123456");
    assertThat(run(".plan '@/p.html' SELECT 654321;").error()).contains("plan of SELECT 654321");
    assertThat(run(".plan '@/p.html' SELECT 1 / (i - 2) FROM generate_series(1, 3) t(i)").status())
        .isEqualTo(1);
    assertThat(run(".plan '@/p.html'").error()).contains("no query has run");
    assertThat(Files.readString(page)).contains("654321");
    assertThat(folder.toFile().list()).containsExactly("p.html");
  }

  @Test
  void planChangesNoData() {
    Run run =
        run(
            """
            CREATE TABLE t AS SELECT 1 AS a;
            .plan '@/p.html'
            INSERT INTO t SELECT * FROM t;
            .plan '@/p.html'
            EXPLAIN ANALYZE INSERT INTO t SELECT * FROM t;
            .plan '@/p.html'
            .plan '@/p.html' DELETE FROM t
            .plan '@/p.html' EXPLAIN (ANALYZE) DELETE FROM t
            SELECT count(*) AS n FROM t;
            """);
    assertThat(run.out()).as(run.error()).endsWith("n\n4\n");
    assertThat(run.error()).contains("it was not run");
  }

  @Test
  void filesCanBeInspected() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "id,name\n1,a\n3,b\n");
    assertThat(run("DESCRIBE '@/t.csv'; SUMMARIZE '@/t.csv';").out())
        .contains("name,VARCHAR,true,,\n", "name,VARCHAR,a,b,,,2,0,2,██\n");
  }

  @Test
  void aNoticeGoesToStandardError() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "Sales\033[2J\n\nid,name\n1,a\n3,b\n");
    Run run = run("SELECT sum(id) AS n FROM '@/t.csv';");
    assertThat(run.out()).isEqualTo("n\n4\n");
    assertThat(run.error()).startsWith("Notice: ").doesNotContain("\033");
  }
}
