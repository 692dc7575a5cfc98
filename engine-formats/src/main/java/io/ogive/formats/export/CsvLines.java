package io.ogive.formats.export;

import com.google.common.base.Ascii;
import io.ogive.core.text.CsvFormatter;
import io.ogive.core.type.Type;
import io.ogive.core.type.Utf8;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValuePrinter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.formats.compression.ByteSink;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes batches as a {@link CsvFormatter} would, straight from the vectors' bytes. It asks the
 * formatter only about the rare value whose spelling takes more than a look. Safe for many threads.
 */
final class CsvLines {
  private static final int SPECIAL = 1;
  private static final int QUOTE = 2;

  private final List<Type> types;
  private final CsvFormatter formatter;
  private final byte delimiter;
  private final byte[] nullText;
  private final boolean escapesFormulas;
  private final @Nullable ValuePrinter[] printers;
  private final byte[] kinds = new byte[1 << Byte.SIZE];

  CsvLines(List<Type> types, CsvFormatter formatter, CsvFormatter.Style style) {
    this.types = types;
    this.formatter = formatter;
    this.delimiter = (byte) style.delimiter();
    this.nullText = style.nullText().getBytes(StandardCharsets.UTF_8);
    this.escapesFormulas = style.escapeFormulas();
    for (char character = 0; character <= Ascii.MAX; character++) {
      kinds[character] =
          (byte) (character == '"' ? QUOTE : formatter.isSpecial(character) ? SPECIAL : 0);
    }
    boolean numbersArePlain =
        !escapesFormulas
            && !Character.isLetterOrDigit(style.delimiter())
            && " +-.:".indexOf(style.delimiter()) < 0;
    this.printers = new ValuePrinter[types.size()];
    for (int at = 0; numbersArePlain && at < printers.length; at++) {
      printers[at] = types.get(at).descriptor().printer(types.get(at));
    }
  }

  void write(Batch batch, ByteSink out) {
    Vector[] columns = batch.columns().toArray(Vector[]::new);
    for (int row = 0; row < batch.size(); row++) {
      writeRow(columns, row, out);
    }
  }

  private void writeRow(Vector[] columns, int row, ByteSink out) {
    for (int at = 0; at < columns.length; at++) {
      Vector column = columns[at];
      ValuePrinter printer = printers[at];
      int start = out.size();
      if (column.isNull(row)) {
        out.write(nullText, 0, nullText.length);
      } else if (!(printer != null
          ? print(printer, operand(column, row), out)
          : column instanceof TextVector text
              && copy(text.bytes(), text.start(row), text.end(row), out))) {
        out.truncate(start);
        String value = ValueFormat.format(types.get(at), Objects.requireNonNull(column.get(row)));
        byte[] field =
            formatter.field(value, types.get(at).isNumeric()).getBytes(StandardCharsets.UTF_8);
        out.write(field, 0, field.length);
      }
      out.writeByte(at == columns.length - 1 ? '\n' : delimiter);
    }
  }

  private static long operand(Vector column, int row) {
    return column instanceof LongVector longs
        ? longs.values()[row]
        : Double.doubleToRawLongBits(((DoubleVector) column).values()[row]);
  }

  /** Like {@link #copy}, says whether what it has written is sure to be right. */
  private boolean print(ValuePrinter printer, long value, ByteSink out) {
    int start = out.extend(ValuePrinter.MOST_BYTES);
    out.truncate(printer.print(value, out.bytes(), start));
    return !isNullText(out.bytes(), start, out.size());
  }

  private boolean isNullText(byte[] bytes, int start, int end) {
    return end - start == nullText.length
        && Arrays.equals(bytes, start, end, nullText, 0, nullText.length);
  }

  private boolean copy(byte[] bytes, int start, int end, ByteSink out) {
    if (start == end
        || isNullText(bytes, start, end)
        || mayBePadding(bytes, start)
        || mayBePadding(bytes, Utf8.previous(bytes, end))
        || (escapesFormulas && !Character.isLetterOrDigit(Utf8.codePoint(bytes, start)))) {
      return false;
    }
    int found = 0;
    for (int at = start; at < end; at++) {
      found |= kinds[bytes[at] & 0xFF];
    }
    if (found == 0) {
      out.write(bytes, start, end - start);
      return true;
    }
    out.writeByte('"');
    int copied = start;
    for (int at = start; found >= QUOTE && at < end; at++) {
      if (bytes[at] == '"') {
        // The next piece starts with the same quote, which doubles it.
        out.write(bytes, copied, at + 1 - copied);
        copied = at;
      }
    }
    out.write(bytes, copied, end - copied);
    out.writeByte('"');
    return true;
  }

  private static boolean mayBePadding(byte[] bytes, int at) {
    return bytes[at] <= ' ' && !Character.isLetter(Utf8.codePoint(bytes, at));
  }
}
