package io.ogive.formats.parquet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.io.CountingInputStream;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.Type;
import io.ogive.formats.compression.MalformedData;
import io.ogive.formats.files.DataFile;
import io.ogive.formats.files.FileOptions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** An open file and its footer. Safe for many threads, and an interrupt does not close it. */
final class ParquetFile implements AutoCloseable {
  /** "PAR1", with which a file starts and ends. */
  static final int MAGIC = 0x31524150;

  static final String WRITER = "Ogive";

  /** "PARE". */
  private static final int ENCRYPTED = 0x45524150;

  /** The footer's length, and the magic number. */
  private static final int TRAILER_BYTES = 2 * Integer.BYTES;

  /** Most headers of pages fit, and little is read in vain before the page's body. */
  private static final int HEADER_BUFFER_BYTES = 512;

  private final DataFile file;
  private final RandomAccessFile handle;
  private final FileMetaData footer;

  /** By the keys of their names, in the file's order. */
  private final ImmutableMap<String, ParquetField> fields;

  private ParquetFile(DataFile file, RandomAccessFile handle, Type instants) {
    this.file = file;
    this.handle = handle;
    try {
      footer = readFooter();
      fields =
          Maps.uniqueIndex(
              SchemaTree.fields(footer.getSchema(), instants),
              field -> Names.key(field.definition().name()));
      checkRowGroups();
    } catch (MalformedData damage) {
      close();
      throw damaged(damage, "");
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  static ParquetFile open(DataFile file) {
    return open(file, new FileOptions(Map.of()));
  }

  static ParquetFile open(DataFile file, FileOptions options) {
    Type instants = options.zone().isPresent() ? Type.TIMESTAMPTZ : Type.TIMESTAMP;
    try {
      return new ParquetFile(file, new RandomAccessFile(file.path(), "r"), instants);
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  private FileMetaData readFooter() {
    int first = file.size() < Integer.BYTES ? 0 : readInt(0);
    if (first == ENCRYPTED) {
      throw OgiveException.notSupported("the encrypted Parquet file '" + file.path() + "'");
    }
    if (first != MAGIC) {
      throw new OgiveException(
          ErrorCode.BAD_FILE_FORMAT, "file '" + file.path() + "' is not a Parquet file");
    }
    long end = file.size() - TRAILER_BYTES;
    MalformedData.check(
        end >= Integer.BYTES && readInt(end + Integer.BYTES) == MAGIC,
        "it has no footer, so it is cut short or still being written");
    int length = readInt(end);
    MalformedData.check(length > 0 && length <= end - Integer.BYTES, "its footer is out of place");
    InputStream bytes = new BufferedInputStream(new Range(end - length, end));
    try {
      return Util.readFileMetaData(bytes, length);
    } catch (IOException | RuntimeException failure) {
      throw undecodable("its footer", failure);
    }
  }

  /** The library fails in many ways on bad bytes; only a failure of the disk is not damage. */
  private static RuntimeException undecodable(String part, Exception failure) {
    return failure instanceof OgiveException known
        ? known
        : new MalformedData(part + " cannot be decoded", failure);
  }

  private void checkRowGroups() {
    int leaves = SchemaTree.leaves(footer.getSchema());
    long rows = 0;
    for (RowGroup group : footer.getRow_groups()) {
      MalformedData.check(group.getColumnsSize() == leaves, "a row group lacks columns");
      rows += group.getNum_rows();
      MalformedData.check(group.getNum_rows() >= 0 && rows >= 0, "a count of rows is negative");
    }
    // Some writers leave the total at zero.
    MalformedData.check(
        footer.getNum_rows() == rows || footer.getNum_rows() == 0, "its counts of rows disagree");
  }

  FileMetaData footer() {
    return footer;
  }

  @Nullable ParquetField field(String name) {
    return fields.get(Names.key(name));
  }

  List<ParquetField> fields() {
    return fields.values().asList();
  }

  boolean isFromOgive() {
    return WRITER.equals(footer.getCreated_by());
  }

  long rows() {
    return footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  long size() {
    return file.size();
  }

  /** A page's header, and where its body starts. */
  record Page(PageHeader header, long body) {}

  Page readPageHeader(long position) {
    CountingInputStream bytes =
        new CountingInputStream(
            new BufferedInputStream(new Range(position, size()), HEADER_BUFFER_BYTES));
    try {
      return new Page(Util.readPageHeader(bytes), position + bytes.getCount());
    } catch (IOException | RuntimeException failure) {
      throw undecodable("the header of a page", failure);
    }
  }

  private int readInt(long position) {
    byte[] bytes = new byte[Integer.BYTES];
    read(position, bytes, 0, bytes.length);
    return LittleEndian.getInt(bytes, 0);
  }

  synchronized void read(long position, byte[] bytes, int start, int length) {
    try {
      handle.seek(position);
      handle.readFully(bytes, start, length);
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  private OgiveException damaged(MalformedData damage, String place) {
    return new OgiveException(
        ErrorCode.BAD_FILE_FORMAT,
        "file '" + file.path() + "' is damaged: " + damage.getMessage() + place,
        damage);
  }

  OgiveException locate(MalformedData damage, int rowGroup, ParquetField field) {
    String name = Names.quote(field.definition().name());
    return damaged(damage, " (row group " + (rowGroup + 1) + ", column " + name + ")");
  }

  /** The failure, with this file and one of its columns named. */
  OgiveException locate(OgiveException failure, ParquetField field) {
    return new OgiveException(
        failure.code(),
        "%s (file '%s', column %s)"
            .formatted(failure.problem(), file.path(), Names.quote(field.definition().name())),
        failure);
  }

  @Override
  public void close() {
    try {
      handle.close();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  /** Some of the file's bytes. */
  private final class Range extends InputStream {
    private final long end;
    private long position;

    Range(long start, long end) {
      position = start;
      this.end = end;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
      if (position >= end) {
        return -1;
      }
      int count = (int) Math.min(length, end - position);
      ParquetFile.this.read(position, bytes, start, count);
      position += count;
      return count;
    }
  }
}
