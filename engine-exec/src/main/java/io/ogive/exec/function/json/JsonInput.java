package io.ogive.exec.function.json;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonValidator;
import io.ogive.core.json.JsonbNormalizer;
import io.ogive.core.type.Type;

/** Checks text, and makes it a value of JSON or JSONB. */
final class JsonInput {
  private final boolean normalizes;
  private final JsonValidator validator = new JsonValidator(false);
  private final JsonbNormalizer normalizer = new JsonbNormalizer();

  JsonInput(Type type) {
    normalizes = type.equals(Type.JSONB);
  }

  void read(byte[] text, int start, int end, JsonBuffer out) {
    if (normalizes) {
      normalizer.normalize(text, start, end, out);
    } else {
      validator.check(text, start, end);
      out.put(text, start, end);
    }
  }
}
