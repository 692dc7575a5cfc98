package io.ogive.storage.column;

import com.google.common.primitives.Ints;
import io.ogive.core.type.Type;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Lays vectors end to end. Text that all comes from one dictionary stays codes into it, so that it
 * is still filtered and grouped once per entry.
 */
final class Concatenator {
  private final VectorBuilder copies;
  private @Nullable TextEntries dictionary;
  private int[] codes = {};
  private int coded;

  Concatenator(Type type) {
    this.copies = VectorBuilder.of(type);
  }

  int size() {
    return copies.size() + coded;
  }

  void clear() {
    copies.clear();
    dictionary = null;
    coded = 0;
  }

  @SuppressWarnings("ReferenceEquality") // A reader loads a dictionary once for each segment.
  void append(Vector vector, int rows) {
    if (copies.size() == 0
        && vector instanceof TextVector text
        && text.nulls() == null
        && text.entries().stable()
        && (dictionary == null || dictionary == text.entries())) {
      dictionary = text.entries();
      codes = Ints.ensureCapacity(codes, coded + rows, coded);
      System.arraycopy(text.codes(), 0, codes, coded, rows);
      coded += rows;
      return;
    }
    if (dictionary != null) {
      copies.append(view(), 0, coded);
      dictionary = null;
      coded = 0;
    }
    copies.append(vector, 0, rows);
  }

  /** Valid until this next changes. */
  Vector view() {
    return dictionary == null ? copies.view() : new TextVector(dictionary, codes, null);
  }
}
