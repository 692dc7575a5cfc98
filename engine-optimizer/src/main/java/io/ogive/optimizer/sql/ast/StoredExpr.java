package io.ogive.optimizer.sql.ast;

import java.util.ArrayList;
import java.util.List;

/** The expression of a DEFAULT or a CHECK, with the text that the catalog keeps of it. */
public record StoredExpr(Expr expression, String sql) {
  /** Every mention of a column. */
  public List<Identifier> columns() {
    List<Identifier> columns = new ArrayList<>();
    for (Expr part : expression.parts()) {
      if (part instanceof Expr.Name column) {
        columns.add(column.name().parts().get(0));
      }
    }
    return columns;
  }

  public boolean reads(String column) {
    return columns().stream().anyMatch(name -> name.matches(column));
  }
}
