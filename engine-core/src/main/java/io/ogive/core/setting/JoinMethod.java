package io.ogive.core.setting;

import java.util.Locale;

/** The values of {@code join_method}: an algorithm to use wherever it can apply. */
public enum JoinMethod {
  AUTO,
  HASH,
  PARTITIONED,
  MERGE,
  INDEX,
  NESTED_LOOP,
  SMS;

  /**
   * The SMS join applies to one join of an ONLINE query, and leaves all others to the optimizer.
   */
  public JoinMethod forOrdinaryJoins() {
    return this == SMS ? AUTO : this;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
