package io.ogive.optimizer.calcite.bridge;

import static com.google.common.base.Verify.verify;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Let;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.optimizer.calcite.bridge.FunctionBridge.OpaqueFunction;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUnknownAs;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Sarg;
import org.jspecify.annotations.Nullable;

/** Maps expressions both ways. It never simplifies them, and keeps operands in their order. */
record ExpressionBridge(
    TypeBridge types, LiteralBridge rex, FunctionBridge functions, boolean sealing) {
  /** A longer IN list is opaque, since Calcite would sort and hash it for little gain. */
  private static final int MOST_LISTED_VALUES = 100;

  /** Nested bindings double at each level when they are written out. */
  private static final int MOST_INLINED_NODES = 40;

  private static final ImmutableBiMap<Comparison.Kind, SqlOperator> COMPARISONS =
      ImmutableBiMap.of(
          Comparison.Kind.EQUAL, SqlStdOperatorTable.EQUALS,
          Comparison.Kind.NOT_EQUAL, SqlStdOperatorTable.NOT_EQUALS,
          Comparison.Kind.LESS, SqlStdOperatorTable.LESS_THAN,
          Comparison.Kind.LESS_OR_EQUAL, SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
          Comparison.Kind.GREATER, SqlStdOperatorTable.GREATER_THAN,
          Comparison.Kind.GREATER_OR_EQUAL, SqlStdOperatorTable.GREATER_THAN_OR_EQUAL,
          Comparison.Kind.NOT_DISTINCT, SqlStdOperatorTable.IS_NOT_DISTINCT_FROM,
          Comparison.Kind.DISTINCT, SqlStdOperatorTable.IS_DISTINCT_FROM);

  /** A column that is not among the fields is a correlation, and becomes an opaque constant. */
  RexNode toCalcite(Expression expression, Map<Column, RexInputRef> fields) {
    Cancellation.checkpoint();
    if (expression instanceof Column column && fields.containsKey(column)) {
      return fields.get(column);
    }
    if (expression instanceof Parameter parameter) {
      return rex.makeDynamicParam(types.toCalcite(parameter.type(), true), parameter.index());
    }
    RexNode constant = expression instanceof Literal literal ? rex.toCalcite(literal) : null;
    if (constant != null) {
      return constant;
    }
    if (expression instanceof Not not && not.operand() instanceof IsNull test) {
      return call(
          Type.BOOLEAN, SqlStdOperatorTable.IS_NOT_NULL, toCalcite(test.operands(), fields));
    }
    if (expression instanceof InList list && list.values().size() <= MOST_LISTED_VALUES) {
      RexNode set = rex.toCalcite(list.operand().type(), list.values());
      if (set != null) {
        RexNode operand = toCalcite(list.operand(), fields);
        return call(Type.BOOLEAN, SqlStdOperatorTable.SEARCH, List.of(operand, set));
      }
    }
    if (!sealing && expression instanceof Let let) {
      // Each binding has a variable of its own, which would make equal expressions differ.
      Optional<Expression> inlined =
          Expressions.inline(let.body(), Map.of(let.variable(), let.value()), MOST_INLINED_NODES);
      if (inlined.isPresent() && !Expressions.isLargerThan(let, MOST_INLINED_NODES)) {
        return toCalcite(inlined.get(), fields);
      }
    }
    SqlOperator standard = standard(expression);
    return standard == null
        ? opaque(expression, fields)
        : call(expression.type(), standard, toCalcite(expression.operands(), fields));
  }

  List<RexNode> toCalcite(List<Expression> expressions, Map<Column, RexInputRef> fields) {
    return expressions.stream().map(each -> toCalcite(each, fields)).toList();
  }

  private @Nullable SqlOperator standard(Expression expression) {
    if (expression instanceof Comparison comparison) {
      return COMPARISONS.get(comparison.kind());
    } else if (expression instanceof Call call) {
      return functions.standard(call.function());
    } else if (expression instanceof Cast cast) {
      boolean widens = cast.mode() == Cast.Mode.EXPLICIT && Hazards.isLossless(cast);
      return widens ? SqlStdOperatorTable.CAST : null;
    } else if (expression instanceof IsNull) {
      return SqlStdOperatorTable.IS_NULL;
    } else if (expression instanceof Not) {
      return SqlStdOperatorTable.NOT;
    } else if (sealing && expression.operands().stream().skip(1).anyMatch(Hazards::canFail)) {
      // The rest evaluate an operand only if those before it leave the result open.
      return null;
    } else if (expression instanceof And) {
      return SqlStdOperatorTable.AND;
    } else if (expression instanceof Or) {
      return SqlStdOperatorTable.OR;
    } else if (expression instanceof Case) {
      return SqlStdOperatorTable.CASE;
    }
    return expression instanceof Coalesce ? SqlStdOperatorTable.COALESCE : null;
  }

  RexNode call(Type type, SqlOperator operator, List<RexNode> operands) {
    boolean nullable =
        switch (operator.getKind()) {
          case IS_NULL, IS_NOT_NULL, IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM -> false;
          case OTHER_FUNCTION -> true;
          default -> operands.stream().anyMatch(operand -> operand.getType().isNullable());
        };
    boolean connects = operator.kind == SqlKind.AND || operator.kind == SqlKind.OR;
    return rex.makeCall(
        types.toCalcite(type, nullable),
        operator,
        connects ? List.copyOf(RexUtil.flatten(operands, operator)) : operands);
  }

  RexNode retype(RexNode value, RelDataType type) {
    return value.getType().equals(type)
        ? value
        : rex.makeAbstractCast(type, value, /* safe= */ false);
  }

  /** Only what evaluates all its operands for every row shows them. The rest is sealed. */
  private RexNode opaque(Expression expression, Map<Column, RexInputRef> fields) {
    boolean sealed =
        !(expression instanceof Call || expression instanceof Cast || expression instanceof InList);
    List<Expression> shown = new ArrayList<>(expression.operands());
    if (sealed) {
      shown.clear();
      Expressions.columns(expression).stream().filter(fields::containsKey).forEach(shown::add);
    }
    List<Column> slots = new ArrayList<>();
    Map<Column, Column> slotOfColumn = new HashMap<>();
    for (Expression operand : shown) {
      // No column of a statement has a negative identity.
      Column slot = new Column(-1 - slots.size(), "$" + slots.size(), operand.type());
      slots.add(slot);
      if (operand instanceof Column column) {
        slotOfColumn.put(column, slot);
      }
    }
    Expression template =
        sealed
            ? Expressions.substitute(expression, slotOfColumn)
            : expression.withOperands(List.copyOf(slots));
    return call(expression.type(), functions.opaque(template, slots), toCalcite(shown, fields));
  }

  /** Fails for what a rule has made up and Ogive cannot compute. */
  Expression fromCalcite(RexNode node, List<Column> fields) {
    Cancellation.checkpoint();
    if (node instanceof RexInputRef field) {
      return fields.get(field.getIndex());
    }
    if (node instanceof RexLiteral literal) {
      return rex.fromCalcite(literal);
    }
    Type type = types.fromCalcite(node.getType());
    if (node instanceof RexDynamicParam parameter) {
      return new Parameter(parameter.getIndex(), type);
    }
    RexCall call = (RexCall) node;
    if (call.isA(SqlKind.SEARCH)) {
      return search(call, fields);
    }
    List<Expression> operands =
        call.getOperands().stream().map(each -> fromCalcite(each, fields)).toList();
    Expression result = apply(call.getOperator(), operands, type);
    verify(result.type().equals(type), "%s has the type %s", call, result.type());
    return result;
  }

  private Expression apply(SqlOperator operator, List<Expression> operands, Type type) {
    if (operator instanceof OpaqueFunction opaque) {
      Map<Column, Expression> filled = new HashMap<>();
      opaque.slots.forEach(
          slot -> filled.put(slot, Cast.to(slot.type(), operands.get(filled.size()))));
      return Expressions.substitute(opaque.template, filled);
    }
    Expression first = operands.get(0);
    Comparison.Kind comparison = COMPARISONS.inverse().get(operator);
    if (comparison != null) {
      verify(first.type().comparesWith(operands.get(1).type()), "cannot compare %s", operands);
      return new Comparison(comparison, first, operands.get(1));
    }
    return switch (operator.getKind()) {
      case AND -> new And(operands);
      case OR -> new Or(operands);
      case NOT -> new Not(first);
      case IS_NULL -> new IsNull(first);
      case IS_NOT_NULL -> new Not(new IsNull(first));
      case CAST -> Cast.to(type, first);
      case CASE -> new Case(operands);
      case COALESCE -> new Coalesce(operands);
      default -> {
        Signature function =
            functions.signature(operator, operands.stream().map(Expression::type).toList());
        yield new Call(function, operands);
      }
    };
  }

  private Expression search(RexCall call, List<Column> fields) {
    Sarg<?> set = requireNonNull(((RexLiteral) call.getOperands().get(1)).getValueAs(Sarg.class));
    if (!set.isPoints() || set.pointCount == 0 || set.nullAs != RexUnknownAs.UNKNOWN) {
      return fromCalcite(RexUtil.expandSearch(rex, null, call), fields);
    }
    Expression operand = fromCalcite(call.getOperands().get(0), fields);
    return new InList(
        operand,
        set.rangeSet.asRanges().stream()
            .map(point -> LiteralBridge.boxed(operand.type(), point.lowerEndpoint()))
            .toList());
  }
}
