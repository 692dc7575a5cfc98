package io.ogive.exec.jointable;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pair.Hits;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pair.Pairs;
import io.ogive.exec.pair.Verdicts;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One worker's probe of a table: for a batch of left rows, the right rows with equal keys. */
public final class Matcher {
  private final JoinTable table;
  private final ColumnPicker leftKeyPicker;
  private final ColumnPicker rightKeyPicker;
  private final long[] codes = new long[Batch.MAX_ROWS];
  private final long[] scratch;

  /** Null if the table's keys are unique, so that the rows found are all the pairs. */
  private final @Nullable Hits hits;

  private final Pairs found;
  private Batch leftKey = new Batch(List.of(), 0);
  private boolean listed;

  public Matcher(JoinShape shape, JoinTable table) {
    this.table = table;
    this.leftKeyPicker = shape.leftKey();
    this.rightKeyPicker = shape.rightKey();
    this.scratch = new long[shape.keys().size() > 1 ? Batch.MAX_ROWS : 0];
    this.hits = table.starts() == null ? null : new Hits();
    this.found = hits == null ? new Pairs() : hits.firsts();
  }

  /**
   * Looks up a batch. Unless the table has collisions, the result is exactly the left rows that
   * have an equal key, in ascending order, each with the first such right row.
   */
  public Pairs lookUp(Batch left) {
    leftKey = leftKeyPicker.pick(left);
    table.coder().encode(leftKey, codes, scratch);
    if (hits != null) {
      hits.clear();
    }
    found.count = table.index().find(codes, left.size(), found.left, found.right);
    if (hits != null) {
      hits.resolveGroups(Objects.requireNonNull(table.starts()));
    }
    if (!table.coder().exact() && !table.collisions()) {
      found.retainEqual(leftKey, rightKeyPicker.pick(table.rows()));
    }
    listed = false;
    return found;
  }

  /** How many pairs the batch has in a table without collisions. */
  public long countPairs() {
    return hits == null ? found.count : hits.countPairs();
  }

  /** Flags the right rows of all the batch's pairs, in a table without collisions. */
  public void flagGroups() {
    if (hits == null) {
      found.flag(table.matched());
    } else {
      hits.flagAll(table.matched());
    }
  }

  /**
   * Some more pairs with equal keys, perhaps none, or null at the end. The caller may narrow them.
   */
  public @Nullable Pairs nextPairs() {
    return hits == null ? foundOnce() : withoutCollisions(hits.nextPairs());
  }

  /** Likewise for {@link Hits#nextUndecidedPairs}. */
  public @Nullable Pairs nextUndecidedPairs(Verdicts verdicts) {
    return hits == null ? foundOnce() : withoutCollisions(hits.nextUndecidedPairs(verdicts));
  }

  private @Nullable Pairs foundOnce() {
    boolean due = !listed && found.count > 0;
    listed = true;
    return due ? found : null;
  }

  private @Nullable Pairs withoutCollisions(@Nullable Pairs pairs) {
    if (pairs != null && table.collisions()) {
      pairs.retainEqual(leftKey, rightKeyPicker.pick(table.rows()));
    }
    return pairs;
  }
}
