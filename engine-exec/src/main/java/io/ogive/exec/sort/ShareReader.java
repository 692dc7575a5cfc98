package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One worker's rows: it takes one share after another, for as long as any is left. */
public final class ShareReader implements Operator {
  private final AtomicInteger nextShare;
  private final int shares;
  private final IntFunction<Operator> rowsOf;
  private Operator current = () -> null;

  /** All workers have the same counter. */
  public ShareReader(AtomicInteger nextShare, int shares, IntFunction<Operator> rowsOf) {
    this.nextShare = nextShare;
    this.shares = shares;
    this.rowsOf = rowsOf;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = current.next();
    while (batch == null) {
      close();
      int share = nextShare.getAndUpdate(taken -> Math.min(shares, taken + 1));
      if (share == shares) {
        return null;
      }
      current = rowsOf.apply(share);
      current.open();
      batch = current.next();
    }
    return batch;
  }

  @Override
  public void close() {
    try (Operator unused = current) {
      current = () -> null;
    }
  }
}
