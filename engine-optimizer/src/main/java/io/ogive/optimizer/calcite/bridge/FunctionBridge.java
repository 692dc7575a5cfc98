package io.ogive.optimizer.calcite.bridge;

import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSingletonAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/**
 * Gives each function of one statement its Calcite operator, and remembers which it was. Calcite
 * compares operators by name, so each distinct opaque one has a number in its name.
 */
final class FunctionBridge {
  /** Stands for an expression whose slots are to be replaced by the call's operands. */
  static final class OpaqueFunction extends SqlFunction {
    final Expression template;
    final List<Column> slots;

    private OpaqueFunction(
        String name, SqlReturnTypeInference type, Expression template, List<Column> slots) {
      super(name, SqlKind.OTHER_FUNCTION, type, null, null, SqlFunctionCategory.SYSTEM);
      this.template = template;
      this.slots = slots;
    }
  }

  /** Calcite allows no filter that can be NULL, so a filter is passed as the last argument. */
  private static final class OpaqueAggregate extends SqlAggFunction {
    private final Signature function;

    OpaqueAggregate(String name, SqlReturnTypeInference type, Signature function) {
      super(
          name,
          null,
          SqlKind.OTHER_FUNCTION,
          type,
          null,
          null,
          SqlFunctionCategory.SYSTEM,
          /* requiresOrder= */ false,
          /* requiresOver= */ false,
          Optionality.FORBIDDEN);
      this.function = function;
    }

    @Override
    public <T> @Nullable T unwrap(Class<T> kind) {
      return kind == SqlSingletonAggFunction.class && OneRow.isPlain(function)
          ? kind.cast((SqlSingletonAggFunction) this::ofOneRow)
          : super.unwrap(kind);
    }

    private RexNode ofOneRow(RexBuilder rex, RelDataType row, AggregateCall call) {
      List<RexNode> operands =
          call.getArgList().stream().<RexNode>map(at -> RexInputRef.of(at, row)).toList();
      int arguments = function.parameters().size();
      RelDataType type = call.getType();
      RexNode value;
      RexNode none;
      if (function.has(Trait.COUNTS)) {
        none = rex.makeAbstractCast(type, rex.makeExactLiteral(BigDecimal.ZERO), /* safe= */ false);
        value = rex.makeAbstractCast(type, rex.makeExactLiteral(BigDecimal.ONE), /* safe= */ false);
        if (arguments > 0) {
          RexNode absent = rex.makeCall(SqlStdOperatorTable.IS_NULL, operands.get(0));
          value = rex.makeCall(type, SqlStdOperatorTable.CASE, List.of(absent, none, value));
        }
      } else {
        none = rex.makeNullLiteral(type);
        value = rex.makeAbstractCast(type, operands.get(0), /* safe= */ false);
      }
      return operands.size() == arguments
          ? value
          : rex.makeCall(
              type, SqlStdOperatorTable.CASE, List.of(operands.get(arguments), value, none));
    }

    @Override
    public boolean skipsNullInputs() {
      return false;
    }
  }

  /** A function or an expression, applied to operands of these types. */
  private record Use(Object function, List<Type> operands) {}

  private final TypeBridge types;
  private final Map<Use, SqlOperator> opaque = new HashMap<>();
  private final Map<Use, Signature> signatures = new HashMap<>();

  FunctionBridge(TypeBridge types) {
    this.types = types;
  }

  SqlOperator opaque(Expression template, List<Column> slots) {
    return opaque.computeIfAbsent(
        new Use(template, Column.types(slots)),
        first ->
            new OpaqueFunction("f#" + opaque.size(), returns(template.type()), template, slots));
  }

  /** Calcite's own operator for a scalar function, if it has one that means the same. */
  @Nullable SqlOperator standard(Signature function) {
    SqlOperator operator =
        switch (function.name()) {
          case "+" -> SqlStdOperatorTable.PLUS;
          case "-" -> SqlStdOperatorTable.MINUS;
          case "*" -> SqlStdOperatorTable.MULTIPLY;
          default -> null;
        };
    List<Type> operands = function.parameters();
    boolean exact = operands.size() == 2 && operands.stream().allMatch(Type::isExact);
    return operator != null && exact && remember(operator, operands, function) ? operator : null;
  }

  /** The operator for a call's arguments, followed by its filter if it has one. */
  SqlAggFunction aggregate(Signature function, boolean distinct, List<Type> operands) {
    boolean filtered = operands.size() > function.parameters().size();
    SqlAggFunction standard = filtered ? null : standardAggregate(function, distinct);
    if (standard != null && remember(standard, operands, function)) {
      return standard;
    }
    SqlOperator operator =
        opaque.computeIfAbsent(
            new Use(function, operands),
            first ->
                new OpaqueAggregate(
                    function.name() + "#" + opaque.size(), returns(function.result()), function));
    remember(operator, operands, function);
    return (SqlAggFunction) operator;
  }

  /** A sum of floating-point numbers is opaque, since it depends on how its terms are grouped. */
  private static @Nullable SqlAggFunction standardAggregate(Signature function, boolean distinct) {
    if (!function.order().isEmpty()) {
      return null;
    }
    if (function.has(Trait.COUNTS) && function.result().equals(Type.BIGINT)) {
      return SqlStdOperatorTable.COUNT;
    }
    if (function.has(Trait.SUMS) && function.result().isExact()) {
      return SqlStdOperatorTable.SUM;
    }
    if (distinct) {
      // Calcite would drop the DISTINCT of a MIN or MAX, and the plan not come back as it was.
      return null;
    }
    if (function.has(Trait.LEAST)) {
      return SqlStdOperatorTable.MIN;
    }
    return function.has(Trait.GREATEST) ? SqlStdOperatorTable.MAX : null;
  }

  /** The function that the operator stood for. It fails for a call that a rule has made up. */
  Signature signature(SqlOperator operator, List<Type> operands) {
    return requireNonNull(
        signatures.get(new Use(operator, operands)), () -> "no function " + operator + operands);
  }

  /** False if the operator already stands for another function of these operands. */
  private boolean remember(SqlOperator operator, List<Type> operands, Signature function) {
    return signatures
        .computeIfAbsent(new Use(operator, operands), first -> function)
        .equals(function);
  }

  private SqlReturnTypeInference returns(Type type) {
    return ReturnTypes.explicit(types.toCalcite(type, /* nullable= */ true));
  }
}
