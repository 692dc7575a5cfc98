package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches one column's values from positions of the buffer. */
final class ValueFetcher {
  /** The position of a row that does not exist. */
  static final long MISSING = -1;

  /** The position that a NULL offset leads to. */
  static final long UNKNOWN = -2;

  private final Type type;
  private final WindowBuffer.Cursor cursor;

  ValueFetcher(Column column, WindowBuffer buffer) {
    this.type = column.type();
    this.cursor = buffer.cursor(List.of(column));
  }

  /** A missing row's value is the default of the same index, if there are any, or else NULL. */
  Vector fetch(long[] positions, int count, @Nullable Vector defaults) {
    VectorBuilder values = VectorBuilder.of(type);
    values.ensureCapacity(count);
    int[] selection = new int[count];
    for (int row = 0; row < count; row = values.size()) {
      if (positions[row] >= 0) {
        long piece = WindowBuffer.pieceOf(positions[row]);
        int run = 0;
        for (int i = row;
            i < count && positions[i] >= 0 && WindowBuffer.pieceOf(positions[i]) == piece;
            i++) {
          selection[run++] = WindowBuffer.rowOf(positions[i]);
        }
        values.append(cursor.piece(piece).column(0), selection, run);
      } else if (positions[row] == MISSING && defaults != null) {
        values.append(defaults, row, 1);
      } else {
        values.appendNull();
      }
    }
    return values.build();
  }
}
