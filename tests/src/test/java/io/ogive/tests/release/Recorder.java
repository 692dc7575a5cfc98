package io.ogive.tests.release;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Pins the release that is on the class path: it writes the databases of a {@link Release}'s folder
 * and records the answers there. The arguments are that folder and an empty scratch folder.
 */
public final class Recorder {
  private Recorder() {}

  public static void main(String[] arguments) throws Exception {
    Release release = new Release(Path.of(arguments[0]));
    Path scratch = Path.of(arguments[1]);
    write(release, scratch.resolve(Release.CLOSED)).close();
    Process killed =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                KilledWriter.class.getName(),
                arguments[0],
                arguments[1])
            .inheritIO()
            .start();
    if (killed.waitFor() != 0) {
      throw new IOException("the killed database was not written");
    }
    for (String name : List.of(Release.CLOSED, Release.KILLED, Release.KILLED + Release.LOG)) {
      try (OutputStream packed =
          new GZIPOutputStream(Files.newOutputStream(release.folder().resolve(name + ".gz")))) {
        Files.copy(scratch.resolve(name), packed);
      }
    }
    release.useDatabase(Release.CLOSED, Files.createTempDirectory(scratch, ""), Transcript::record);
    release.useDatabase(Release.KILLED, Files.createTempDirectory(scratch, ""), Transcript::verify);
    release.runStatements(scratch, Transcript::record);
    release.runShell(scratch, Transcript::record);
    Files.write(release.planFields(), Answers.planFields(release.plans(), scratch));
  }

  private static Connection write(Release release, Path file) throws IOException, SQLException {
    Connection connection = DriverManager.getConnection("jdbc:ogive:" + file);
    try (Statement statement = connection.createStatement()) {
      for (var entry : Transcript.read(release.folder().resolve("write.sql")).entries()) {
        statement.execute(entry.command());
      }
    }
    return connection;
  }

  /** Ends its process with the database open, and with no shutdown hook run. */
  public static final class KilledWriter {
    private KilledWriter() {}

    public static void main(String[] arguments) throws IOException, SQLException {
      write(new Release(Path.of(arguments[0])), Path.of(arguments[1], Release.KILLED));
      Runtime.getRuntime().halt(0);
    }
  }
}
