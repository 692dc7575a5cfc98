package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.spill.HotKeys;
import java.util.List;

/**
 * The keys that a filtered join keeps in memory, whatever their hash partition.
 *
 * @param column the place in the join's key of the column that is tested
 */
record HotSet(HotKeys keys, int column) {
  static HotSet of(HotKeys keys, Column leftColumn, JoinSpec spec) {
    List<Column> key = spec.keys().stream().map(JoinKey::left).toList();
    return new HotSet(keys, ColumnPicker.position(leftColumn, key));
  }

  /** Under skew the colder half has few of the left rows, and halving takes few evictions. */
  HotSet hotterHalf() {
    return new HotSet(keys.hotterHalf(), column);
  }

  /**
   * Makes the rows with hot keys {@link BuildResidency#RESIDENT}, which is also the mark of a hot
   * key.
   *
   * @param hashes of the whole key; they are used as work space
   */
  void retain(Batch key, long[] hashes, int[] destinations) {
    Vector values = key.column(column);
    if (key.columns().size() > 1) {
      Hashing.hash(values, key.size(), hashes);
    }
    keys.mark(values, hashes, key.size(), destinations);
  }
}
