package io.ogive.exec.function.nested;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.BYTEA;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.ValueParser;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Functions of binary strings. */
public final class BinaryFunctions {
  /** The length of a line of base64, as MIME and PostgreSQL have it. */
  private static final int LINE = 76;

  private BinaryFunctions() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        entry(
            "||",
            "bytes || bytes",
            "The two joined.",
            ofBytes(returning(BYTEA, BYTEA, BYTEA)),
            values -> {
              if ((long) bytes(values, 0).length + bytes(values, 1).length > Limits.VALUE_BYTES) {
                throw new OgiveException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "a value is longer than the limit of " + new ByteSize(Limits.VALUE_BYTES));
              }
              return new Bytes(
                  com.google.common.primitives.Bytes.concat(bytes(values, 0), bytes(values, 1)));
            }),
        entry(
            "length octet_length",
            "length(bytes)",
            "The number of bytes.",
            ofBytes(returning(INTEGER, BYTEA)),
            values -> (long) bytes(values, 0).length),
        entry(
            "substring substr",
            "substring(bytes, from[, count])",
            "The bytes from a position on, or so many of them.",
            ofBytes(TypeRule.optionalAfter(2, BYTEA, BYTEA, BIGINT, BIGINT)),
            BinaryFunctions::part),
        entry(
            "strpos",
            "position(bytes IN bytes)",
            "The position of the first occurrence, or 0.",
            ofBytes(returning(INTEGER, BYTEA, BYTEA)),
            values ->
                com.google.common.primitives.Bytes.indexOf(bytes(values, 0), bytes(values, 1))
                    + 1L),
        entry(
            "get_byte",
            "get_byte(bytes, offset)",
            "The byte at an offset, counted from 0.",
            returning(INTEGER, BYTEA, BIGINT),
            values -> {
              long offset = (Long) values.get(1);
              if (offset < 0 || offset >= bytes(values, 0).length) {
                throw KernelErrors.invalidArgument("there is no byte at offset " + offset);
              }
              return Byte.toUnsignedLong(bytes(values, 0)[(int) offset]);
            }),
        entry(
            "encode",
            "encode(bytes, format)",
            "The bytes as text: 'hex', 'base64' or 'escape'.",
            returning(VARCHAR, BYTEA, VARCHAR),
            values -> encode(bytes(values, 0), (String) values.get(1))),
        entry(
            "decode",
            "decode(text, format)",
            "The reverse.",
            returning(BYTEA, VARCHAR, VARCHAR),
            values -> decode((String) values.get(0), (String) values.get(1))),
        entry(
            "convert_to",
            "convert_to(text, encoding)",
            "The text in an encoding, such as 'UTF8' or 'LATIN1'.",
            returning(BYTEA, VARCHAR, VARCHAR),
            values -> convert(values, /* toBytes= */ true)),
        entry(
            "convert_from",
            "convert_from(bytes, encoding)",
            "The reverse.",
            returning(VARCHAR, BYTEA, VARCHAR),
            values -> convert(values, /* toBytes= */ false)),
        entry(
            "md5",
            "md5(bytes)",
            "The MD5 hash, in hexadecimal.",
            ofBytes(returning(VARCHAR, BYTEA)),
            values -> HexFormat.of().formatHex(digest("MD5", values))),
        entry(
            "sha256",
            "sha256(bytes)",
            "The SHA-256 hash.",
            returning(BYTEA, BYTEA),
            values -> new Bytes(digest("SHA-256", values))),
        entry(
            "sha512",
            "sha512(bytes)",
            "The SHA-512 hash.",
            returning(BYTEA, BYTEA),
            values -> new Bytes(digest("SHA-512", values))));
  }

  private static ScalarFunction entry(
      String names, String usage, String description, TypeRule rule, BoxedKernel.Body body) {
    return ScalarFunction.of(
        names, usage, description, rule, call -> new BoxedKernel(call.type(), body));
  }

  /** Leaves a call of nothing but NULLs to the form for text. */
  private static TypeRule ofBytes(TypeRule rule) {
    return arguments -> arguments.contains(BYTEA) ? rule.apply(arguments) : Optional.empty();
  }

  private static byte[] bytes(List<Object> values, int index) {
    return ((Bytes) values.get(index)).array();
  }

  private static Bytes part(List<Object> values) {
    byte[] bytes = bytes(values, 0);
    long from = Math.max(Integer.MIN_VALUE, (Long) values.get(1)) - 1;
    long count = values.size() > 2 ? (Long) values.get(2) : Long.MAX_VALUE;
    if (count < 0) {
      throw KernelErrors.invalidArgument("a substring cannot have a negative length");
    }
    int start = (int) Longs.constrainToRange(from, 0, bytes.length);
    return new Bytes(
        Arrays.copyOfRange(
            bytes,
            start,
            (int) Longs.constrainToRange(LongMath.saturatedAdd(from, count), start, bytes.length)));
  }

  private static String encode(byte[] bytes, String format) {
    return switch (Ascii.toLowerCase(format)) {
      case "hex" -> HexFormat.of().formatHex(bytes);
      case "base64" -> Base64.getMimeEncoder(LINE, new byte[] {'\n'}).encodeToString(bytes);
      case "escape" -> {
        StringBuilder text = new StringBuilder();
        for (byte next : bytes) {
          text.append(
              next <= 0
                  ? "\\%03o".formatted(next & 0xFF)
                  : next == '\\' ? "\\\\" : Character.toString(next));
        }
        yield text.toString();
      }
      default -> throw unknownFormat(format);
    };
  }

  private static Object decode(String text, String format) {
    return switch (Ascii.toLowerCase(format)) {
      case "hex" -> ValueParser.parse(BYTEA, "\\x" + text);
      case "escape" -> ValueParser.parse(BYTEA, text);
      case "base64" -> {
        try {
          yield new Bytes(Base64.getDecoder().decode(CharMatcher.whitespace().removeFrom(text)));
        } catch (IllegalArgumentException invalid) {
          throw new OgiveException(
              ErrorCode.INVALID_ARGUMENT, "the text is not valid base64", invalid);
        }
      }
      default -> throw unknownFormat(format);
    };
  }

  private static OgiveException unknownFormat(String format) {
    return KernelErrors.invalidArgument(
        "unknown format '" + format + "'; the formats are hex, base64 and escape");
  }

  private static Object convert(List<Object> values, boolean toBytes) {
    String name = (String) values.get(1);
    try {
      Charset charset = Charset.forName(name.replaceFirst("(?i)^WIN(?=\\d)", "windows-"));
      if (!toBytes) {
        return charset.newDecoder().decode(ByteBuffer.wrap(bytes(values, 0))).toString();
      }
      ByteBuffer encoded = charset.newEncoder().encode(CharBuffer.wrap((String) values.get(0)));
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return new Bytes(bytes);
    } catch (CharacterCodingException invalid) {
      throw new OgiveException(
          ErrorCode.INVALID_ENCODING, "the value is not valid in the encoding " + name, invalid);
    } catch (IllegalArgumentException | UnsupportedOperationException unknown) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT, "unknown encoding '" + name + "'", unknown);
    }
  }

  private static byte[] digest(String algorithm, List<Object> values) {
    try {
      return MessageDigest.getInstance(algorithm).digest(bytes(values, 0));
    } catch (NoSuchAlgorithmException absent) {
      throw new OgiveException(
          ErrorCode.NOT_SUPPORTED, "this Java runtime has no " + algorithm, absent);
    }
  }
}
