package io.ogive.formats.export;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.ogive.core.file.FileSync;
import io.ogive.core.file.Links;
import io.ogive.core.file.Permissions;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;

/** A file that is to take a name. Unless it is committed, closing it leaves no trace. */
final class AtomicFile implements AutoCloseable {
  /** Enough that the cost of a system call vanishes. */
  private static final int BUFFER_BYTES = 64 << 10;

  private final Path target;
  private final Path partial;

  // Unlike a channel, this stream survives an interrupt.
  private final FileOutputStream file;
  private final OutputStream buffered;

  AtomicFile(Path name) throws IOException {
    // Through a link, it is the linked file that is replaced.
    target = Links.resolve(name);
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      throw new IOException(
          Files.isDirectory(target) ? "it is a directory" : "it is not a regular file");
    }
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    partial = target.resolveSibling(".ogive-" + UUID.randomUUID() + ".partial");
    try {
      Permissions.createLike(partial, target);
      file = new FileOutputStream(partial.toFile());
    } catch (IOException failure) {
      Files.deleteIfExists(partial);
      throw failure;
    }
    buffered = new BufferedOutputStream(file, BUFFER_BYTES);
  }

  OutputStream stream() {
    return buffered;
  }

  /** What has been written so far. */
  InputStream reread() throws IOException {
    buffered.flush();
    return new FileInputStream(partial.toFile());
  }

  /** Puts the file on disk and gives it its name, unless the checkpoint between the two throws. */
  void commit(Runnable checkpoint) throws IOException {
    buffered.flush();
    file.close();
    FileSync.file(partial);
    checkpoint.run();
    Files.move(partial, target, ATOMIC_MOVE);
    FileSync.directory(Objects.requireNonNull(target.getParent()));
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
