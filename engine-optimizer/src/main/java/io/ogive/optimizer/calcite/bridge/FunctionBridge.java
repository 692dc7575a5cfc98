package io.ogive.optimizer.calcite.bridge;

import static java.util.Objects.requireNonNull;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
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
    OpaqueAggregate(String name, SqlReturnTypeInference type) {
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

  /** The operator for the call's arguments, followed by its filter if it has one. */
  SqlAggFunction aggregate(AggregateCall call, List<Type> operands) {
    Signature function = call.function();
    SqlAggFunction standard = standardAggregate(call);
    if (standard != null && remember(standard, operands, function)) {
      return standard;
    }
    SqlOperator operator =
        opaque.computeIfAbsent(
            new Use(function, operands),
            first ->
                new OpaqueAggregate(
                    function.name() + "#" + opaque.size(), returns(function.result())));
    remember(operator, operands, function);
    return (SqlAggFunction) operator;
  }

  /** A sum of floating-point numbers is opaque, since it depends on how its terms are grouped. */
  private static @Nullable SqlAggFunction standardAggregate(AggregateCall call) {
    Signature function = call.function();
    if (call.filter() != null || !function.order().isEmpty()) {
      return null;
    }
    if (function.has(Trait.COUNTS) && function.result().equals(Type.BIGINT)) {
      return SqlStdOperatorTable.COUNT;
    }
    if (function.has(Trait.SUMS) && function.result().isExact()) {
      return SqlStdOperatorTable.SUM;
    }
    if (call.distinct()) {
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
