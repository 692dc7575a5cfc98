package io.ogive.exec.function.number;

/** The five binary operators. */
public enum Arithmetic {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER
}
