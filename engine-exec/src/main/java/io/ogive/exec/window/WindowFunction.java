package io.ogive.exec.window;

import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.exec.function.SqlFunction;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One function that exists only over a window.
 *
 * @param usage starts with the name and a parenthesis
 */
record WindowFunction(
    String usage,
    String description,
    SignatureRule rule,
    Function<WindowCallContext, WindowEvaluator> start)
    implements SqlFunction {
  @Override
  public FunctionKind kind() {
    return FunctionKind.WINDOW;
  }

  @Override
  public @Nullable Signature resolve(List<Type> arguments) {
    return rule.apply(names().get(0), arguments);
  }
}
