package io.ogive.exec.online;

import io.ogive.exec.sample.Sampler;
import io.ogive.exec.sample.Totals;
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
  public @Nullable Totals totals(int group, int aggregate) {
    return null;
  }

  @Override
  public void close() {}
}
