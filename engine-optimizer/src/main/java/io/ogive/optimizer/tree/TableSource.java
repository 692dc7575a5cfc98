package io.ogive.optimizer.tree;

import io.ogive.core.error.SqlPosition;
import io.ogive.optimizer.typing.Term;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;

/** Something in FROM that is not a query. Its expressions read no column and hold no subquery. */
public sealed interface TableSource {
  /** A table, a view or a CTE. */
  record Named(String name) implements TableSource {}

  /** A view of {@code information_schema}. */
  record Information(String name) implements TableSource {}

  /** The table that an UPDATE or DELETE changes, with its row ids as a last column. */
  record Target(String name) implements TableSource {}

  /** The rows that an INSERT proposes, which ON CONFLICT calls {@code excluded}. */
  record Proposed() implements TableSource {}

  /** A data file. Option names are in lower case. */
  record File(String path, Map<String, String> options, SqlPosition position)
      implements TableSource {}

  /** {@code generate_series}: start, stop and perhaps step. */
  record Series(List<SqlNode> bounds, SqlPosition position) implements TableSource {
    /** A series whose bounds are not constant is a LATERAL query that selects just this. */
    public static final Term LATERAL = new Term.Invocation("generate_series");
  }

  /** VALUES, in rows of one length. */
  record Rows(List<List<SqlNode>> rows, SqlPosition position) implements TableSource {}
}
