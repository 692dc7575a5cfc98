package io.ogive.core.setting;

/** The sizes past which a statement is refused. */
public final class Limits {
  /** The characters of one statement, whose syntax tree takes many times their size. */
  public static final int SQL_LENGTH = 16 << 20;

  /** Parsing and planning recurse once per level. */
  public static final int NESTING_DEPTH = 256;

  /** Of a table or a result. A load holds a page and a chunk for each. */
  public static final int COLUMNS = 4096;

  /** The UTF-8 bytes of one text, which is always held whole in memory. */
  public static final int VALUE_BYTES = 64 << 20;

  /** In one query. The work of ordering joins grows faster than their number. */
  public static final int JOINED_TABLES = 128;

  /** The nodes of an expression that is made by writing others out within it. */
  public static final int INLINED_NODES = 10_000;

  /** Arrays and structs within each other. Every operation on a value recurses once per level. */
  public static final int TYPE_DEPTH = 32;

  /** JSON's arrays and objects within each other. Reading them recurses once per level. */
  public static final int JSON_DEPTH = 256;

  /** The brackets and parentheses of a JSON path within each other, which take many calls each. */
  public static final int JSON_PATH_DEPTH = 32;

  private Limits() {}
}
