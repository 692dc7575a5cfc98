package io.ogive.exec.aggregate.hash;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the text columns of a composite key by numbers, so that a {@link GroupCoder} can pack
 * the key into one long, and no text is hashed or compared. Unlike a dictionary's codes, the
 * numbers hold for all batches.
 */
final class TextNumbers implements AutoCloseable {
  /** The values of a larger dictionary would hardly fit in a long beside the other columns. */
  private static final int MOST_ENTRIES = 4096;

  /** Each column's table takes about a thousandth of this, which a tight budget would feel. */
  private static final long LEAST_ALLOWANCE = 64 << 20;

  private final Map<Integer, GroupNumbers> byColumn = new HashMap<>();
  private final long[][] numbers;
  private final int[] found = new int[Batch.MAX_ROWS];

  private TextNumbers(Batch keys, OperatorContext context) {
    numbers = new long[keys.columns().size()][];
    for (int column = 0; column < numbers.length; column++) {
      if (keys.column(column) instanceof TextVector) {
        byColumn.put(column, new GroupNumbers(List.of(Type.VARCHAR), context));
        numbers[column] = new long[Batch.MAX_ROWS];
      }
    }
  }

  /** Numbers for keys like these, if their text is from small dictionaries and they would pack. */
  static @Nullable TextNumbers suiting(Batch keys, OperatorContext context) {
    int bits = 0;
    boolean hasText = false;
    for (Vector column : keys.columns()) {
      if (column instanceof TextVector text
          && text.entries().stable()
          && text.entries().size() <= MOST_ENTRIES) {
        hasText = true;
        bits += Integer.SIZE - Integer.numberOfLeadingZeros(text.entries().size());
      } else if (column instanceof LongVector longs) {
        bits += GroupCoder.width(longs, keys.size());
      } else {
        return null;
      }
    }
    return hasText
            && keys.columns().size() > 1
            && bits < Long.SIZE
            && context.memory().allowance() >= LEAST_ALLOWANCE
        ? new TextNumbers(keys, context)
        : null;
  }

  /** The keys with numbers for text. Unless {@code add} is set, new text gets a negative one. */
  Batch replace(Batch keys, boolean add) {
    List<Vector> columns = new ArrayList<>(keys.columns());
    byColumn.forEach(
        (column, table) -> {
          Batch text = new Batch(List.of(keys.column(column)), keys.size());
          if (add) {
            table.number(text, found);
          } else {
            table.find(text, found);
          }
          long[] target = numbers[column];
          for (int row = 0; row < text.size(); row++) {
            target[row] = found[row];
          }
          columns.set(column, new LongVector(target, null));
        });
    return new Batch(columns, keys.size());
  }

  long bytes() {
    return byColumn.values().stream().mapToLong(table -> table.bytesToAdd(0)).sum();
  }

  @Override
  public void close() {
    byColumn.values().forEach(GroupNumbers::close);
  }
}
