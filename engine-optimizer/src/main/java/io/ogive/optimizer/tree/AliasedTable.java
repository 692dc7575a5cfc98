package io.ogive.optimizer.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * {@code [LATERAL] table AS alias (columns)}. Unlike Calcite's own node it can take more columns
 * once the table's are known, and it keeps LATERAL to itself.
 */
public final class AliasedTable extends SqlCall {
  private static final int FIRST_COLUMN = 2;

  private final List<SqlNode> operands = new ArrayList<>();
  private final boolean lateral;

  public AliasedTable(
      SqlNode table, SqlIdentifier alias, List<SqlIdentifier> columns, boolean lateral) {
    super(table.getParserPosition());
    operands.add(table);
    operands.add(alias);
    operands.addAll(columns);
    this.lateral = lateral;
  }

  /** Whether the item of FROM, or one that it joins, may read the tables to its left. */
  public static boolean hasLateral(SqlNode from) {
    return from instanceof SqlJoin join
        ? hasLateral(join.getLeft()) || hasLateral(join.getRight())
        : from instanceof AliasedTable table && table.lateral;
  }

  /** The new names of the table's first columns, as a list that can be added to. */
  public List<SqlNode> columns() {
    return operands.subList(FIRST_COLUMN, operands.size());
  }

  @Override
  public SqlOperator getOperator() {
    return SqlStdOperatorTable.AS;
  }

  @Override
  public List<SqlNode> getOperandList() {
    return operands;
  }

  @Override
  public void setOperand(int index, @Nullable SqlNode operand) {
    operands.set(index, requireNonNull(operand));
  }
}
