package io.ogive.exec.function;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The optimizer drops tests for NULL on a signature's word, so every entry is held to it. */
class StrictnessTest {
  private static final ImmutableList<Literal> SAMPLES =
      ImmutableList.of(
          new Literal(Type.INTEGER, 1L),
          new Literal(Type.VARCHAR, "day"),
          new Literal(Type.VARCHAR, "i"),
          new Literal(Type.DATE, 1L),
          new Literal(Type.INTERVAL_MICROS, 1L));

  /** What the binder adds for a parameter beyond the arguments. */
  private static final Literal ZONE = new Literal(Type.VARCHAR, "UTC");

  @Test
  void aStrictFunctionIsNullExactlyWhenAnArgumentIs() {
    FunctionRegistry functions = BuiltInFunctions.newRegistry();
    ExpressionCompiler compiler = new KernelCompiler(functions);
    int checked = 0;
    for (ScalarFunction form :
        Iterables.filter(BuiltInFunctions.bySubject().values(), ScalarFunction.class)) {
      for (int count = 0; count <= 4 && form.traits().contains(Signature.Trait.STRICT); count++) {
        for (List<Literal> given : Lists.cartesianProduct(Collections.nCopies(count, SAMPLES))) {
          Optional<TypeRule.Typing> typing =
              form.rule().apply(given.stream().map(Literal::type).toList());
          // No sample is valid JSON as it is written.
          if (typing.isPresent()
              && typing.get().parameters().stream()
                  .noneMatch(List.of(Type.JSON, Type.JSONB)::contains)) {
            checked += check(compiler, form.signature(typing.get()), given);
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(200);
  }

  private static int check(ExpressionCompiler compiler, Signature function, List<Literal> given) {
    List<Expression> operands =
        IntStream.range(0, function.parameters().size())
            .mapToObj(
                i -> Cast.to(function.parameters().get(i), i < given.size() ? given.get(i) : ZONE))
            .toList();
    for (int i = 0; i < operands.size(); i++) {
      List<Expression> withNull = new ArrayList<>(operands);
      withNull.set(i, new Literal(operands.get(i).type(), null));
      Call call = new Call(function, withNull);
      assertThat(compiler.evaluateConstant(call)).as("%s", call).isNull();
    }
    Call call = new Call(function, operands);
    try {
      assertThat(compiler.evaluateConstant(call)).as("%s", call).isNotNull();
      return 1;
    } catch (OgiveException unsuitableSample) {
      return 0;
    }
  }
}
