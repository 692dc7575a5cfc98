package io.ogive.exec.function.json;

import static io.ogive.core.json.JsonDocument.NONE;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.json.JsonValidator;
import io.ogive.core.json.JsonbOrder;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What a document is and holds: its type, its length, its keys and other documents. */
final class JsonInspection {
  private final JsonDocument whole = new JsonDocument();
  private final JsonDocument part = new JsonDocument();

  private JsonInspection() {}

  static List<ScalarFunction> entries() {
    TypeRule ofTwo = JsonRules.returning(Type.BOOLEAN, Type.JSONB, Type.JSONB);
    TypeRule ofKeys = JsonRules.returning(Type.BOOLEAN, Type.JSONB, JsonRules.PATH);
    return List.of(
        test(
            "@> jsonb_contains",
            "jsonb @> jsonb",
            "Whether the first has all the members and elements of the second, at every level.",
            ofTwo,
            it -> (arguments, row) -> it.contains(arguments, 0, 1, row) ? 1 : 0),
        test(
            "<@ jsonb_contained",
            "jsonb <@ jsonb",
            "Whether the second contains the first.",
            ofTwo,
            it -> (arguments, row) -> it.contains(arguments, 1, 0, row) ? 1 : 0),
        test(
            "? jsonb_exists",
            "jsonb ? text",
            "Whether the text is a key or an element at the top level. Also written ??.",
            JsonRules.returning(Type.BOOLEAN, Type.JSONB, Type.VARCHAR),
            it -> (arguments, row) -> it.has(arguments, row, arguments.text(1), row) ? 1 : 0),
        test(
            "?| jsonb_exists_any",
            "jsonb ?| texts",
            "Whether any text of the array is.",
            ofKeys,
            it -> (arguments, row) -> it.anyIs(true, arguments, row) ? 1 : 0),
        test(
            "?& jsonb_exists_all",
            "jsonb ?& texts",
            "Whether every text of the array is.",
            ofKeys,
            it -> (arguments, row) -> it.anyIs(false, arguments, row) ? 0 : 1),
        ScalarFunction.of(
                "json_typeof jsonb_typeof",
                "json_typeof(json)",
                "One of object, array, string, number, boolean and null.",
                JsonRules.ofEither(json -> JsonRules.returning(Type.VARCHAR, json)),
                call -> JsonKernel.copying(Type.VARCHAR, new JsonInspection()::writeType))
            .risking(Signature.Risk.NONE),
        ScalarFunction.of(
            "json_array_length jsonb_array_length",
            "json_array_length(json)",
            "The number of an array's elements.",
            JsonRules.ofEither(json -> JsonRules.returning(Type.INTEGER, json)),
            call -> JsonKernel.measuring(new JsonInspection()::length)),
        ScalarFunction.of(
                "json_valid",
                "json_valid(text)",
                "Whether the text is JSON.",
                JsonRules.returning(Type.BOOLEAN, Type.VARCHAR)
                    .or(JsonRules.returning(Type.BOOLEAN, Type.JSON)),
                call -> validity())
            .risking(Signature.Risk.NONE));
  }

  private static ScalarFunction test(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<JsonInspection, JsonKernel.Measure> test) {
    return ScalarFunction.of(
            names,
            usage,
            description,
            rule,
            call -> JsonKernel.measuring(test.apply(new JsonInspection())))
        .risking(Signature.Risk.NONE);
  }

  private static Kernel validity() {
    JsonValidator validator = new JsonValidator(false);
    return JsonKernel.measuring(
        (arguments, row) -> {
          TextVector text = arguments.text(0);
          try {
            validator.check(text.bytes(), text.start(row), text.end(row));
            return 1;
          } catch (OgiveException invalid) {
            return 0;
          }
        });
  }

  private boolean writeType(Arguments arguments, int row, JsonBuffer out) {
    out.putAscii(whole.type(JsonKernel.open(whole, arguments, 0, row)).toString());
    return true;
  }

  private long length(Arguments arguments, int row) {
    int root = JsonKernel.open(whole, arguments, 0, row);
    if (whole.type(root) != JsonType.ARRAY) {
      throw JsonKernel.invalid("cannot get the array length of a JSON " + whole.type(root));
    }
    return whole.size(root);
  }

  /** Whether the document has, or lacks, any of the texts that are not NULL. */
  private boolean anyIs(boolean present, Arguments arguments, int row) {
    ArrayVector arrays = (ArrayVector) arguments.vectors().get(1);
    TextVector keys = (TextVector) arrays.elements();
    for (int key = arrays.starts()[row]; key < arrays.ends()[row]; key++) {
      if (!keys.isNull(key) && has(arguments, row, keys, key) == present) {
        return true;
      }
    }
    return false;
  }

  private boolean has(Arguments arguments, int row, TextVector keys, int key) {
    int root = JsonKernel.open(whole, arguments, 0, row);
    boolean scalar = whole.type(root).isScalar();
    int item = scalar ? root : whole.first(root);
    while (item != NONE && !whole.isString(item, keys.bytes(), keys.start(key), keys.end(key))) {
      item = scalar ? NONE : whole.next(item);
    }
    return item != NONE;
  }

  private boolean contains(Arguments arguments, int container, int contained, int row) {
    int outer = JsonKernel.open(whole, arguments, container, row);
    int inner = JsonKernel.open(part, arguments, contained, row);
    // Only at the top does an array contain a bare scalar.
    boolean bare = whole.type(outer) == JsonType.ARRAY && part.type(inner).isScalar();
    return bare ? hasElement(outer, inner) : contains(outer, inner);
  }

  private boolean contains(int outer, int inner) {
    JsonType type = whole.type(outer);
    if (type != part.type(inner)) {
      return false;
    }
    if (type.isScalar()) {
      return areEqual(outer, inner);
    }
    // Both objects have their keys in the same order, so one pass finds them all.
    int key = whole.first(outer);
    for (int item = part.first(inner); item != NONE; item = part.next(item)) {
      if (type == JsonType.ARRAY) {
        if (!hasElement(outer, item)) {
          return false;
        }
        continue;
      }
      while (key != NONE && !areEqual(key, item)) {
        key = whole.next(key);
      }
      if (key == NONE || !contains(whole.valueOf(key), part.valueOf(item))) {
        return false;
      }
    }
    return true;
  }

  private boolean hasElement(int array, int inner) {
    int element = whole.first(array);
    while (element != NONE && !contains(element, inner)) {
      element = whole.next(element);
    }
    return element != NONE;
  }

  private boolean areEqual(int outer, int inner) {
    return Arrays.equals(
        whole.bytes(), outer, endOf(whole, outer), part.bytes(), inner, endOf(part, inner));
  }

  private static int endOf(JsonDocument document, int scalar) {
    return document.type(scalar) == JsonType.NUMBER
        ? JsonbOrder.significantEnd(document.bytes(), scalar, document.end(scalar))
        : document.end(scalar);
  }
}
