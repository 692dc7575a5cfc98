package io.ogive.session;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.storage.buffer.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A database's files under links, and moved, replaced or deleted behind its back. */
@DisabledOnOs(OS.WINDOWS)
final class FileNamesTest {
  private static final String FILL = "CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (5)";
  private static final String SUM = "SELECT sum(n) FROM t";

  private final Path folder;
  private final Path elsewhere;
  private final Path file;
  private final Path log;

  FileNamesTest(@TempDir Path root) throws IOException {
    folder = Files.createDirectory(root.toRealPath().resolve("data"));
    elsewhere = Files.createDirectory(folder.resolveSibling("elsewhere"));
    file = folder.resolve("db");
    log = folder.resolve("db-redo");
  }

  /** Commits by one of the file's names, and leaves the files as a kill would. */
  private void fillAndCrash(Path name) throws IOException {
    byte[] pages;
    byte[] records;
    try (Client client = Client.of(name)) {
      client.run(FILL);
      pages = Files.readAllBytes(file);
      records = Files.readAllBytes(log);
    }
    Files.write(file, pages);
    Files.write(log, records);
  }

  private static long sum(Path name) {
    try (Client client = Client.of(name)) {
      return client.number(SUM);
    }
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @Test
  void danglingLinksLeadToTheFileAndItsLog() throws IOException {
    Files.createSymbolicLink(elsewhere.resolve("folder"), folder);
    Files.createSymbolicLink(elsewhere.resolve("second"), Path.of("folder/../data/./db"));
    Path link = Files.createSymbolicLink(elsewhere.resolve("first"), Path.of("second"));
    fillAndCrash(link);
    assertThat(sum(link)).isEqualTo(5);
  }

  @Test
  void allNamesShareOneOpenDatabase() throws IOException {
    Path link = Files.createSymbolicLink(elsewhere.resolve("soft"), file);
    try (Client first = Client.of(link)) {
      first.run(FILL);
      Path hard = Files.createLink(elsewhere.resolve("hard"), file);
      for (Path name : new Path[] {link, file, hard}) {
        try (Client other = Client.of(name)) {
          other.run("INSERT INTO t VALUES (1)");
        }
      }
      assertThat(first.number(SUM)).isEqualTo(8);
    }
  }

  @Test
  void aLogIsFoundThroughAHardLinkButNotByACopy() throws IOException {
    fillAndCrash(file);
    try (Client copy = Client.of(Files.copy(file, elsewhere.resolve("copy")))) {
      assertThat(copy.session().takeNotices()).singleElement().asString().contains("is missing");
    }
    assertThat(sum(Files.createLink(elsewhere.resolve("hard"), file))).isEqualTo(5);
    assertThat(log).doesNotExist();
    assertThat(sum(file)).isEqualTo(5);
  }

  @Test
  void aLogIsFoundAfterItsDatabaseHasBeenMoved() throws IOException {
    fillAndCrash(file);
    assertThat(sum(Files.move(file, elsewhere.resolve("moved")))).isEqualTo(5);
  }

  @Test
  void anEarlierCopyLeavesTheLogOfAMovedOriginalAlone() throws IOException {
    Path copy = elsewhere.resolve("copy");
    Path moved = elsewhere.resolve("moved");
    byte[] records;
    try (Client client = Client.of(file)) {
      client.run(FILL + "; CHECKPOINT; INSERT INTO t VALUES (1)");
      Files.copy(file, copy);
      client.run("INSERT INTO t SELECT i FROM generate_series(1, 40000) g(i)");
      Files.copy(file, moved);
      records = Files.readAllBytes(log);
    }
    Files.delete(file);
    Files.write(log, records);
    try (Client client = Client.of(copy)) {
      assertThat(client.session().takeNotices()).anyMatch(notice -> notice.contains("rename"));
      assertThat(client.number(SUM)).isEqualTo(5);
    }
    assertThat(sum(moved)).isEqualTo(800_020_006);
  }

  @Test
  void aFolderMovedWhileOpenShowsNoSignOfACrash() throws IOException {
    Path moved = elsewhere.resolve("data");
    try (Client client = Client.of(file)) {
      client.run(FILL);
      Files.move(folder, moved);
    }
    try (Client client = Client.of(moved.resolve("db"))) {
      assertThat(client.session().takeNotices()).isEmpty();
      assertThat(client.number(SUM)).isEqualTo(5);
    }
  }

  @Test
  void theLogOfAFileMadeReadOnlyWhileOpenCanBeWritten() throws IOException {
    try (Client client = Client.of(file)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
      client.run(FILL);
      assertThat(mode(log)).isEqualTo("rw-r-----");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFirstReleasesLogBesideALinkIsFound(boolean byTheLink) throws IOException {
    Path link = Files.createSymbolicLink((byTheLink ? elsewhere : folder).resolve("link"), file);
    fillAndCrash(file);
    // That release wrote nothing in a slot but the header.
    byte[] pages = Files.readAllBytes(file);
    Arrays.fill(pages, Page.BYTES / 2, Page.BYTES, (byte) 0);
    Files.write(file, pages);
    Files.move(log, link.resolveSibling("link-redo"));
    assertThat(sum(byTheLink ? link : file)).isEqualTo(5);
    assertThat(sum(file)).isEqualTo(5);
  }

  @Test
  void aLoopOfLinksAndALogsNameAreRefused() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Client.fails(ErrorCode.CANNOT_CONNECT, () -> Client.of(loop).close());
    Client.of(file).close();
    Client.fails(ErrorCode.CANNOT_CONNECT, () -> Client.of(log).close());
  }

  @Test
  void sqlReachesNoLogByAnyName() throws IOException {
    Path link = Files.createSymbolicLink(elsewhere.resolve("out.csv"), log);
    try (Client client = Client.of(file)) {
      client.fails(ErrorCode.IN_USE, "COPY (SELECT 1) TO '" + link + "'");
      client.fails(ErrorCode.IN_USE, "SELECT * FROM '" + folder + "/*'");
    }
    fillAndCrash(file);
    try (Client other = Client.of(DatabaseLocation.privateMemory())) {
      other.fails(ErrorCode.NOT_PERMITTED, "COPY (SELECT 1) TO '" + link + "'");
      other.fails(ErrorCode.BAD_FILE_FORMAT, "SELECT * FROM '" + file + "'");
    }
    assertThat(sum(file)).isEqualTo(5);
  }

  @Test
  void aMovedFileTakesNoMoreCommitsAndKeepsTheEarlierOnes() throws IOException {
    Path moved = elsewhere.resolve("moved");
    try (Client client = Client.of(file)) {
      client.run(FILL + "; BEGIN; INSERT INTO t VALUES (1)");
      Files.move(file, moved);
      assertThat(client.fails(ErrorCode.IO_ERROR, "COMMIT")).contains("moved");
      assertThat(client.number(SUM)).isEqualTo(5);
    }
    Files.delete(log);
    assertThat(sum(moved)).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileReplacedByItsEarlierCopyIsNotWritten(boolean inPlace) throws IOException {
    try (Client client = Client.of(file)) {
      client.run(FILL + "; CHECKPOINT");
      Path copy = Files.copy(file, elsewhere.resolve("copy"));
      client.run("INSERT INTO t VALUES (1)");
      if (inPlace) {
        Files.write(file, Files.readAllBytes(copy));
      } else {
        Files.move(copy, file, REPLACE_EXISTING);
      }
      client.fails(ErrorCode.IO_ERROR, "INSERT INTO t VALUES (100)");
      client.fails(ErrorCode.IO_ERROR, "CHECKPOINT");
    }
    assertThat(sum(file)).isEqualTo(5);
    assertThat(folder.resolve("db-redo-saved-1")).isNotEmptyFile();
  }

  @Test
  void closingReportsAReplacementThatNoWriteHasMet() throws IOException {
    Path other = elsewhere.resolve("other");
    Client client = Client.of(file);
    client.run(FILL + "; BACKUP TO '" + other + "'; INSERT INTO t VALUES (1)");
    Files.move(other, file, REPLACE_EXISTING);
    assertThat(Client.fails(ErrorCode.IO_ERROR, client::close)).contains("replaced");
    assertThat(sum(file)).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "cut", "replaced"})
  void aLogThatIsTakenAwayCostsNoCommit(String fate) throws IOException {
    Path crashed = elsewhere.resolve("db");
    try (Client client = Client.of(file)) {
      client.run(FILL);
      switch (fate) {
        case "deleted" -> Files.delete(log);
        case "cut" -> Files.write(log, new byte[0]);
        default ->
            Files.move(Files.writeString(elsewhere.resolve("x"), "x"), log, REPLACE_EXISTING);
      }
      client.run("INSERT INTO t VALUES (1)");
      assertThat(client.session().takeNotices()).first().asString().contains("checkpoint");
      Files.copy(file, crashed);
      Files.copy(log, elsewhere.resolve("db-redo"));
    }
    assertThat(sum(crashed)).isEqualTo(6);
  }

  @Test
  void theLogHasTheDatabasesPermissions() throws IOException {
    Files.createFile(file);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    try (Client client = Client.of(file)) {
      client.run("CREATE TABLE other (n INTEGER)");
      assertThat(mode(log)).isEqualTo("rw-rw----");
    }
    fillAndCrash(file);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    try (Client client = Client.of(file)) {
      assertThat(client.number(SUM)).isEqualTo(5);
      assertThat(mode(log)).isEqualTo("rw-------");
    }
  }

  @Test
  void anExportGoesThroughADanglingLink() throws IOException {
    Path link = Files.createSymbolicLink(elsewhere.resolve("out.csv"), folder.resolve("real.csv"));
    try (Client client = Client.of(DatabaseLocation.privateMemory())) {
      client.run("COPY (SELECT 3 AS n) TO '" + link + "'");
    }
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real.csv")).hasContent("n\n3\n");
  }
}
