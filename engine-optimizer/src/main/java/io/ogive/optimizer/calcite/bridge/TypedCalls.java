package io.ogive.optimizer.calcite.bridge;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;

/** Lets a rule read and make calls that are typed by Ogive's functions, and not by Calcite's. */
public final class TypedCalls {
  private final ExpressionBridge expressions;
  private final FunctionCatalog functions;

  TypedCalls(ExpressionBridge expressions, FunctionCatalog functions) {
    this.expressions = expressions;
    this.functions = functions;
  }

  public Type typeOf(RexNode value) {
    return expressions.types().fromCalcite(value.getType());
  }

  /** The value as Ogive would compute it, on stand-ins for the input's fields. */
  public Expression meaning(RexNode value, RelNode input) {
    return expressions.fromCalcite(value, standIns(types(input)));
  }

  public RexNode bigint(long value) {
    return expressions.toCalcite(Literal.bigint(value), Map.of());
  }

  /** A call of one of Calcite's operators that the bridge knows, such as CASE. */
  public RexNode standard(SqlOperator operator, Type type, RexNode... operands) {
    return expressions.call(type, operator, List.of(operands));
  }

  /** A call of a scalar function, with its operands converted as it needs. */
  public RexNode scalar(String name, RexNode... operands) {
    Signature function =
        functions.resolve(
            FunctionKind.SCALAR, name, Stream.of(operands).map(this::typeOf).toList());
    List<Column> slots = standIns(function.parameters());
    Call template = new Call(function, List.copyOf(slots));
    return standard(expressions.functions().opaque(template, slots), function.result(), operands);
  }

  /** The value with exactly this type. If that is NOT NULL, the caller vouches for it. */
  public RexNode cast(RexNode value, RelDataType type) {
    return expressions.retype(value, type);
  }

  public Signature aggregateFunction(String name, List<Type> arguments) {
    return functions.resolve(FunctionKind.AGGREGATE, name, arguments);
  }

  public Aggregation fromCalcite(AggregateCall call, RelNode input) {
    List<Integer> operands = call.getArgList();
    List<Type> types = operands.stream().map(at -> typeOf(field(input, at))).toList();
    Signature function = expressions.functions().signature(call.getAggregation(), types);
    int count = function.parameters().size();
    int filter = operands.size() > count ? operands.get(count) : Aggregation.UNFILTERED;
    return new Aggregation(function, operands.subList(0, count), call.isDistinct(), filter);
  }

  /** The call for an aggregate of this input, which is grouped if it has keys. */
  public AggregateCall toCalcite(Aggregation call, RelNode input, boolean grouped) {
    return call.toCalcite(expressions, input, grouped);
  }

  private static RexNode field(RelNode input, int at) {
    return RexInputRef.of(at, input.getRowType());
  }

  private List<Type> types(RelNode node) {
    return node.getRowType().getFieldList().stream()
        .map(field -> expressions.types().fromCalcite(field.getType()))
        .toList();
  }

  /** No column of a statement has a negative identity. */
  private static List<Column> standIns(List<Type> types) {
    return IntStream.range(0, types.size())
        .mapToObj(at -> new Column(-1 - at, "$" + at, types.get(at)))
        .toList();
  }
}
