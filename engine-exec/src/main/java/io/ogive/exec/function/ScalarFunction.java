package io.ogive.exec.function;

import io.ogive.core.expression.Call;
import java.util.List;
import java.util.function.Function;

/**
 * One form of a function or operator.
 *
 * @param names in lower case; the first is the one that plans show
 * @param usage how a call is written, for the manual
 * @param description one sentence, for the manual
 * @param kernel makes the kernel for a call, and may specialise it for literal operands
 */
public record ScalarFunction(
    List<String> names,
    String usage,
    String description,
    TypeRule rule,
    Function<Call, Kernel> kernel,
    boolean deterministic) {
  /** A deterministic function, whose names are separated by spaces. */
  static ScalarFunction of(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<Call, Kernel> kernel) {
    return new ScalarFunction(List.of(names.split(" ")), usage, description, rule, kernel, true);
  }
}
