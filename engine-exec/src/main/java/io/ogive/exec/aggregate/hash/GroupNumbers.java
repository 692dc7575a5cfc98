package io.ogive.exec.aggregate.hash;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;

/** Numbers distinct keys from 0, as they are first met. Whoever adds keys reserves the memory. */
public final class GroupNumbers implements AutoCloseable {
  private final Groups groups;

  public GroupNumbers(List<Type> keyTypes, OperatorContext context) {
    groups = new Groups(StateLayout.ofKeys(keyTypes), context);
  }

  /** Writes the number of each row's key. */
  public void number(Batch keys, int[] numbers) {
    groups.add(
        keys, (accumulators, found, rows) -> System.arraycopy(found, 0, numbers, 0, rows.size()));
  }

  /** Writes the number of each row's key, or a negative one if it has none. */
  public void find(Batch keys, int[] numbers) {
    groups.find(keys, numbers);
  }

  /** Whether this many keys can be added, however much memory there is. */
  public boolean canAdd(int rows) {
    return groups.canAdd(rows);
  }

  /** The memory needed in all to add this many keys. */
  public long bytesToAdd(int rows) {
    return groups.bytesToAdd(rows);
  }

  /** With no key columns there is always one group. */
  public int size() {
    return groups.size();
  }

  /** All keys by number, valid until one is added. */
  public Batch keys() {
    return groups.keys();
  }

  /** All keys by number, a batch at a time. */
  Operator readKeys() {
    return groups.read();
  }

  /** What the keys would take in a table without spare room. */
  public long usedBytes() {
    return groups.usedBytes();
  }

  @Override
  public void close() {
    groups.close();
  }
}
