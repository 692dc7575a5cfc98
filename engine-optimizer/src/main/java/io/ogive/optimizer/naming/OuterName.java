package io.ogive.optimizer.naming;

import io.ogive.optimizer.tree.OpaqueOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * A column of an outer query, or of a table to the left of LATERAL, dressed as a call with no
 * operands. To Calcite it is a constant, so that no query is correlated.
 */
public final class OuterName extends OpaqueOperator {
  /**
   * Where a column is from.
   *
   * @param holder the SELECT or join that shows the table
   * @param depth how many others are searched after that one
   */
  record Origin(SqlValidatorNamespace table, SqlNode holder, int depth) {}

  private final SqlNode value;
  private final Origin origin;

  /**
   * Takes a name that is unique in the statement, since Calcite compares operators by name.
   *
   * @param value reads the column in the query that has the table
   */
  OuterName(String name, SqlNode value, Origin origin) {
    super(name, SqlKind.OTHER, ANY);
    this.value = value;
    this.origin = origin;
  }

  Origin origin() {
    return origin;
  }

  public SqlNode value() {
    return value;
  }

  /** Whether the column is of one of the scope's own tables. */
  public boolean belongsTo(SqlValidatorScope scope) {
    return scope instanceof ListScope tables && tables.getChildren().contains(origin.table());
  }
}
