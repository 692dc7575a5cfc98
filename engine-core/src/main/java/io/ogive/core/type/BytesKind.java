package io.ogive.core.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.setting.Limits;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** The descriptor of BYTEA. */
final class BytesKind extends KindDescriptor {
  private static final Pattern OCTAL = Pattern.compile("[0-3][0-7][0-7]");

  BytesKind() {
    super(KindNames.of("BYTEA", "blob", "varbinary", "binary"), Layout.BYTES, ParquetForm.BYTES);
  }

  /** PostgreSQL's two forms: {@code \x00ff}, and text with escapes such as {@code \000}. */
  @Override
  Object parse(Type type, String text) {
    return new Bytes(text.startsWith("\\x") ? fromHex(type, text) : fromEscapes(type, text));
  }

  private static byte[] fromHex(Type type, String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length() / 2);
    int at = 2;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (at + 1 < text.length()
          && HexFormat.isHexDigit(text.charAt(at))
          && HexFormat.isHexDigit(text.charAt(at + 1))) {
        bytes.write(HexFormat.fromHexDigits(text, at, at + 2));
        at += 2;
      } else {
        throw ValueParser.invalid(type, text);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] fromEscapes(Type type, String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    int at = 0;
    for (int escape = text.indexOf('\\'); escape >= 0; escape = text.indexOf('\\', at)) {
      bytes.writeBytes(text.substring(at, escape).getBytes(UTF_8));
      if (text.startsWith("\\\\", escape)) {
        bytes.write('\\');
        at = escape + 2;
      } else if (OCTAL.matcher(text).region(escape + 1, text.length()).lookingAt()) {
        at = escape + 4;
        bytes.write(Integer.parseInt(text, escape + 1, at, 8));
      } else {
        throw ValueParser.invalid(type, text);
      }
    }
    bytes.writeBytes(text.substring(at).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  @Override
  String format(Type type, Object value) {
    return value.toString();
  }

  @Override
  public JdbcForm jdbc(Type type) {
    return new JdbcForm(
        "BYTEA", "VARBINARY", byte[].class, Limits.VALUE_BYTES, 0, Limits.VALUE_BYTES);
  }

  @Override
  public Optional<Object> toJava(Object value) {
    return Optional.of(((Bytes) value).array().clone());
  }
}
