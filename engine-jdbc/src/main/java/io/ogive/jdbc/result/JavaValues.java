package io.ogive.jdbc.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Primitives;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.jdbc.error.Warnings;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.Array;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Converts the engine's boxed values to the Java classes that callers ask for. A value that the
 * class cannot come near is an error, and one that loses a part gives a warning.
 */
final class JavaValues {
  /** The classes that any value can be read as, by way of its text. */
  private static final ImmutableMap<Class<?>, Function<String, Object>> TEXTS =
      ImmutableMap.of(
          String.class, text -> text,
          CharSequence.class, text -> text,
          char[].class, String::toCharArray,
          byte[].class, text -> text.getBytes(UTF_8),
          Reader.class, StringReader::new,
          InputStream.class, text -> new ByteArrayInputStream(text.getBytes(UTF_8)));

  /** {@link UUID#fromString} also takes groups that are too short or too long. */
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final JavaNumbers numbers;
  private final JavaTimes times;

  JavaValues(Warnings warnings) {
    this.numbers = new JavaNumbers(warnings);
    this.times = new JavaTimes(warnings);
  }

  /** The value as an object of the class. Text is parsed. */
  Object convert(Type type, Object value, Class<?> target) {
    if (type.isJson()) {
      return convert(Type.VARCHAR, value.toString(), target);
    }
    if (Number.class.isAssignableFrom(target)) {
      return numbers.convert(type, value, target);
    }
    if (value instanceof Bytes bytes && (target == byte[].class || target == InputStream.class)) {
      return target == byte[].class ? bytes.array() : new ByteArrayInputStream(bytes.array());
    }
    if (value instanceof NestedValue nested && !TEXTS.containsKey(target)) {
      return nested(type, nested, target);
    }
    Function<String, Object> fromText = TEXTS.get(target);
    if (fromText != null) {
      return fromText.apply(ValueFormat.format(type, value));
    }
    if (target == Boolean.class) {
      return type.kind() == TypeKind.VARCHAR
          ? ValueParser.parse(Type.BOOLEAN, (String) value).equals(1L)
          : JavaNumbers.toDouble(type, value, target) != 0;
    }
    Class<?> own = JdbcTypes.javaClass(type);
    if (target != own && target != java.util.Date.class && target.isAssignableFrom(own)) {
      return convert(type, value, own);
    }
    if (value instanceof String text
        && (target == UUID.class || target == URL.class || target == Character.class)) {
      return parse(text, target);
    }
    Optional<Object> described = target == own ? type.descriptor().toJava(value) : Optional.empty();
    return described.orElseGet(() -> times.convert(type, value, target));
  }

  /** An array or struct as JDBC's class for it, as a Java array or as a list. */
  private Object nested(Type type, NestedValue value, Class<?> target) {
    boolean array = type.kind() == TypeKind.ARRAY;
    if (target.isAssignableFrom(JdbcTypes.javaClass(type))) {
      return array
          ? new OgiveArray(new Literal(type, value))
          : new OgiveStruct(new Literal(type, value));
    }
    if (target == List.class) {
      return Arrays.asList(
          (Object[]) nested(type, value, array ? arrayClass(type) : Object[].class));
    }
    if (!target.isArray()) {
      throw cannotRead(type, target);
    }
    Class<?> component = target.getComponentType();
    Object items = Array.newInstance(component, value.items().size());
    for (int i = 0; i < value.items().size(); i++) {
      Object item = value.items().get(i);
      if (item != null) {
        Array.set(
            items,
            i,
            convert(type.components().get(array ? 0 : i), item, Primitives.wrap(component)));
      } else if (component.isPrimitive()) {
        throw new OgiveException(
            ErrorCode.CANNOT_CAST,
            "cannot read an array that holds NULL as " + target.getTypeName());
      }
    }
    return items;
  }

  /** The Java array that holds an array's elements. */
  static Class<?> arrayClass(Type array) {
    Type element = array.element();
    return (element.kind() == TypeKind.ARRAY ? arrayClass(element) : JdbcTypes.javaClass(element))
        .arrayType();
  }

  private static Object parse(String text, Class<?> target) {
    Exception cause = null;
    if (target == UUID.class && UUID_TEXT.matcher(text.strip()).matches()) {
      return UUID.fromString(text.strip());
    } else if (target == Character.class && text.length() == 1) {
      return text.charAt(0);
    } else if (target == URL.class) {
      try {
        return URI.create(text).toURL();
      } catch (IllegalArgumentException | MalformedURLException invalid) {
        cause = invalid;
      }
    }
    throw new OgiveException(
        ErrorCode.INVALID_TEXT, "the text is not a valid " + target.getSimpleName(), cause);
  }

  /** Whether a VARCHAR that is read as the class stays text, and so can be cut short. */
  static boolean isText(Class<?> target) {
    return TEXTS.containsKey(target) || target.isAssignableFrom(String.class);
  }

  /** The whole characters that fit in so many bytes of UTF-8. */
  static String cut(String text, int most) {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length <= most) {
      return text;
    }
    int end = most;
    while ((bytes[end] & 0xC0) == 0x80) {
      end--;
    }
    return new String(bytes, 0, end, UTF_8);
  }

  static OgiveException cannotRead(Type type, Class<?> target) {
    return new OgiveException(
        ErrorCode.CANNOT_CAST, "cannot read " + type + " as " + target.getTypeName());
  }
}
