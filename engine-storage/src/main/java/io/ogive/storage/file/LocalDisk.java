package io.ogive.storage.file;

import io.ogive.core.file.FileErrors;
import io.ogive.core.file.FileSync;
import io.ogive.core.file.Links;
import io.ogive.core.file.Permissions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The operating system's files. */
public final class LocalDisk implements Disk {
  @Override
  public DiskFile open(Path path, Access access) {
    // Creating a file opens and closes it, which must not come after another thread has locked it.
    synchronized (FileLocks.monitor()) {
      try {
        if (access == Access.PRIVATE) {
          Permissions.createPrivate(path);
        } else if (!Files.exists(path)) {
          if (access == Access.READ) {
            throw FileErrors.missing(path);
          }
          Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
        }
        if (!Files.isRegularFile(path)) {
          throw new IOException(Files.isDirectory(path) ? "it is a directory" : "it is not a file");
        }
        return new LocalFile(path, FileLocks.acquire(path, access));
      } catch (IOException e) {
        throw FileErrors.failed("open", path, e);
      }
    }
  }

  @Override
  public DiskFile openLike(Path path, Path model) {
    synchronized (FileLocks.monitor()) {
      try {
        if (Files.isRegularFile(path)) {
          Permissions.copy(model, path);
        } else if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
          Permissions.createLike(path, model);
        }
        // The model may have been made read-only since it was opened. If this fails, opening will.
        boolean unused = Files.isRegularFile(path) && path.toFile().setWritable(true);
      } catch (IOException e) {
        throw FileErrors.failed("open", path, e);
      }
      return open(path, Access.WRITE);
    }
  }

  /** Whether this process holds a lock on the file, under whatever name and class loader. */
  public static boolean isLocked(Path path) {
    try {
      return FileLocks.isHeld(FileLocks.identity(path));
    } catch (IOException e) {
      // What cannot be looked at cannot be opened either, and the attempt will say why.
      return false;
    }
  }

  /** The first bytes of a regular file, or none if to read them would drop a lock. */
  public static byte[] peek(Path path, int length) throws IOException {
    synchronized (FileLocks.monitor()) {
      if (!Files.isRegularFile(path) || isLocked(path)) {
        return new byte[0];
      }
      try (InputStream start = Files.newInputStream(path)) {
        return start.readNBytes(length);
      }
    }
  }

  @Override
  public Path resolve(Path path) {
    try {
      return Links.resolve(path);
    } catch (IOException e) {
      throw FileErrors.failed("open", path, e);
    }
  }

  @Override
  public List<Path> names(Path path) {
    try {
      return Links.chain(path);
    } catch (IOException e) {
      throw FileErrors.failed("open", path, e);
    }
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    return Links.isSameFile(one, other);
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
  public OptionalLong freeBytes(Path directory) {
    // Some network and FUSE file systems report every size as 0.
    File folder = directory.toFile();
    return folder.getTotalSpace() == 0
        ? OptionalLong.empty()
        : OptionalLong.of(folder.getUsableSpace());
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
    } catch (AccessDeniedException e) {
      // Files can be made and opened in a folder that may not be read.
      return List.of();
    } catch (IOException e) {
      throw FileErrors.failed("list", directory, e);
    }
    return found;
  }

  @Override
  public void syncDirectory(Path directory) {
    FileSync.directory(directory);
  }
}
