package io.ogive.optimizer.logical;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;

/** Makes the columns of one statement, each with an identity of its own. */
public final class ColumnAllocator {
  private int nextId;

  /** An identity for something other than a column. */
  public int newId() {
    return nextId++;
  }

  public Column newColumn(String name, Type type) {
    return new Column(nextId++, name, type);
  }
}
