package io.ogive.exec.function;

import com.google.common.collect.ImmutableListMultimap;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The registry of scalar functions and operators. Of a name's forms, the first that fits is taken.
 */
public final class ScalarFunctions implements FunctionCatalog {
  private final List<ScalarFunction> entries =
      Stream.of(
              NumberOperators.entries(),
              TemporalOperators.entries(),
              MathFunctions.entries(),
              ExtremeFunctions.entries(),
              TextFunctions.entries(),
              LikeFunctions.entries(),
              TemporalFunctions.entries(),
              SystemFunctions.entries())
          .flatMap(List::stream)
          .toList();
  private final ImmutableListMultimap<String, ScalarFunction> forms =
      entries.stream()
          .flatMap(entry -> entry.names().stream().map(name -> Map.entry(name, entry)))
          .collect(
              ImmutableListMultimap.toImmutableListMultimap(
                  Map.Entry::getKey, Map.Entry::getValue));

  /** Every form of every function, grouped by subject. */
  public List<ScalarFunction> entries() {
    return entries;
  }

  @Override
  public Set<String> names() {
    return forms.keySet();
  }

  @Override
  public Signature resolve(String name, List<Type> arguments) {
    ScalarFunction form = find(name, arguments);
    TypeRule.Typing typing = form.rule().apply(arguments).orElseThrow();
    return new Signature(
        form.names().get(0), typing.parameters(), typing.result(), form.deterministic());
  }

  /** A new kernel for a call whose signature came from this registry. */
  public Kernel kernel(Call call) {
    return find(call.function().name(), call.function().parameters()).kernel().apply(call);
  }

  private ScalarFunction find(String name, List<Type> arguments) {
    List<ScalarFunction> candidates = forms.get(Names.key(name));
    for (ScalarFunction form : candidates) {
      if (form.rule().apply(arguments).isPresent()) {
        return form;
      }
    }
    if (candidates.isEmpty()) {
      throw new OgiveException(ErrorCode.UNKNOWN_FUNCTION, "function " + name + " does not exist");
    }
    throw new OgiveException(
        ErrorCode.UNKNOWN_FUNCTION,
        "%s %s does not take (%s); its forms are: %s"
            .formatted(
                Character.isLetter(name.charAt(0)) ? "function" : "operator",
                name,
                arguments.stream().map(Type::toString).collect(Collectors.joining(", ")),
                candidates.stream().map(ScalarFunction::usage).collect(Collectors.joining("; "))));
  }
}
