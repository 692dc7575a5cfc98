package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;
import java.util.Set;

/** The functions of one kind: scalar, aggregate or window. */
public interface FunctionCatalog {
  Set<String> names();

  /** Whether some form of the function may give different results for equal arguments. */
  default boolean isVolatile(String name) {
    return false;
  }

  /**
   * Picks the form of a function that takes these arguments.
   *
   * @throws io.ogive.core.error.OgiveException if there is none
   */
  Signature resolve(String name, List<Type> arguments);
}
