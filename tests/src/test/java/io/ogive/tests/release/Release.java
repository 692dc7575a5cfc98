package io.ogive.tests.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The folder of what one release wrote and answered. {@code releases/README.md} lists its files.
 */
record Release(Path folder) {
  static final String CLOSED = "closed.ogive";
  static final String KILLED = "killed.ogive";

  /** What a database's name gains to name its log. */
  static final String LOG = "-redo";

  /** Either records a transcript or verifies it. */
  interface Replay {
    void run(Transcript transcript, Function<String, List<String>> program) throws IOException;
  }

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/releases"))) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** Unpacks a stored database, with its log if it has one, and returns its URL. */
  String unpack(String database, Path scratch) throws IOException {
    for (String name : List.of(database, database + LOG)) {
      Path packed = folder.resolve(name + ".gz");
      if (name.equals(database) || Files.exists(packed)) {
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(packed))) {
          Files.copy(bytes, scratch.resolve(name));
        }
      }
    }
    return "jdbc:ogive:" + scratch.resolve(database);
  }

  /** Reads a copy of a stored database, changes it, and reads it again after reopening it. */
  void useDatabase(String database, Path scratch, Replay replay) throws IOException, SQLException {
    String url = unpack(database, scratch);
    runSql(url, scratch, replay, "read.sql", "change.sql", "reread.sql");
    runSql(url, scratch, Transcript::verify, "reread.sql");
  }

  /** Runs transcripts on one connection. */
  void runSql(String url, Path scratch, Replay replay, String... transcripts)
      throws IOException, SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      for (String name : transcripts) {
        replay.run(Transcript.read(folder.resolve(name)), Answers.ofSql(connection, scratch));
      }
    }
  }

  void runStatements(Path scratch, Replay replay) throws IOException, SQLException {
    runSql("jdbc:ogive:", scratch, replay, "statements.sql");
  }

  void runShell(Path scratch, Replay replay) throws IOException {
    Files.writeString(scratch.resolve("script.sql"), "SELECT 'a script' AS source;\n");
    replay.run(Transcript.read(folder.resolve("shell.txt")), Answers.ofShell(scratch));
  }

  Path plans() {
    return folder.resolve("plans.sql");
  }

  Path planFields() {
    return folder.resolve("plan-fields.txt");
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
