package io.ogive.formats.csv.read;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.OgiveException;
import io.ogive.formats.files.DataFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * A file of text, and the places in it.
 *
 * @param encoding what the user says that it is in
 * @param checkpoint is called before each read, and stops a pass over the file by throwing
 */
public record CsvFile(DataFile version, Optional<Charset> encoding, Runnable checkpoint) {
  /** Enough that the cost of a system call vanishes. */
  private static final int READ_BYTES = 64 << 10;

  /** What gzip typically makes of CSV. */
  private static final int COMPRESSION_RATIO = 4;

  public String path() {
    return version.path();
  }

  /** Roughly how many bytes {@link #open} gives. */
  public long estimatedBytes() {
    return Ascii.toLowerCase(path()).endsWith(".gz")
        ? version.size() * COMPRESSION_RATIO
        : version.size();
  }

  public TextStream open() throws IOException {
    return TextStream.open(path(), encoding, checkpoint);
  }

  public OgiveException unreadable(IOException failure) {
    return version.unreadable(failure);
  }

  /** A notice about this file. */
  public String notice(String text) {
    return "file '" + path() + "': " + text;
  }

  /** The fault as an error that names this file, the line, and the column if it has one. */
  public OgiveException locate(CsvFault fault, List<String> columnNames) {
    String place = "file '" + path() + "', line " + lineAt(fault.offset());
    int column = fault.column();
    if (column != CsvFault.NO_COLUMN) {
      place +=
          ", column "
              + (column + 1)
              + (column < columnNames.size() ? " " + Names.quote(columnNames.get(column)) : "");
    }
    return new OgiveException(fault.code(), fault.getMessage() + " (" + place + ")", fault);
  }

  /** The number, from 1, of the line that holds a byte of the text. */
  public long lineAt(long offset) {
    try (InputStream stream = open()) {
      byte[] bytes = new byte[(int) Math.min(offset, READ_BYTES)];
      long line = 1;
      byte previous = 0;
      for (long left = offset; left > 0; left -= bytes.length) {
        int length = stream.readNBytes(bytes, 0, (int) Math.min(left, bytes.length));
        for (int at = 0; at < length; at++) {
          line += ByteSearch.startsLineEnd(previous, bytes[at]) ? 1 : 0;
          previous = bytes[at];
        }
      }
      return line;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }
}
