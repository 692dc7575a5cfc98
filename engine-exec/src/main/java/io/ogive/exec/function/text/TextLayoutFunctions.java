package io.ogive.exec.function.text;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.BOOLEAN;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.RowKernels.writing;
import static io.ogive.exec.function.TypeRule.optionalAfter;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.math.LongMath;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRule;
import java.util.Arrays;
import java.util.List;

/** Functions that cut, pad and rearrange text. */
public final class TextLayoutFunctions {
  private static final byte[] SPACE = {' '};

  private TextLayoutFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule counted = returning(VARCHAR, VARCHAR, BIGINT);
    TypeRule padding = optionalAfter(2, VARCHAR, VARCHAR, BIGINT, VARCHAR);
    return List.of(
        ScalarFunction.of(
                "left",
                "left(text, count)",
                "The first characters; for a negative count, all but so many last ones.",
                counted,
                call -> writing(TextLayoutFunctions::left))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "right",
                "right(text, count)",
                "The last characters; for a negative count, all but so many first ones.",
                counted,
                call -> writing(TextLayoutFunctions::right))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "lpad",
                "lpad(text, length[, fill])",
                "The text cut to the length, or filled up to it on the left, by default with spaces.",
                padding,
                call -> pad(true))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
                "rpad",
                "rpad(text, length[, fill])",
                "The text cut to the length, or filled up to it on the right.",
                padding,
                call -> pad(false))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
            "repeat",
            "repeat(text, times)",
            "The text so many times over.",
            counted,
            call -> writing(TextLayoutFunctions::repeat)),
        ScalarFunction.of(
                "reverse",
                "reverse(text)",
                "The characters from last to first.",
                returning(VARCHAR, VARCHAR),
                call -> writing(TextLayoutFunctions::reverse))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "split_part",
                "split_part(text, delimiter, n)",
                "The nth field, counted from the end if n is negative; empty if there is none.",
                returning(VARCHAR, VARCHAR, VARCHAR, BIGINT),
                call -> writing(TextLayoutFunctions::field))
            .risking(Risk.AFTER_SECOND),
        ScalarFunction.of(
                "overlay",
                "overlay(text PLACING new FROM position [FOR count])",
                "The text with so many characters replaced; by default, as many as are new.",
                optionalAfter(3, VARCHAR, VARCHAR, VARCHAR, BIGINT, BIGINT),
                call -> writing(TextLayoutFunctions::overlay))
            .risking(Risk.AFTER_SECOND),
        ScalarFunction.of(
                "starts_with prefix",
                "starts_with(text, prefix)",
                "Whether the text begins with the prefix.",
                returning(BOOLEAN, VARCHAR, VARCHAR),
                call -> computing(BOOLEAN, TextLayoutFunctions::startsWith))
            .risking(Risk.NONE));
  }

  private static int length(TextVector text, int row) {
    return Utf8.characters(text.bytes(), text.start(row), text.end(row));
  }

  private static int positionAfter(TextVector text, int row, long characters) {
    return Utf8.skip(text.bytes(), text.start(row), text.end(row), characters);
  }

  private static void left(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    long count = arguments.longs(1)[row];
    result.append(
        text.bytes(),
        text.start(row),
        positionAfter(text, row, count < 0 ? length(text, row) + count : count));
  }

  private static void right(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    long count = arguments.longs(1)[row];
    long dropped = LongMath.saturatedSubtract(count < 0 ? 0 : length(text, row), count);
    result.append(text.bytes(), positionAfter(text, row, dropped), text.end(row));
  }

  private static Kernel pad(boolean onLeft) {
    return writing(
        (arguments, row, result) -> {
          TextVector text = arguments.text(0);
          long wanted = Math.max(0, arguments.longs(1)[row]);
          long missing = wanted - length(text, row);
          if (onLeft) {
            fill(arguments, row, missing, result);
          }
          result.append(text.bytes(), text.start(row), positionAfter(text, row, wanted));
          if (!onLeft) {
            fill(arguments, row, missing, result);
          }
        });
  }

  private static void fill(Arguments arguments, int row, long characters, TextEntryWriter result) {
    if (arguments.count() == 2) {
      result.repeat(SPACE, 0, 1, characters);
      return;
    }
    TextVector fill = arguments.text(2);
    int length = length(fill, row);
    if (length > 0) {
      result.repeat(fill.bytes(), fill.start(row), fill.end(row), characters / length);
      result.append(fill.bytes(), fill.start(row), positionAfter(fill, row, characters % length));
    }
  }

  private static void repeat(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    result.repeat(text.bytes(), text.start(row), text.end(row), arguments.longs(1)[row]);
  }

  private static void reverse(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    for (int end = text.end(row); end > text.start(row); ) {
      int start = Utf8.previous(text.bytes(), end);
      result.append(text.bytes(), start, end);
      end = start;
    }
  }

  private static void field(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    TextVector delimiter = arguments.text(1);
    int width = delimiter.end(row) - delimiter.start(row);
    int last = text.end(row);
    long wanted = arguments.longs(2)[row];
    if (wanted == 0) {
      throw KernelErrors.invalidArgument("the fields of split_part count from 1, or back from -1");
    }
    if (wanted < 0) {
      wanted += 2;
      for (int end = fieldEnd(arguments, row, text.start(row));
          end < last;
          end = fieldEnd(arguments, row, end + width)) {
        wanted++;
      }
    }
    for (int start = text.start(row); wanted > 0; wanted--) {
      int end = fieldEnd(arguments, row, start);
      if (wanted == 1) {
        result.append(text.bytes(), start, end);
      } else if (end == last) {
        return;
      }
      start = end + width;
    }
  }

  private static int fieldEnd(Arguments arguments, int row, int start) {
    TextVector delimiter = arguments.text(1);
    int found =
        delimiter.start(row) == delimiter.end(row)
            ? -1
            : TextFunctions.find(arguments.text(0), start, delimiter, row);
    return found < 0 ? arguments.text(0).end(row) : found;
  }

  private static void overlay(Arguments arguments, int row, TextEntryWriter result) {
    TextVector text = arguments.text(0);
    long from = arguments.longs(2)[row];
    if (from < 1) {
      throw KernelErrors.invalidArgument("the position of overlay must be at least 1");
    }
    long count = arguments.count() > 3 ? arguments.longs(3)[row] : length(arguments.text(1), row);
    result.append(text.bytes(), text.start(row), positionAfter(text, row, from - 1));
    result.append(arguments.text(1), row);
    result.append(
        text.bytes(),
        positionAfter(text, row, LongMath.saturatedAdd(from - 1, count)),
        text.end(row));
  }

  private static long startsWith(Arguments arguments, int row) {
    TextVector text = arguments.text(0);
    TextVector prefix = arguments.text(1);
    int end = Math.min(text.end(row), text.start(row) + prefix.end(row) - prefix.start(row));
    return Arrays.equals(
            text.bytes(), text.start(row), end, prefix.bytes(), prefix.start(row), prefix.end(row))
        ? 1
        : 0;
  }
}
