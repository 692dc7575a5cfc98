package io.ogive.optimizer.naming;

import com.google.common.collect.Iterables;
import io.ogive.optimizer.tree.AggregateOperator;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/**
 * Marks the volatile expressions of one SELECT. Calcite would take those that look alike for one,
 * and would compute an output again where QUALIFY names it.
 */
final class Draws extends SqlShuttle {
  private final boolean qualifies;
  private final List<SqlNode> outputs = new ArrayList<>();
  private int draws;

  /** Takes whether the SELECT has a QUALIFY. */
  Draws(boolean qualifies) {
    this.qualifies = qualifies;
  }

  /** The next output. The first of its looks stays as it is, for other clauses to match. */
  SqlNode output(SqlNode value) {
    if (!TermOperator.holdsVolatile(value)) {
      return value;
    }
    boolean repeats = outputs.stream().anyMatch(other -> other.equalsDeep(value, Litmus.IGNORE));
    outputs.add(value);
    return qualifies || repeats ? draw(inAggregates(value)) : inAggregates(value);
  }

  /** The expression, with each volatile operand of an aggregate set apart from all others. */
  SqlNode inAggregates(SqlNode expression) {
    return TermOperator.holdsVolatile(expression)
        ? Objects.requireNonNull(expression.accept(this))
        : expression;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    if (call.getKind() == SqlKind.FILTER && TermOperator.holdsVolatile(call.operand(1))) {
      SqlCall condition = call.operand(1);
      return withOperands(
          call,
          List.of(
              inAggregates(call.operand(0)),
              withOperands(condition, List.of(draw(condition.operand(0))))));
    }
    if (!(call.getOperator() instanceof AggregateOperator aggregate)
        || aggregate.function().equals("grouping")) {
      return super.visit(call);
    }
    List<SqlNode> written = call.getOperandList();
    int arguments = written.size() - aggregate.order().directions().size();
    List<SqlNode> operands = new ArrayList<>();
    for (SqlNode operand : written) {
      // A sort key that repeats an argument is that argument.
      int first = Iterables.indexOf(written, other -> other.equalsDeep(operand, Litmus.IGNORE));
      boolean repeats = operands.size() >= arguments && first < operands.size();
      operands.add(
          !TermOperator.holdsVolatile(operand)
              ? operand
              : repeats ? operands.get(first) : draw(operand));
    }
    return withOperands(call, operands);
  }

  private static SqlNode withOperands(SqlCall call, List<SqlNode> operands) {
    return new SqlBasicCall(
        call.getOperator(), operands, call.getParserPosition(), call.getFunctionQuantifier());
  }

  private SqlNode draw(SqlNode value) {
    int id = draws++;
    return new TermOperator("$draw" + id, new Term.Draw(id))
        .createCall(value.getParserPosition(), value);
  }
}
