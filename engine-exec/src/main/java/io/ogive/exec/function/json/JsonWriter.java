package io.ogive.exec.function.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;

/** Writes SQL values as JSON, spaced as PostgreSQL does. */
final class JsonWriter {
  private JsonWriter() {}

  static void value(Type type, Vector values, int row, JsonBuffer out) {
    if (values.isNull(row)) {
      out.putAscii("null");
    } else if (type.isJson()) {
      TextVector text = JsonKernel.text(values);
      out.put(text.bytes(), text.start(row), text.end(row));
    } else if (values instanceof ArrayVector arrays) {
      out.put('[');
      for (int at = arrays.starts()[row]; at < arrays.ends()[row]; at++) {
        value(
            type.element(), arrays.elements(), at, at > arrays.starts()[row] ? out.put(',') : out);
      }
      out.put(']');
    } else if (values instanceof StructVector structs) {
      for (int field = 0; field < structs.fields().size(); field++) {
        String name = type.hasFieldNames() ? type.fieldNames().get(field) : "f" + (field + 1);
        quote(name, out.put(field == 0 ? '{' : ','));
        value(type.components().get(field), structs.fields().get(field), row, out.put(':'));
      }
      out.put('}');
    } else {
      scalar(type, values, row, out);
    }
  }

  private static void scalar(Type type, Vector values, int row, JsonBuffer out) {
    if (values instanceof DoubleVector doubles
        ? Double.isFinite(doubles.values()[row])
        : type.isNumeric() || type.equals(Type.BOOLEAN)) {
      out.putAscii(ValueFormat.format(type, requireNonNull(values.get(row))));
    } else {
      string(type, values, row, out);
    }
  }

  /** Writes an object's key, and the colon after it. */
  static void key(Type type, Vector keys, int row, JsonBuffer out) {
    if (keys.isNull(row)) {
      throw JsonKernel.invalid("the key of a JSON object cannot be NULL");
    }
    if (type.isJson() || type.isNested()) {
      throw JsonKernel.invalid("the key of a JSON object cannot be " + type);
    }
    string(type, keys, row, out);
    out.putAscii(" : ");
  }

  private static void string(Type type, Vector values, int row, JsonBuffer out) {
    if (values instanceof TextVector text) {
      out.putQuoted(text.bytes(), text.start(row), text.end(row));
      return;
    }
    String text = ValueFormat.format(type, requireNonNull(values.get(row)));
    if (type.hasZone() && text.charAt(text.length() - "+00".length()) != ':') {
      // An offset of whole hours has its minutes too.
      text += ":00";
    }
    quote(type.equals(Type.TIMESTAMP) || type.hasZone() ? text.replaceFirst(" ", "T") : text, out);
  }

  private static void quote(String text, JsonBuffer out) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putQuoted(bytes, 0, bytes.length);
  }
}
