package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.RowRange;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.PlanRunner;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a query while a statement is bound, for a PIVOT whose columns depend on the data. */
public final class LookAhead {
  private final Function<Relation, PlanNode> planner;
  private final PlanRunner runner;
  private boolean used;

  public LookAhead(Function<Relation, PlanNode> planner, PlanRunner runner) {
    this.planner = planner;
    this.runner = runner;
  }

  /** The first rows of a query that reads no parameter and no outer column. */
  List<List<Literal>> rows(Relation query, int most) {
    used = true;
    Relation first = new Relation.Limit(query, new RowRange(RowRange.ABSENT, Literal.bigint(most)));
    List<List<Literal>> rows = new ArrayList<>();
    for (List<@Nullable Object> values : runner.rows(planner.apply(first))) {
      List<Literal> row = new ArrayList<>();
      query
          .outputs()
          .forEach(output -> row.add(new Literal(output.type(), values.get(row.size()))));
      rows.add(row);
    }
    return rows;
  }

  /** If so, the statement's plan serves only once. */
  public boolean isUsed() {
    return used;
  }

  /** A view's columns are fixed when it is created. */
  public void refuseInView(Identifier view) {
    if (used) {
      throw Positions.error(
          ErrorCode.NOT_SUPPORTED, "PIVOT in a view needs its values listed after IN", view);
    }
  }
}
