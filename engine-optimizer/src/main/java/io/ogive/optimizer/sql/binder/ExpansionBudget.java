package io.ogive.optimizer.sql.binder;

import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;

/**
 * Counts the SELECTs of a statement. A view or unshared CTE is written out wherever it is read, so
 * a short chain in which each reads the last one twice would otherwise never finish planning.
 */
final class ExpansionBudget {
  /** Room for a generated UNION of thousands, yet spent within a second or two. */
  private static final int MOST_SELECTS = 20_000;

  private int selects;

  void spend(Query.Select select) {
    if (++selects > MOST_SELECTS) {
      throw Positions.error(
          ErrorCode.TOO_COMPLEX,
          "the statement has over "
              + MOST_SELECTS
              + " SELECTs once its views and WITH items are written out",
          select);
    }
  }
}
