package io.ogive.optimizer.logical;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A CTE whose rows are held for the scans that read it: all rows of a shared one, or the last round
 * of a recursion. It is equal only to itself, so comparing plans never descends into it.
 */
public final class MaterializedCte {
  private final int id;
  private final String name;
  private final @Nullable Relation rows;
  private final boolean isVolatile;
  private final boolean canFail;

  /**
   * Describes an item.
   *
   * @param id greater than those of the shared items that it reads
   * @param rows null for a last round
   */
  public MaterializedCte(int id, String name, @Nullable Relation rows) {
    this.id = id;
    this.name = name;
    this.rows = rows;
    isVolatile = rows != null && Hazards.holdsVolatile(rows);
    canFail = rows != null && Hazards.canFail(rows);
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

  boolean holdsVolatile() {
    return isVolatile;
  }

  boolean canFail() {
    return canFail;
  }

  /** The query of a shared item. */
  public Relation rows() {
    return Objects.requireNonNull(rows);
  }
}
