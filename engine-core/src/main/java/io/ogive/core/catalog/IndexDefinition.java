package io.ogive.core.catalog;

import java.util.List;

/** An index of a table, and the constraint of the same name that it enforces, if any. */
public record IndexDefinition(String name, Kind kind, List<String> columns) {
  /** What the index demands of its keys. */
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE,
    PLAIN
  }

  public boolean isUnique() {
    return kind != Kind.PLAIN;
  }
}
