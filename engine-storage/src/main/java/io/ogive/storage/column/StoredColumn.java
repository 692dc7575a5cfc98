package io.ogive.storage.column;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of one segment.
 *
 * @param bounds those of all its chunks together
 * @param composite what holds the values, if the layout is composite. The chunks then have only
 *     zone maps.
 */
record StoredColumn(
    Layout layout,
    PageRun pages,
    List<ColumnChunk> chunks,
    TextTables text,
    ZoneMap bounds,
    @Nullable CompositeColumn composite) {
  static StoredColumn of(Layout layout, PageRun pages, List<ColumnChunk> chunks, TextTables text) {
    return new StoredColumn(layout, pages, List.copyOf(chunks), text, boundsOf(chunks), null);
  }

  static ZoneMap boundsOf(List<ColumnChunk> chunks) {
    return chunks.stream().map(ColumnChunk::bounds).reduce(ZoneMap.ofNulls(0), ZoneMap::union);
  }

  /** The same bytes in these pages. */
  StoredColumn in(PageRun others) {
    return composite != null
        ? composite.in(others)
        : new StoredColumn(layout, others, chunks, text, bounds, null);
  }

  /** A chunk that holds nothing but its zone map. */
  static ColumnChunk emptyChunk(ZoneMap bounds) {
    return new ColumnChunk(Encoding.NUMBERS, bounds, 0, IntegerBlock.constant(0), null);
  }

  /** A column with the same boxed value in every row. It has no pages. */
  static StoredColumn constant(Type type, @Nullable Object value, int rows) {
    Layout layout = type.layout();
    if (layout.isComposite()) {
      return CompositeColumn.constant(type, value, rows).in(PageRun.EMPTY);
    }
    List<ColumnChunk> chunks = new ArrayList<>();
    for (int first = 0; first < rows; first += Batch.MAX_ROWS) {
      chunks.add(constantChunk(layout, value, Math.min(Batch.MAX_ROWS, rows - first)));
    }
    return of(
        layout,
        PageRun.EMPTY,
        chunks,
        value instanceof String text ? TextTables.ofConstant(text) : TextTables.NONE);
  }

  static ColumnChunk constantChunk(Layout layout, @Nullable Object value, int rows) {
    if (value == null) {
      // Text whose rows all start and end at address 0 is empty, and needs no dictionary.
      Encoding encoding = layout == Layout.TEXT ? Encoding.PLAIN_TEXT : Encoding.NUMBERS;
      return new ColumnChunk(encoding, ZoneMap.ofNulls(rows), 0, IntegerBlock.constant(0), null);
    }
    long key = OrderKeys.of(value);
    ZoneMap bounds = new ZoneMap(key, key, 0, rows);
    return switch (layout) {
      case LONG ->
          new ColumnChunk(Encoding.NUMBERS, bounds, 0, IntegerBlock.constant((Long) value), null);
      case DOUBLE ->
          new ColumnChunk(
              Encoding.NUMBERS,
              bounds,
              0,
              IntegerBlock.constant(Double.doubleToRawLongBits((Double) value)),
              null);
      case TEXT -> new ColumnChunk(Encoding.DICTIONARY, bounds, 0, IntegerBlock.constant(0), null);
      case BYTES, JSONB, ARRAY, STRUCT -> emptyChunk(bounds);
      case WIDE -> {
        BigInteger wide = (BigInteger) value;
        IntegerBlock lower = IntegerBlock.constant(wide.longValue());
        yield wide.bitLength() < Long.SIZE
            ? new ColumnChunk(Encoding.NUMBERS, bounds, 0, lower, null)
            : new ColumnChunk(
                Encoding.HALVES, bounds, 0, lower, IntegerBlock.constant(Int128.high(wide)));
      }
    };
  }

  void writeTo(DataOutput output) throws IOException {
    pages.writeTo(output);
    writeContents(output);
  }

  /** Writes all but the pages. */
  void writeContents(DataOutput output) throws IOException {
    if (composite != null) {
      composite.writeTo(output);
      return;
    }
    for (ColumnChunk chunk : chunks) {
      chunk.writeTo(output);
    }
    if (layout == Layout.TEXT) {
      text.writeTo(output);
    }
  }

  static StoredColumn readFrom(DataInput input, Type type, int rows) throws IOException {
    int[] chunkRows = new int[(rows + Batch.MAX_ROWS - 1) / Batch.MAX_ROWS];
    for (int chunk = 0; chunk < chunkRows.length; chunk++) {
      chunkRows[chunk] = Math.min(Batch.MAX_ROWS, rows - chunk * Batch.MAX_ROWS);
    }
    return readContents(input, type, PageRun.readFrom(input), chunkRows);
  }

  static StoredColumn readContents(DataInput input, Type type, PageRun pages, int[] chunkRows)
      throws IOException {
    Layout layout = type.layout();
    if (layout.isComposite()) {
      return CompositeColumn.readFrom(input, type, chunkRows).in(pages);
    }
    List<ColumnChunk> chunks = new ArrayList<>();
    for (int rows : chunkRows) {
      chunks.add(ColumnChunk.readFrom(input, rows));
    }
    return of(
        layout,
        pages,
        chunks,
        layout == Layout.TEXT ? TextTables.readFrom(input) : TextTables.NONE);
  }
}
