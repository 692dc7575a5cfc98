package io.ogive.core.vector;

import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a {@link StructVector}. */
final class StructVectorBuilder extends VectorBuilder {
  private final BatchBuilder fields;
  private final List<@Nullable Object> blank;

  StructVectorBuilder(List<Type> types) {
    this.fields = new BatchBuilder(types);
    this.blank = Collections.nCopies(types.size(), null);
  }

  @Override
  public StructVector view() {
    return new StructVector(fields.view().columns(), nulls());
  }

  @Override
  public StructVector build() {
    return new StructVector(fields.build().columns(), nulls());
  }

  @Override
  void resize(int rows) {
    fields.ensureCapacity(rows);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    fields.append(new Batch(((StructVector) source).fields(), from + count), from, count);
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    fields.append(new Batch(((StructVector) source).fields(), count), selection, count);
  }

  @Override
  void putBlank(int row) {
    fields.appendRow(blank);
  }

  @Override
  void putBoxed(int row, Object value) {
    fields.appendRow(((NestedValue) value).items());
  }

  @Override
  void clearParts() {
    fields.clear();
  }

  @Override
  long valueBytes() {
    return fields.retainedBytes();
  }

  @Override
  public long variableBytes() {
    return valueBytes();
  }
}
