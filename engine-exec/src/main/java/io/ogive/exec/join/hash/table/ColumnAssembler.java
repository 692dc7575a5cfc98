package io.ogive.exec.join.hash.table;

import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Scatterer;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuffers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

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
    // Builders of parts grow by doubling.
    long parts = vector.layout().isComposite() ? 2 * vector.byteCount(0, rows) : 0;
    return parts
        + (long) rows * vector.layout().rowBytes()
        + (long) NullBits.words(rows) * Long.BYTES;
  }

  static long entryBytes(TextEntries entries) {
    return entries.bytes().length + (long) entries.size() * Integer.BYTES;
  }

  Vector assemble(Type type) {
    return type.layout() == Layout.TEXT ? text() : scatter(type, chunk -> chunk.column(column));
  }

  private Vector scatter(Type type, Function<Batch, Vector> parts) {
    Scatterer target = new Scatterer(type, rows.size(), VectorBuffers.exact());
    int first = 0;
    for (Batch chunk : rows.chunks()) {
      Vector part = parts.apply(chunk);
      target.putValues(part, chunk.size(), places, first);
      target.putNulls(part.nulls(), chunk.size(), places, first);
      first += chunk.size();
    }
    return target.finish();
  }

  /** Only codes move to their places. The entries of the chunks are laid end to end. */
  private TextVector text() {
    IdentityHashMap<int[], Integer> firstCodes = new IdentityHashMap<>();
    List<TextEntries> parts = new ArrayList<>();
    int entryCount = 0;
    for (Batch chunk : rows.chunks()) {
      TextEntries part = ((TextVector) chunk.column(column)).entries();
      if (firstCodes.putIfAbsent(part.offsets(), entryCount) == null) {
        parts.add(part);
        entryCount += part.size();
      }
    }
    TextEntries entries = concatenate(parts, entryCount);
    VectorBuffers shifted = new VectorBuffers();
    TextVector all =
        (TextVector)
            scatter(
                Type.VARCHAR,
                chunk -> {
                  TextVector text = (TextVector) chunk.column(column);
                  int firstCode = Objects.requireNonNull(firstCodes.get(text.entries().offsets()));
                  int[] codes = shifted.ints(chunk.size());
                  for (int row = 0; row < chunk.size(); row++) {
                    codes[row] = firstCode + text.codes()[row];
                  }
                  return new TextVector(entries, codes, text.nulls());
                });
    boolean dictionaries = parts.size() > 1 && entryCount <= rows.size() / ROWS_PER_MERGED_ENTRY;
    return new TextVector(
        dictionaries ? mergeEqual(entries, all.codes()) : entries, all.codes(), all.nulls());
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

  /** What a whole column of so many rows holds. */
  static long bytes(Vector column, int rows) {
    return rowBytes(column, rows)
        + (column instanceof TextVector text ? entryBytes(text.entries()) : 0);
  }
}
