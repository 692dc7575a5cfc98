package io.ogive.storage.file;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** A place that holds files. Failures are {@code OgiveException}s that name the file. */
public interface Disk {
  /** How a file is opened. */
  enum Access {
    /** To read a file that exists, shutting out writers. */
    READ,
    /** To read and write a file, created if it is missing, shutting out everyone else. */
    WRITE,
    /** As {@link #WRITE}, but the file must be new, and only its owner may read it. */
    PRIVATE
  }

  /** Opens and locks a file, or fails with {@code ErrorCode.IN_USE}. */
  DiskFile open(Path path, Access access);

  /** The one name of a file that may have several, as through symbolic links. */
  Path resolve(Path path);

  /** The names by which a path leads to its file: each symbolic link, and then the file's own. */
  default List<Path> names(Path path) {
    return List.of(path);
  }

  /** Whether two paths name one file. This opens neither. */
  default boolean isSameFile(Path one, Path other) {
    return one.equals(other);
  }

  /**
   * Opens a file as {@link Access#WRITE} does, and gives it the permissions of a model. Its owner
   * may always write it.
   */
  default DiskFile openLike(Path path, Path model) {
    return open(path, Access.WRITE);
  }

  boolean exists(Path path);

  /** Whether a file exists and has any bytes. This does not open it, so it disturbs no lock. */
  boolean hasContents(Path path);

  /** The bytes that may still be written in a directory, if the disk can tell. */
  default OptionalLong freeBytes(Path directory) {
    return OptionalLong.empty();
  }

  /** Removes a file if it exists. */
  void delete(Path path);

  /** The files in a directory whose names start with {@code prefix}. */
  List<Path> list(Path directory, String prefix);

  /** Makes the creation and deletion of a directory's files durable, where that can be asked. */
  void syncDirectory(Path directory);
}
