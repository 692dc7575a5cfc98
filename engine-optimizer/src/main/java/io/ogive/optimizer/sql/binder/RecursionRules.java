package io.ogive.optimizer.sql.binder;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a CTE that reads itself to PostgreSQL's rules, under which a round needs only the last. */
final class RecursionRules {
  private final Query.Cte cte;
  private final CteReferences references;
  private final FunctionCatalog functions;
  private boolean read;

  RecursionRules(Query.Cte cte, CteReferences references, FunctionCatalog functions) {
    this.cte = cte;
    this.references = references;
    this.functions = functions;
  }

  void check(Query query) {
    if (query instanceof Query.With with) {
      with.ctes().forEach(inner -> walk(inner.query(), "a subquery"));
      check(with.body());
    } else if (query instanceof Query.Select select && !select.ordering().isAbsent()) {
      throw Positions.notSupported(
          "ORDER BY, LIMIT or OFFSET of a recursive query", cte.name().position());
    } else if (query instanceof Query.SetOperation union
        && union.kind() == Query.SetOperation.Kind.UNION) {
      if (union.byName()) {
        throw Positions.notSupported("recursion through UNION BY NAME", union.position());
      }
      List<Query> operands = union.children();
      operands.subList(0, operands.size() - 1).forEach(anchor -> walk(anchor, "its first query"));
      walk(operands.get(operands.size() - 1), null);
    } else {
      throw invalid(
          "must be a query that does not read it, then UNION [ALL], then one that does",
          cte.name().position());
    }
  }

  /** Takes the construct around the node that a recursion may not pass through, if there is one. */
  private void walk(Node node, @Nullable String barrier) {
    if (node instanceof TableRef.Named name && readsItself(name)) {
      if (barrier != null || read) {
        throw invalid(
            barrier != null
                ? "cannot read itself in " + barrier
                : "cannot read itself more than once",
            name.position());
      }
      read = true;
    }
    List<? extends Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      walk(
          child,
          barrier != null
              ? barrier
              : child instanceof Expr ? "a subquery" : barrier(node, i == 0, child));
    }
  }

  private @Nullable String barrier(Node parent, boolean first, Node child) {
    if (parent instanceof TableRef.Join join) {
      if (!first && (join.type() == JoinType.SEMI || join.type() == JoinType.ANTI)) {
        return "a subquery";
      }
      return join.type() == JoinType.FULL || join.type() == (first ? JoinType.RIGHT : JoinType.LEFT)
          ? "the padded side of an outer join"
          : null;
    }
    if (parent instanceof TableRef.Pivot) {
      return "PIVOT";
    }
    if (parent instanceof Query.SetOperation operation
        && operation.kind() != Query.SetOperation.Kind.UNION) {
      return operation.all()
          ? operation.kind() + " ALL"
          : !first && operation.kind() == Query.SetOperation.Kind.EXCEPT ? "EXCEPT" : null;
    }
    return parent instanceof Query.Select select && readsDirectly(child) && hasAggregate(select)
        ? "a query with aggregates"
        : null;
  }

  private boolean readsDirectly(Node from) {
    return from instanceof TableRef.Named name
        ? readsItself(name)
        : from instanceof TableRef && from.children().stream().anyMatch(this::readsDirectly);
  }

  private boolean hasAggregate(Query.Select select) {
    return select.outputExpressions().stream()
        .flatMap(expression -> expression.parts().stream())
        .anyMatch(
            part ->
                part instanceof Expr.FunctionCall call
                    && FunctionCalls.isAggregate(call, functions));
  }

  private boolean readsItself(TableRef.Named name) {
    CteReferences.Reference reference = references.of(name);
    return reference != null && reference.cte().name().equals(cte.name());
  }

  private OgiveException invalid(String problem, SqlPosition at) {
    return Positions.error(
        ErrorCode.INVALID_RECURSION, "recursive query " + cte.name().quoted() + " " + problem, at);
  }
}
