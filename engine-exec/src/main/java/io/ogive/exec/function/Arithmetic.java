package io.ogive.exec.function;

/** The five binary operators. */
enum Arithmetic {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER
}
