package io.ogive.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.buffer.Page;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

final class DatabaseFileTest {
  private static final String FILL =
      "CREATE TABLE t AS SELECT i, (i::BIGINT * i % 1000003)::VARCHAR AS s FROM generate_series(1, 100000) AS g(i)";
  private static final String DIGEST = "SELECT count(*), sum(i), sum(length(s)), max(s) FROM t";

  private final Path folder;
  private final Path file;

  DatabaseFileTest(@TempDir Path folder) {
    this.folder = folder;
    this.file = folder.resolve("db");
  }

  private static void flip(Path path, long position) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(path.toFile(), "rw")) {
      bytes.seek(position);
      int old = bytes.read();
      bytes.seek(position);
      bytes.write(old ^ 2);
    }
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(path -> String.valueOf(path.getFileName())).toList();
    }
  }

  @Test
  void theCheckNamesEveryDamagedPageEvenIfItIsCached() throws IOException {
    try (Client client = Client.of(file)) {
      client.run(FILL + "; " + DIGEST + "; INSERT INTO t VALUES (0, 'x'); CHECK DATABASE");
      for (long page = 0; page < Files.size(file) / Page.BYTES; page++) {
        flip(file, page * Page.BYTES + 20);
        assertThat(client.fails(ErrorCode.DATA_CORRUPTED, "CHECK DATABASE"))
            .contains("1 fault", "page " + page + " ", page < 2 ? "header" : "table");
        flip(file, page * Page.BYTES + 20);
      }
      flip(folder.resolve("db-redo"), 50);
      assertThat(client.fails(ErrorCode.DATA_CORRUPTED, "CHECK DATABASE")).contains("db-redo");
      client.run("CHECKPOINT; CHECK DATABASE");
    }
  }

  @Test
  void damageIsNamedAndNeverGivesRows() throws IOException {
    try (Client client = Client.of(file)) {
      client.run(FILL);
    }
    flip(file, 3L * Page.BYTES + 100);
    try (Client client = Client.of(file)) {
      assertThat(client.fails(ErrorCode.DATA_CORRUPTED, DIGEST)).contains("page 3 ");
      client.fails(ErrorCode.DATA_CORRUPTED, "BACKUP TO '" + folder.resolve("copy") + "'");
    }
    assertThat(names()).containsExactly("db");
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      bytes.setLength(bytes.length() / 2);
    }
    assertThat(Client.fails(ErrorCode.DATA_CORRUPTED, () -> Client.of(file).close()))
        .contains("truncated");
    flip(file, 8);
    assertThat(Client.fails(ErrorCode.CANNOT_CONNECT, () -> Client.of(file).close()))
        .contains("format version");
  }

  @Test
  void aBackupHoldsWhatIsCommitted() throws IOException {
    for (DatabaseLocation location :
        List.of(DatabaseLocation.privateMemory(), DatabaseLocation.file(file.toString()))) {
      Path copy = folder.resolve("copy");
      try (Client client = Client.of(location)) {
        client.run("CREATE TABLE gone AS SELECT * FROM generate_series(1, 100000); " + FILL);
        client.run(
            "DROP TABLE gone; INSERT INTO t VALUES (0, 'tail'); CREATE VIEW v AS "
                + "SELECT i FROM t");
        List<List<@Nullable Object>> committed = client.rows(DIGEST);
        client.run("BEGIN; INSERT INTO t SELECT * FROM t; BACKUP TO '" + copy + "'; COMMIT");
        client.fails(ErrorCode.INVALID_ARGUMENT, "BACKUP TO '" + copy + "'");
        try (Client restored = Client.of(copy)) {
          assertThat(restored.rows(DIGEST)).isEqualTo(committed);
          restored.run("CHECK DATABASE; INSERT INTO t VALUES (0, 'more')");
        }
        try (Client restored = Client.of(copy)) {
          assertThat(restored.number("SELECT count(*) FROM v")).isEqualTo(100_002);
        }
      }
      Files.delete(copy);
    }
    assertThat(names()).containsExactly("db");
  }

  @Test
  void sqlCannotTouchAnOpenDatabase() throws IOException {
    try (Client client = Client.of(file)) {
      client.fails(ErrorCode.IN_USE, "BACKUP TO '" + file + "-redo'");
      client.fails(ErrorCode.INVALID_ARGUMENT, "BACKUP TO '" + folder.resolve("other-redo") + "'");
      client.run("CREATE TABLE t (s VARCHAR)");
      Path alias = Files.createLink(folder.resolve("alias.csv"), file);
      for (Path own : List.of(file, alias, folder.resolve("db-redo"))) {
        client.fails(ErrorCode.IN_USE, "SELECT * FROM '" + own + "'");
        client.fails(ErrorCode.IN_USE, "COPY t FROM '" + own + "'");
        client.fails(ErrorCode.IN_USE, "BACKUP TO '" + own + "'");
      }
      client.fails(ErrorCode.FILE_NOT_FOUND, "BACKUP TO '" + folder.resolve("no/copy") + "'");
      client.fails(
          ErrorCode.NOT_PERMITTED,
          "SET file_access = false; BACKUP TO '" + folder.resolve("copy") + "'");
    }
    assertThat(names()).containsExactlyInAnyOrder("db", "alias.csv");
  }

  @Test
  void anInterruptedThreadHarmsNobody() {
    try (Client victim = Client.of(file);
        Client other = Client.of(file)) {
      victim.run(FILL);
      Thread.currentThread().interrupt();
      for (String sql :
          List.of(DIGEST, "INSERT INTO t SELECT * FROM t", "CHECKPOINT", "CHECK DATABASE")) {
        try {
          victim.run(sql);
        } catch (OgiveException failure) {
          assertThat(failure.code()).isEqualTo(ErrorCode.CANCELLED);
        }
      }
      assertThat(Thread.interrupted()).isTrue();
      other.run("INSERT INTO t VALUES (0, 'x'); CHECKPOINT; CHECK DATABASE");
      assertThat(other.number("SELECT count(*) FROM t")).isIn(100_001L, 200_001L);
    }
  }

  @Test
  @Timeout(60)
  void spillFilesGoWithAnAbandonedResultOrItsSession() throws Exception {
    String sort = "SELECT i FROM generate_series(1, 600000) AS g(i) ORDER BY i % 1000, -i";
    try (Client other = Client.of(file)) {
      other.run("SET memory_limit = '2MB'");
      ResultRows kept;
      try (Client client = Client.of(file)) {
        kept = client.start(sort);
        assertThat(kept.hasRows()).isTrue();
        assertThat(names()).anyMatch(name -> name.contains("spill"));
      }
      assertThat(names()).containsExactly("db");
      kept.close();
      assertThat(other.start(sort).hasRows()).isTrue();
      while (names().size() > 1) {
        System.gc();
        Thread.sleep(10);
      }
      assertThat(other.rows(sort)).hasSize(600_000);
    }
  }

  @Test
  void openingAndClosingLeaksNothing() throws Exception {
    assertNoLeak(300);
  }

  @Test
  @Tag("long")
  void openingAndClosingTenThousandTimesLeaksNothing() throws Exception {
    assertNoLeak(10_000);
  }

  private void assertNoLeak(int times) throws Exception {
    try (Client client = Client.of(file)) {
      client.run("CREATE TABLE t AS SELECT 1 AS i");
    }
    reopen(20);
    int threads = Thread.activeCount();
    long descriptors = descriptors();
    long heap = heapInUse();
    reopen(times);
    // The margins are for the JVM's own comings and goings. One page per opening would be 32 KiB.
    long most = heap + (4 << 20);
    // The unclosed results go only after one collection has found them and the cleaner has run.
    for (int tries = 0; tries < 100 && heapInUse() >= most; tries++) {
      Thread.sleep(50);
    }
    assertThat(heapInUse()).isLessThan(most);
    assertThat(descriptors()).isLessThan(descriptors + 10);
    assertThat(Thread.activeCount()).isLessThan(threads + 10);
    assertThat(names()).containsExactly("db");
  }

  private void reopen(int times) {
    for (int i = 0; i < times; i++) {
      try (Client client = Client.of(file)) {
        assertThat(client.start("SELECT i FROM t").hasRows()).isTrue();
      }
    }
  }

  private static long descriptors() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Test
  void anExportDoesNotReplaceAClosedDatabase() {
    try (Client client = Client.of(file)) {
      client.run("CREATE TABLE t AS SELECT 7 AS i");
    }
    try (Client other = Client.of(DatabaseLocation.privateMemory())) {
      other.fails(ErrorCode.NOT_PERMITTED, "COPY (SELECT 1) TO '" + file + "'");
    }
    try (Client client = Client.of(file)) {
      assertThat(client.number("SELECT i FROM t")).isEqualTo(7);
    }
  }
}
