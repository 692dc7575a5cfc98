package io.ogive.exec.join.hash.table;

import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.KeyMatches;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One worker's probe of a table: for a batch of left rows, the right rows with equal keys. */
public final class HashProbe implements PairSource {
  private final JoinTable table;
  private final ColumnPicker leftKeyPicker;
  private final ColumnPicker rightKeyPicker;
  private final long[] codes = new long[Batch.MAX_ROWS];
  private final long[] scratch;

  /** Null if the table's keys are unique, so that the rows found are all the pairs. */
  private final @Nullable KeyMatches keyMatches;

  private final @Nullable DictionaryMatches remembered;
  private final RowPairs found;
  private Batch leftKey = new Batch(List.of(), 0);
  private boolean listed;

  public HashProbe(JoinSpec spec, JoinTable table) {
    this.table = table;
    this.leftKeyPicker = spec.leftKey();
    this.rightKeyPicker = spec.rightKey();
    this.scratch = new long[spec.keys().size() > 1 ? Batch.MAX_ROWS : 0];
    this.keyMatches = table.starts() == null ? null : new KeyMatches();
    this.found = keyMatches == null ? new RowPairs() : keyMatches.firsts();
    boolean oneTextKey =
        spec.keys().size() == 1
            && spec.keys().get(0).left().type().layout() == Layout.TEXT
            && !spec.keys().get(0).nullsMatch();
    this.remembered =
        oneTextKey && keyMatches == null && !table.collisions() ? new DictionaryMatches() : null;
  }

  /**
   * Looks up a batch. Unless the table has collisions, the result is exactly the left rows that
   * have an equal key, in ascending order, each with the first such right row.
   */
  public RowPairs lookUp(Batch left) {
    leftKey = leftKeyPicker.pick(left);
    if (remembered == null
        || !remembered.tryFind((TextVector) leftKey.column(0), left.size(), found, this::find)) {
      find(leftKey);
    }
    listed = false;
    return found;
  }

  private void find(Batch key) {
    table.coder().encode(key, codes, scratch);
    if (keyMatches != null) {
      keyMatches.clear();
    }
    found.count = table.index().find(codes, key.size(), found.left, found.right);
    if (keyMatches != null) {
      keyMatches.resolveGroups(Objects.requireNonNull(table.starts()));
    }
    if (!table.coder().exact() && !table.collisions()) {
      found.retainEqual(key, rightKeyPicker.pick(table.rows()));
    }
  }

  /** How many pairs the batch has in a table without collisions. */
  public long countPairs() {
    return keyMatches == null ? found.count : keyMatches.countPairs();
  }

  /** Flags the right rows of all the batch's pairs, in a table without collisions. */
  public void flagGroups() {
    if (keyMatches == null) {
      found.flag(table.matched());
    } else {
      keyMatches.flagAll(table.matched());
    }
  }

  @Override
  public @Nullable RowPairs nextPairs() {
    return keyMatches == null ? foundOnce() : withoutCollisions(keyMatches.nextPairs());
  }

  @Override
  public @Nullable RowPairs nextUndecidedPairs(MatchMarks matchMarks) {
    return keyMatches == null
        ? foundOnce()
        : withoutCollisions(keyMatches.nextUndecidedPairs(matchMarks));
  }

  private @Nullable RowPairs foundOnce() {
    boolean due = !listed && found.count > 0;
    listed = true;
    return due ? found : null;
  }

  private @Nullable RowPairs withoutCollisions(@Nullable RowPairs pairs) {
    if (pairs != null && table.collisions()) {
      pairs.retainEqual(leftKey, rightKeyPicker.pick(table.rows()));
    }
    return pairs;
  }
}
