package io.ogive.formats.csv.read;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into chunks of whole records, and hands them out in order to any number of threads.
 */
public final class CsvChunkReader implements AutoCloseable {
  /**
   * Several batches of typical rows, so that few batches are short, and yet within the L2 cache.
   */
  public static final int USUAL_BYTES = 1 << 20;

  /** The longest value, with room for the rest of its record. */
  private static final int LONGEST_RECORD = Limits.VALUE_BYTES + USUAL_BYTES;

  /** For a line end after the file's last record, and for searches to overrun. */
  private static final int SPARE_BYTES = 1 + ByteSearch.PADDING;

  private final CsvFile file;
  private final CsvDialect dialect;
  private final int chunkBytes;
  private final TextStream stream;

  /** The start of a record that the last chunk could not finish. */
  private byte[] unfinished = {};

  private long chunks;
  private long offset;
  private boolean ended;
  private volatile double shareRead;

  public CsvChunkReader(CsvFile file, CsvDialect dialect, int chunkBytes) {
    this.file = file;
    this.dialect = dialect;
    // One byte more than a small file has lets the first read find its end.
    this.chunkBytes = (int) Math.min(chunkBytes, file.estimatedBytes() + 1);
    try {
      stream = file.open();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  /**
   * The next chunk, or null at the end. After a failure, the file is at its end for all threads.
   *
   * @param spent the caller's previous chunk, whose array is reused
   * @param reserve is told the size of a new array before it is allocated
   */
  synchronized @Nullable CsvChunk next(@Nullable CsvChunk spent, LongConsumer reserve) {
    if (ended) {
      return null;
    }
    ended = true;
    if (chunks == 0) {
      skipLines();
    }
    byte[] bytes = spent == null ? new byte[0] : spent.bytes();
    int length = unfinished.length;
    int wanted = Math.max(chunkBytes, doubled(length));
    bytes = withRoom(bytes, wanted, reserve);
    System.arraycopy(unfinished, 0, bytes, 0, length);
    while (true) {
      length += read(bytes, length, wanted - length);
      if (length < wanted) {
        return last(bytes, length);
      }
      int cut = endOfLastRecord(bytes, length);
      if (cut > 0) {
        unfinished = Arrays.copyOfRange(bytes, cut, length);
        ended = false;
        return chunk(bytes, cut);
      }
      if (length >= LONGEST_RECORD) {
        throw new CsvFault(
            ErrorCode.LIMIT_EXCEEDED,
            "a row is longer than the limit of "
                + new ByteSize(Limits.VALUE_BYTES)
                + ", or a quote in it is never closed",
            offset,
            CsvFault.NO_COLUMN);
      }
      wanted = doubled(length);
      bytes = withRoom(bytes, wanted, reserve);
    }
  }

  /** Passes over the lines above the table, in which a quote means nothing. */
  private void skipLines() {
    long left = dialect.skip();
    byte previous = 0;
    byte[] bytes = new byte[left == 0 ? 0 : chunkBytes];
    for (int length = read(bytes, 0, bytes.length);
        length > 0;
        length = read(bytes, 0, bytes.length)) {
      for (int at = 0; at < length; at++, offset++) {
        if (left == 0 && !(previous == '\r' && bytes[at] == '\n')) {
          unfinished = Arrays.copyOfRange(bytes, at, length);
          return;
        }
        left -= ByteSearch.startsLineEnd(previous, bytes[at]) ? 1 : 0;
        previous = bytes[at];
      }
    }
  }

  /** How much of the file has been handed out, from 0 to 1. Any thread may ask. */
  public double shareRead() {
    return shareRead;
  }

  /** Whether no chunk has been handed out since this one. */
  synchronized boolean isLatest(long chunk) {
    return chunk == chunks - 1;
  }

  CsvFile file() {
    return file;
  }

  /** Whether what has been read so far was decoded by a code page that nothing named. */
  synchronized boolean guessedEncoding() {
    return stream.isGuessed();
  }

  private static int doubled(int length) {
    return Math.min(2 * length, LONGEST_RECORD);
  }

  private static byte[] withRoom(byte[] bytes, int length, LongConsumer reserve) {
    if (bytes.length >= length + SPARE_BYTES) {
      return bytes;
    }
    reserve.accept((long) length + SPARE_BYTES);
    return Arrays.copyOf(bytes, length + SPARE_BYTES);
  }

  private int read(byte[] bytes, int start, int count) {
    try {
      return stream.readNBytes(bytes, start, count);
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  private @Nullable CsvChunk last(byte[] bytes, int length) {
    if (length == 0) {
      return null;
    }
    bytes[length] = '\n';
    return chunk(bytes, ByteSearch.isLineEnd(bytes[length - 1]) ? length : length + 1);
  }

  private CsvChunk chunk(byte[] bytes, int length) {
    CsvChunk chunk = new CsvChunk(bytes, length, chunks++, offset, stream.encoding());
    offset += length;
    shareRead = Math.min(1, (double) stream.fileBytesRead() / Math.max(1, file.version().size()));
    return chunk;
  }

  /** The position after the last line end that is outside quotes, or 0. */
  private int endOfLastRecord(byte[] bytes, int length) {
    // A final carriage return may be half of a line end.
    int end = bytes[length - 1] == '\r' ? length - 1 : length;
    byte quote = (byte) dialect.quote();
    int cut = 0;
    int at = 0;
    while (at < end) {
      int found =
          dialect.quote() == CsvDialect.NONE ? end : ByteSearch.find(bytes, at, end, quote, quote);
      cut = Math.max(cut, afterLastLineEnd(bytes, at, found));
      boolean opens = found < end && dialect.opensField(bytes, found);
      int closing = opens ? dialect.closingQuote(bytes, found, end) : found;
      at = closing < 0 ? end : closing + 1;
    }
    return cut;
  }

  private static int afterLastLineEnd(byte[] bytes, int start, int end) {
    for (int at = end; at > start; at--) {
      if (ByteSearch.isLineEnd(bytes[at - 1])) {
        return at;
      }
    }
    return 0;
  }

  @Override
  public synchronized void close() {
    ended = true;
    try {
      stream.close();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }
}
