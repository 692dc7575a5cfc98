package io.ogive.exec.sms;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.pipeline.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands out a stream in hash order one range of {@link Checkpoints} at a time. */
final class RangeReader implements AutoCloseable {
  private final Operator merged;
  private final BatchBuilder part;
  private @Nullable Batch batch;
  private int position;

  /** Takes over the stream. */
  RangeReader(Operator merged, List<Type> types) {
    this.merged = merged;
    this.part = new BatchBuilder(types);
  }

  void open() {
    merged.open();
    batch = merged.next();
  }

  /** The rows of a range. Whatever was left unread of earlier ranges is passed over. */
  Operator range(int range) {
    return () -> next(range);
  }

  private @Nullable Batch next(int range) {
    while (batch != null) {
      long[] hashes = HashedShape.hashes(batch);
      int from = Checkpoints.start(range, hashes, position, batch.size());
      if (from < batch.size()) {
        position = Checkpoints.start(range + 1, hashes, from, batch.size());
        return from == position ? null : slice(batch, from, position);
      }
      batch = merged.next();
      position = 0;
    }
    return null;
  }

  private Batch slice(Batch rows, int from, int to) {
    if (from == 0) {
      return new Batch(rows.columns(), to);
    }
    part.clear();
    part.append(rows, from, to - from);
    return part.view();
  }

  @Override
  public void close() {
    merged.close();
  }
}
