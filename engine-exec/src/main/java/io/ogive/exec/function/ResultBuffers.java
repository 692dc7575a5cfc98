package io.ogive.exec.function;

import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuffers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays and writers for one intermediate result. */
public final class ResultBuffers extends VectorBuffers {

  private @Nullable TextEntryWriter text;
  private @Nullable Gatherer gatherer;

  /** The selection of all the rows, in {@link #ints}. */
  public int[] allRows(int rows) {
    int[] selection = ints(rows);
    Selections.selectAll(selection, rows);
    return selection;
  }

  /** The rows that are NULL in any of the vectors. */
  public long @Nullable [] nullsOfAny(List<Vector> vectors, int rows) {
    long[] any = null;
    for (Vector vector : vectors) {
      long[] nulls = vector.nulls();
      if (nulls != null) {
        any = any == null ? nulls : NullBits.union(any, nulls, rows, bits(rows));
      }
    }
    return any;
  }

  /** An empty writer. */
  public TextEntryWriter text() {
    if (text == null) {
      text = new TextEntryWriter();
    }
    text.clear();
    return text;
  }

  public Gatherer gatherer() {
    if (gatherer == null) {
      gatherer = new Gatherer();
    }
    return gatherer;
  }
}
