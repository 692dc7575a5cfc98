package io.ogive.exec.function.nested;

import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuffers;
import io.ogive.core.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/** Picks an element out of each of some arrays. It serves one thread. */
public final class ArrayElements {
  private final Vector absent;
  private final VectorBuffers picks = new VectorBuffers();
  private final VectorBuffers result = new VectorBuffers();

  public ArrayElements(Type element) {
    absent = VectorBuilder.single(element, null);
  }

  /**
   * For each {@code i}, the element of row {@code rows[i]} at {@code positions[i]}, counted from 1.
   * It is NULL if there is none or bit {@code i} is set, and valid until the next call.
   */
  public Vector at(
      ArrayVector arrays, int[] rows, long[] positions, long @Nullable [] nulls, int count) {
    int[] selection = picks.ints(count);
    long[] missing = null;
    int found = -1;
    for (int i = 0; i < count; i++) {
      if (positions[i] >= 1 && positions[i] <= arrays.length(rows[i]) && !NullBits.get(nulls, i)) {
        found = arrays.starts()[rows[i]] + (int) positions[i] - 1;
        selection[i] = found;
      } else {
        missing = missing == null ? picks.bits(count, false) : missing;
        NullBits.set(missing, i);
        selection[i] = 0;
      }
    }
    // With no element found, the vector of elements may have no row 0.
    Vector picked =
        Gatherer.gather(found < 0 ? absent : arrays.elements(), selection, count, result);
    return missing == null
        ? picked
        : picked.withNulls(NullBits.union(picked.nulls(), missing, count, missing));
  }
}
