package io.ogive.exec.window;

import com.google.common.base.Joiner;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Set;

/** The functions that exist only over a window. */
public final class WindowFunctions implements FunctionCatalog {
  static final Signature ROW_NUMBER = new Signature("row_number", List.of(), Type.BIGINT, true);

  @Override
  public Set<String> names() {
    return Set.of(ROW_NUMBER.name());
  }

  @Override
  public Signature resolve(String name, List<Type> arguments) {
    if (!name.equalsIgnoreCase(ROW_NUMBER.name()) || !arguments.isEmpty()) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION,
          "window function %s(%s) does not exist".formatted(name, Joiner.on(", ").join(arguments)));
    }
    return ROW_NUMBER;
  }
}
