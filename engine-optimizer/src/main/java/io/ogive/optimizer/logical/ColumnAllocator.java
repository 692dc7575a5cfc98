package io.ogive.optimizer.logical;

import com.google.common.base.Ascii;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;

/** Makes the columns of one statement, each with an identity of its own. */
public final class ColumnAllocator {
  /** A computed column's name is its expression, which EXPLAIN should not print at any length. */
  private static final int LONGEST_NAME = 60;

  private int nextId;
  private boolean wideIntervals;

  /** An allocator that goes on from here by itself, and so may serve another thread. */
  public ColumnAllocator copy() {
    ColumnAllocator copy = new ColumnAllocator();
    copy.nextId = nextId;
    return copy;
  }

  /** An identity for something other than a column. */
  public int newId() {
    return nextId++;
  }

  /** A new column to hold the value, and named after it. */
  public Column columnFor(Expression value) {
    return newColumn(Ascii.truncate(value.toString(), LONGEST_NAME, "..."), value.type());
  }

  public Column newColumn(String name, Type type) {
    Cancellation.checkpoint();
    wideIntervals |= type.isWideInterval();
    return new Column(nextId++, name, type);
  }

  /** Whether a column so far {@link Type#isWideInterval}. */
  public boolean hasWideIntervals() {
    return wideIntervals;
  }

  /** A call of {@code row_number}, into a new column of this name. */
  public WindowCall rowNumber(FunctionCatalog functions, String name) {
    Signature function = functions.resolve(FunctionKind.WINDOW, "row_number", List.of());
    return new WindowCall(newColumn(name, function.result()), function);
  }
}
