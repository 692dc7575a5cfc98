package io.ogive.core.setting;

import java.util.Locale;

/** The values of {@code load_balancing}: how a partitioned join makes its split table. */
public enum LoadBalancing {
  /** By the work that the histograms predict for each key. */
  HISH,
  /** By the key's hash alone. */
  HASH;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
