package io.ogive.core.command;

/** What a statement does with a {@code ?}, which decides the values that its plan is right for. */
public enum ParameterUse {
  /** It goes into a table's column, so any value is converted as an assignment. */
  ASSIGNED,
  /** It goes into a column that widens. It is passed as text, which holds any digits. */
  DIGITS,
  /** Only its magnitude counts, so any value will do that the parameter's type holds exactly. */
  COMPARED,
  /** Its type shapes a result, as in {@code 7 / ?}, so only a value of that type will do. */
  COMPUTED,
  /** It met several types, as it may in {@code ? BETWEEN a AND b}, so it needs a hint. */
  MIXED
}
