package io.ogive.exec.function.json;

import static io.ogive.core.json.JsonDocument.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The operators and functions that take one value out of a document. */
final class JsonExtraction {
  private JsonExtraction() {}

  /** Finds the value that the arguments after the first name. */
  private interface Finder {
    int find(JsonDocument document, int root, Arguments arguments, int row);
  }

  static List<ScalarFunction> entries() {
    List<ScalarFunction> entries = new ArrayList<>();
    for (boolean asText : List.of(false, true)) {
      entries.addAll(entries(asText));
    }
    entries.add(
        infallible(
            "[]",
            "json[key or index]",
            "A member or an element, as one step of a path.",
            JsonRules.onlyOfJson(JsonRules.ofEither(json -> ofKeyOrIndex(json, json))),
            call -> hasIndex(call) ? JsonExtraction::subscript : JsonExtraction::variadicPath));
    return entries;
  }

  private static List<ScalarFunction> entries(boolean asText) {
    String more = asText ? ">" : "";
    String ending = asText ? ", as text. JSON's null is NULL." : ", or NULL if there is none.";
    UnaryOperator<Type> result = json -> asText ? Type.VARCHAR : json;
    List<ScalarFunction> entries = new ArrayList<>();
    entries.add(
        infallible(
            "->" + more,
            "json ->" + more + " key or index",
            "An object's member, or an array's element from 0 or back from -1" + ending,
            JsonRules.ofEither(json -> ofKeyOrIndex(result.apply(json), json)),
            JsonExtraction::arrow));
    entries.add(
        infallible(
            "#>" + more,
            "json #>" + more + " path",
            "The value at an array of keys and indexes, such as '{a,0}'" + ending,
            JsonRules.ofEither(
                json -> JsonRules.returning(result.apply(json), json, JsonRules.PATH)),
            call -> JsonExtraction::arrayPath));
    for (Type json : JsonRules.BOTH) {
      String name = JsonRules.prefix(json) + "_extract_path" + (asText ? "_text" : "");
      entries.add(
          infallible(
              name,
              name + "(json, step, ...)",
              "The value at a path of keys and indexes, each given as text" + ending,
              arguments -> {
                Type[] parameters = new Type[Math.max(2, arguments.size())];
                Arrays.fill(parameters, Type.VARCHAR);
                parameters[0] = json;
                return JsonRules.returning(result.apply(json), parameters).apply(arguments);
              },
              call -> JsonExtraction::variadicPath));
    }
    String name = asText ? "json_extract_string" : "json_extract";
    entries.add(
        ScalarFunction.of(
                name,
                name + "(json, path)",
                "The value at a path such as '$.a.b[0]' or '/a/b/0', a key or an index" + ending,
                JsonRules.ofEither(json -> ofKeyOrIndex(result.apply(Type.JSON), json)),
                call -> kernel(call, hasIndex(call) ? JsonExtraction::element : simplePath(), true))
            .notStrict());
    return entries;
  }

  private static TypeRule ofKeyOrIndex(Type result, Type json) {
    return JsonRules.returning(result, json, Type.VARCHAR)
        .or(JsonRules.returning(result, json, Type.BIGINT));
  }

  private static boolean hasIndex(Call call) {
    return call.operands().get(1).type().isInteger();
  }

  private static ScalarFunction infallible(
      String name, String usage, String description, TypeRule rule, Function<Call, Finder> finder) {
    return ScalarFunction.of(
            name, usage, description, rule, call -> kernel(call, finder.apply(call), false))
        .notStrict()
        .risking(Signature.Risk.NONE);
  }

  /** DuckDB's functions give arrays and objects compactly, and PostgreSQL's as they stand. */
  private static Kernel kernel(Call call, Finder finder, boolean compact) {
    JsonDocument document = new JsonDocument();
    boolean asText = !call.type().isJson();
    return JsonKernel.copying(
        call.type(),
        (arguments, row, out) -> {
          int root = JsonKernel.open(document, arguments, 0, row);
          int value = finder.find(document, root, arguments, row);
          if (value == NONE || (asText && document.type(value) == JsonType.NULL)) {
            return false;
          }
          if (compact && !document.type(value).isScalar()) {
            JsonStyle.COMPACT.write(document, value, out);
          } else if (asText) {
            document.writeText(value, out);
          } else {
            document.write(value, out);
          }
          return true;
        });
  }

  private static Finder arrow(Call call) {
    boolean jsonb = call.operands().get(0).type().equals(Type.JSONB);
    if (hasIndex(call)) {
      return jsonb ? JsonExtraction::elementOrScalar : JsonExtraction::element;
    }
    // DuckDB takes a path for a key. A member of that very name comes first, as in PostgreSQL.
    TextArgument<Optional<SimplePath>> paths = new TextArgument<>(SimplePath::spelledBy);
    return (document, root, arguments, row) -> {
      TextVector keys = arguments.text(1);
      int start = keys.start(row);
      int value = document.member(root, keys.bytes(), start, keys.end(row));
      if (value != NONE || jsonb || start == keys.end(row) || keys.bytes()[start] != '$') {
        return value;
      }
      Optional<SimplePath> path = paths.at(keys, row);
      return path.isPresent() ? path.get().find(document, root) : NONE;
    };
  }

  private static Finder simplePath() {
    TextArgument<SimplePath> paths = new TextArgument<>(SimplePath::parse);
    return (document, root, arguments, row) ->
        paths.at(arguments.text(1), row).find(document, root);
  }

  private static int element(JsonDocument document, int root, Arguments arguments, int row) {
    return document.element(root, arguments.longs(1)[row]);
  }

  /** PostgreSQL holds a JSONB scalar as an array of one element, and lets that show. */
  private static int elementOrScalar(
      JsonDocument document, int root, Arguments arguments, int row) {
    long index = arguments.longs(1)[row];
    return document.type(root).isScalar() && (index == 0 || index == -1)
        ? root
        : document.element(root, index);
  }

  private static int subscript(JsonDocument document, int root, Arguments arguments, int row) {
    if (document.type(root) != JsonType.OBJECT) {
      return element(document, root, arguments, row);
    }
    byte[] key = Long.toString(arguments.longs(1)[row]).getBytes(UTF_8);
    return document.member(root, key, 0, key.length);
  }

  private static int variadicPath(JsonDocument document, int root, Arguments arguments, int row) {
    int value = root;
    for (int i = 1; i < arguments.count() && value != NONE; i++) {
      value = step(document, value, arguments.text(i), row);
    }
    return value;
  }

  private static int arrayPath(JsonDocument document, int root, Arguments arguments, int row) {
    ArrayVector paths = (ArrayVector) arguments.vectors().get(1);
    int value = root;
    for (int i = paths.starts()[row]; i < paths.ends()[row] && value != NONE; i++) {
      value = step(document, value, (TextVector) paths.elements(), i);
    }
    return value;
  }

  static int step(JsonDocument document, int value, TextVector steps, int step) {
    return steps.isNull(step)
        ? NONE
        : document.step(value, steps.bytes(), steps.start(step), steps.end(step));
  }
}
