package io.ogive.exec.relational.cte;

import com.google.common.primitives.Longs;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The months and days of the intervals in numbered rows, whose table has only their lengths. */
final class IntervalForms {
  private final int[] columns;

  /** For each of those columns, the low word of its value in each row. */
  private final long[][] forms;

  IntervalForms(List<Type> types) {
    columns =
        IntStream.range(0, types.size()).filter(at -> types.get(at).isWideInterval()).toArray();
    forms = new long[columns.length][0];
  }

  /** With room for the arrays to double. */
  int bytesPerRow() {
    return 2 * Long.BYTES * columns.length;
  }

  /** Remembers the first row for each number that is not below {@code known}. */
  void keep(Batch rows, int[] numbers, int known) {
    for (int at = 0; at < columns.length; at++) {
      forms[at] = Longs.ensureCapacity(forms[at], known + rows.size(), known);
      long[] low = ((WideVector) rows.column(columns[at])).low();
      for (int row = rows.size() - 1; row >= 0; row--) {
        if (numbers[row] >= known) {
          forms[at][numbers[row]] = low[row];
        }
      }
    }
  }

  /** The table's rows of these numbers, as they were first met. */
  Batch restore(Batch lengths, int[] numbers) {
    List<Vector> result = new ArrayList<>(lengths.columns());
    for (int at = 0; at < columns.length; at++) {
      WideVector length = (WideVector) lengths.column(columns[at]);
      long[] low = new long[lengths.size()];
      long[] high = new long[lengths.size()];
      for (int row = 0; row < lengths.size(); row++) {
        low[row] = forms[at][numbers[row]];
        high[row] = length.highAt(row) + (low[row] >> 63);
      }
      result.set(columns[at], new WideVector(low, high, length.nulls()));
    }
    return new Batch(result, lengths.size());
  }
}
