package io.ogive.storage.file;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The operating system's files. */
public final class LocalDisk implements Disk {
  /**
   * The files this process has open, by identity. This is static because the locks it mirrors are:
   * on Unix, closing any descriptor of a file drops the whole process's lock on it, so a second
   * opening has to be refused, or to share the first one's handles, without touching the file.
   */
  private static final Map<Object, Handles> OPEN = new HashMap<>();

  @Override
  public DiskFile open(Path path, Access access) {
    synchronized (OPEN) {
      try {
        Handles handles = share(path, access);
        return new LocalFile(path, handles, () -> release(handles));
      } catch (IOException e) {
        throw FileErrors.failed("open", path, e);
      }
    }
  }

  private static Handles share(Path path, Access access) throws IOException {
    if (access == Access.PRIVATE && isPosix(path)) {
      Files.createFile(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else if (access == Access.PRIVATE) {
      Files.createFile(path);
    } else if (!Files.exists(path)) {
      if (access == Access.READ) {
        throw FileErrors.missing(path);
      }
      Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
    }
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException(attributes.isDirectory() ? "it is a directory" : "it is not a file");
    }
    Object identity = identity(path, attributes);
    Handles handles = OPEN.get(identity);
    if (handles == null) {
      handles = Handles.lock(path, access);
      OPEN.put(identity, handles);
    } else if (!handles.addUser(access)) {
      throw FileErrors.inUse(path, "another part of this process");
    }
    return handles;
  }

  /** Whether this process holds a lock on the file, under whatever name. */
  public static boolean isLocked(Path path) {
    try {
      Object identity = identity(path, Files.readAttributes(path, BasicFileAttributes.class));
      synchronized (OPEN) {
        return OPEN.containsKey(identity);
      }
    } catch (IOException e) {
      // What cannot be looked at cannot be opened either, and the attempt will say why.
      return false;
    }
  }

  private static Object identity(Path path, BasicFileAttributes attributes) throws IOException {
    return attributes.fileKey() == null ? path.toRealPath() : attributes.fileKey();
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void release(Handles handles) {
    synchronized (OPEN) {
      if (handles.removeUser()) {
        OPEN.values().remove(handles);
        handles.close();
      }
    }
  }

  @Override
  public Path resolve(Path path) {
    try {
      return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    } catch (IOException e) {
      throw FileErrors.failed("open", path, e);
    }
  }

  @Override
  public boolean exists(Path path) {
    return Files.exists(path);
  }

  @Override
  public boolean hasContents(Path path) {
    return path.toFile().length() > 0;
  }

  @Override
  public void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw FileErrors.failed("delete", path, e);
    }
  }

  @Override
  public List<Path> list(Path directory, String prefix) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            directory, entry -> String.valueOf(entry.getFileName()).startsWith(prefix))) {
      entries.forEach(found::add);
    } catch (IOException e) {
      throw FileErrors.failed("list", directory, e);
    }
    return found;
  }

  @Override
  public void syncDirectory(Path directory) {
    // Windows cannot open a directory, and its file system logs changes of names by itself.
    if (!isPosix(directory)) {
      return;
    }
    // Unlike FileChannel.force, this one ignores interrupts.
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      throw FileErrors.failed("sync", directory, e);
    }
  }
}
