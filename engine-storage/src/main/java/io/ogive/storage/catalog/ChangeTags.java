package io.ogive.storage.catalog;

/** The byte that starts each change. These values are part of the file format. */
final class ChangeTags {
  /** A table's id. */
  static final int DROP_TABLE = 1;

  /** A table's id, name and columns. It replaces any table of that id with an empty one. */
  static final int CREATE_TABLE = 2;

  /** A table's id, how many of its segments stay, and those that replace the rest and the tail. */
  static final int REPLACE_SEGMENTS = 3;

  /** A table's id and a block of rows for its tail. */
  static final int APPEND_ROWS = 4;

  /** A table's id and the blob of its statistics. */
  static final int SET_STATISTICS = 5;

  /** A table's id and how many rows have changed since its statistics were built. */
  static final int SET_CHANGED_ROWS = 6;

  /** A view's name. */
  static final int DROP_VIEW = 7;

  /** A view's name, columns, query and dependencies. */
  static final int DEFINE_VIEW = 8;

  /** A table's id, its columns' defaults and its CHECK constraints. */
  static final int SET_RULES = 9;

  /** A table's id, and the first row id of an empty tail that replaces its own. */
  static final int START_TAIL = 10;

  /** A table's id, the first row id of a segment or the tail, and positions deleted there. */
  static final int DELETE_ROWS = 11;

  /** The id of a table that is still empty, and the definitions of its indexes. */
  static final int DEFINE_INDEXES = 12;

  /** A table's id, the position of one of its indexes, and the tree that replaces that one's. */
  static final int SET_TREE = 13;

  /** The name of a view that is also a table, and its {@link Baseline}. */
  static final int SET_BASELINE = 14;

  /** Every enum, in place of those before. */
  static final int SET_TYPES = 15;

  /** A column's flag: it may be NULL. */
  static final int NULLABLE = 1;

  /** A column's flag: its type grows with its values. */
  static final int WIDENS = 2;

  private ChangeTags() {}
}
