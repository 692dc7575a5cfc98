package io.ogive.core.setting;

import java.util.Locale;

/** The values of {@code join_method}: an algorithm to use wherever it can apply. */
public enum JoinMethod {
  AUTO,
  HASH,
  PARTITIONED,
  MERGE,
  INDEX,
  NESTED_LOOP;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
