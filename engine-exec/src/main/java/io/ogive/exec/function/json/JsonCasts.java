package io.ogive.exec.function.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonDocument;
import io.ogive.core.json.JsonType;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.TypeRange;
import java.util.Optional;

/** The casts to and from JSON and JSONB. */
public final class JsonCasts {
  private JsonCasts() {}

  /** Whether a document that is one number or truth value can be cast to the type. */
  public static boolean takesScalar(Type to) {
    return to.isNumeric() || to.equals(Type.BOOLEAN);
  }

  /** The boxed value of such a document. */
  public static Object toScalar(Type from, Type to, Object value) {
    byte[] text = value.toString().getBytes(UTF_8);
    JsonDocument document = new JsonDocument();
    JsonType type = document.type(document.open(text, 0, text.length));
    if (type != (to.isNumeric() ? JsonType.NUMBER : JsonType.BOOLEAN)) {
      throw JsonKernel.invalid("cannot cast a %s %s to %s".formatted(from, type, to));
    }
    if (!to.isInteger()) {
      return ValueParser.parse(to, value.toString());
    }
    // A fraction is rounded, which the parser of integers refuses to do.
    Type whole = Type.decimal(Type.MAX_DECIMAL_PRECISION, 0);
    return TypeRange.toExact(
        to, Values.toDecimal(whole, ValueParser.parse(whole, value.toString())));
  }

  /** The loop of a cast of a document. It fails as a whole if any row does. */
  public static Optional<Kernel> loop(Type from, Type to) {
    if (from.isJson() && (to.equals(Type.VARCHAR) || to.equals(Type.JSON) || to.equals(from))) {
      return Optional.of(
          (arguments, buffers) ->
              JsonKernel.vector(to, JsonKernel.text(arguments.vectors().get(0))));
    }
    if (!to.isJson() || from.layout() != Layout.TEXT) {
      return Optional.empty();
    }
    JsonInput input = new JsonInput(to);
    return Optional.of(
        JsonKernel.copying(
            to,
            (arguments, row, out) -> {
              TextVector text = arguments.text(0);
              input.read(text.bytes(), text.start(row), text.end(row), out);
              return true;
            }));
  }
}
