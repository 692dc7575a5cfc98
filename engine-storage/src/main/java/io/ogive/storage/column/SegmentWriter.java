package io.ogive.storage.column;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.storage.buffer.PageWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns batches into segments. It encodes a chunk at a time and writes pages as they fill, so it
 * holds one chunk of rows, a page per column and the dictionaries, however many rows pass through.
 * It serves one thread at a time.
 */
public final class SegmentWriter {
  /** A chunk ends early, and its segment with it, rather than hold more text than this. */
  static final int CHUNK_TEXT_BYTES = 8 << 20;

  /** A segment of wide rows ends with the chunk that takes it past this size. */
  private static final int SEGMENT_BYTES = 64 << 20;

  private final List<Type> types;
  private final PageWriter pages;
  private final EncoderBuffers workspace = new EncoderBuffers();
  private final List<VectorBuilder> chunk;
  private final List<Segment> finished = new ArrayList<>();
  private List<ColumnOutput> outputs = List.of();
  private List<ColumnEncoder> columns = List.of();
  private int chunkRows;
  private long chunkText;
  private int segmentRows;

  public SegmentWriter(List<Type> types, PageWriter pages) {
    this.types = types;
    this.pages = pages;
    this.chunk = types.stream().map(VectorBuilder::of).toList();
  }

  public void append(Batch batch) {
    append(batch, 0, batch.size());
  }

  /** Appends {@code count} consecutive rows, starting at row {@code from}. */
  public void append(Batch batch, int from, int count) {
    int end = from + count;
    int row = from;
    while (row < end) {
      int taken = Math.min(end - row, Batch.MAX_ROWS - chunkRows);
      long text = batch.textBytes(row, taken);
      while (taken > 1 && chunkText + text > CHUNK_TEXT_BYTES) {
        taken /= 2;
        text = batch.textBytes(row, taken);
      }
      for (int column = 0; column < chunk.size(); column++) {
        chunk.get(column).append(batch.column(column), row, taken);
      }
      row += taken;
      chunkRows += taken;
      chunkText += text;
      if (chunkRows == Batch.MAX_ROWS || chunkText > CHUNK_TEXT_BYTES) {
        writeChunk();
      }
    }
  }

  /** Writes what is left, and returns the segments, in order, since the last call. */
  public List<Segment> finish() {
    if (chunkRows > 0) {
      writeChunk();
    }
    if (segmentRows > 0) {
      endSegment();
    }
    List<Segment> segments = List.copyOf(finished);
    finished.clear();
    return segments;
  }

  public long retainedBytes() {
    long bytes = workspace.retainedBytes();
    for (VectorBuilder builder : chunk) {
      bytes += builder.retainedBytes();
    }
    for (int column = 0; column < columns.size(); column++) {
      bytes += columns.get(column).retainedBytes() + outputs.get(column).retainedBytes();
    }
    return bytes;
  }

  private void writeChunk() {
    if (segmentRows == 0) {
      outputs = types.stream().map(type -> new ColumnOutput(pages)).toList();
      columns =
          IntStream.range(0, types.size())
              .mapToObj(i -> ColumnEncoder.of(types.get(i), outputs.get(i), workspace))
              .toList();
    }
    long segmentBytes = 0;
    for (int column = 0; column < chunk.size(); column++) {
      columns.get(column).write(chunk.get(column));
      segmentBytes += outputs.get(column).length();
    }
    segmentRows += chunkRows;
    if (chunkRows < Batch.MAX_ROWS
        || segmentRows == Segment.MAX_ROWS
        || segmentBytes > SEGMENT_BYTES) {
      endSegment();
    }
    chunkRows = 0;
    chunkText = 0;
  }

  private void endSegment() {
    List<StoredColumn> encoded = columns.stream().map(ColumnEncoder::finish).toList();
    List<PageRun> runs = ColumnOutput.finish(outputs, pages);
    List<StoredColumn> stored = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      stored.add(encoded.get(column).in(runs.get(column)));
    }
    finished.add(new Segment(segmentRows, stored));
    outputs = List.of();
    columns = List.of();
    segmentRows = 0;
  }
}
