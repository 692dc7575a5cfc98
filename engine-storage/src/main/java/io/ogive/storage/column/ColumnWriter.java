package io.ogive.storage.column;

import io.ogive.core.type.Layout;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes a column of numbers or text. */
final class ColumnWriter implements ColumnEncoder {
  /** Less text than this does not repay the symbol table that would be stored with it. */
  private static final int LEAST_COMPRESSED_BYTES = 4 * SymbolTable.BYTES;

  /** Shorter values gain too little to be worth expanding at every scan. */
  private static final int LEAST_COMPRESSED_AVERAGE = 8;

  /** Compressing needs a buffer of twice the text, so a chunk with a huge value stays plain. */
  private static final int MOST_COMPRESSED_BYTES = SegmentWriter.CHUNK_TEXT_BYTES;

  private final Layout layout;
  private final ColumnOutput output;
  private final EncoderBuffers workspace;
  private final List<ColumnChunk> chunks = new ArrayList<>();
  private final DictionaryBuilder dictionary = new DictionaryBuilder();
  private @Nullable SymbolMatcher symbols;
  private boolean incompressible;

  ColumnWriter(Layout layout, ColumnOutput output, EncoderBuffers workspace) {
    this.layout = layout;
    this.output = output;
    this.workspace = workspace;
  }

  @Override
  public long retainedBytes() {
    return dictionary.retainedBytes() + (symbols == null ? 0 : SymbolMatcher.RETAINED_BYTES);
  }

  @Override
  public void write(Vector vector, int rows) {
    long[] nullBits = vector.nulls();
    int nulls = NullBits.count(nullBits, rows);
    if (nulls == rows) {
      chunks.add(StoredColumn.constantChunk(layout, null, rows));
      return;
    }
    int nullsAddress =
        nullBits == null
            ? 0
            : workspace.integers.writeWords(nullBits, NullBits.words(rows), output);
    long[] keys = orderKeys(vector, rows);
    ZoneMap bounds = bounds(fillNulls(keys, nullBits, rows), nulls, rows);
    chunks.add(
        switch (layout) {
          case LONG -> writeLongs(keys, bounds, nullsAddress);
          case DOUBLE -> writeDoubles((DoubleVector) vector, bounds, nullsAddress);
          case WIDE -> writeWide((WideVector) vector, bounds, nullsAddress);
          case TEXT -> writeText((TextVector) vector, keys, bounds, nullsAddress);
          case BYTES, JSONB, ARRAY, STRUCT ->
              throw new IllegalStateException(layout + " is written in parts");
        });
  }

  private static ColumnChunk numbers(IntegerBlock block, ZoneMap bounds, int nullsAddress) {
    return new ColumnChunk(Encoding.NUMBERS, bounds, nullsAddress, block, null);
  }

  private long[] orderKeys(Vector vector, int rows) {
    long[] keys = workspace.keys;
    return switch (layout) {
      case LONG -> ((LongVector) vector).values();
      // For these, the key of a zone map is the first word by which they sort.
      case DOUBLE, WIDE, BYTES, JSONB, ARRAY, STRUCT -> {
        vector.operations().sortWords(vector, 0, Selections.identity(rows), 0, rows, 0, keys);
        yield keys;
      }
      case TEXT -> {
        TextEntries entries = ((TextVector) vector).entries();
        for (int i = 0; i < rows; i++) {
          keys[i] = OrderKeys.ofText(entries.bytes(), entries.start(i), entries.end(i));
        }
        yield keys;
      }
    };
  }

  /** Gives each NULL the value of a neighbour, so that it widens no bound and breaks no run. */
  private static long[] fillNulls(long[] values, long @Nullable [] nulls, int rows) {
    if (nulls != null) {
      int source = 0;
      while (NullBits.get(nulls, source)) {
        source++;
      }
      for (int row = 0; row < rows; row++) {
        source = NullBits.get(nulls, row) ? source : row;
        values[row] = values[source];
      }
    }
    return values;
  }

  private static ZoneMap bounds(long[] keys, int nulls, int rows) {
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    for (int i = 0; i < rows; i++) {
      minimum = Math.min(minimum, keys[i]);
      maximum = Math.max(maximum, keys[i]);
    }
    return new ZoneMap(minimum, maximum, nulls, rows);
  }

  private ColumnChunk writeLongs(long[] values, ZoneMap bounds, int nullsAddress) {
    int rows = bounds.rows();
    int zeros =
        bounds.minimum() == bounds.maximum()
            ? ScaledNumbers.NONE
            : ScaledNumbers.withoutZeros(values, rows, workspace.values);
    if (zeros == ScaledNumbers.NONE) {
      return numbers(
          workspace.integers.write(values, rows, bounds.minimum(), bounds.maximum(), output),
          bounds,
          nullsAddress);
    }
    IntegerBlock block = workspace.integers.write(workspace.values, rows, output);
    return new ColumnChunk(Encoding.MULTIPLES, bounds, nullsAddress, block, null, zeros);
  }

  private ColumnChunk writeDoubles(DoubleVector doubles, ZoneMap bounds, int nullsAddress) {
    int rows = bounds.rows();
    long[] bits = workspace.values;
    for (int i = 0; i < rows; i++) {
      bits[i] = Double.doubleToRawLongBits(doubles.values()[i]);
    }
    fillNulls(bits, doubles.nulls(), rows);
    // The order keys have served for the bounds.
    long[] smaller = workspace.keys;
    int places = ScaledNumbers.toDecimals(bits, rows, smaller);
    Encoding encoding =
        places != ScaledNumbers.NONE
            ? Encoding.DECIMALS
            : ScaledNumbers.toFloats(bits, rows, smaller) ? Encoding.FLOATS : Encoding.NUMBERS;
    IntegerBlock block =
        workspace.integers.write(encoding == Encoding.NUMBERS ? bits : smaller, rows, output);
    return new ColumnChunk(encoding, bounds, nullsAddress, block, null, Math.max(0, places));
  }

  private ColumnChunk writeWide(WideVector wide, ZoneMap bounds, int nullsAddress) {
    int rows = bounds.rows();
    IntegerBlock lower =
        workspace.integers.write(fillNulls(wide.low(), wide.nulls(), rows), rows, output);
    long[] high = wide.high();
    // The order keys of values that do not fit a long are the two extremes.
    if (high == null || (bounds.minimum() > Long.MIN_VALUE && bounds.maximum() < Long.MAX_VALUE)) {
      return numbers(lower, bounds, nullsAddress);
    }
    IntegerBlock upper =
        workspace.integers.write(fillNulls(high, wide.nulls(), rows), rows, output);
    return new ColumnChunk(Encoding.HALVES, bounds, nullsAddress, lower, upper);
  }

  private ColumnChunk writeText(TextVector text, long[] keys, ZoneMap bounds, int nullsAddress) {
    int rows = bounds.rows();
    int values = rows - bounds.nulls();
    if (dictionary.encode(text, keys, rows, values, workspace.values)) {
      IntegerBlock codes = workspace.integers.writeCodes(workspace.values, rows, output);
      return new ColumnChunk(Encoding.DICTIONARY, bounds, nullsAddress, codes, null);
    }
    TextEntries entries = text.entries();
    IntegerBlock compressed = writeCompressed(entries, rows, values);
    if (compressed != null) {
      return new ColumnChunk(Encoding.COMPRESSED_TEXT, bounds, nullsAddress, compressed, null);
    }
    IntegerBlock plain =
        workspace.integers.writeText(entries.bytes(), entries.offsets(), rows, output);
    return new ColumnChunk(Encoding.PLAIN_TEXT, bounds, nullsAddress, plain, null);
  }

  /** Writes nothing unless compression saves a fifth. After one such failure it stops trying. */
  private @Nullable IntegerBlock writeCompressed(TextEntries text, int rows, int values) {
    int length = text.start(rows);
    if (incompressible
        || length > MOST_COMPRESSED_BYTES
        || length < values * LEAST_COMPRESSED_AVERAGE
        || (symbols == null && length < LEAST_COMPRESSED_BYTES)) {
      return null;
    }
    SymbolMatcher matcher = symbols == null ? SymbolTrainer.train(text, rows) : symbols;
    byte[] target = workspace.compressed(2 * length);
    int[] offsets = workspace.offsets;
    for (int row = 0; row < rows; row++) {
      offsets[row + 1] =
          matcher.compress(text.bytes(), text.start(row), text.end(row), target, offsets[row]);
    }
    if (offsets[rows] > length - length / 5) {
      incompressible = true;
      return null;
    }
    symbols = matcher;
    return workspace.integers.writeText(target, offsets, rows, output);
  }

  private TextTables writeTables() {
    if (dictionary.size() == 0 && symbols == null) {
      return TextTables.NONE;
    }
    IntegerBlock entries = dictionary.writeTo(output, workspace.integers);
    return new TextTables(
        dictionary.size(), entries, symbols == null ? 0 : symbols.table().writeTo(output), null);
  }

  @Override
  public StoredColumn finish() {
    return StoredColumn.of(layout, PageRun.EMPTY, chunks, writeTables());
  }
}
