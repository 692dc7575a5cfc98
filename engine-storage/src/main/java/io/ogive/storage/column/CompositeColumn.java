package io.ogive.storage.column;

import io.ogive.core.type.Type;
import io.ogive.core.vector.PackedValues;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array, a struct or a binary string of one segment, as columns of simpler values. Each has its
 * own encodings and dictionary, and all lie in the pages of the outermost.
 *
 * @param head the NULLs, and each array's length
 * @param parts the fields, the raw bytes or the elements. The elements of one chunk of arrays fill
 *     any number of chunks, of which the last may be short.
 * @param firstChunks for each chunk of the head, the first of the parts' chunks that belong to it
 * @param constant the value of every row, in a column that was added without writing pages. Such a
 *     column has no parts.
 */
record CompositeColumn(
    Type type,
    StoredColumn head,
    List<StoredColumn> parts,
    int[] firstChunks,
    @Nullable Object constant) {
  /** The types of the parts. Raw bytes are stored as text is, which does not look into them. */
  static List<Type> partTypes(Type type) {
    return type.isNested() ? type.components() : List.of(Type.VARCHAR);
  }

  static CompositeColumn constant(Type type, @Nullable Object value, int rows) {
    StoredColumn head = StoredColumn.constant(Type.BIGINT, value == null ? null : 0L, rows);
    return new CompositeColumn(type, head, List.of(), new int[0], value);
  }

  /** As a column whose zone maps know only its NULLs, since all its values have one order key. */
  StoredColumn in(PageRun pages) {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (ColumnChunk chunk : head.chunks()) {
      ZoneMap lengths = chunk.bounds();
      chunks.add(
          StoredColumn.emptyChunk(
              lengths.allNull()
                  ? lengths
                  : new ZoneMap(
                      OrderKeys.OF_COMPOSITE,
                      OrderKeys.OF_COMPOSITE,
                      lengths.nulls(),
                      lengths.rows())));
    }
    CompositeColumn placed =
        new CompositeColumn(
            type,
            head.in(pages),
            parts.stream().map(part -> part.in(pages)).toList(),
            firstChunks,
            constant);
    return new StoredColumn(
        type.layout(), pages, chunks, TextTables.NONE, StoredColumn.boundsOf(chunks), placed);
  }

  void writeTo(DataOutput output) throws IOException {
    head.writeContents(output);
    output.writeBoolean(parts.isEmpty());
    if (parts.isEmpty()) {
      byte[] packed = PackedValues.ofBoxed(type, constant);
      output.writeInt(packed.length);
      output.write(packed);
      return;
    }
    for (int first : firstChunks) {
      output.writeInt(first);
    }
    List<ColumnChunk> chunks = parts.get(0).chunks();
    output.writeInt(chunks.size());
    for (ColumnChunk chunk : chunks) {
      output.writeShort(chunk.rows());
    }
    for (StoredColumn part : parts) {
      part.writeContents(output);
    }
  }

  static CompositeColumn readFrom(DataInput input, Type type, int[] chunkRows) throws IOException {
    StoredColumn head = StoredColumn.readContents(input, Type.BIGINT, PageRun.EMPTY, chunkRows);
    if (input.readBoolean()) {
      byte[] packed = new byte[input.readInt()];
      input.readFully(packed);
      return new CompositeColumn(
          type, head, List.of(), new int[0], PackedValues.unpack(type, ByteBuffer.wrap(packed)));
    }
    int[] firstChunks = new int[chunkRows.length];
    for (int i = 0; i < firstChunks.length; i++) {
      firstChunks[i] = input.readInt();
    }
    int[] partRows = new int[input.readInt()];
    for (int i = 0; i < partRows.length; i++) {
      partRows[i] = input.readUnsignedShort();
    }
    List<StoredColumn> parts = new ArrayList<>();
    for (Type part : partTypes(type)) {
      parts.add(StoredColumn.readContents(input, part, PageRun.EMPTY, partRows));
    }
    return new CompositeColumn(type, head, parts, firstChunks, null);
  }
}
