package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.Type;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;

/** Encodes one column of one segment, a chunk at a time. */
sealed interface ColumnEncoder permits ColumnWriter, CompositeWriter {
  static ColumnEncoder of(Type type, ColumnOutput output, EncoderBuffers workspace) {
    return type.layout().isComposite()
        ? new CompositeWriter(type, output, workspace)
        : new ColumnWriter(type.layout(), output, workspace);
  }

  /** Writes the builder's rows as a chunk, and empties it. */
  default void write(VectorBuilder chunk) {
    if (chunk instanceof TextVectorBuilder text) {
      text.ensureTextCapacity((long) text.textBytes() + LittleEndian.SLACK);
    }
    write(chunk.view(), chunk.size());
    chunk.clear();
  }

  /**
   * Writes a chunk from the view of a {@link VectorBuilder}, whose values under NULLs it may
   * change. Text has slack after it.
   */
  void write(Vector vector, int rows);

  /** Without the output's. */
  long retainedBytes();

  /**
   * Writes what the chunks share, after the last of them. The result has yet to be given its pages.
   */
  StoredColumn finish();
}
