package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;
import java.util.Set;

/** Every function that SQL can call, as the optimizer sees them. Names are in lower case. */
public interface FunctionCatalog {
  Set<String> names();

  boolean has(FunctionKind kind, String name);

  /** Whether it is a scalar function with the trait {@link Signature.Trait#RETURNS_SET}. */
  boolean returnsSet(String name);

  /**
   * Picks the form of a function that takes these arguments.
   *
   * @throws io.ogive.core.error.OgiveException if there is none of this kind
   */
  Signature resolve(FunctionKind kind, String name, List<Type> arguments);
}
