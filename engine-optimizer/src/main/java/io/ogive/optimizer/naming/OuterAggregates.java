package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.tree.OpaqueOperator;
import io.ogive.optimizer.tree.Positions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the aggregates in subqueries that read only outer columns. Each belongs to the innermost
 * query whose columns it reads, and is an outer column to the subquery.
 */
public final class OuterAggregates extends SqlShuttle {
  /** Wraps a HAVING condition. Calcite computes the aggregates that are its other operands. */
  public static final class Carrier extends OpaqueOperator {
    Carrier() {
      super("$carrier", SqlKind.OTHER, ANY);
    }
  }

  private final SqlValidator validator;
  private final IdentityHashMap<SqlSelect, List<SqlNode>> owned = new IdentityHashMap<>();
  private int found;

  OuterAggregates(SqlValidator validator) {
    this.validator = validator;
  }

  /** The resolved expression, with a name for each outer aggregate. */
  SqlNode replace(SqlNode expression) {
    return requireNonNull(expression.accept(this));
  }

  /** Has a query, whose subqueries are all valid, compute the aggregates that they need of it. */
  void addTo(SqlSelect select) {
    List<SqlNode> operands = owned.remove(select);
    if (operands != null) {
      SqlParserPos place = select.getParserPosition();
      operands.add(
          0, Objects.requireNonNullElse(select.getHaving(), SqlLiteral.createBoolean(true, place)));
      select.setHaving(new SqlBasicCall(new Carrier(), operands, place));
    }
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    if (!isAggregate(call)) {
      return super.visit(call);
    }
    List<SqlNode> leaves = new ArrayList<>();
    addLeaves(call, leaves);
    List<OuterName> read = new ArrayList<>();
    for (SqlNode leaf : leaves) {
      if (leaf instanceof SqlCall name && name.getOperator() instanceof OuterName outer) {
        read.add(outer);
      }
    }
    if (read.isEmpty() || leaves.stream().anyMatch(SqlIdentifier.class::isInstance)) {
      return call;
    }
    if (leaves.stream().anyMatch(leaf -> leaf.isA(SqlKind.QUERY))) {
      // Whose it is depends on the names in the subquery, which are not resolved yet.
      throw Positions.locate(
          OgiveException.notSupported(
              "an aggregate of an outer query's columns that holds a subquery"),
          call.getParserPosition());
    }
    OuterName innermost =
        Collections.max(read, Comparator.comparingInt(name -> name.origin().depth()));
    if (!(innermost.origin().holder() instanceof SqlSelect owner)
        || !validator.isAggregate(owner)) {
      throw Positions.locate(
          OgiveException.notSupported(
              "an aggregate of the columns of an outer query that is not grouped"),
          call.getParserPosition());
    }
    SqlNode aggregate = asWrittenIn(owner, call);
    owned.computeIfAbsent(owner, key -> new ArrayList<>()).add(aggregate);
    return new OuterName("$aggregate" + found++, aggregate, innermost.origin())
        .createCall(call.getParserPosition());
  }

  private static boolean isAggregate(SqlCall call) {
    return call.getOperator().isAggregator() || call.getKind() == SqlKind.FILTER;
  }

  /** Lists the names, constants and subqueries of an expression. */
  private static void addLeaves(@Nullable SqlNode node, List<SqlNode> leaves) {
    if (node instanceof SqlNodeList list) {
      list.forEach(item -> addLeaves(item, leaves));
    } else if (node instanceof SqlCall call
        && !call.isA(SqlKind.QUERY)
        && !call.getOperandList().isEmpty()) {
      call.getOperandList().forEach(operand -> addLeaves(operand, leaves));
    } else if (node != null) {
      leaves.add(node);
    }
  }

  private static SqlNode asWrittenIn(SqlSelect owner, SqlCall aggregate) {
    return requireNonNull(
        aggregate.accept(
            new SqlShuttle() {
              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                return call.getOperator() instanceof OuterName name
                        && name.origin().holder().equals(owner)
                    ? name.value()
                    : super.visit(call);
              }
            }));
  }
}
