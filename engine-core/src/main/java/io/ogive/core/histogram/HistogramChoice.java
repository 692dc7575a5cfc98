package io.ogive.core.histogram;

/** The histogram that a user has asked for on a column, with at most so many buckets. */
public record HistogramChoice(HistogramKind kind, int buckets) {
  /** The sample then still has about a hundred rows for each bucket. */
  public static final int DEFAULT_BUCKETS = 200;

  /** V-optimal's work grows with the cube of this, and the sample supports no finer cut. */
  public static final int MOST_BUCKETS = 1000;
}
