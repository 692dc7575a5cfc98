package io.ogive.core.setting;

/** The sizes past which a statement is refused. */
public final class Limits {
  public static final int SQL_LENGTH = 16 << 20;
  public static final int NESTING_DEPTH = 256;
  public static final int COLUMNS = 4096;
  public static final int VALUE_BYTES = 64 << 20;
  public static final int JOINED_TABLES = 128;

  private Limits() {}
}
