package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.skew.HotKeys;
import java.util.List;

/**
 * The keys that a filtered join keeps in memory, whatever their hash partition.
 *
 * @param column the place in the join's key of the column that is ranked
 * @param limit the first rank that is not kept
 */
record HotSet(HotKeys keys, int column, int limit) {
  static HotSet of(HotKeys keys, Column leftColumn, JoinShape shape) {
    List<Column> key = shape.keys().stream().map(JoinKey::left).toList();
    return new HotSet(keys, ColumnPicker.position(leftColumn, key), keys.size());
  }

  /** Under skew the colder half has few of the left rows, and halving takes few evictions. */
  HotSet hotterHalf() {
    return new HotSet(keys, column, limit / 2);
  }

  /**
   * Makes the rows with hot keys resident.
   *
   * @param hashes of the whole key; they and {@code ranks} are used as work space
   */
  void retain(Batch key, long[] hashes, int[] destinations, int[] ranks) {
    Vector values = key.column(column);
    if (key.columns().size() > 1) {
      Hashing.hash(values, key.size(), hashes);
    }
    keys.rank(values, hashes, key.size(), ranks);
    for (int row = 0; row < key.size(); row++) {
      destinations[row] |= (ranks[row] - limit) >> 31;
    }
  }
}
