package io.ogive.exec.function;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
    BiFunction<Call, Environment, Kernel> kernel,
    boolean deterministic,
    Risk risk,
    Set<Trait> traits)
    implements SqlFunction {
  /** A deterministic, strict function that may fail. Its names are separated by spaces. */
  public static ScalarFunction of(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<Call, Kernel> kernel) {
    return of(names, usage, description, rule, (call, environment) -> kernel.apply(call));
  }

  /** Likewise, for a kernel that needs more than its arguments. */
  public static ScalarFunction of(
      String names,
      String usage,
      String description,
      TypeRule rule,
      BiFunction<Call, Environment, Kernel> kernel) {
    return new ScalarFunction(
        List.of(names.split(" ")),
        usage,
        description,
        rule,
        kernel,
        true,
        Risk.ANY,
        Set.of(Trait.STRICT));
  }

  public ScalarFunction risking(Risk lesser) {
    return new ScalarFunction(
        names, usage, description, rule, kernel, deterministic, lesser, traits);
  }

  public ScalarFunction with(Trait trait) {
    return withTraits(Sets.union(traits, Set.of(trait)));
  }

  /** For a function that may give a value for NULL, or NULL for values. */
  public ScalarFunction notStrict() {
    return withTraits(Sets.difference(traits, Set.of(Trait.STRICT)));
  }

  public ScalarFunction notDeterministic() {
    return new ScalarFunction(names, usage, description, rule, kernel, false, risk, traits);
  }

  private ScalarFunction withTraits(Set<Trait> others) {
    return new ScalarFunction(
        names, usage, description, rule, kernel, deterministic, risk, Set.copyOf(others));
  }

  public Signature signature(TypeRule.Typing typing) {
    return new Signature(
        names.get(0), typing.parameters(), typing.result(), deterministic, risk, traits, List.of());
  }

  @Override
  public FunctionKind kind() {
    return FunctionKind.SCALAR;
  }

  @Override
  public @Nullable Signature resolve(List<Type> arguments) {
    return rule.apply(arguments).map(this::signature).orElse(null);
  }
}
