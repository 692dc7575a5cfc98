package io.ogive.formats.files;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/** One version of a file. It is equal to a later look at the path unless the file has changed. */
public record DataFile(String path, long size, FileTime modified) {
  /** The regular file that is at the path now. */
  public static DataFile at(String path) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        String kind = attributes.isDirectory() ? "a directory" : "not a regular file";
        throw new OgiveException(ErrorCode.WRONG_OBJECT_TYPE, "'" + path + "' is " + kind);
      }
      return new DataFile(path, attributes.size(), attributes.lastModifiedTime());
    } catch (NoSuchFileException | InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, "file '" + path + "' does not exist", failure);
    } catch (IOException failure) {
      throw unreadable(path, failure);
    }
  }

  /** A failure to read this file, as an error that names it. */
  public OgiveException unreadable(IOException failure) {
    return unreadable(path, failure);
  }

  private static OgiveException unreadable(String path, IOException failure) {
    String reason =
        failure instanceof EOFException
            ? "it is cut short"
            : failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return new OgiveException(
        ErrorCode.IO_ERROR, "cannot read file '" + path + "': " + reason, failure);
  }
}
