package io.ogive.exec.function.nested;

import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The type rules that functions of arrays share. */
final class NestedRules {
  private NestedRules() {}

  static boolean isArray(Type type) {
    return type.kind() == TypeKind.ARRAY;
  }

  /** The type of the elements below all dimensions. */
  static Type leaf(Type type) {
    return isArray(type) ? leaf(type.element()) : type;
  }

  static int dimensions(Type type) {
    return isArray(type) ? 1 + dimensions(type.element()) : 0;
  }

  static Type withLeaf(Type type, Type leaf) {
    return isArray(type) ? Type.array(withLeaf(type.element(), leaf)) : leaf;
  }

  /** An array, and then arguments that the other rule takes. */
  static TypeRule arrayThen(UnaryOperator<Type> result, int required, Type... others) {
    TypeRule rest = TypeRule.optionalAfter(required, Type.NULL, others);
    return arguments ->
        arguments.isEmpty() || !isArray(arguments.get(0))
            ? Optional.empty()
            : rest.apply(arguments.subList(1, arguments.size()))
                .map(
                    typing ->
                        new TypeRule.Typing(
                            ImmutableList.<Type>builder()
                                .add(arguments.get(0))
                                .addAll(typing.parameters())
                                .build(),
                            result.apply(arguments.get(0))));
  }

  /**
   * Arrays and elements that meet in one type.
   *
   * @param shape a letter for each argument: {@code a} for an array, {@code e} for an element
   * @param result from the type of the arrays
   */
  static TypeRule meeting(String shape, UnaryOperator<Type> result) {
    return arguments -> {
      if (arguments.size() != shape.length()) {
        return Optional.empty();
      }
      Optional<Type> common = Optional.of(Type.array(Type.NULL));

      for (int i = 0; i < shape.length(); i++) {
        Type given = arguments.get(i);
        Type array = shape.charAt(i) == 'a' ? given : Type.array(given);

        common = common.flatMap(type -> Types.common(type, array));
      }
      return common.map(
          array ->
              new TypeRule.Typing(
                  shape
                      .chars()
                      .mapToObj(letter -> letter == 'a' ? array : array.element())
                      .toList(),
                  result.apply(array)));
    };
  }

  /** Two arrays of any dimensions, whose innermost elements meet. */
  static Optional<TypeRule.Typing> ofLeaves(List<Type> arguments) {
    if (arguments.size() != 2
        || arguments.stream().noneMatch(NestedRules::isArray)
        || !arguments.stream().allMatch(type -> isArray(type) || type.equals(Type.NULL))) {
      return Optional.empty();
    }
    return Types.common(leaf(arguments.get(0)), leaf(arguments.get(1)))
        .map(
            leaf ->
                new TypeRule.Typing(
                    arguments.stream()
                        .map(type -> isArray(type) ? withLeaf(type, leaf) : Type.array(leaf))
                        .toList(),
                    Type.BOOLEAN));
  }
}
