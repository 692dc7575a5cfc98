package io.ogive.exec.function;

import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides whether a form of a function takes some arguments, and what it makes of them. A rule
 * accepts the parameters that it chose, and chooses them again.
 */
public interface TypeRule {
  /** The types to which the arguments are converted, and that of the result. */
  record Typing(List<Type> parameters, Type result) {}

  Optional<Typing> apply(List<Type> arguments);

  /** Takes arguments that convert implicitly to the parameters. */
  static TypeRule returning(Type result, Type... parameters) {
    return optionalAfter(parameters.length, result, parameters);
  }

  /** Likewise, but a call may stop after the {@code required} parameters. */
  static TypeRule optionalAfter(int required, Type result, Type... parameters) {
    return arguments -> {
      if (arguments.size() < required || arguments.size() > parameters.length) {
        return Optional.empty();
      }
      List<Type> chosen = new ArrayList<>();
      for (Type argument : arguments) {
        Type parameter = parameters[chosen.size()];
        if (!converts(argument, parameter)) {
          return Optional.empty();
        }
        chosen.add(parameterFor(argument, parameter));
      }
      return Optional.of(new Typing(List.copyOf(chosen), result));
    };
  }

  /** Takes arguments that meet in one acceptable type, which is also that of the result. */
  static TypeRule uniform(int fewest, int most, Predicate<Type> acceptable) {
    return arguments -> {
      Optional<Type> common = Optional.of(Type.NULL);
      for (Type argument : arguments) {
        common = common.flatMap(type -> Types.common(type, argument));
      }
      return common
          .map(type -> type.equals(Type.NULL) ? Type.INTEGER : type)
          .filter(
              type ->
                  arguments.size() >= fewest && arguments.size() <= most && acceptable.test(type))
          .map(
              type ->
                  new Typing(
                      arguments.stream().map(each -> parameterFor(each, type)).toList(), type));
    };
  }

  /** This rule, or for arguments that it refuses, the other. */
  default TypeRule or(TypeRule other) {
    return arguments -> apply(arguments).or(() -> other.apply(arguments));
  }

  /**
   * This rule, whose last parameter is a zone's name. A call that leaves it out gets the session's.
   */
  default TypeRule inSessionZone() {
    return or(
        arguments -> apply(Stream.concat(arguments.stream(), Stream.of(Type.VARCHAR)).toList()));
  }

  /** This rule, with each instant converted to the TIMESTAMP that it is in the session's zone. */
  default TypeRule onLocalTimes() {
    return arguments ->
        apply(arguments.stream().map(type -> type.hasZone() ? Type.TIMESTAMP : type).toList());
  }

  /** Text of any length and integers of any width are stored alike, and need no cast. */
  private static Type parameterFor(Type argument, Type wanted) {
    return argument.comparesWith(wanted) ? argument : wanted;
  }

  private static boolean converts(Type argument, Type parameter) {
    return Types.common(argument, parameter).filter(parameter::equals).isPresent();
  }
}
