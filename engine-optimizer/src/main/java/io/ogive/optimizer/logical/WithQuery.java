package io.ogive.optimizer.logical;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A WITH item whose rows are held for the scans that read it: all rows of a shared one, or the last
 * round of a recursion. It is equal only to itself, so comparing plans never descends into it.
 */
public final class WithQuery {
  private final int id;
  private final String name;
  private final @Nullable Relation rows;

  /**
   * Describes an item.
   *
   * @param id greater than those of the shared items that it reads
   * @param rows null for a last round
   */
  public WithQuery(int id, String name, @Nullable Relation rows) {
    this.id = id;
    this.name = name;
    this.rows = rows;
  }

  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  public boolean isShared() {
    return rows != null;
  }

  /** The query of a shared item. */
  public Relation rows() {
    return Objects.requireNonNull(rows);
  }
}
