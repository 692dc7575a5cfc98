package io.ogive.optimizer.binding;

import io.ogive.optimizer.tree.OpaqueOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;

/**
 * A converted subquery. Its operands are what IN or ANY compares with its rows, followed by its
 * arguments: the outer columns that it reads.
 */
final class SubqueryOperator extends OpaqueOperator {
  private final Term.Subquery term;
  private final RelNode query;
  private final int subjects;

  /** Takes a number that is unique in the statement, since Calcite compares operators by name. */
  SubqueryOperator(int number, Term.Subquery term, RelNode query, int subjects) {
    super("$subquery" + number, SqlKind.OTHER, ANY);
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

  /** An operator that reads a subquery's arguments has no rows of its own. */
  static boolean isCorrelated(RelNode node) {
    List<RexNode> arguments = new ArrayList<>();
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam argument) {
            arguments.add(argument);
            return argument;
          }
        });
    // The arguments in a LATERAL side are its own, and the join's condition supplies them.
    boolean lateral =
        node instanceof Join join
            && join.getCondition() instanceof RexCall call
            && call.getOperator() instanceof LateralOperator;
    return !arguments.isEmpty()
        || (lateral ? node.getInputs().subList(0, 1) : node.getInputs())
            .stream().anyMatch(SubqueryOperator::isCorrelated);
  }
}
