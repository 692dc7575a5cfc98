package io.ogive.exec.function.json;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;

/** A way to space JSON. The order of keys, and the spelling of numbers, stay as they are. */
enum JsonStyle {
  COMPACT,
  /** Compact, and without the members of objects that are null. */
  WITHOUT_NULLS,
  /** An item on each line. */
  INDENTED;

  private static final int INDENT = 4;

  void write(JsonDocument document, int value, JsonBuffer out) {
    write(document, value, 0, out);
  }

  private void write(JsonDocument document, int value, int depth, JsonBuffer out) {
    JsonType type = document.type(value);
    if (type == JsonType.STRING) {
      document.writeRequoted(value, out);
      return;
    }
    if (type.isScalar()) {
      document.write(value, out);
      return;
    }
    boolean object = type == JsonType.OBJECT;
    out.put(object ? '{' : '[');
    String separator = "";
    for (int item = document.first(value); item != JsonDocument.NONE; item = document.next(item)) {
      int part = object ? document.valueOf(item) : item;
      if (object && this == WITHOUT_NULLS && document.type(part) == JsonType.NULL) {
        continue;
      }
      newLine(depth + 1, out.putAscii(separator));
      if (object) {
        document.writeRequoted(item, out);
        out.putAscii(this == INDENTED ? ": " : ":");
      }
      write(document, part, depth + 1, out);
      separator = ",";
    }
    newLine(depth, out);
    out.put(object ? '}' : ']');
  }

  private void newLine(int depth, JsonBuffer out) {
    if (this == INDENTED) {
      out.put('\n').repeat(' ', INDENT * depth);
    }
  }
}
