package io.ogive.exec.function.json;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Comparison;
import io.ogive.core.json.JsonType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * An expression of the SQL/JSON path language, which gives a sequence of values, and what each of
 * its parts means. In lax mode, the default, an array stands for its elements where one value is
 * wanted, any value for an array of one, and a step that does not fit gives nothing. In strict mode
 * such a step is an error.
 */
interface JsonPath {
  List<JsonItem> evaluate(Scope scope);

  /**
   * What the names in a path stand for.
   *
   * @param current what {@code @} means
   * @param last what {@code last} means
   */
  record Scope(JsonItem root, JsonItem variables, JsonItem current, int last, boolean strict) {
    Scope at(JsonItem item) {
      return new Scope(root, variables, item, last, strict);
    }

    List<JsonItem> unwrap(JsonItem item) {
      return strict ? List.of(item) : item.unwrapped();
    }

    List<JsonItem> unwrap(List<JsonItem> items) {
      return items.stream().flatMap(item -> unwrap(item).stream()).toList();
    }
  }

  /** Adds what follows from one value. A tolerant step takes a misfit for nothing. */
  interface Step {
    void apply(JsonItem item, Scope scope, boolean tolerant, List<JsonItem> results);
  }

  /** A condition, whose result is empty if it is unknown. */
  interface Condition {
    Optional<Boolean> test(Scope scope);
  }

  /** A subscript, or a range of them. */
  record Range(JsonPath from, JsonPath to) {}

  /** Whether a failure comes of the document's shape, which a filter or silence suppresses. */
  private static boolean isMisfit(OgiveException failure) {
    return failure.code().sqlState().startsWith("2203");
  }

  private static void misfit(boolean tolerant, ErrorCode code, String problem) {
    if (!tolerant) {
      throw new OgiveException(code, "the JSON path " + problem);
    }
  }

  /** The steps from {@code firstTolerant} on follow a {@code .**}, which meets every shape. */
  static JsonPath chain(JsonPath start, List<Step> steps, int firstTolerant) {
    return scope -> {
      List<JsonItem> items = start.evaluate(scope);
      for (int i = 0; i < steps.size(); i++) {
        List<JsonItem> results = new ArrayList<>();
        for (JsonItem item : items) {
          steps.get(i).apply(item, scope, !scope.strict() || i >= firstTolerant, results);
        }
        items = results;
      }
      return items;
    };
  }

  static JsonPath variable(String name) {
    return scope ->
        List.of(
            scope
                .variables()
                .member(name)
                .orElseThrow(
                    () ->
                        new OgiveException(
                            ErrorCode.UNKNOWN_OBJECT, "the JSON path has no variable $" + name)));
  }

  static Step member(String key) {
    return (item, scope, tolerant, results) -> {
      for (JsonItem object : scope.unwrap(item)) {
        Optional<JsonItem> value = object.member(key);
        value.ifPresent(results::add);
        if (value.isEmpty()) {
          misfit(tolerant, ErrorCode.JSON_MEMBER_NOT_FOUND, "finds no key \"" + key + '"');
        }
      }
    };
  }

  static void members(JsonItem item, Scope scope, boolean tolerant, List<JsonItem> results) {
    for (JsonItem object : scope.unwrap(item)) {
      if (object.type() == JsonType.OBJECT) {
        results.addAll(object.children());
      } else {
        misfit(tolerant, ErrorCode.JSON_OBJECT_NOT_FOUND, "needs an object for .*");
      }
    }
  }

  static void addDescendants(JsonItem item, List<JsonItem> results) {
    results.add(item);
    item.children().forEach(child -> addDescendants(child, results));
  }

  private static boolean servesAsArray(JsonItem item, Scope scope, boolean tolerant) {
    boolean serves = item.type() == JsonType.ARRAY || !scope.strict();
    misfit(serves || tolerant, ErrorCode.JSON_ARRAY_NOT_FOUND, "needs an array");
    return serves;
  }

  static void elements(JsonItem item, Scope scope, boolean tolerant, List<JsonItem> results) {
    if (servesAsArray(item, scope, tolerant)) {
      results.addAll(item.unwrapped());
    }
  }

  static void size(JsonItem item, Scope scope, boolean tolerant, List<JsonItem> results) {
    if (servesAsArray(item, scope, tolerant)) {
      results.add(JsonItem.of(String.valueOf(item.unwrapped().size())));
    }
  }

  static Step subscripts(List<Range> ranges) {
    return (item, scope, tolerant, results) -> {
      if (!servesAsArray(item, scope, tolerant)) {
        return;
      }
      List<JsonItem> elements = item.unwrapped();
      int last = elements.size() - 1;
      Scope inner =
          new Scope(scope.root(), scope.variables(), scope.current(), last, scope.strict());
      for (Range range : ranges) {
        int from = index(range.from(), inner);
        int to = index(range.to(), inner);
        if (from < 0 || from > to || to > last) {
          misfit(tolerant, ErrorCode.INVALID_JSON_SUBSCRIPT, "has a subscript out of bounds");
        }
        for (int at = Math.max(from, 0); at <= Math.min(to, last); at++) {
          results.add(elements.get(at));
        }
      }
    };
  }

  private static int index(JsonPath subscript, Scope scope) {
    List<JsonItem> items = subscript.evaluate(scope);
    boolean number = items.size() == 1 && items.get(0).type() == JsonType.NUMBER;
    double index = number ? Double.parseDouble(items.get(0).text()) : Double.NaN;
    misfit(
        Math.abs(index) <= Integer.MAX_VALUE,
        ErrorCode.INVALID_JSON_SUBSCRIPT,
        "has a subscript that is not one integer");
    return (int) index;
  }

  static Step filter(Condition condition) {
    return (item, scope, tolerant, results) -> {
      for (JsonItem candidate : scope.unwrap(item)) {
        if (condition.test(scope.at(candidate)).orElse(false)) {
          results.add(candidate);
        }
      }
    };
  }

  /** The values, or none at all if the document does not fit the path. */
  static Optional<List<JsonItem>> attempt(JsonPath path, Scope scope) {
    try {
      return Optional.of(path.evaluate(scope));
    } catch (OgiveException failure) {
      if (isMisfit(failure)) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  static Condition exists(JsonPath path) {
    return scope -> attempt(path, scope).map(items -> !items.isEmpty());
  }

  /** Whether any pair passes. In strict mode a pair that is unknown outweighs that. */
  static Condition anyPair(
      JsonPath left, JsonPath right, BiFunction<JsonItem, JsonItem, Optional<Boolean>> test) {
    return scope -> {
      Optional<List<JsonItem>> lefts = attempt(left, scope).map(scope::unwrap);
      Optional<List<JsonItem>> rights = attempt(right, scope).map(scope::unwrap);
      if (lefts.isEmpty() || rights.isEmpty()) {
        return Optional.empty();
      }
      boolean passed = false;
      boolean unknown = false;
      for (JsonItem first : lefts.get()) {
        for (JsonItem second : rights.get()) {
          Optional<Boolean> result = test.apply(first, second);
          passed |= result.orElse(false);
          unknown |= result.isEmpty();
        }
      }
      return unknown && (scope.strict() || !passed) ? Optional.empty() : Optional.of(passed);
    };
  }

  /** Only scalars of one type compare, except that null differs from everything else. */
  static Optional<Boolean> compare(Comparison.Kind kind, JsonItem left, JsonItem right) {
    if (left.type() == right.type()) {
      return left.type().isScalar() ? Optional.of(kind.holds(left.order(right))) : Optional.empty();
    }
    return left.type() == JsonType.NULL || right.type() == JsonType.NULL
        ? Optional.of(kind == Comparison.Kind.NOT_EQUAL)
        : Optional.empty();
  }

  static Optional<Boolean> startsWith(JsonItem whole, JsonItem start) {
    return whole.type() == JsonType.STRING && start.type() == JsonType.STRING
        ? Optional.of(whole.text().startsWith(start.text()))
        : Optional.empty();
  }

  /** OR if true decides, and AND if false does. */
  static Condition connective(boolean deciding, List<Condition> conditions) {
    return scope -> {
      boolean unknown = false;
      for (Condition condition : conditions) {
        Optional<Boolean> result = condition.test(scope);
        if (result.equals(Optional.of(deciding))) {
          return result;
        }
        unknown |= result.isEmpty();
      }
      return unknown ? Optional.empty() : Optional.of(!deciding);
    };
  }
}
