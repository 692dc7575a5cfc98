package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonbOrder;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.vector.Hashing;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.registry.BuiltInFunctions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What must hold for any text: it is JSON just if Jackson says so, a refusal names its place, and
 * JSONB's normal form and order key both lead back to the value. As a path, it is run or refused.
 */
public final class JsonFuzzTarget {
  private static final JsonFactory JACKSON = new JsonFactory();
  private static final FunctionRegistry FUNCTIONS = BuiltInFunctions.newRegistry();
  private static final KernelCompiler COMPILER = new KernelCompiler(FUNCTIONS);
  private static final Literal SAMPLE =
      new Literal(Type.JSONB, ValueParser.parse(Type.JSONB, "{\"a\": [1, {\"b\": \"c\"}, null]}"));

  /** Below Jackson's own limits on the lengths of numbers and keys. */
  private static final int LONGEST_COMPARED = 900;

  private JsonFuzzTarget() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    check(new String(input, UTF_8));
  }

  static void check(String text) throws IOException {
    for (String function : List.of("jsonb_path_exists", "json_extract")) {
      try {
        call(function, SAMPLE, new Literal(Type.VARCHAR, text));
      } catch (OgiveException refusal) {
        assertThat(refusal).hasMessageContaining("JSON path");
      }
    }
    try {
      ValueParser.parse(Type.JSON, text);
    } catch (OgiveException refusal) {
      assertThat(refusal).hasMessageContaining("at character");
      assertThat(refusal.code() == ErrorCode.INVALID_TEXT && jacksonTakes(text)).isFalse();
      return;
    }
    assertThat(text.length() > LONGEST_COMPARED || jacksonTakes(text)).isTrue();
    call("json_strip_nulls", new Literal(Type.JSON, text));
    try {
      checkNormalForm((Jsonb) ValueParser.parse(Type.JSONB, text));
    } catch (OgiveException refusal) {
      assertThat(refusal).hasMessageMatching(".*(u0000|surrogate|digits|longer than).*");
    }
  }

  private static void checkNormalForm(Jsonb value) {
    assertThat(ValueParser.parse(Type.JSONB, value.toString())).isEqualTo(value);
    JsonBuffer decoded = new JsonBuffer();
    JsonbOrder.readKey(
        ByteBuffer.wrap(JsonbOrder.key(value.text(), 0, value.text().length).bytes()), decoded);
    Jsonb equal = new Jsonb(decoded.toString().getBytes(UTF_8));
    assertThat(equal).isEqualByComparingTo(value);
    assertThat(Hashing.ofValue(equal)).isEqualTo(Hashing.ofValue(value));
    assertThat(call("@>", new Literal(Type.JSONB, value), new Literal(Type.JSONB, equal)))
        .isEqualTo(1L);
  }

  private static @Nullable Object call(String name, Expression... arguments) {
    List<Type> types = Stream.of(arguments).map(Expression::type).toList();
    return COMPILER.evaluateConstant(
        new Call(FUNCTIONS.resolve(FunctionKind.SCALAR, name, types), List.of(arguments)));
  }

  private static boolean jacksonTakes(String text) throws IOException {
    try (JsonParser parser = JACKSON.createParser(text)) {
      return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
    } catch (JacksonException refusal) {
      return false;
    }
  }
}
