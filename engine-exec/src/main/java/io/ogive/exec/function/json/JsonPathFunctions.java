package io.ogive.exec.function.json;

import io.ogive.core.expression.Signature;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The functions that search a document with a {@link JsonPath}. */
final class JsonPathFunctions {
  private final TextArgument<JsonPathParser.Parsed> paths =
      new TextArgument<>(JsonPathParser::parse);
  private final JsonDocument document = new JsonDocument();
  private final JsonDocument variables = new JsonDocument();
  private final JsonItem noVariables = JsonItem.of("{}");

  private JsonPathFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        entry(
                "jsonb_path_query",
                "A row for each value that a path such as '$.items[*] ? (@.price > 5)' finds.",
                Type.array(Type.JSONB),
                it -> it::all)
            .with(Signature.Trait.RETURNS_SET),
        entry(
            "jsonb_path_query_array",
            "Those values as one array.",
            Type.JSONB,
            it -> JsonKernel.editing(Type.JSONB, it::writeArray)),
        entry(
                "jsonb_path_query_first",
                "The first of them, or NULL.",
                Type.JSONB,
                it -> JsonKernel.copying(Type.JSONB, it::writeFirst))
            .notStrict(),
        entry("jsonb_path_exists", "Whether there is any.", Type.BOOLEAN, it -> it::exists)
            .notStrict());
  }

  private static ScalarFunction entry(
      String name, String description, Type result, Function<JsonPathFunctions, Kernel> kernel) {
    return ScalarFunction.of(
        name,
        name + "(jsonb, path [, variables [, silent]])",
        description,
        JsonRules.optionalAfter(2, result, Type.JSONB, Type.VARCHAR, Type.JSONB, Type.BOOLEAN),
        call -> kernel.apply(new JsonPathFunctions()));
  }

  /** The values, or none at all for a NULL argument or a failure that is silenced. */
  private Optional<List<JsonItem>> search(Arguments arguments, int row) {
    if (arguments.isNull(row)) {
      return Optional.empty();
    }
    JsonPathParser.Parsed parsed = paths.at(arguments.text(1), row);
    JsonItem root = new JsonItem(document, JsonKernel.open(document, arguments, 0, row));
    JsonItem named =
        arguments.count() > 2
            ? new JsonItem(variables, JsonKernel.open(variables, arguments, 2, row))
            : noVariables;
    if (named.type() != JsonType.OBJECT) {
      throw JsonKernel.invalid("the variables of a JSON path must be an object");
    }
    JsonPath.Scope scope = new JsonPath.Scope(root, named, root, 0, parsed.strict());
    boolean silent = arguments.count() > 3 && arguments.longs(3)[row] != 0;
    return silent
        ? JsonPath.attempt(parsed.path(), scope)
        : Optional.of(parsed.path().evaluate(scope));
  }

  private List<JsonItem> found(Arguments arguments, int row) {
    return search(arguments, row).orElse(List.of());
  }

  private Vector all(Arguments arguments, ResultBuffers buffers) {
    int[] starts = buffers.ints(arguments.rows());
    int[] ends = buffers.part(0).ints(arguments.rows());
    TextVectorBuilder values = new TextVectorBuilder();
    for (int row = 0; row < arguments.rows(); row++) {
      starts[row] = values.size();
      for (JsonItem item : found(arguments, row)) {
        values.appendBytes(item.document().bytes(), item.at(), item.document().end(item.at()));
      }
      ends[row] = values.size();
    }
    return new ArrayVector(
        starts, ends, JsonKernel.vector(Type.JSONB, values.view()), arguments.nulls());
  }

  private boolean writeArray(Arguments arguments, int row, JsonBuffer out) {
    out.put('[');
    for (JsonItem item : found(arguments, row)) {
      item.document().write(item.at(), out.length() > 1 ? out.put(',') : out);
    }
    out.put(']');
    return true;
  }

  private boolean writeFirst(Arguments arguments, int row, JsonBuffer out) {
    List<JsonItem> items = found(arguments, row);
    if (!items.isEmpty()) {
      items.get(0).document().write(items.get(0).at(), out);
    }
    return !items.isEmpty();
  }

  private Vector exists(Arguments arguments, ResultBuffers buffers) {
    VectorBuilder results = VectorBuilder.of(Type.BOOLEAN);
    for (int row = 0; row < arguments.rows(); row++) {
      results.appendValue(
          search(arguments, row).map(items -> items.isEmpty() ? 0L : 1L).orElse(null));
    }
    return results.view();
  }
}
