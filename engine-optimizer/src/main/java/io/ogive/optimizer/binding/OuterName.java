package io.ogive.optimizer.binding;

import io.ogive.optimizer.syntax.TermOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * A column of an outer query, dressed as a call with no operands. It is a constant to a grouped
 * subquery, but Calcite would demand that any name there be grouped.
 */
final class OuterName extends SqlOperator {
  private final SqlIdentifier column;

  OuterName(SqlIdentifier column) {
    super(
        "$outer" + column.names, SqlKind.OTHER, MDX_PRECEDENCE, true, TermOperator.ANY, null, null);
    this.column = column;
  }

  SqlIdentifier column() {
    return column;
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return NameValidator.ANY;
  }
}
