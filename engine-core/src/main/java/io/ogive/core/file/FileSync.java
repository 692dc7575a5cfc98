package io.ogive.core.file;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Forces local files, and their names, to disk. */
public final class FileSync {
  private FileSync() {}

  /**
   * Makes a file that is not locked durable. Only a channel's {@code force} empties the drive's own
   * cache on macOS, and only an asynchronous channel is not closed by an interrupt.
   */
  public static void file(Path path) throws IOException {
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(path, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** Makes the names in a folder durable. */
  public static void directory(Path directory) {
    // Windows cannot open a directory, and its file system logs changes of names by itself.
    if (!Permissions.isPosix(directory)) {
      return;
    }
    // Unlike FileChannel.force, this one ignores interrupts.
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      // A folder that may not be read cannot be opened, and some file systems cannot sync one.
      // Nothing more can be done for those, so PostgreSQL and SQLite go on too.
      if (FileErrors.isDiskFault(e)) {
        throw FileErrors.failed("sync", directory, e);
      }
    }
  }
}
