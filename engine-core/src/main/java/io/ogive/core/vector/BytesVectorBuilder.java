package io.ogive.core.vector;

import io.ogive.core.type.Bytes;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.Layout;

/** Builds a {@link BytesVector}. */
final class BytesVectorBuilder extends VectorBuilder {
  private final TextVectorBuilder raw = new TextVectorBuilder();
  private final Layout layout;

  BytesVectorBuilder(Layout layout) {
    this.layout = layout;
  }

  @Override
  public BytesVector view() {
    return new BytesVector(layout, raw.view().withNulls(nulls()));
  }

  @Override
  void resize(int rows) {
    raw.ensureCapacity(rows);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    raw.append(((BytesVector) source).raw(), from, count);
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    raw.append(((BytesVector) source).raw(), selection, count);
  }

  @Override
  void putBlank(int row) {
    raw.appendNull();
  }

  @Override
  void putBoxed(int row, Object value) {
    byte[] bytes = value instanceof Jsonb jsonb ? jsonb.text() : ((Bytes) value).array();
    raw.appendBytes(bytes, 0, bytes.length);
  }

  @Override
  void clearParts() {
    raw.clear();
  }

  @Override
  long valueBytes() {
    return raw.retainedBytes();
  }

  @Override
  public long variableBytes() {
    return raw.variableBytes();
  }
}
