package io.ogive.core.expression;

/** What a function is computed from. */
public enum FunctionKind {
  /** One row. */
  SCALAR,
  /** The rows of a group, or of a window's frame. */
  AGGREGATE,
  /** A row's place in its window. */
  WINDOW
}
