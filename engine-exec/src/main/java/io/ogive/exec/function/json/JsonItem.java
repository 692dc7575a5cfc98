package io.ogive.exec.function.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.json.JsonbOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A JSONB value that a path has reached, and the document that it is in. */
record JsonItem(JsonDocument document, int at) {
  /** The value of text in the normal form. */
  static JsonItem of(String normal) {
    byte[] text = normal.getBytes(UTF_8);
    JsonDocument document = new JsonDocument();
    return new JsonItem(document, document.open(text, 0, text.length));
  }

  JsonType type() {
    return document.type(at);
  }

  /** An array's elements, or the values of an object's members. A scalar has none. */
  List<JsonItem> children() {
    List<JsonItem> children = new ArrayList<>();
    int item = type().isScalar() ? JsonDocument.NONE : document.first(at);
    for (; item != JsonDocument.NONE; item = document.next(item)) {
      children.add(
          new JsonItem(document, type() == JsonType.OBJECT ? document.valueOf(item) : item));
    }
    return children;
  }

  /** An array's elements, or else the value itself. */
  List<JsonItem> unwrapped() {
    return type() == JsonType.ARRAY ? children() : List.of(this);
  }

  Optional<JsonItem> member(String key) {
    byte[] name = key.getBytes(UTF_8);
    int value = document.member(at, name, 0, name.length);
    return value == JsonDocument.NONE
        ? Optional.empty()
        : Optional.of(new JsonItem(document, value));
  }

  /** A string's characters, or any other value's JSON. */
  String text() {
    JsonBuffer text = new JsonBuffer();
    document.writeText(at, text);
    return text.toString();
  }

  int order(JsonItem other) {
    return JsonbOrder.compare(
        document.bytes(),
        at,
        document.end(at),
        other.document.bytes(),
        other.at,
        other.document.end(other.at));
  }
}
