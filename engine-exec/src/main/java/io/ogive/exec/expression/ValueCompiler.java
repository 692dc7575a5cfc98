package io.ogive.exec.expression;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.InRows;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Let;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.cast.CastKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Compiles expressions for their values. */
final class ValueCompiler implements Expression.Visitor<Evaluator> {
  private final CompileScope scope;

  ValueCompiler(CompileScope scope) {
    this.scope = scope;
  }

  Evaluator compile(Expression expression) {
    Cancellation.checkpoint();
    Optional<Column> key = scope.claimMemo(expression);
    return key.isPresent()
        ? new DictionaryEvaluator(scope, key.get(), expression)
        : expression.accept(this);
  }

  @Override
  public Evaluator visit(Column column) {
    int index = scope.indexOf(column);
    return input -> input.column(index);
  }

  @Override
  public Evaluator visit(Literal literal) {
    return new ConstantEvaluator(literal, scope.workspace().take());
  }

  @Override
  public Evaluator visit(Call call) {
    return apply(scope.kernels().apply(call), call.operands());
  }

  @Override
  public Evaluator visit(Cast cast) {
    return apply(new CastKernel(cast), cast.operands());
  }

  @Override
  public Evaluator visit(Case choice) {
    return new CaseEvaluator(scope, choice);
  }

  @Override
  public Evaluator visit(Coalesce coalesce) {
    return new CoalesceEvaluator(scope, coalesce);
  }

  @Override
  public Evaluator visit(Parameter parameter) {
    throw new OgiveException(
        ErrorCode.WRONG_PARAMETERS, "parameter " + parameter + " has no value");
  }

  @Override
  public Evaluator visit(And and) {
    return new ConnectiveEvaluator(scope, and.operands(), false);
  }

  @Override
  public Evaluator visit(Or or) {
    return new ConnectiveEvaluator(scope, or.operands(), true);
  }

  @Override
  public Evaluator visit(Comparison comparison) {
    return truth(comparison);
  }

  @Override
  public Evaluator visit(Not not) {
    return truth(not);
  }

  @Override
  public Evaluator visit(IsNull test) {
    return truth(test);
  }

  @Override
  public Evaluator visit(InList list) {
    return truth(list);
  }

  @Override
  public Evaluator visit(InRows list) {
    return apply(new InRowsKernel(list), list.operands());
  }

  @Override
  public Evaluator visit(Let let) {
    Evaluator value = compile(let.value());
    List<Column> layout = new ArrayList<>(scope.layout());
    layout.add(0, let.variable());
    Evaluator body = new ValueCompiler(scope.over(layout)).compile(let.body());
    return input -> {
      List<Vector> columns = new ArrayList<>(input.columns());
      columns.add(0, value.evaluate(input));
      return body.evaluate(new Batch(columns, input.size()));
    };
  }

  private Evaluator truth(Expression predicate) {
    AtomicPredicate condition = AtomicPredicate.of(predicate, true, scope.workspace());
    return apply(condition::truthValues, condition.operands());
  }

  /** Compiles the operands of one call. */
  Function<Batch, List<Vector>> compileAll(List<Expression> operands) {
    List<Evaluator> evaluators = new ArrayList<>(operands.size());
    for (Expression operand : operands) {
      evaluators.add(compile(operand));
    }
    return input -> {
      List<Vector> vectors = new ArrayList<>(evaluators.size());
      for (Evaluator evaluator : evaluators) {
        vectors.add(evaluator.evaluate(input));
      }
      return vectors;
    };
  }

  private Evaluator apply(Kernel kernel, List<Expression> operands) {
    Function<Batch, List<Vector>> arguments = compileAll(operands);
    ResultBuffers nulls = scope.workspace().take();
    ResultBuffers result = scope.workspace().take();
    return input -> {
      Cancellation.checkpoint();
      List<Vector> vectors = arguments.apply(input);
      return kernel.apply(
          new Arguments(vectors, nulls.nullsOfAny(vectors, input.size()), input.size()), result);
    };
  }
}
