package io.ogive.core.vector;

import io.ogive.core.json.JsonbOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operations of the layouts that are made of other vectors. An order key is the value's {@link
 * PackedValues packed form}, taken as text.
 */
enum CompositeOperations implements VectorOperations {
  BYTES {
    @Override
    public Vector gather(
        Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
      return new BytesVector(
          source.layout(),
          (TextVector)
              TextOperations.INSTANCE.gather(raw(source), selection, count, nulls, buffers));
    }

    @Override
    public long hashRow(Vector vector, int row) {
      return TextOperations.INSTANCE.hashRow(raw(vector), row);
    }

    @Override
    public int compare(Vector left, int leftRow, Vector right, int rightRow) {
      return raw(left).compare(leftRow, raw(right), rightRow);
    }

    @Override
    public void sortWords(
        Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
      TextOperations.INSTANCE.sortWords(raw(vector), depth, rows, from, to, inversion, words);
    }
  },

  JSONB {
    @Override
    public Vector gather(
        Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
      return BYTES.gather(source, selection, count, nulls, buffers);
    }

    @Override
    public long hashRow(Vector vector, int row) {
      TextVector text = raw(vector);
      return Hashing.ofJsonb(text.bytes(), text.start(row), text.end(row));
    }

    @Override
    public int compare(Vector left, int leftRow, Vector right, int rightRow) {
      TextVector first = raw(left);
      TextVector second = raw(right);
      // What a NULL holds is no JSON, and the caller does not look at its result.
      if (left.isNull(leftRow) || right.isNull(rightRow)) {
        return 0;
      }
      return JsonbOrder.compare(
          first.bytes(),
          first.start(leftRow),
          first.end(leftRow),
          second.bytes(),
          second.start(rightRow),
          second.end(rightRow));
    }
  },
  ARRAY {
    @Override
    public Vector gather(
        Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
      ArrayVector arrays = (ArrayVector) source;
      int[] starts = buffers.ints(count);
      int[] ends = buffers.part(0).ints(count);
      for (int i = 0; i < count; i++) {
        starts[i] = arrays.starts()[selection[i]];
        ends[i] = arrays.ends()[selection[i]];
      }
      return new ArrayVector(starts, ends, arrays.elements(), nulls);
    }

    @Override
    public long hashRow(Vector vector, int row) {
      ArrayVector arrays = (ArrayVector) vector;
      long hash = Hashing.NO_ITEMS;
      for (int element = arrays.starts()[row]; element < arrays.ends()[row]; element++) {
        hash = withItem(hash, arrays.elements(), element);
      }
      return hash;
    }

    @Override
    public int compare(Vector left, int leftRow, Vector right, int rightRow) {
      ArrayVector first = (ArrayVector) left;
      ArrayVector second = (ArrayVector) right;
      int shared = Math.min(first.length(leftRow), second.length(rightRow));
      for (int i = 0; i < shared; i++) {
        int order =
            compareItems(
                first.elements(),
                first.starts()[leftRow] + i,
                second.elements(),
                second.starts()[rightRow] + i);
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(first.length(leftRow), second.length(rightRow));
    }
  },

  STRUCT {
    @Override
    public Vector gather(
        Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
      List<Vector> fields = new ArrayList<>();
      for (Vector field : ((StructVector) source).fields()) {
        fields.add(Gatherer.gather(field, selection, count, buffers.part(fields.size())));
      }
      return new StructVector(fields, nulls);
    }

    @Override
    public long hashRow(Vector vector, int row) {
      List<Vector> fields = ((StructVector) vector).fields();
      long hash = Hashing.NO_ITEMS;
      for (int i = 0; i < fields.size(); i++) {
        hash = withItem(hash, fields.get(i), row);
      }
      return hash;
    }

    @Override
    public int compare(Vector left, int leftRow, Vector right, int rightRow) {
      List<Vector> first = ((StructVector) left).fields();
      List<Vector> second = ((StructVector) right).fields();
      int order = 0;
      for (int i = 0; order == 0 && i < first.size(); i++) {
        order = compareItems(first.get(i), leftRow, second.get(i), rightRow);
      }
      return order;
    }
  };

  private static TextVector raw(Vector bytes) {
    return ((BytesVector) bytes).raw();
  }

  private static long withItem(long hash, Vector items, int row) {
    return Hashing.withItem(hash, items.isNull(row) ? Hashing.NULL : Hashing.ofRow(items, row));
  }

  private static int compareItems(Vector left, int leftRow, Vector right, int rightRow) {
    boolean leftNull = left.isNull(leftRow);
    boolean rightNull = right.isNull(rightRow);
    return leftNull || rightNull
        ? Boolean.compare(leftNull, rightNull)
        : VectorOperations.compareRows(left, leftRow, right, rightRow);
  }

  @Override
  public void hash(Vector vector, int rows, long[] hashes) {
    for (int row = 0; row < rows; row++) {
      hashes[row] = hashRow(vector, row);
    }
  }

  @Override
  public void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    for (int i = 0; i < count; i++) {
      different[i] |= compare(left, leftRows[i], right, rightRows[i]) != 0;
    }
  }

  @Override
  public void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
    int start = depth * TextOperations.TEXT_BYTES;
    PackedValues key = PackedValues.keyPrefixes(start + Long.BYTES);
    for (int i = from; i < to; i++) {
      key.pack(vector, rows[i]);
      words[i] =
          TextOperations.textWord(key.bytes(), start, key.length() - start)
              ^ Long.MIN_VALUE
              ^ inversion;
    }
  }

  @Override
  public boolean hasOneSortWord() {
    return false;
  }

  @Override
  public boolean continues(int depth, long word) {
    return TextOperations.INSTANCE.continues(depth, word);
  }
}
