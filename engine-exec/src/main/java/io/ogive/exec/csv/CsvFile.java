package io.ogive.exec.csv;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** One version of a file. It is equal to a later look at the path unless the file has changed. */
record CsvFile(String path, long size, FileTime modified) {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B};
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** Enough that the cost of a system call vanishes. */
  private static final int READ_BYTES = 64 << 10;

  /** What gzip typically makes of CSV. */
  private static final int COMPRESSION_RATIO = 4;

  static CsvFile at(String path) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new OgiveException(
            ErrorCode.WRONG_OBJECT_TYPE,
            "'"
                + path
                + "' is "
                + (attributes.isDirectory() ? "a directory" : "not a regular file"));
      }
      return new CsvFile(path, attributes.size(), attributes.lastModifiedTime());
    } catch (NoSuchFileException | InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, "file '" + path + "' does not exist", failure);
    } catch (IOException failure) {
      throw unreadable(path, failure);
    }
  }

  /** Whether the name ends in the extension, perhaps followed by {@code .gz}. */
  boolean hasExtension(String extension) {
    String name = Ascii.toLowerCase(path);
    return name.endsWith("." + extension) || name.endsWith("." + extension + ".gz");
  }

  /** Roughly how many bytes {@link #open} gives. */
  long estimatedBytes() {
    return hasExtension("gz") ? size * COMPRESSION_RATIO : size;
  }

  /** The text, decompressed and without a byte-order mark. An interrupt does not close it. */
  InputStream open() throws IOException {
    InputStream raw = new FileInputStream(path);
    try {
      PushbackInputStream stream = new PushbackInputStream(raw, BYTE_ORDER_MARK.length);
      if (skip(stream, GZIP_MAGIC)) {
        stream.unread(GZIP_MAGIC);
        stream =
            new PushbackInputStream(
                new GZIPInputStream(stream, READ_BYTES), BYTE_ORDER_MARK.length);
      }
      skip(stream, BYTE_ORDER_MARK);
      return stream;
    } catch (IOException failure) {
      raw.close();
      throw failure;
    }
  }

  private static boolean skip(PushbackInputStream stream, byte[] expected) throws IOException {
    byte[] found = stream.readNBytes(expected.length);
    boolean present = Arrays.equals(found, expected);
    if (!present) {
      stream.unread(found);
    }
    return present;
  }

  OgiveException unreadable(IOException failure) {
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

  /** The fault as an error that names this file, the line, and the column if it has one. */
  OgiveException locate(CsvFault fault, List<String> columnNames) {
    String place = "file '" + path + "', line " + lineAt(fault.offset());
    int column = fault.column();
    if (column != CsvFault.NO_COLUMN) {
      place +=
          ", column "
              + (column + 1)
              + (column < columnNames.size() ? " " + Names.quote(columnNames.get(column)) : "");
    }
    return new OgiveException(fault.code(), fault.getMessage() + " (" + place + ")", fault);
  }

  private long lineAt(long offset) {
    try (InputStream stream = open()) {
      byte[] bytes = new byte[READ_BYTES];
      long line = 1;
      byte previous = 0;
      for (long left = offset; left > 0; left -= bytes.length) {
        int length = stream.readNBytes(bytes, 0, (int) Math.min(left, bytes.length));
        for (int at = 0; at < length; at++) {
          line += bytes[at] == '\r' || (bytes[at] == '\n' && previous != '\r') ? 1 : 0;
          previous = bytes[at];
        }
      }
      return line;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }
}
