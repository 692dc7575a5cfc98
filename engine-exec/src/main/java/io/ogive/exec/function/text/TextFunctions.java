package io.ogive.exec.function.text;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.RowKernels.writing;
import static io.ogive.exec.function.TypeRule.optionalAfter;
import static io.ogive.exec.function.TypeRule.returning;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;

/** Functions of text. Positions and lengths count code points, from 1. */
public final class TextFunctions {

  private TextFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule trimming = optionalAfter(1, VARCHAR, VARCHAR, VARCHAR);
    return List.of(
        ScalarFunction.of(
                "||",
                "text || value",
                "The two joined; one of them may have another type.",
                arguments ->
                    arguments.size() == 2
                            && arguments.stream().anyMatch(TextFunctions::isText)
                            && arguments.stream()
                                .noneMatch(
                                    type ->
                                        type.kind() == TypeKind.ARRAY || type.equals(Type.BYTEA))
                        ? allAsText(arguments)
                        : Optional.empty(),
                call -> writing(TextFunctions::join))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "concat",
                "concat(value, ...)",
                "The values that are not NULL, joined as text.",
                arguments -> arguments.isEmpty() ? Optional.empty() : allAsOutput(arguments),
                call -> TextFunctions::concat)
            .risking(Risk.NONE)
            .notStrict(),
        ScalarFunction.of(
                "concat_ws",
                "concat_ws(separator, value, ...)",
                "The values that are not NULL, joined with the separator between them.",
                arguments ->
                    arguments.size() >= 2 && isText(arguments.get(0))
                        ? allAsOutput(arguments)
                        : Optional.empty(),
                call -> TextFunctions::separate)
            .risking(Risk.NONE)
            .notStrict(),
        ScalarFunction.of(
                "length char_length character_length len",
                "length(text)",
                "The number of characters.",
                returning(INTEGER, VARCHAR),
                call -> TextFunctions::length)
            .risking(Risk.NONE),
        ScalarFunction.of(
                "lower lcase",
                "lower(text)",
                "The text in lower case.",
                returning(VARCHAR, VARCHAR),
                call -> changeCase(LetterCase.LOWER))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "upper ucase",
                "upper(text)",
                "The text in upper case.",
                returning(VARCHAR, VARCHAR),
                call -> changeCase(LetterCase.UPPER))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "substring substr",
                "substring(text, from[, count])",
                "The characters from a position on, or so many of them.",
                optionalAfter(2, VARCHAR, VARCHAR, BIGINT, BIGINT),
                call -> writing(TextFunctions::substring))
            .risking(Risk.AFTER_SECOND),
        ScalarFunction.of(
                "btrim trim",
                "btrim(text[, characters])",
                "The text without spaces, or the characters, at either end.",
                trimming,
                call -> trim(true, true))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "ltrim",
                "ltrim(text[, characters])",
                "The text without spaces, or the characters, at its start.",
                trimming,
                call -> trim(true, false))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "rtrim",
                "rtrim(text[, characters])",
                "The text without spaces, or the characters, at its end.",
                trimming,
                call -> trim(false, true))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "strpos instr",
                "strpos(text, sought)",
                "The position of the first occurrence, or 0.",
                returning(INTEGER, VARCHAR, VARCHAR),
                call -> TextFunctions::position)
            .risking(Risk.NONE),
        ScalarFunction.of(
                "replace",
                "replace(text, sought, replacement)",
                "The text with every occurrence replaced.",
                returning(VARCHAR, VARCHAR, VARCHAR, VARCHAR),
                call -> writing(TextFunctions::replace))
            .risking(Risk.NONE));
  }

  static boolean isText(Type type) {
    return type.kind() == TypeKind.VARCHAR || type.kind() == TypeKind.NULL;
  }

  /** As text, but for a BOOLEAN, which PostgreSQL writes here as a {@link #letter}. */
  static Optional<TypeRule.Typing> allAsOutput(List<Type> arguments) {
    return Optional.of(
        new TypeRule.Typing(
            arguments.stream()
                .map(
                    type ->
                        type.equals(Type.BOOLEAN) || type.comparesWith(VARCHAR) ? type : VARCHAR)
                .toList(),
            VARCHAR));
  }

  static String letter(long truth) {
    return truth == 0 ? "f" : "t";
  }

  private static void appendOutput(Vector values, int row, TextEntryWriter result) {
    if (values instanceof TextVector text) {
      result.append(text, row);
    } else {
      result.append(letter(((LongVector) values).values()[row]));
    }
  }

  static Optional<TypeRule.Typing> allAsText(List<Type> arguments) {
    return Optional.of(
        new TypeRule.Typing(
            arguments.stream().map(type -> type.comparesWith(VARCHAR) ? type : VARCHAR).toList(),
            VARCHAR));
  }

  private static void join(Arguments arguments, int row, TextEntryWriter result) {
    for (int i = 0; i < arguments.count(); i++) {
      Vector values = arguments.vectors().get(i);
      if (!values.isNull(row)) {
        appendOutput(values, row, result);
      }
    }
  }

  private static Vector concat(Arguments arguments, ResultBuffers buffers) {
    return writing(TextFunctions::join)
        .apply(new Arguments(arguments.vectors(), null, arguments.rows()), buffers);
  }

  private static Vector separate(Arguments arguments, ResultBuffers buffers) {
    return writing(TextFunctions::joinSeparated)
        .apply(
            new Arguments(arguments.vectors(), arguments.text(0).nulls(), arguments.rows()),
            buffers);
  }

  private static void joinSeparated(Arguments arguments, int row, TextEntryWriter result) {
    boolean first = true;
    for (int i = 1; i < arguments.count(); i++) {
      if (!arguments.vectors().get(i).isNull(row)) {
        if (!first) {
          result.append(arguments.text(0), row);
        }
        appendOutput(arguments.vectors().get(i), row, result);
        first = false;
      }
    }
  }

  private static Vector length(Arguments arguments, ResultBuffers buffers) {
    TextVector text = arguments.text(0);
    long[] result = buffers.longs(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      result[row] = Utf8.characters(text.bytes(), text.start(row), text.end(row));
    }
    return new LongVector(result, arguments.nulls());
  }

  private static Kernel changeCase(LetterCase letterCase) {
    return (arguments, buffers) ->
        letterCase.apply(arguments.text(0), arguments.rows(), buffers.text());
  }

  private static void substring(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    long from = arguments.longs(1)[row];
    long first = Math.max(from, 1);
    int start = Utf8.skip(text.bytes(), text.start(row), text.end(row), first - 1);
    int end = text.end(row);
    if (arguments.count() > 2) {
      long count = arguments.longs(2)[row];
      if (count < 0) {
        throw KernelErrors.invalidArgument("a substring cannot have a negative length");
      }
      // Positions before the first use up the count too.
      end = Utf8.skip(text.bytes(), start, end, from < 1 ? Math.max(from + count, 1) - 1 : count);
    }
    result.append(text.bytes(), start, end);
  }

  private static Kernel trim(boolean leading, boolean trailing) {
    return writing(
        (arguments, row, result) -> {
          TextVector text = arguments.text(0);
          byte[] bytes = text.bytes();
          int start = text.start(row);
          int end = text.end(row);
          while (leading
              && start < end
              && isTrimmed(arguments, row, bytes, start, Utf8.skip(bytes, start, end, 1))) {
            start = Utf8.skip(bytes, start, end, 1);
          }
          while (trailing
              && start < end
              && isTrimmed(arguments, row, bytes, Utf8.previous(bytes, end), end)) {
            end = Utf8.previous(bytes, end);
          }
          result.append(bytes, start, end);
        });
  }

  private static boolean isTrimmed(Arguments arguments, int row, byte[] bytes, int start, int end) {
    if (arguments.count() == 1) {
      return bytes[start] == ' ';
    }
    TextVector characters = arguments.text(1);
    return Utf8.find(
            characters.bytes(), characters.start(row), characters.end(row), bytes, start, end)
        >= 0;
  }

  private static Vector position(Arguments arguments, ResultBuffers buffers) {
    TextVector text = arguments.text(0);
    long[] result = buffers.longs(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      int found = find(text, text.start(row), arguments.text(1), row);
      result[row] = found < 0 ? 0 : Utf8.characters(text.bytes(), text.start(row), found) + 1;
    }
    return new LongVector(result, arguments.nulls());
  }

  private static void replace(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    TextVector sought = arguments.text(1);
    int length = sought.end(row) - sought.start(row);
    int at = text.start(row);
    for (int found = find(text, at, sought, row);
        length > 0 && found >= 0;
        found = find(text, at, sought, row)) {
      result.append(text.bytes(), at, found);
      result.append(arguments.text(2), row);
      at = found + length;
    }
    result.append(text.bytes(), at, text.end(row));
  }

  static int find(TextVector text, int from, TextVector sought, int row) {
    return Utf8.find(
        text.bytes(), from, text.end(row), sought.bytes(), sought.start(row), sought.end(row));
  }
}
