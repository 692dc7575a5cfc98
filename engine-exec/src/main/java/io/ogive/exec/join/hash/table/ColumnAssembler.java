package io.ogive.exec.join.hash.table;

import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies one column of all chunks into one vector, each row to its place in the table. */
final class ColumnAssembler {
  /**
   * Merging dictionaries costs far more per entry than copying does, so rows must outnumber them.
   */
  private static final int ROWS_PER_MERGED_ENTRY = 8;

  private final BuildRows rows;
  private final int column;
  private final int[] places;

  ColumnAssembler(BuildRows rows, int column, int[] places) {
    this.rows = rows;
    this.column = column;
    this.places = places;
  }

  /** The most that so many rows of a vector take, without its text entries. */
  static long rowBytes(Vector vector, int rows) {
    int width =
        vector instanceof TextVector
            ? Integer.BYTES
            : vector instanceof WideVector ? 2 * Long.BYTES : Long.BYTES;
    return (long) rows * width + (long) NullBits.words(rows) * Long.BYTES;
  }

  static long entryBytes(TextEntries entries) {
    return entries.bytes().length + (long) entries.size() * Integer.BYTES;
  }

  Vector assemble(Layout layout) {
    return switch (layout) {
      case LONG -> new LongVector(longs((vector, size) -> ((LongVector) vector).values()), nulls());
      case DOUBLE -> new DoubleVector(doubles(), nulls());
      case WIDE ->
          new WideVector(longs((vector, size) -> ((WideVector) vector).low()), highs(), nulls());
      case TEXT -> text();
    };
  }

  private long[] longs(BiFunction<Vector, Integer, long[]> values) {
    long[] target = new long[rows.size()];
    int first = 0;
    for (Batch chunk : rows.chunks()) {
      scatter(values.apply(chunk.column(column), chunk.size()), chunk.size(), first, target);
      first += chunk.size();
    }
    return target;
  }

  private void scatter(long[] source, int count, int first, long[] target) {
    for (int row = 0; row < count; row++) {
      target[places[first + row]] = source[row];
    }
  }

  private long @Nullable [] highs() {
    if (rows.chunks().stream()
        .allMatch(chunk -> ((WideVector) chunk.column(column)).high() == null)) {
      return null;
    }
    return longs(
        (vector, size) ->
            IntStream.range(0, size).mapToLong(((WideVector) vector)::highAt).toArray());
  }

  private double[] doubles() {
    double[] target = new double[rows.size()];
    int first = 0;
    for (Batch chunk : rows.chunks()) {
      double[] source = ((DoubleVector) chunk.column(column)).values();
      for (int row = 0; row < chunk.size(); row++) {
        target[places[first + row]] = source[row];
      }
      first += chunk.size();
    }
    return target;
  }

  private long @Nullable [] nulls() {
    long[] target = null;
    int first = 0;
    for (Batch chunk : rows.chunks()) {
      long[] source = chunk.column(column).nulls();
      for (int row = 0; source != null && row < chunk.size(); row++) {
        if (NullBits.get(source, row)) {
          target = target == null ? NullBits.allocate(rows.size()) : target;
          NullBits.set(target, places[first + row]);
        }
      }
      first += chunk.size();
    }
    return target;
  }

  /** Only codes move to their places. The entries of the chunks are laid end to end. */
  private TextVector text() {
    IdentityHashMap<int[], Integer> firstCodes = new IdentityHashMap<>();
    List<TextEntries> parts = new ArrayList<>();
    int[] codes = new int[rows.size()];
    int entryCount = 0;
    int first = 0;
    for (Batch chunk : rows.chunks()) {
      TextVector text = (TextVector) chunk.column(column);
      Integer known = firstCodes.putIfAbsent(text.entries().offsets(), entryCount);
      scatterCodes(text.codes(), known == null ? entryCount : known, chunk.size(), first, codes);
      if (known == null) {
        parts.add(text.entries());
        entryCount += text.entries().size();
      }
      first += chunk.size();
    }
    TextEntries entries = concatenate(parts, entryCount);
    boolean dictionaries = parts.size() > 1 && entryCount <= rows.size() / ROWS_PER_MERGED_ENTRY;
    return new TextVector(dictionaries ? mergeEqual(entries, codes) : entries, codes, nulls());
  }

  private void scatterCodes(int[] source, int firstCode, int count, int first, int[] target) {
    for (int row = 0; row < count; row++) {
      target[places[first + row]] = firstCode + source[row];
    }
  }

  private static TextEntries concatenate(List<TextEntries> parts, int entryCount) {
    byte[] bytes =
        new byte[parts.stream().mapToInt(part -> part.start(part.size()) - part.start(0)).sum()];
    int size = Math.max(1, entryCount);
    int[] offsets = new int[size + 1];
    int entry = 0;
    for (TextEntries part : parts) {
      int shift = offsets[entry] - part.start(0);
      System.arraycopy(
          part.bytes(),
          part.start(0),
          bytes,
          offsets[entry],
          part.start(part.size()) - part.start(0));
      for (int i = 0; i < part.size(); i++) {
        offsets[++entry] = part.end(i) + shift;
      }
    }
    return new TextEntries(bytes, offsets, size, true);
  }

  /** The distinct entries, to which the codes are changed. */
  private static TextEntries mergeEqual(TextEntries entries, int[] codes) {
    Map<ByteBuffer, Integer> seen = new HashMap<>();
    TextVectorBuilder distinct = new TextVectorBuilder();
    int[] merged = new int[entries.size()];
    for (int entry = 0; entry < merged.length; entry++) {
      int start = entries.start(entry);
      int end = entries.end(entry);
      merged[entry] =
          seen.computeIfAbsent(
              ByteBuffer.wrap(entries.bytes(), start, end - start), unused -> distinct.size());
      if (merged[entry] == distinct.size()) {
        distinct.appendBytes(entries.bytes(), start, end);
      }
    }
    for (int row = 0; row < codes.length; row++) {
      codes[row] = merged[codes[row]];
    }
    return distinct.build().entries();
  }
}
