package io.ogive.exec.join.partitioned;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns what a partition says of a copied row into what the whole join says of it. A semi join
 * returns the first copy that matches. A row is unmatched if all its copies are, so the last of
 * them returns it. A mark is the OR of the copies' marks, returned with the last. It serves one
 * thread.
 */
final class ReplicaMerger {
  // Ordered so that three-valued OR is the maximum.
  private static final int FALSE = 0;
  private static final int UNKNOWN = 1;
  private static final int TRUE = 2;

  private final JoinType type;
  private final ReplicaMatches replicas;
  private final int width;
  private final int markPosition;
  private final BatchBuilder survivors;
  private final int[] selection = new int[Batch.MAX_ROWS];
  private final long[] marks;
  private final long[] unknownMarks = NullBits.allocate(Batch.MAX_ROWS);

  ReplicaMerger(HashJoin join, List<Column> outputs, ReplicaMatches replicas) {
    Mark mark = join.mark();
    this.type = join.type();
    this.replicas = replicas;
    this.width = outputs.size();
    this.markPosition = mark == null ? -1 : outputs.indexOf(mark.column());
    this.survivors = new BatchBuilder(Column.types(outputs));
    this.marks = new long[markPosition < 0 ? 0 : Batch.MAX_ROWS];
  }

  /**
   * The rows to return, perhaps none. After the join's outputs, the batch has the tag and, in an
   * outer join, the other side's key, which in a copy's row is NULL exactly if it has no match.
   */
  Batch reconcile(Batch batch) {
    LongVector tags = (LongVector) batch.column(width);
    List<Vector> columns = new ArrayList<>(batch.columns().subList(0, width));
    int count =
        switch (type) {
          case INNER, LEFT, RIGHT, FULL -> selectPairs(tags, batch.column(width + 1), batch.size());
          case SEMI, RIGHT_SEMI -> selectFirst(tags.values(), batch.size());
          case ANTI, RIGHT_ANTI, MARK ->
              markPosition < 0
                  ? selectLast(tags.values(), batch.size())
                  : selectMarked(
                      tags.values(), (LongVector) batch.column(markPosition), batch.size());
        };
    if (markPosition >= 0) {
      columns.set(markPosition, new LongVector(marks, unknownMarks));
    }
    Batch rows = new Batch(columns, batch.size());
    if (count == batch.size()) {
      return rows;
    }
    survivors.clear();
    survivors.append(rows, selection, count);
    return survivors.view();
  }

  private int selectPairs(LongVector tags, Vector otherKey, int rows) {
    long[] unmatched = otherKey.nulls();
    if (unmatched == null) {
      return rows;
    }
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (!NullBits.get(unmatched, row) || tags.isNull(row) || isLast(tags.values()[row])) {
        selection[count++] = row;
      }
    }
    return count;
  }

  private int selectFirst(long[] tags, int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (tags[row] == ReplicaMatches.UNCOPIED || replicas.reportFirst(tags[row])) {
        selection[count++] = row;
      }
    }
    return count;
  }

  private int selectLast(long[] tags, int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (isLast(tags[row])) {
        selection[count++] = row;
      }
    }
    return count;
  }

  private boolean isLast(long tag) {
    return tag == ReplicaMatches.UNCOPIED || replicas.reportLast(tag, FALSE) >= 0;
  }

  private int selectMarked(long[] tags, LongVector local, int rows) {
    Arrays.fill(unknownMarks, 0);
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int matchMark = local.isNull(row) ? UNKNOWN : (int) local.values()[row] * TRUE;
      if (tags[row] != ReplicaMatches.UNCOPIED) {
        matchMark = replicas.reportLast(tags[row], matchMark);
      }
      marks[row] = matchMark == TRUE ? 1 : 0;
      if (matchMark == UNKNOWN) {
        NullBits.set(unknownMarks, row);
      }
      if (matchMark >= 0) {
        selection[count++] = row;
      }
    }
    return count;
  }
}
