package io.ogive.optimizer.syntax;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Gathers a chain of set operations. A run of one kind of UNION becomes a balanced tree. */
final class SetOperations {
  private final List<SqlNode> run = new ArrayList<>();
  private SqlOperator operator = SqlStdOperatorTable.UNION_ALL;
  private SqlParserPos place = SqlParserPos.ZERO;

  SetOperations(SqlNode first) {
    run.add(first);
  }

  static SqlNode unionAll(List<SqlNode> operands, SqlParserPos place) {
    return balanced(SqlStdOperatorTable.UNION_ALL, operands, place);
  }

  void add(Token at, boolean all, SqlNode operand) {
    boolean union = at.kind == GrammarConstants.UNION;

    SqlOperator next =
        switch (at.kind) {
          case GrammarConstants.EXCEPT ->
              all ? SqlStdOperatorTable.EXCEPT_ALL : SqlStdOperatorTable.EXCEPT;
          case GrammarConstants.INTERSECT ->
              all ? SqlStdOperatorTable.INTERSECT_ALL : SqlStdOperatorTable.INTERSECT;
          default -> all ? SqlStdOperatorTable.UNION_ALL : SqlStdOperatorTable.UNION;
        };
    if (!union || !next.equals(operator)) {
      SqlNode left = build();
      run.clear();
      run.add(left);
    }
    operator = next;
    place = Tokens.place(at);
    run.add(operand);
  }

  /** The last operand stays at the top, because in a recursive query it is the step. */
  SqlNode build() {
    int last = run.size() - 1;
    return last == 0
        ? run.get(0)
        : new SqlBasicCall(
            operator,
            List.of(balanced(operator, run.subList(0, last), place), run.get(last)),
            place);
  }

  private static SqlNode balanced(
      SqlOperator operator, List<SqlNode> operands, SqlParserPos place) {
    int half = operands.size() / 2;
    if (half == 0) {
      return operands.get(0);
    }
    SqlNode left = balanced(operator, operands.subList(0, half), place);
    SqlNode right = balanced(operator, operands.subList(half, operands.size()), place);
    return new SqlBasicCall(operator, List.of(left, right), place);
  }
}
