package io.ogive.core.json;

import com.google.common.base.Ascii;

/** What a JSON value is. The order is that of JSONB. */
public enum JsonType {
  NULL,
  STRING,
  NUMBER,
  BOOLEAN,
  ARRAY,
  OBJECT;

  private final String spelling = Ascii.toLowerCase(name());

  public boolean isScalar() {
    return this != ARRAY && this != OBJECT;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
