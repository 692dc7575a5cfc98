package io.ogive.exec.function.json;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.exec.function.TypeRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The types that the JSON functions take. */
final class JsonRules {
  static final Type PATH = Type.array(Type.VARCHAR);

  /** Most functions have a name for each. */
  static final ImmutableList<Type> BOTH = ImmutableList.of(Type.JSON, Type.JSONB);

  private JsonRules() {}

  /** The start of the name of a function for that type: json or jsonb. */
  static String prefix(Type json) {
    return Ascii.toLowerCase(json.toString());
  }

  static TypeRule returning(Type result, Type... parameters) {
    return optionalAfter(parameters.length, result, parameters);
  }

  /** As {@link TypeRule#optionalAfter}, but text also converts to a document or a path. */
  static TypeRule optionalAfter(int required, Type result, Type... parameters) {
    TypeRule exact = TypeRule.optionalAfter(required, result, parameters);
    return arguments -> {
      List<Type> converted = new ArrayList<>(arguments);
      for (int i = 0; i < Math.min(parameters.length, arguments.size()); i++) {
        Type argument = arguments.get(i);
        boolean text = argument.kind() == TypeKind.VARCHAR;
        if (parameters[i].isJson()
            ? text || argument.isJson()
            : text && parameters[i].equals(PATH)) {
          converted.set(i, parameters[i]);
        }
      }
      return exact.apply(converted);
    };
  }

  /** The rule for JSONB if the first argument is that, and otherwise the one for JSON. */
  static TypeRule ofEither(Function<Type, TypeRule> rule) {
    return arguments ->
        rule.apply(arguments.indexOf(Type.JSONB) == 0 ? Type.JSONB : Type.JSON).apply(arguments);
  }

  /** For an operator that other types have too: the rule, only if the first argument is JSON. */
  static TypeRule onlyOfJson(TypeRule rule) {
    return arguments ->
        !arguments.isEmpty() && arguments.get(0).isJson()
            ? rule.apply(arguments)
            : Optional.empty();
  }

  /** Takes values of any types as they are, if their number is right. */
  static TypeRule ofAnyValues(Type result, IntPredicate count) {
    return arguments ->
        count.test(arguments.size())
            ? Optional.of(new TypeRule.Typing(List.copyOf(arguments), result))
            : Optional.empty();
  }
}
