package io.ogive.formats.parquet;

import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Takes a column apart into its leaves, one level of the type at a time. This is the inverse of
 * {@link NestedReader}, for the schema of {@link SchemaWriter}, where every part may be NULL.
 */
final class Shredder {
  /** The row of an entry that has met a NULL or an empty list. */
  private static final int ENDED = -1;

  /** A leaf's entries. Its vector is NULL wherever no entry has a value. */
  record Leaf(Levels levels, Entries entries) {}

  private final Levels levels;
  private final byte[] repetitions;
  private final byte[] definitions;

  /** Each entry's row in the vector that has been reached. */
  private final int[] rows;

  private Shredder(Levels levels, int count) {
    this(levels, new byte[count], new byte[count], new int[count]);
  }

  private Shredder(Levels levels, byte[] repetitions, byte[] definitions, int[] rows) {
    this.levels = levels;
    this.repetitions = repetitions;
    this.definitions = definitions;
    this.rows = rows;
  }

  /**
   * Gives the leaves in the order of the schema.
   *
   * @param column its arrays' elements must lie in the order of their rows, as a builder's do
   */
  static void shred(Vector column, int count, Consumer<Leaf> leaves) {
    if (column instanceof ArrayVector || column instanceof StructVector) {
      Shredder top = new Shredder(Levels.ROOT, count);
      Arrays.setAll(top.rows, row -> row);
      top.descend(column, leaves);
      return;
    }
    byte[] definitions = new byte[count];
    long[] nulls = column.nulls();
    for (int row = 0; row < count; row++) {
      definitions[row] = NullBits.get(nulls, row) ? (byte) 0 : 1;
    }
    Entries entries = new Entries(new byte[count], definitions, count, column, count);
    leaves.accept(new Leaf(Levels.ROOT.optional(), entries));
  }

  private void descend(Vector vector, Consumer<Leaf> leaves) {
    Shredder present = pastNulls(vector);
    if (vector instanceof ArrayVector arrays) {
      present.intoElements(arrays).descend(arrays.elements(), leaves);
    } else if (vector instanceof StructVector structs) {
      structs.fields().forEach(field -> present.descend(field, leaves));
    } else {
      leaves.accept(present.leaf(vector));
    }
  }

  private Shredder pastNulls(Vector vector) {
    Shredder next = new Shredder(levels.optional(), repetitions, definitions.clone(), rows.clone());
    long[] nulls = vector.nulls();
    for (int at = 0; at < rows.length; at++) {
      if (rows[at] == ENDED || NullBits.get(nulls, rows[at])) {
        next.rows[at] = ENDED;
      } else {
        next.definitions[at]++;
      }
    }
    return next;
  }

  private Shredder intoElements(ArrayVector arrays) {
    int count = 0;
    for (int row : rows) {
      count += row == ENDED ? 1 : Math.max(1, arrays.length(row));
    }
    Shredder next = new Shredder(levels.repeated(), count);
    for (int at = 0, to = 0; at < rows.length; at++) {
      int length = rows[at] == ENDED ? 0 : arrays.length(rows[at]);
      for (int i = 0; i < Math.max(1, length); i++, to++) {
        next.repetitions[to] = i == 0 ? repetitions[at] : (byte) next.levels.repetition();
        next.definitions[to] = length == 0 ? definitions[at] : (byte) next.levels.defined();
        next.rows[to] = length == 0 ? ENDED : arrays.starts()[rows[at]] + i;
      }
    }
    return next;
  }

  /** The fields of a NULL struct need not be NULL themselves, so the vector gets new NULL bits. */
  private Leaf leaf(Vector vector) {
    int size = Arrays.stream(rows).max().orElse(ENDED) + 1;
    long[] absent = NullBits.allocate(size);
    Arrays.fill(absent, -1);
    for (int row : rows) {
      if (row != ENDED) {
        NullBits.clear(absent, row);
      }
    }
    return new Leaf(
        levels, new Entries(repetitions, definitions, rows.length, vector.withNulls(absent), size));
  }
}
