package io.ogive.exec.csv;

import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One thread's way through the chunks that it takes from a shared reader. */
final class RecordCursor {
  private final ChunkReader reader;
  private final Records records;
  private final LongConsumer reserve;
  private @Nullable Chunk chunk;
  private volatile long chunkNumber;

  /** {@code reserve} is told the size of each larger array for chunks, before it is allocated. */
  RecordCursor(ChunkReader reader, Records records, LongConsumer reserve) {
    this.reader = reader;
    this.records = records;
    this.reserve = reserve;
  }

  Records records() {
    return records;
  }

  /** The number of the current chunk. Any thread may ask. */
  long chunkNumber() {
    return chunkNumber;
  }

  /** Reads the next batch into {@link #records}, and returns its rows; 0 at the end of the file. */
  int nextBatch() {
    int rows = records.nextBatch();
    while (rows == 0 && nextChunk()) {
      rows = records.nextBatch();
    }
    return rows;
  }

  /**
   * Reads the file's first record as row 0, apart from any batch. No other cursor may have started.
   */
  void skipFirstRecord() {
    boolean skipped = false;
    while (!skipped && nextChunk()) {
      skipped = records.skipRecord();
    }
  }

  /** The fields of the next record, however many, or null at the end of the file. */
  @Nullable List<String> nextTexts() {
    List<String> texts = records.nextTexts();
    while (texts == null && nextChunk()) {
      texts = records.nextTexts();
    }
    return texts;
  }

  private boolean nextChunk() {
    chunk = reader.next(chunk, reserve);
    if (chunk == null) {
      return false;
    }
    chunkNumber = chunk.number();
    records.load(chunk);
    return true;
  }
}
