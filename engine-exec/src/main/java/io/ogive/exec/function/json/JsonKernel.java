package io.ogive.exec.function.json;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonDocument;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;

/** A kernel whose result is JSON, JSONB or text, which it writes one row after another. */
final class JsonKernel implements Kernel {
  /** Writes the result of a row, or returns false for NULL. */
  interface Body {
    boolean write(Arguments arguments, int row, JsonBuffer out);
  }

  private final Type result;
  private final boolean skipsNulls;
  private final Body body;
  private final JsonBuffer value = new JsonBuffer();
  private final TextVectorBuilder values = new TextVectorBuilder();

  private JsonKernel(Type result, boolean skipsNulls, Body body) {
    this.result = result;
    this.skipsNulls = skipsNulls;
    this.body = body;
  }

  /** For a body that writes the result as it is to be. A NULL argument gives NULL. */
  static JsonKernel copying(Type result, Body body) {
    return new JsonKernel(result, true, body);
  }

  /** For a body that writes any JSON. A NULL argument gives NULL. */
  static JsonKernel editing(Type result, Body body) {
    return new JsonKernel(result, true, finishing(result, body));
  }

  /** For a body that writes any JSON, and is given NULLs too. */
  static JsonKernel building(Type result, Body body) {
    return new JsonKernel(result, false, finishing(result, body));
  }

  private static Body finishing(Type result, Body body) {
    JsonInput input = new JsonInput(result);
    JsonBuffer draft = new JsonBuffer();
    return (arguments, row, out) -> {
      boolean present = body.write(arguments, row, draft.clear());
      if (present) {
        input.read(draft.bytes(), 0, draft.length(), out);
      }
      return present;
    };
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    values.clear();
    for (int row = 0; row < arguments.rows(); row++) {
      if (!(skipsNulls && arguments.isNull(row)) && body.write(arguments, row, value.clear())) {
        values.appendBytes(value.bytes(), 0, value.length());
      } else {
        values.appendNull();
      }
    }
    return vector(result, values.view());
  }

  /** A test of each row, as a kernel of BOOLEAN or an integer type. */
  interface Measure {
    long of(Arguments arguments, int row);
  }

  static Kernel measuring(Measure measure) {
    return (arguments, buffers) -> {
      long[] results = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        results[row] = arguments.isNull(row) ? 0 : measure.of(arguments, row);
      }
      return new LongVector(results, arguments.nulls());
    };
  }

  /** The vector of a type whose values have this text. */
  static Vector vector(Type type, TextVector text) {
    return type.layout() == Layout.JSONB ? new BytesVector(Layout.JSONB, text) : text;
  }

  /** The text of a vector of JSON, JSONB or VARCHAR. */
  static TextVector text(Vector vector) {
    return vector instanceof BytesVector jsonb ? jsonb.raw() : (TextVector) vector;
  }

  /** Turns the document to one row of an argument, and returns its value. */
  static int open(JsonDocument document, Arguments arguments, int argument, int row) {
    Vector vector = arguments.vectors().get(argument);
    TextVector text = text(vector);
    return document
        .withDistinctKeys(vector instanceof BytesVector)
        .open(text.bytes(), text.start(row), text.end(row));
  }

  static OgiveException invalid(String problem) {
    return new OgiveException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
