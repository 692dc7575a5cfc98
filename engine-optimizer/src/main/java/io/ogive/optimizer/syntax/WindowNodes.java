package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.typing.AggregateOrder;
import io.ogive.optimizer.typing.Functions;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/**
 * The grammar's actions for the windows of one statement. A call may name a window that is defined
 * further on, so it stays open until its SELECT has been read. One that no SELECT claims is in a
 * clause that allows none.
 */
final class WindowNodes {
  private record OpenCall(
      Token name,
      int arguments,
      AggregateOrder order,
      boolean filtered,
      WindowSpecification window) {}

  private final ExpressionNodes nodes;
  private final Functions functions;
  private final IdentityHashMap<SqlNode, OpenCall> open = new IdentityHashMap<>();
  private final IdentityHashMap<SqlNode, Map<String, WindowSpecification>> definitions =
      new IdentityHashMap<>();

  WindowNodes(ExpressionNodes nodes, Functions functions) {
    this.nodes = nodes;
    this.functions = functions;
  }

  SqlNode call(
      Token at,
      List<SqlNode> given,
      boolean distinct,
      CallOrder order,
      @Nullable SqlNode filter,
      WindowSpecification window) {
    String name = Tokens.key(at);
    List<SqlNode> arguments = order.after(given);
    boolean aggregate = functions.aggregate().names().contains(name);
    if (!aggregate && !functions.window().names().contains(name)) {
      // This fails if there is no such function at all.
      nodes.invocation(at, arguments, false, new CallOrder(), null);
      throw Tokens.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          "OVER specified, but " + name + " is not a window function nor an aggregate function",
          at);
    }
    if (distinct) {
      throw Tokens.notSupported("DISTINCT in a window function", at);
    }
    if (!order.isEmpty() && !aggregate) {
      throw Tokens.error(
          ErrorCode.WRONG_OBJECT_TYPE, name + " is not an aggregate, so it takes no order", at);
    }
    if (filter != null && !aggregate) {
      throw Tokens.notSupported("FILTER in a window function that is not an aggregate", at);
    }
    List<SqlNode> operands = Stream.concat(arguments.stream(), Stream.ofNullable(filter)).toList();
    refuseOpen(operands, ErrorCode.WINDOWING_ERROR, "window function calls cannot be nested");
    refuseInDefinition(window);
    SqlNode call = nodes.call(at, new Term.Invocation(name), operands);
    open.put(call, new OpenCall(at, arguments.size(), order.build(), filter != null, window));
    return call;
  }

  /** Adds a window of a WINDOW clause, which may name those before it. */
  void define(Map<String, WindowSpecification> named, Token name, WindowSpecification window) {
    refuseInDefinition(window);
    window.complete(named, name);
    if (named.put(Tokens.key(name), window) != null) {
      throw Tokens.error(
          ErrorCode.WINDOWING_ERROR,
          "window \"" + Tokens.name(name) + "\" is already defined",
          name);
    }
  }

  /** Gives a SELECT its WINDOW and QUALIFY clauses, and closes its calls. */
  SqlSelect select(
      SqlSelect select, Map<String, WindowSpecification> named, @Nullable SqlNode qualify) {
    definitions.put(select, named);
    select.setQualify(qualify);
    close(select.getSelectList(), named);
    close(select.getOrderList(), named);
    close(qualify, named);
    return select;
  }

  /** Closes the calls in the ORDER BY of a query, if it is a plain SELECT. */
  void orderBy(SqlNode body) {
    Map<String, WindowSpecification> named = definitions.get(body);
    if (named != null) {
      close(((SqlSelect) body).getOrderList(), named);
    }
  }

  /** Ends the statement. */
  void finish() {
    Optional<Token> first =
        open.values().stream()
            .map(OpenCall::name)
            .min(
                Comparator.<Token>comparingInt(name -> name.beginLine)
                    .thenComparingInt(name -> name.beginColumn));
    if (first.isPresent()) {
      throw Tokens.error(
          ErrorCode.WINDOWING_ERROR,
          "window functions are allowed only in a select list, QUALIFY and ORDER BY",
          first.get());
    }
  }

  private void close(@Nullable SqlNode clause, Map<String, WindowSpecification> named) {
    if (clause == null || open.isEmpty()) {
      return;
    }
    for (SqlNode parent : Nodes.outsideSubqueries(List.of(clause))) {
      if (parent instanceof SqlNodeList list) {
        list.replaceAll(item -> closed(item, named));
      } else if (parent instanceof SqlCall call) {
        List<SqlNode> operands = call.getOperandList();
        if (call.getOperator().isAggregator() || call.getKind() == SqlKind.FILTER) {
          refuseOpen(
              operands,
              ErrorCode.GROUPING_ERROR,
              "aggregate function calls cannot contain window function calls");
        }
        for (int i = 0; i < operands.size(); i++) {
          if (open.containsKey(operands.get(i))) {
            call.setOperand(i, closed(operands.get(i), named));
          }
        }
      }
    }
  }

  private SqlNode closed(SqlNode node, Map<String, WindowSpecification> named) {
    OpenCall call = open.remove(node);
    if (call == null) {
      return node;
    }
    call.window().complete(named, call.name());
    List<SqlNode> operands = new ArrayList<>(((SqlCall) node).getOperandList());
    operands.addAll(call.window().operands());
    return nodes.call(
        call.name(),
        call.window()
            .term(Tokens.key(call.name()), call.arguments(), call.order(), call.filtered()),
        operands);
  }

  private void refuseInDefinition(WindowSpecification window) {
    refuseOpen(
        window.operands(),
        ErrorCode.WINDOWING_ERROR,
        "window functions are not allowed in window definitions");
  }

  private void refuseOpen(List<SqlNode> expressions, ErrorCode code, String problem) {
    for (SqlNode node : Nodes.outsideSubqueries(expressions)) {
      if (open.containsKey(node)) {
        throw Positions.error(code, problem, node);
      }
    }
  }
}
