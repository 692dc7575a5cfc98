package io.ogive.exec.relational;

import io.ogive.core.plan.Unnest;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.nested.ArrayElements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists the elements of each row's arrays. Text stays in its entries. */
final class UnnestGenerator implements RowGenerator {
  private final List<ArrayElements> elements;
  private final long[] numbers = new long[Batch.MAX_ROWS];

  UnnestGenerator(Unnest unnest) {
    elements =
        unnest.arguments().stream()
            .map(array -> new ArrayElements(array.type().element()))
            .toList();
  }

  @Override
  public void lengths(Batch arguments, long[] lengths) {
    Arrays.fill(lengths, 0, arguments.size(), 0);
    for (Vector column : arguments.columns()) {
      ArrayVector arrays = (ArrayVector) column;
      for (int row = 0; row < arguments.size(); row++) {
        lengths[row] = Math.max(lengths[row], arrays.length(row));
      }
    }
  }

  @Override
  public List<Vector> items(Batch arguments, int[] rows, long[] positions, int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = positions[i] + 1;
    }
    List<Vector> columns = new ArrayList<>();
    for (int array = 0; array < elements.size(); array++) {
      columns.add(
          elements
              .get(array)
              .at((ArrayVector) arguments.column(array), rows, numbers, null, count));
    }
    columns.add(new LongVector(numbers, null));
    return columns;
  }
}
