package io.ogive.optimizer.binding;

import io.ogive.optimizer.syntax.TermOperator;
import io.ogive.optimizer.typing.Term;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;

/**
 * A converted subquery. Its operands are what IN or ANY compares with its rows, followed by its
 * arguments: the outer columns that it reads.
 */
final class SubqueryOperator extends SqlOperator {
  private final Term.Subquery term;
  private final RelNode query;
  private final int subjects;

  /** Takes a number that is unique in the statement, since Calcite compares operators by name. */
  SubqueryOperator(int number, Term.Subquery term, RelNode query, int subjects) {
    super("$subquery" + number, SqlKind.OTHER, MDX_PRECEDENCE, true, TermOperator.ANY, null, null);
    this.term = term;
    this.query = query;
    this.subjects = subjects;
  }

  Term.Subquery term() {
    return term;
  }

  RelNode query() {
    return query;
  }

  /** How many operands come before the arguments. */
  int subjects() {
    return subjects;
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }
}
