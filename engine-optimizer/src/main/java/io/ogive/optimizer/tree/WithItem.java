package io.ogive.optimizer.tree;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWithItem;

/** An item of a WITH clause. Its query is a {@link RecursiveQuery} if it reads itself. */
public final class WithItem extends SqlWithItem {
  /** What the item says about being computed only once. */
  public enum Hint {
    NONE,
    MATERIALIZED,
    NOT_MATERIALIZED
  }

  private final Hint hint;

  public WithItem(SqlIdentifier name, List<? extends SqlNode> columns, SqlNode query, Hint hint) {
    super(
        name.getParserPosition(),
        name,
        columns.isEmpty() ? null : new SqlNodeList(columns, name.getParserPosition()),
        query,
        SqlLiteral.createBoolean(false, name.getParserPosition()));
    this.hint = hint;
  }

  public Hint hint() {
    return hint;
  }
}
