package io.ogive.optimizer.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.PlanNode;
import io.ogive.optimizer.binding.QueryBinder;
import io.ogive.optimizer.binding.Toolkit;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.tree.TableSource;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/**
 * What the binders of one statement share.
 *
 * @param sources what its queries read, by the name that they use for it
 */
record Context(
    Catalog catalog,
    ExpressionCompiler compiler,
    Toolkit tools,
    QueryBinder queries,
    Supplier<Planner> planner,
    Map<String, TableSource> sources) {
  TableDefinition table(SqlIdentifier name) {
    return Targets.table(catalog, name);
  }

  RuleBinder rules() {
    return new RuleBinder(queries, tools);
  }

  QueryBinder.Bound bind(SqlNode query) {
    return queries.bind(query, sources);
  }

  /** The query's rows, with the columns that a result or a view of them has. */
  QueryResult result(QueryBinder.Bound query) {
    return QueryResult.of(queries.settle(query), query.names(), catalog);
  }

  PlanNode plan(Relation relation) {
    return planner.get().plan(relation);
  }
}
