package io.ogive.exec.function.json;

import static io.ogive.core.json.JsonDocument.NONE;

import io.ogive.core.expression.Signature;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that give a row for each item of an array or an object. */
final class JsonExpansion implements Kernel {
  private final String name;
  private final JsonType container;

  /** The type of the items' values, unless only keys are wanted. */
  private final @Nullable Type valueType;

  private final JsonDocument document = new JsonDocument();
  private final JsonBuffer buffer = new JsonBuffer();
  private final TextVectorBuilder keys = new TextVectorBuilder();
  private final TextVectorBuilder values = new TextVectorBuilder();

  private JsonExpansion(String name, JsonType container, @Nullable Type valueType) {
    this.name = name;
    this.container = container;
    this.valueType = valueType;
  }

  static List<ScalarFunction> entries() {
    List<ScalarFunction> entries = new ArrayList<>();
    for (Type json : JsonRules.BOTH) {
      for (Type value : List.of(json, Type.VARCHAR)) {
        String suffix = value.isJson() ? "" : "_text";
        String ending = value.isJson() ? "." : ", as text.";
        entries.add(
            entry(
                json,
                "_array_elements" + suffix,
                "A row for each element, in the column value" + ending,
                JsonType.ARRAY,
                value));
        entries.add(
            entry(
                json,
                "_each" + suffix,
                "A row for each member, with its key and its value" + ending,
                JsonType.OBJECT,
                value));
      }
      entries.add(entry(json, "_object_keys", "A row for each key.", JsonType.OBJECT, null));
    }
    return entries;
  }

  private static ScalarFunction entry(
      Type json, String suffix, String description, JsonType container, @Nullable Type value) {
    String name = JsonRules.prefix(json) + suffix;
    Type row =
        value == null
            ? Type.VARCHAR
            : container == JsonType.ARRAY
                ? Type.struct(List.of("value"), List.of(value))
                : Type.struct(List.of("key", "value"), List.of(Type.VARCHAR, value));
    return ScalarFunction.of(
            name,
            name + "(json)",
            description,
            JsonRules.returning(Type.array(row), json),
            call -> new JsonExpansion(name, container, value))
        .with(Signature.Trait.RETURNS_SET);
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    int[] starts = buffers.ints(arguments.rows());
    int[] ends = buffers.part(0).ints(arguments.rows());
    keys.clear();
    values.clear();
    int count = 0;
    for (int row = 0; row < arguments.rows(); row++) {
      starts[row] = count;
      count += arguments.isNull(row) ? 0 : expand(JsonKernel.open(document, arguments, 0, row));
      ends[row] = count;
    }
    Vector items = valueType == null ? keys.view() : JsonKernel.vector(valueType, values.view());
    if (valueType != null) {
      items =
          new StructVector(
              container == JsonType.OBJECT ? List.of(keys.view(), items) : List.of(items), null);
    }
    return new ArrayVector(starts, ends, items, arguments.nulls());
  }

  /** Returns the number of items. */
  private int expand(int root) {
    if (document.type(root) != container) {
      throw JsonKernel.invalid(
          "%s needs a JSON %s, but was given a JSON %s"
              .formatted(name, container, document.type(root)));
    }
    int count = 0;
    for (int item = document.first(root); item != NONE; item = document.next(item), count++) {
      if (container == JsonType.OBJECT) {
        append(item, true, keys);
      }
      if (valueType != null) {
        append(
            container == JsonType.OBJECT ? document.valueOf(item) : item,
            !valueType.isJson(),
            values);
      }
    }
    return count;
  }

  private void append(int value, boolean asText, TextVectorBuilder column) {
    if (!asText) {
      column.appendBytes(document.bytes(), value, document.end(value));
    } else if (document.type(value) == JsonType.NULL) {
      column.appendNull();
    } else {
      document.writeText(value, buffer.clear());
      column.appendBytes(buffer.bytes(), 0, buffer.length());
    }
  }
}
