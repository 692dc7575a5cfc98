package io.ogive.core.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonValidator;
import io.ogive.core.json.JsonbNormalizer;
import io.ogive.core.setting.Limits;
import java.util.Arrays;

/** The descriptor of JSON and of JSONB. */
final class JsonKind extends KindDescriptor {
  JsonKind(String name, Layout layout) {
    super(KindNames.of(name), layout, ParquetForm.JSON);
  }

  @Override
  Object parse(Type type, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (type.layout() == Layout.TEXT) {
      new JsonValidator(false).check(bytes, 0, bytes.length);
      return text;
    }
    JsonBuffer normal = new JsonBuffer();
    new JsonbNormalizer().normalize(bytes, 0, bytes.length, normal);
    return new Jsonb(Arrays.copyOf(normal.bytes(), normal.length()));
  }

  @Override
  String format(Type type, Object value) {
    return value.toString();
  }

  @Override
  String literal(Type type, String text) {
    return super.literal(type, text.replace("'", "''"));
  }

  @Override
  public boolean castsFrom(Type source) {
    return source.isJson();
  }

  @Override
  public JdbcForm jdbc(Type type) {
    return new JdbcForm(
        names().sql(), "OTHER", String.class, Limits.VALUE_BYTES, 0, Limits.VALUE_BYTES);
  }
}
