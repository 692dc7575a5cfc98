package io.ogive.exec.function;

import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One form of a function, of any kind: its types, its kernel and its line in the manual. */
public interface SqlFunction {
  /** Gives null for arguments that the function does not take. */
  interface SignatureRule {
    @Nullable Signature apply(String name, List<Type> arguments);
  }

  FunctionKind kind();

  /** In lower case; the first is the one that plans show. Most have just that of their usage. */
  default List<String> names() {
    return List.of(usage().substring(0, usage().indexOf('(')));
  }

  /** How a call is written. */
  String usage();

  /** What it returns, in one line. */
  String description();

  /** What the optimizer is told of a call, or null if this form does not take the arguments. */
  @Nullable Signature resolve(List<Type> arguments);
}
