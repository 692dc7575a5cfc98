package io.ogive.formats.csv.read;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.FastValueReader;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.ResultBuffers;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Turns one column of each batch of records into a vector. In any type but text, blank is NULL. */
public final class CsvColumnParser {
  private final Type type;
  private final int column;
  private final @Nullable ValueNormalizer normalizer;
  private final ResultBuffers buffers = new ResultBuffers();
  private final TextVectorBuilder text = new TextVectorBuilder();
  private final byte[] normalized = new byte[ValueNormalizer.LONGEST];
  private long @Nullable [] nulls;

  /** The value in hand, in the plain spelling, is {@code bytes[start .. end)}. */
  private byte[] bytes = normalized;

  private int start;
  private int end;

  public CsvColumnParser(ColumnFormat columnFormat, int column) {
    this.type = columnFormat.type();
    this.column = column;
    this.normalizer = columnFormat.normalizer() == null ? null : columnFormat.normalizer().get();
  }

  /** The vector is valid until the next call. */
  public Vector parse(CsvTokenizer records, int rows) {
    nulls = null;
    bytes = records.bytes();
    if (type.isEnum()) {
      return parseLabels(records, rows);
    }
    return switch (type.layout()) {
      case LONG -> {
        long[] values = buffers.longs(rows);
        parseWords(records, rows, values, null);
        yield new LongVector(values, nulls);
      }
      case DOUBLE -> {
        double[] values = buffers.doubles(rows);
        parseWords(records, rows, null, values);
        yield new DoubleVector(values, nulls);
      }
      case WIDE -> parseWide(records, rows);
      case TEXT -> copyText(records, rows);
      case BYTES, JSONB, ARRAY, STRUCT -> parseComposite(records, rows);
    };
  }

  /** A label is text, so its spaces count, and it may be empty. */
  private Vector parseLabels(CsvTokenizer records, int rows) {
    long[] values = buffers.longs(rows);
    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      if (records.isNull(field)) {
        markNull(row, rows);
        values[row] = 0;
      } else {
        values[row] = (Long) parseBoxed(records, field, records.start(field), records.end(field));
      }
    }
    return new LongVector(values, nulls);
  }

  private Vector parseComposite(CsvTokenizer records, int rows) {
    VectorBuilder values = VectorBuilder.of(type);
    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      values.appendValue(
          take(records, field, row, rows) ? parseBoxed(records, field, start, end) : null);
    }
    return values.view();
  }

  /** Fills whichever array is given. */
  private void parseWords(
      CsvTokenizer records, int rows, long @Nullable [] longs, double @Nullable [] doubles) {
    byte[] source = records.bytes();
    int width = records.width();
    boolean plain = normalizer == null && !records.hasNullText();
    int field = column;
    try {
      for (int row = 0; row < rows; row++, field += width) {
        // The usual value is parsed where it lies, without a store to this object.
        byte[] value = source;
        int from = records.start(field);
        int to = records.end(field);
        boolean present = plain && from < to && source[from] != ' ';
        if (!present) {
          present = take(records, field, row, rows);
          value = bytes;
          from = start;
          to = end;
        }
        if (longs != null) {
          longs[row] = present ? ValueParser.parseLong(type, value, from, to) : 0;
        } else if (doubles != null) {
          doubles[row] = present ? ValueParser.parseDouble(type, value, from, to) : 0;
        }
      }
    } catch (OgiveException failure) {
      throw records.fault(field, failure.code(), failure.problem()).causedBy(failure);
    }
  }

  private Vector parseWide(CsvTokenizer records, int rows) {
    long[] low = buffers.longs(rows);
    long[] high = buffers.highs(rows);
    boolean narrow = true;
    boolean numeric = type.isNumeric();

    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      if (!take(records, field, row, rows)) {
        low[row] = 0;
      } else {
        low[row] =
            numeric
                ? FastValueReader.decimal(bytes, start, end, type.scale())
                : FastValueReader.NONE;
      }

      high[row] = low[row] >> 63;
      if (low[row] == FastValueReader.NONE) {
        BigInteger value = (BigInteger) parseBoxed(records, field, start, end);
        low[row] = value.longValue();
        high[row] = Int128.high(value);
        narrow &= Int128.fitsLong(high[row], low[row]);
      }
    }
    return new WideVector(low, narrow ? null : high, nulls);
  }

  private Vector copyText(CsvTokenizer records, int rows) {
    int longest = type.precision() == 0 ? Limits.VALUE_BYTES : type.precision();
    // Any other kind that is held as text has a syntax, which only its parser knows.
    int surelyFits = type.kind() == TypeKind.VARCHAR ? longest : -1;

    text.clear();
    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      int length = records.end(field) - records.start(field);
      if (records.isNull(field)) {
        text.appendNull();
      } else if (length <= surelyFits) {
        text.appendBytes(records.bytes(), records.start(field), records.end(field));
      } else if (length <= Limits.VALUE_BYTES) {
        text.appendValue(parseBoxed(records, field, records.start(field), records.end(field)));
      } else {
        throw records.fault(
            field,
            ErrorCode.LIMIT_EXCEEDED,
            "a value is longer than the limit of " + new ByteSize(Limits.VALUE_BYTES));
      }
    }
    return text.view();
  }

  private Object parseBoxed(CsvTokenizer records, int field, int from, int to) {
    try {
      return ValueParser.parse(type, bytes, from, to);
    } catch (OgiveException failure) {
      throw records.fault(field, failure.code(), failure.problem()).causedBy(failure);
    }
  }

  /** Takes the field in hand and says so, or else marks its row as NULL. */
  private boolean take(CsvTokenizer records, int field, int row, int rows) {
    end = records.end(field);
    start = ByteSearch.skipSpaces(records.bytes(), records.start(field), end);
    if (start == end || records.isNull(field)) {
      markNull(row, rows);
      return false;
    }
    if (normalizer != null) {
      normalize(normalizer, records, field);
    }
    return true;
  }

  private void markNull(int row, int rows) {
    if (nulls == null) {
      nulls = buffers.bits(rows, false);
    }
    NullBits.set(nulls, row);
  }

  private void normalize(ValueNormalizer spelling, CsvTokenizer records, int field) {
    bytes = records.bytes();
    int length =
        spelling.normalize(bytes, start, ByteSearch.dropSpaces(bytes, start, end), normalized);
    if (length == ValueNormalizer.INVALID) {
      ErrorCode code = type.isNumeric() ? ErrorCode.INVALID_TEXT : ErrorCode.INVALID_DATETIME;
      throw records.fault(
          field,
          code,
          ExampleValue.shown(records.text(field))
              + " is not a valid "
              + type
              + " in the file's format");
    }
    if (length != ValueNormalizer.UNCHANGED) {
      bytes = normalized;
      start = 0;
      end = length;
    }
  }
}
