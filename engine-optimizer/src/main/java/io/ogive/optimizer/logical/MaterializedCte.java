package io.ogive.optimizer.logical;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A CTE whose rows are held for the scans that read it: all rows of a shared one, the last round of
 * a recursion, or the outer rows and values of an unnested subquery. It is equal only to itself, so
 * comparing plans never descends into it.
 */
public final class MaterializedCte {
  private final int id;
  private final String name;
  private final @Nullable Relation rows;
  private final boolean isVolatile;
  private final boolean canFail;
  private final boolean holdsRecursion;

  /**
   * Describes an item.
   *
   * @param id greater than those of the shared items that it reads
   * @param rows null unless it is shared
   */
  public MaterializedCte(int id, String name, @Nullable Relation rows) {
    this.id = id;
    this.name = name;
    this.rows = rows;
    isVolatile = rows != null && Hazards.holdsVolatile(rows);
    canFail = rows != null && Hazards.canFail(rows);
    holdsRecursion = rows != null && Hazards.mayBeEndless(rows);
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

  boolean holdsRecursion() {
    return holdsRecursion;
  }

  boolean canFail() {
    return canFail;
  }

  /** The query of a shared item. */
  public Relation rows() {
    return Objects.requireNonNull(rows);
  }
}
