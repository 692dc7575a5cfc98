package io.ogive.exec.function.json;

import static io.ogive.core.json.JsonDocument.NONE;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The operators and functions that make a changed copy of a document. */
final class JsonEditing {
  private final JsonDocument document = new JsonDocument();

  /** What is done at the end of a path. */
  private enum Edit {
    REPLACE,
    REPLACE_OR_ADD,
    INSERT_BEFORE,
    INSERT_AFTER,
    DELETE
  }

  private JsonEditing() {}

  static List<ScalarFunction> entries() {
    Type jsonb = Type.JSONB;
    TypeRule ofPathAndValue =
        JsonRules.optionalAfter(3, jsonb, jsonb, JsonRules.PATH, jsonb, Type.BOOLEAN);
    return List.of(
        edit(
            "||",
            "jsonb || jsonb",
            "The members of both objects, where the second's win; otherwise one array of both.",
            arguments ->
                arguments.contains(jsonb)
                    ? TypeRule.returning(jsonb, jsonb, jsonb).apply(arguments)
                    : Optional.empty(),
            it -> it::concatenate),
        edit(
            "-",
            "jsonb - key or keys or index",
            "Without those members, or those strings of an array, or that element.",
            JsonRules.onlyOfJson(
                JsonRules.returning(jsonb, jsonb, Type.VARCHAR)
                    .or(JsonRules.returning(jsonb, jsonb, Type.BIGINT))
                    .or(JsonRules.returning(jsonb, jsonb, JsonRules.PATH))),
            it -> it::subtract),
        edit(
            "#-",
            "jsonb #- path",
            "Without the value at the path.",
            JsonRules.returning(jsonb, jsonb, JsonRules.PATH),
            it -> it.atPath(Edit.DELETE, Edit.DELETE, false)),
        edit(
            "jsonb_set",
            "jsonb_set(jsonb, path, value [, create])",
            "With the value at the path. A last step that is missing is added, unless create is false.",
            ofPathAndValue,
            it -> it.atPath(Edit.REPLACE, Edit.REPLACE_OR_ADD, true)),
        edit(
            "jsonb_insert",
            "jsonb_insert(jsonb, path, value [, after])",
            "With the value before or after the element at the path, or under a new key.",
            ofPathAndValue,
            it -> it.atPath(Edit.INSERT_BEFORE, Edit.INSERT_AFTER, false)),
        stripping(Type.JSON),
        stripping(jsonb),
        ScalarFunction.of(
            "jsonb_pretty",
            "jsonb_pretty(jsonb)",
            "The document as indented text.",
            JsonRules.returning(Type.VARCHAR, jsonb),
            call -> JsonKernel.copying(Type.VARCHAR, new JsonEditing().in(JsonStyle.INDENTED))));
  }

  private static ScalarFunction stripping(Type json) {
    String name = JsonRules.prefix(json) + "_strip_nulls";
    return edit(
        name,
        name + "(json)",
        "Without the members that are null, at every level.",
        JsonRules.returning(json, json),
        it -> it.in(JsonStyle.WITHOUT_NULLS));
  }

  private static ScalarFunction edit(
      String name,
      String usage,
      String description,
      TypeRule rule,
      Function<JsonEditing, JsonKernel.Body> body) {
    return ScalarFunction.of(
        name,
        usage,
        description,
        rule,
        call -> JsonKernel.editing(call.type(), body.apply(new JsonEditing())));
  }

  private JsonKernel.Body in(JsonStyle style) {
    return (arguments, row, out) -> {
      style.write(document, JsonKernel.open(document, arguments, 0, row), out);
      return true;
    };
  }

  private boolean concatenate(Arguments arguments, int row, JsonBuffer out) {
    boolean objects = true;
    for (int side = 0; side < 2; side++) {
      objects &= document.type(JsonKernel.open(document, arguments, side, row)) == JsonType.OBJECT;
    }
    out.put(objects ? '{' : '[');
    for (int side = 0; side < 2; side++) {
      int root = JsonKernel.open(document, arguments, side, row);
      int brackets = objects || document.type(root) == JsonType.ARRAY ? 1 : 0;
      if (brackets == 0 || document.first(root) != NONE) {
        out.putAscii(out.length() > 1 ? "," : "")
            .put(document.bytes(), root + brackets, document.end(root) - brackets);
      }
    }
    out.put(objects ? '}' : ']');
    return true;
  }

  private boolean subtract(Arguments arguments, int row, JsonBuffer out) {
    int root = JsonKernel.open(document, arguments, 0, row);
    Vector unwanted = arguments.vectors().get(1);
    JsonType type = document.type(root);
    if (type.isScalar()) {
      throw JsonKernel.invalid("cannot delete from a JSON " + type);
    }
    if (unwanted instanceof LongVector indexes) {
      if (type == JsonType.OBJECT) {
        throw JsonKernel.invalid("cannot delete from a JSON object by an index");
      }
      writeWithout(root, document.element(root, indexes.values()[row]), null, 0, 0, out);
    } else if (unwanted instanceof ArrayVector keys) {
      writeWithout(
          root, NONE, (TextVector) keys.elements(), keys.starts()[row], keys.ends()[row], out);
    } else {
      writeWithout(root, NONE, (TextVector) unwanted, row, row + 1, out);
    }
    return true;
  }

  /** Writes a container without one value, and without the items that are among some texts. */
  private void writeWithout(
      int container, int unwanted, @Nullable TextVector texts, int from, int to, JsonBuffer out) {
    boolean object = document.type(container) == JsonType.OBJECT;
    out.put(object ? '{' : '[');
    String separator = "";
    for (int item = document.first(container); item != NONE; item = document.next(item)) {
      int value = object ? document.valueOf(item) : item;
      boolean kept = value != unwanted;
      for (int i = from; texts != null && kept && i < to; i++) {
        kept =
            texts.isNull(i)
                || !document.isString(item, texts.bytes(), texts.start(i), texts.end(i));
      }
      if (kept) {
        out.putAscii(separator).put(document.bytes(), item, document.end(value));
        separator = ",";
      }
    }
    out.put(object ? '}' : ']');
  }

  /** The fourth argument, which has a default, chooses between two edits. */
  private JsonKernel.Body atPath(Edit ifFalse, Edit ifTrue, boolean usually) {
    return (arguments, row, out) -> {
      boolean flag = arguments.count() > 3 ? arguments.longs(3)[row] != 0 : usually;
      apply(flag ? ifTrue : ifFalse, arguments, row, out);
      return true;
    };
  }

  private void apply(Edit edit, Arguments arguments, int row, JsonBuffer out) {
    int root = JsonKernel.open(document, arguments, 0, row);
    if (document.type(root).isScalar()) {
      throw JsonKernel.invalid("cannot change a path in a JSON " + document.type(root));
    }
    ArrayVector paths = (ArrayVector) arguments.vectors().get(1);
    TextVector steps = (TextVector) paths.elements();
    int first = paths.starts()[row];
    int last = paths.ends()[row] - 1;
    boolean adds = edit != Edit.REPLACE && edit != Edit.DELETE;
    int parent = last < first || (!adds && document.first(root) == NONE) ? NONE : root;
    for (int step = first; step < last && parent != NONE; step++) {
      parent = follow(parent, steps, step, step - first);
    }
    int target = parent == NONE ? NONE : follow(parent, steps, last, last - first);
    if (parent == NONE || document.type(parent).isScalar() || (target == NONE && !adds)) {
      document.write(root, out);
      return;
    }
    byte[] text = document.bytes();
    int resume;
    if (edit == Edit.DELETE) {
      writeWithout(parent, target, null, 0, 0, out.put(text, root, parent));
      resume = document.end(parent);
    } else {
      TextVector values = JsonKernel.text(arguments.vectors().get(2));
      resume =
          target == NONE
              ? add(root, parent, steps, last, values, row, out)
              : change(edit, root, parent, target, values, row, out);
    }
    out.put(text, resume, document.end(root));
  }

  /** Writes up to the end of a new item, and returns where the old text goes on. */
  private int add(
      int root,
      int parent,
      TextVector steps,
      int step,
      TextVector values,
      int row,
      JsonBuffer out) {
    boolean object = document.type(parent) == JsonType.OBJECT;
    boolean atStart =
        !object && JsonDocument.index(steps.bytes(), steps.start(step), steps.end(step)) < 0;
    String comma = document.first(parent) == NONE ? "" : ",";
    int place = atStart ? parent + 1 : document.end(parent) - 1;
    out.put(document.bytes(), root, place).putAscii(atStart ? "" : comma);
    if (object) {
      out.putQuoted(steps.bytes(), steps.start(step), steps.end(step)).put(':');
    }
    out.put(values.bytes(), values.start(row), values.end(row)).putAscii(atStart ? comma : "");
    return place;
  }

  /** Likewise, for a value that goes beside the target or in its place. */
  private int change(
      Edit edit, int root, int parent, int target, TextVector values, int row, JsonBuffer out) {
    boolean before = edit == Edit.INSERT_BEFORE;
    boolean after = edit == Edit.INSERT_AFTER;
    if ((before || after) && document.type(parent) == JsonType.OBJECT) {
      throw JsonKernel.invalid("cannot insert a key that exists; jsonb_set replaces its value");
    }
    out.put(document.bytes(), root, after ? document.end(target) : target)
        .putAscii(after ? "," : "")
        .put(values.bytes(), values.start(row), values.end(row))
        .putAscii(before ? "," : "");
    return before ? target : document.end(target);
  }

  /** Unlike extraction, an edit refuses a step that makes no sense. */
  private int follow(int value, TextVector steps, int step, int number) {
    if (steps.isNull(step)) {
      throw new OgiveException(
          ErrorCode.NULL_NOT_ALLOWED, "step " + (number + 1) + " of the path is NULL");
    }
    if (document.type(value) == JsonType.ARRAY
        && JsonDocument.index(steps.bytes(), steps.start(step), steps.end(step))
            == JsonDocument.NO_INDEX) {
      throw new OgiveException(
          ErrorCode.INVALID_TEXT,
          "step %s of the path meets an array, but '%s' is no integer"
              .formatted(number + 1, steps.get(step)));
    }
    return JsonExtraction.step(document, value, steps, step);
  }
}
