package io.ogive.tests.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sqlline.SqlLine;

class SqlLineTest {
  @TempDir Path folder;

  @Test
  void aScriptChangesQueriesAndBrowses() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("script.sql"),
            """
        CREATE TABLE sales (id INTEGER NOT NULL, item VARCHAR(9));
        !autocommit off
        INSERT INTO sales VALUES (1, 'tea');
        !commit
        INSERT INTO sales VALUES (2, 'jam');
        !rollback
        SELECT * FROM sales;
        !tables
        !columns sales
        !primarykeys sales
        !importedkeys sales
        !indexes sales
        !procedures
        !typeinfo
        !dbinfo
        """);
    // Otherwise it reads and writes its settings in the home folder.
    System.setProperty(SqlLine.SQLLINE_BASE_DIR, folder.toString());
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    SqlLine shell = new SqlLine();
    shell.setOutputStream(output);
    shell.setErrorStream(output);
    String[] arguments = {
      "-u",
      "jdbc:ogive:",
      "-n",
      "ignored",
      "-p",
      "ignored",
      "--outputformat=csv",
      "--historyfile=" + folder.resolve("history"),
      "--run=" + script
    };

    SqlLine.Status status = shell.begin(arguments, InputStream.nullInputStream(), false);

    assertThat(output.toString(UTF_8))
        .contains(
            "Ogive JDBC driver",
            "'1','tea'",
            "'ogive','public','sales','TABLE'",
            "'sales','item','12','VARCHAR','9'")
        .doesNotContain("'2','jam'", "Error", "Exception");
    assertThat(status).isEqualTo(SqlLine.Status.OK);
  }
}
