package io.ogive.storage.file;

import static io.ogive.storage.file.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

final class LocalDiskTest {
  private final Disk disk = new LocalDisk();

  /** Another process: opens the file as asked, and says how that went. */
  public static void main(String[] arguments) {
    try {
      new LocalDisk().open(Path.of(arguments[0]), Disk.Access.READ).close();
      System.out.println("read");
      new LocalDisk().open(Path.of(arguments[0]), Disk.Access.WRITE).close();
      System.out.println("wrote");
    } catch (OgiveException e) {
      System.out.println(e.getMessage());
    }
  }

  @Test
  void anInterruptedThreadHarmsNothing(@TempDir Path directory) {
    Thread.currentThread().interrupt();
    try (DiskFile file = disk.open(directory.resolve("f"), Disk.Access.WRITE)) {
      file.write(3, new byte[] {7, 8, 9}, 3);
      file.sync();
      file.truncate(5);
      disk.syncDirectory(directory);
      byte[] read = new byte[3];
      file.read(2, read, 3);
      assertThat(read).containsExactly(0, 7, 8);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aWriterShutsOutEveryoneAndRefusalsKeepItsLock(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("f");
    try (DiskFile file = disk.open(path, Disk.Access.WRITE)) {
      Path alias = directory.resolve(".").resolve("f");
      assertFails(ErrorCode.IN_USE, "in use", () -> disk.open(alias, Disk.Access.WRITE));
      assertFails(ErrorCode.IN_USE, "in use", () -> disk.open(path, Disk.Access.READ));
      assertThat(otherProcess(file.path()))
          .containsExactly("'" + path + "' is in use by another process");
    }
    disk.open(path, Disk.Access.WRITE).close();
  }

  @Test
  void anotherClassLoaderIsRefusedAndKeepsTheLock(@TempDir Path directory) throws Exception {
    Path path = directory.resolve("f");
    List<URL> jars = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      jars.add(Path.of(entry).toUri().toURL());
    }
    try (DiskFile file = disk.open(path, Disk.Access.WRITE);
        URLClassLoader loader =
            new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> copy = loader.loadClass(LocalDisk.class.getName());
      Class<?> access = loader.loadClass(Disk.Access.class.getName());
      Object other = copy.getConstructor().newInstance();
      for (Object mode :
          List.of(access.getField("READ").get(null), access.getField("WRITE").get(null))) {
        assertThatThrownBy(
                () -> copy.getMethod("open", Path.class, access).invoke(other, path, mode))
            .cause()
            .hasMessageContaining("another copy of Ogive");
      }
      assertThat(copy.getMethod("isLocked", Path.class).invoke(null, path)).isEqualTo(true);
      assertThat(otherProcess(file.path()))
          .containsExactly("'" + path + "' is in use by another process");
    }
    assertThat(LocalDisk.isLocked(path)).isFalse();
  }

  @Test
  void aLockThatAnOlderCopyHoldsIsKept(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("f");
    try (RandomAccessFile older = new RandomAccessFile(path.toFile(), "rw")) {
      assertThat(older.getChannel().tryLock()).isNotNull();
      assertFails(ErrorCode.IN_USE, "in use", () -> disk.open(path, Disk.Access.WRITE));
      assertFails(ErrorCode.IN_USE, "in use", () -> disk.open(path, Disk.Access.READ));
      assertThat(otherProcess(path)).containsExactly("'" + path + "' is in use by another process");
    }
    disk.open(path, Disk.Access.WRITE).close();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFolderThatCannotBeSyncedIsNoFailure() {
    // This file system answers EINVAL, as some shared mounts do.
    assertThatCode(() -> disk.syncDirectory(Path.of("/proc"))).doesNotThrowAnyException();
  }

  @Test
  void readersShareAFileUntilTheLastCloses(@TempDir Path directory) throws IOException {
    Path path = Files.write(directory.resolve("f"), new byte[] {1});
    try (DiskFile second = disk.open(path, Disk.Access.READ)) {
      disk.open(path, Disk.Access.READ).close();
      assertThat(second.size()).isEqualTo(1);
      assertFails(ErrorCode.IN_USE, "in use", () -> disk.open(path, Disk.Access.WRITE));
      assertThat(otherProcess(path))
          .containsExactly("read", "'" + path + "' is in use by another process");
    }
  }

  @Test
  void failuresNameTheFile(@TempDir Path directory) {
    Path path = directory.resolve("f");
    assertFails(ErrorCode.FILE_NOT_FOUND, path.toString(), () -> disk.open(path, Disk.Access.READ));
    assertFails(
        ErrorCode.IO_ERROR, "is a directory", () -> disk.open(directory, Disk.Access.WRITE));
    assertFails(
        ErrorCode.IO_ERROR,
        "no such file or directory",
        () -> disk.open(path.resolve("below"), Disk.Access.WRITE));
    DiskFile file = disk.open(path, Disk.Access.WRITE);
    assertFails(ErrorCode.DATA_CORRUPTED, "truncated", () -> file.read(0, new byte[1], 1));
    file.close();
    assertFails(ErrorCode.CONNECTION_CLOSED, "closed", file::size);
  }

  private static List<String> otherProcess(Path path) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                LocalDiskTest.class.getName(),
                path.toString())
            .start();
    try (BufferedReader output = process.inputReader()) {
      return output.lines().toList();
    }
  }
}
