package io.ogive.exec.function.registry;

import com.google.common.collect.ImmutableListMultimap;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.cast.FormatFunctions;
import io.ogive.exec.function.number.IntegerFunctions;
import io.ogive.exec.function.number.MathFunctions;
import io.ogive.exec.function.number.NumberOperators;
import io.ogive.exec.function.number.Trigonometry;
import io.ogive.exec.function.temporal.IntervalFunctions;
import io.ogive.exec.function.temporal.TemporalConstructors;
import io.ogive.exec.function.temporal.TemporalFunctions;
import io.ogive.exec.function.temporal.TemporalOperators;
import io.ogive.exec.function.text.CharacterFunctions;
import io.ogive.exec.function.text.LikeFunctions;
import io.ogive.exec.function.text.QuotingFunctions;
import io.ogive.exec.function.text.RegexFunctions;
import io.ogive.exec.function.text.TextFunctions;
import io.ogive.exec.function.text.TextLayoutFunctions;
import io.ogive.exec.function.text.UuidFunctions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The registry of scalar functions and operators. Of a name's forms, the first that fits is taken.
 */
public final class ScalarFunctions implements FunctionCatalog {
  private final ImmutableListMultimap<String, ScalarFunction> subjects =
      ImmutableListMultimap.<String, ScalarFunction>builder()
          .putAll("Numbers", NumberOperators.entries())
          .putAll("Numbers", MathFunctions.entries())
          .putAll("Numbers", IntegerFunctions.entries())
          .putAll("Trigonometry", Trigonometry.entries())
          .putAll("Text", TextFunctions.entries())
          .putAll("Text", TextLayoutFunctions.entries())
          .putAll("Text", CharacterFunctions.entries())
          .putAll("Patterns", LikeFunctions.entries())
          .putAll("Patterns", RegexFunctions.entries())
          .putAll("Dates and times", TemporalOperators.entries())
          .putAll("Dates and times", TemporalFunctions.entries())
          .putAll("Dates and times", TemporalConstructors.entries())
          .putAll("Intervals of months and days", IntervalFunctions.entries())
          .putAll("Formatting and parsing", FormatFunctions.entries())
          .putAll("Formatting and parsing", QuotingFunctions.entries())
          .putAll("UUIDs", UuidFunctions.entries())
          .putAll("Choices", VariadicFunctions.entries())
          .putAll("System", SystemFunctions.entries())
          .build();
  private final ImmutableListMultimap<String, ScalarFunction> forms =
      subjects.values().stream()
          .flatMap(entry -> entry.names().stream().map(name -> Map.entry(name, entry)))
          .collect(
              ImmutableListMultimap.toImmutableListMultimap(
                  Map.Entry::getKey, Map.Entry::getValue));

  /** Every form of every function, by its heading in the manual. */
  public ImmutableListMultimap<String, ScalarFunction> subjects() {
    return subjects;
  }

  @Override
  public Set<String> names() {
    return forms.keySet();
  }

  @Override
  public boolean isVolatile(String name) {
    return !forms.get(name).stream().allMatch(ScalarFunction::deterministic);
  }

  @Override
  public Signature resolve(String name, List<Type> arguments) {
    ScalarFunction form = find(name, arguments);
    return form.signature(form.rule().apply(arguments).orElseThrow());
  }

  /** A new kernel for a call whose signature came from this registry. */
  public Kernel kernel(Call call, Environment environment) {
    return find(call.function().name(), call.function().parameters())
        .kernel()
        .apply(call, environment);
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
