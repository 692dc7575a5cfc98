package io.ogive.optimizer.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * The last key of a GROUP BY that has several grouping sets. Calcite takes it for a constant, and
 * so sees a plain grouping by all keys.
 */
public final class GroupingSetsOperator extends SqlOperator {
  private final List<ImmutableBitSet> sets;
  private final boolean distinct;

  GroupingSetsOperator(List<ImmutableBitSet> sets, boolean distinct) {
    super("$sets", SqlKind.OTHER_FUNCTION, MDX_PRECEDENCE, true, TermOperator.ANY, null, null);
    this.sets = sets;
    this.distinct = distinct;
  }

  /** The sets, given the number of each key as written. A key written twice has one number. */
  public List<ImmutableBitSet> sets(List<Integer> numbers) {
    Stream<ImmutableBitSet> numbered =
        sets.stream()
            .map(set -> ImmutableBitSet.of(set.asList().stream().map(numbers::get).toList()));
    return (distinct ? numbered.distinct() : numbered).toList();
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return TermOperator.acceptOperands(validator, scope, call);
  }
}
