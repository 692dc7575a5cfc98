package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches one column's values from positions of the tape. */
final class Fetcher {
  /** The position of a row that does not exist. */
  static final long MISSING = -1;

  /** The position that a NULL offset leads to. */
  static final long UNKNOWN = -2;

  private final Type type;
  private final Tape.Cursor cursor;

  Fetcher(Column column, Tape tape) {
    this.type = column.type();
    this.cursor = tape.cursor(List.of(column));
  }

  /** A missing row's value is the default of the same index, if there are any, or else NULL. */
  Vector fetch(long[] positions, int count, @Nullable Vector defaults) {
    VectorBuilder values = VectorBuilder.of(type);
    values.ensureCapacity(count);
    int[] selection = new int[count];
    for (int row = 0; row < count; row = values.size()) {
      if (positions[row] >= 0) {
        long piece = Tape.pieceOf(positions[row]);
        int run = 0;
        for (int i = row;
            i < count && positions[i] >= 0 && Tape.pieceOf(positions[i]) == piece;
            i++) {
          selection[run++] = Tape.rowOf(positions[i]);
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
