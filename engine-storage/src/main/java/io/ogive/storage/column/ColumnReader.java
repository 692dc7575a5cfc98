package io.ogive.storage.column;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import io.ogive.core.type.Int128;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of any segment of a table. Each vector is valid until the next read, but a
 * dictionary is stable, and is loaded once for as long as the reader stays in its segment. No page
 * stays pinned between calls. It serves one thread at a time.
 */
public final class ColumnReader {
  private final int column;
  private final ColumnInput input;
  private final TextReader text;
  private final Supplier<ColumnReader> partReaders;
  private @Nullable CompositeReader composite;
  private @Nullable StoredColumn current;

  // Each buffer grows on first use, so a small query does not pay for full batches.
  private long[] longs = {};
  private long[] upperHalves = {};
  private double[] doubles = {};
  private final long[] chunkNulls = NullBits.allocate(Batch.MAX_ROWS);
  private final long[] selectedNulls = NullBits.allocate(Batch.MAX_ROWS);

  /** Reads the column at that position, and unpins its pages with the hint. */
  public ColumnReader(int column, PageReader pages, PageCounters counters, PageHint hint) {
    this.column = column;
    this.input = new ColumnInput(pages, counters, hint);
    this.text = new TextReader(input);
    this.partReaders = () -> new ColumnReader(column, pages, counters, hint);
  }

  /** Decodes a whole chunk. */
  public Vector read(Segment segment, int chunk) {
    return decode(moveTo(segment), chunk, null, segment.rows(chunk));
  }

  /**
   * Decodes some rows of a chunk, from the pages that hold them alone.
   *
   * @param selection its first {@code count} elements, at least one, are strictly ascending rows
   */
  public Vector read(Segment segment, int chunk, int[] selection, int count) {
    return decode(moveTo(segment), chunk, count == segment.rows(chunk) ? null : selection, count);
  }

  /**
   * Tests a chunk of LONG values where it lies.
   *
   * @param candidates a bit per row, none set past the last, which is cleared unless the row has a
   *     value from {@code minimum} to {@code maximum}
   */
  public void keepRange(Segment segment, int chunk, long minimum, long maximum, long[] candidates) {
    ColumnChunk stored = moveTo(segment).chunks().get(chunk);
    long low = Math.max(minimum, stored.bounds().minimum());
    long high = Math.min(maximum, stored.bounds().maximum());
    if (low <= high && stored.encoding() == Encoding.MULTIPLES) {
      long unit = Int128.powerOfTenLow(stored.scale());
      low = LongMath.divide(low, unit, RoundingMode.CEILING);
      high = Math.floorDiv(high, unit);
    }
    if (low > high) {
      Arrays.fill(candidates, 0);
      return;
    }
    try {
      long[] nulls = readNulls(stored);
      for (int word = 0; nulls != null && word < NullBits.words(stored.rows()); word++) {
        candidates[word] &= ~nulls[word];
      }
      if (stored.block().slope() == 0) {
        RangeMatcher.keep(input, stored.block(), stored.rows(), low, high, candidates);
      } else {
        makeRoom(stored.rows());
        RangeMatcher.keep(
            decode(stored.block(), null, stored.rows(), longs),
            stored.rows(),
            low,
            high,
            candidates);
      }
    } finally {
      input.release();
    }
  }

  /** Decodes the selected rows of a chunk of a composite column's part, or else all of them. */
  Vector read(StoredColumn part, int chunk, int @Nullable [] selection, int count) {
    return decode(moveTo(part), chunk, selection, count);
  }

  private Vector assemble(
      CompositeColumn stored, int chunk, int @Nullable [] selection, int count) {
    if (composite == null) {
      composite = new CompositeReader(stored.type(), partReaders);
    }
    return composite.read(stored, chunk, selection, count);
  }

  /**
   * Searches a chunk of compressed text where it lies, or says that the chunk is of another kind.
   *
   * @param sought one byte or more; ASCII if case is ignored
   * @param candidates a bit per row, which is cleared for most rows that lack the text, and for no
   *     other
   */
  public boolean keepContaining(
      Segment segment, int chunk, byte[] sought, boolean ignoreCase, long[] candidates) {
    ColumnChunk stored = moveTo(segment).chunks().get(chunk);
    if (stored.encoding() != Encoding.COMPRESSED_TEXT) {
      return false;
    }
    try {
      text.keepContaining(stored, sought, ignoreCase, candidates);
      return true;
    } finally {
      input.release();
    }
  }

  private void makeRoom(int count) {
    if (longs.length < count) {
      longs = new long[Math.min(Batch.MAX_ROWS, 4 * count)];
    }
  }

  private StoredColumn moveTo(Segment segment) {
    return moveTo(segment.column(column));
  }

  private StoredColumn moveTo(StoredColumn stored) {
    if (!isCurrent(stored)) {
      current = stored;
      input.moveTo(stored.pages());
      text.moveTo(stored.text());
    }
    return stored;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would cost more than it could save.
  private boolean isCurrent(StoredColumn stored) {
    return stored == current;
  }

  private Vector decode(StoredColumn stored, int index, int @Nullable [] selection, int count) {
    ColumnChunk chunk = stored.chunks().get(index);
    makeRoom(count);
    try {
      long[] nulls = stored.composite() == null ? readNulls(chunk) : null;
      if (selection != null) {
        nulls = NullBits.gather(nulls, selection, count, selectedNulls);
      }
      return switch (stored.layout()) {
        case LONG -> {
          decode(chunk.block(), selection, count, longs);
          if (chunk.encoding() == Encoding.MULTIPLES) {
            ScaledNumbers.addZeros(longs, count, chunk.scale());
          }
          yield new LongVector(longs, nulls);
        }
        case DOUBLE ->
            new DoubleVector(
                toDoubles(chunk, decode(chunk.block(), selection, count, longs), count), nulls);
        case WIDE ->
            new WideVector(
                decode(chunk.block(), selection, count, longs),
                decodeUpperHalves(chunk, selection, count),
                nulls);
        case TEXT -> text.read(chunk, selection, count, longs, nulls);
        case BYTES, JSONB, ARRAY, STRUCT ->
            assemble(requireNonNull(stored.composite()), index, selection, count);
      };
    } finally {
      input.release();
    }
  }

  private long[] decode(IntegerBlock block, int @Nullable [] selection, int count, long[] target) {
    if (selection == null) {
      IntegerDecoder.decode(input, block, count, target);
    } else {
      IntegerDecoder.gather(input, block, selection, count, target);
    }
    return target;
  }

  private long @Nullable [] decodeUpperHalves(
      ColumnChunk chunk, int @Nullable [] selection, int count) {
    IntegerBlock block = chunk.upperHalves();
    if (block == null) {
      return null;
    }
    if (upperHalves.length < count) {
      upperHalves = new long[longs.length];
    }
    return decode(block, selection, count, upperHalves);
  }

  private double[] toDoubles(ColumnChunk chunk, long[] bits, int count) {
    double[] target = doubles.length < count ? new double[bits.length] : doubles;
    if (chunk.encoding() == Encoding.DECIMALS) {
      ScaledNumbers.fromDecimals(bits, count, chunk.scale(), target);
    } else if (chunk.encoding() == Encoding.FLOATS) {
      ScaledNumbers.fromFloats(bits, count, target);
    } else {
      for (int i = 0; i < count; i++) {
        target[i] = Double.longBitsToDouble(bits[i]);
      }
    }
    doubles = target;
    return target;
  }

  private long @Nullable [] readNulls(ColumnChunk chunk) {
    if (chunk.bounds().nulls() == 0) {
      return null;
    }
    IntegerBlock bits =
        chunk.hasNullBits()
            ? IntegerBlock.ofBytes(chunk.nullsAddress(), 0, Long.BYTES, 0)
            : IntegerBlock.constant(-1);
    IntegerDecoder.decode(input, bits, NullBits.words(chunk.rows()), chunkNulls);
    return chunkNulls;
  }
}
