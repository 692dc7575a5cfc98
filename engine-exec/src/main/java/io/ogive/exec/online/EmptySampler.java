package io.ogive.exec.online;

import io.ogive.exec.online.sample.EstimatedTotals;
import io.ogive.exec.online.sample.Sampler;
import org.jspecify.annotations.Nullable;

/** Stands in where the optimizer has proved that the input has no row, and so reads no table. */
public final class EmptySampler implements Sampler {
  @Override
  public boolean advance(double target) {
    return false;
  }

  @Override
  public double progress() {
    return 1;
  }

  @Override
  public @Nullable EstimatedTotals totals(int group, int aggregate) {
    return null;
  }

  @Override
  public void close() {}
}
