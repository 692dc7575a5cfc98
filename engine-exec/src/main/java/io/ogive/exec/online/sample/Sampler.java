package io.ogive.exec.online.sample;

import io.ogive.core.online.ValueProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to sample the input of an aggregation. It is called from one thread at a time. */
public interface Sampler extends AutoCloseable {
  /**
   * Takes at least one step, and goes on for as long as the progress stays within the target. Where
   * it stops depends on the seed and the target alone.
   *
   * @return false once every row has gone to {@link SampledGroups#exact}
   */
  boolean advance(double target);

  /** The share of the work that is done, which never falls. */
  double progress();

  /** The estimate for one aggregate of one group, or null if the sample has no row of the group. */
  @Nullable EstimatedTotals totals(int group, int aggregate);

  /**
   * The estimate of the totals of one of the {@link SampledGroups#combinations}, one aggregate's
   * after another's. Where it is null, their errors are taken to add up.
   */
  default @Nullable EstimatedTotals jointTotals(int group, List<Integer> aggregates) {
    return null;
  }

  /**
   * Whether like rows are stored together, so that a few whole units may lack what all met have.
   */
  default boolean isClustered() {
    return false;
  }

  /** The values of a sampled column that lie outside the span that its statistics know. */
  default List<ValueProfile.Range> newExtremes(ValueProfile.Source source) {
    return List.of();
  }

  /** Frees memory and files, and closes the inputs. It may be called more than once. */
  @Override
  void close();
}
