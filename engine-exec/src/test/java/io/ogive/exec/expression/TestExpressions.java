package io.ogive.exec.expression;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.registry.BuiltInFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds typed expressions, and evaluates them on boxed rows. */
public final class TestExpressions {
  public static final FunctionRegistry FUNCTIONS = BuiltInFunctions.newRegistry();
  public static final KernelCompiler COMPILER = new KernelCompiler(FUNCTIONS);

  private TestExpressions() {}

  public static Expression call(String name, Expression... arguments) {
    Signature signature =
        FUNCTIONS.resolve(
            FunctionKind.SCALAR, name, Arrays.stream(arguments).map(Expression::type).toList());
    return new Call(
        signature,
        IntStream.range(0, arguments.length)
            .mapToObj(at -> Cast.to(signature.parameters().get(at), arguments[at]))
            .toList());
  }

  public static Literal text(String value) {
    return new Literal(Type.VARCHAR, value);
  }

  public static Literal literal(Type type, String value) {
    return new Literal(type, ValueParser.parse(type, value));
  }

  /** The value of a constant expression as text, or the name of its error's code. */
  public static String outcome(Expression constant) {
    try {
      Object value = COMPILER.evaluateConstant(constant);
      return value == null ? "NULL" : ValueFormat.format(constant.type(), value);
    } catch (OgiveException failure) {
      return failure.code().name();
    }
  }

  public static List<Object> evaluate(
      Expression expression, List<Column> layout, List<List<Object>> rows) {
    Vector result =
        COMPILER.compile(expression, layout).evaluate(Batch.ofRows(Column.types(layout), rows));
    return IntStream.range(0, rows.size()).mapToObj(result::get).toList();
  }
}
