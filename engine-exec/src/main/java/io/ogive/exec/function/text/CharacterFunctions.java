package io.ogive.exec.function.text;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.RowKernels.writing;
import static io.ogive.exec.function.TypeRule.returning;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRule;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Functions of the characters and bytes of text. */
public final class CharacterFunctions {
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  private CharacterFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule measure = returning(INTEGER, VARCHAR);
    return List.of(
        ScalarFunction.of(
                "octet_length strlen",
                "octet_length(text)",
                "The number of bytes in UTF-8.",
                measure,
                call -> computing(INTEGER, CharacterFunctions::bytes))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "bit_length",
                "bit_length(text)",
                "The number of bits in UTF-8.",
                measure,
                call ->
                    computing(
                        INTEGER, (arguments, row) -> (long) Byte.SIZE * bytes(arguments, row)))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "ascii",
                "ascii(text)",
                "The code point of the first character, or 0.",
                measure,
                call -> computing(INTEGER, CharacterFunctions::firstCodePoint))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "unicode ord",
                "unicode(text)",
                "The code point of the first character, or -1.",
                measure,
                call ->
                    computing(
                        INTEGER,
                        (arguments, row) ->
                            bytes(arguments, row) == 0 ? -1 : firstCodePoint(arguments, row)))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "strip_accents",
                "strip_accents(text)",
                "The text without accents and other combining marks.",
                returning(VARCHAR, VARCHAR),
                call -> writing(CharacterFunctions::stripAccents))
            .risking(Risk.NONE),
        ScalarFunction.of(
            "chr",
            "chr(code)",
            "The character with the code point.",
            returning(VARCHAR, BIGINT),
            call -> writing(CharacterFunctions::character)),
        ScalarFunction.of(
                "initcap",
                "initcap(text)",
                "Each run of letters and digits in lower case, after a capital.",
                returning(VARCHAR, VARCHAR),
                call -> writing(CharacterFunctions::capitalise))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "translate",
                "translate(text, from, to)",
                "The text with each character of from replaced by that of to, or dropped if to is too short.",
                returning(VARCHAR, VARCHAR, VARCHAR, VARCHAR),
                call -> translate())
            .risking(Risk.NONE),
        ScalarFunction.of(
                "md5",
                "md5(text)",
                "The MD5 hash, in hexadecimal.",
                returning(VARCHAR, VARCHAR),
                call -> md5())
            .risking(Risk.NONE),
        ScalarFunction.of(
                "to_hex",
                "to_hex(integer)",
                "The number in hexadecimal; a negative one in two's complement.",
                returning(VARCHAR, BIGINT),
                call -> hexadecimal(call.function().parameters().get(0)))
            .risking(Risk.NONE));
  }

  private static int bytes(Arguments arguments, int row) {
    return arguments.text(0).end(row) - arguments.text(0).start(row);
  }

  private static long firstCodePoint(Arguments arguments, int row) {
    TextVector text = arguments.text(0);
    return bytes(arguments, row) == 0 ? 0 : Utf8.codePoint(text.bytes(), text.start(row));
  }

  private static void character(Arguments arguments, int row, TextEntryWriter result) {
    result.appendCodePoint(codePoint(arguments.longs(0)[row]));
  }

  static int codePoint(long code) {
    if (code < 1
        || code > Character.MAX_CODE_POINT
        || Character.getType((int) code) == Character.SURROGATE) {
      throw KernelErrors.invalidArgument("no character has the code " + code);
    }
    return (int) code;
  }

  private static void stripAccents(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    if (Utf8.characters(text.bytes(), text.start(row), text.end(row)) == bytes(arguments, row)) {
      result.append(text, row);
      return;
    }
    String parts = Normalizer.normalize(String.valueOf(text.get(row)), Normalizer.Form.NFD);
    result.append(Normalizer.normalize(MARKS.matcher(parts).replaceAll(""), Normalizer.Form.NFC));
  }

  private static void capitalise(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    boolean inWord = false;
    for (int at = text.start(row); at < text.end(row); at += Utf8.width(text.bytes()[at])) {
      int character = Utf8.codePoint(text.bytes(), at);
      result.appendCodePoint((inWord ? LetterCase.LOWER : LetterCase.UPPER).apply(character));
      inWord = Character.isLetterOrDigit(character);
    }
  }

  private static Kernel translate() {
    TextArgument<Map<Integer, Integer>> sources =
        new TextArgument<>(CharacterFunctions::firstPlaces);
    TextArgument<int[]> targets = new TextArgument<>(to -> to.codePoints().toArray());
    return writing(
        (arguments, row, result) -> {
          TextVector text = arguments.text(0);
          Map<Integer, Integer> places = sources.at(arguments.text(1), row);
          int[] to = targets.at(arguments.text(2), row);
          for (int at = text.start(row); at < text.end(row); at += Utf8.width(text.bytes()[at])) {
            int character = Utf8.codePoint(text.bytes(), at);
            Integer place = places.get(character);
            if (place == null || place < to.length) {
              result.appendCodePoint(place == null ? character : to[place]);
            }
          }
        });
  }

  private static Map<Integer, Integer> firstPlaces(String characters) {
    int[] all = characters.codePoints().toArray();
    Map<Integer, Integer> places = new HashMap<>();
    for (int i = 0; i < all.length; i++) {
      places.putIfAbsent(all[i], i);
    }
    return places;
  }

  private static Kernel md5() {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException absent) {
      throw new OgiveException(ErrorCode.NOT_SUPPORTED, "this Java runtime has no MD5", absent);
    }
    return writing(
        (arguments, row, result) -> {
          TextVector text = arguments.text(0);
          digest.update(text.bytes(), text.start(row), text.end(row) - text.start(row));
          result.append(HexFormat.of().formatHex(digest.digest()));
        });
  }

  private static Kernel hexadecimal(Type type) {
    long mask = type.equals(BIGINT) ? -1 : 0xFFFF_FFFFL;
    return writing(
        (arguments, row, result) ->
            result.append(Long.toHexString(arguments.longs(0)[row] & mask)));
  }
}
