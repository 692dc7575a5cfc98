package io.ogive.exec.csv;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Int128;
import io.ogive.core.type.PlainSpelling;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Buffers;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Turns one column of each batch of records into a vector. In any type but text, empty is NULL. */
final class ColumnParser {
  private final Type type;
  private final int column;
  private final Buffers buffers = new Buffers();
  private final TextVectorBuilder text = new TextVectorBuilder();
  private long @Nullable [] nulls;

  ColumnParser(Type type, int column) {
    this.type = type;
    this.column = column;
  }

  /** The vector is valid until the next call. */
  Vector parse(Records records, int rows) {
    nulls = null;
    return switch (type.layout()) {
      case LONG -> parseLongs(records, rows);
      case DOUBLE -> parseDoubles(records, rows);
      case WIDE -> parseWide(records, rows);
      case TEXT -> copyText(records, rows);
    };
  }

  private Vector parseLongs(Records records, int rows) {
    long[] values = buffers.longs(rows);
    int field = column;
    try {
      for (int row = 0; row < rows; row++, field += records.width()) {
        values[row] =
            noteNull(records, field, row, rows)
                ? 0
                : ValueParser.parseLong(
                    type, records.bytes(), records.start(field), records.end(field));
      }
    } catch (OgiveException failure) {
      throw records.fault(field, failure.code(), failure.problem());
    }
    return new LongVector(values, nulls);
  }

  private Vector parseDoubles(Records records, int rows) {
    double[] values = buffers.doubles(rows);
    int field = column;
    try {
      for (int row = 0; row < rows; row++, field += records.width()) {
        values[row] =
            noteNull(records, field, row, rows)
                ? 0
                : ValueParser.parseDouble(
                    type, records.bytes(), records.start(field), records.end(field));
      }
    } catch (OgiveException failure) {
      throw records.fault(field, failure.code(), failure.problem());
    }
    return new DoubleVector(values, nulls);
  }

  private Vector parseWide(Records records, int rows) {
    long[] low = buffers.longs(rows);
    long[] high = buffers.highs(rows);
    boolean narrow = true;
    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      low[row] =
          noteNull(records, field, row, rows)
              ? 0
              : PlainSpelling.decimal(
                  records.bytes(), records.start(field), records.end(field), type.scale());
      high[row] = low[row] >> 63;
      if (low[row] == PlainSpelling.NONE) {
        BigInteger value = (BigInteger) parseBoxed(records, field);
        low[row] = value.longValue();
        high[row] = Int128.high(value);
        narrow &= Int128.fitsLong(high[row], low[row]);
      }
    }
    return new WideVector(low, narrow ? null : high, nulls);
  }

  private Vector copyText(Records records, int rows) {
    int surelyFits = type.precision() == 0 ? Limits.VALUE_BYTES : type.precision();
    text.clear();
    for (int row = 0, field = column; row < rows; row++, field += records.width()) {
      int length = records.end(field) - records.start(field);
      if (records.isNull(field)) {
        text.appendNull();
      } else if (length <= surelyFits) {
        text.appendBytes(records.bytes(), records.start(field), records.end(field));
      } else if (length <= Limits.VALUE_BYTES) {
        text.appendValue(parseBoxed(records, field));
      } else {
        throw records.fault(
            field,
            ErrorCode.LIMIT_EXCEEDED,
            "a value is longer than the limit of " + new ByteSize(Limits.VALUE_BYTES));
      }
    }
    return text.view();
  }

  private Object parseBoxed(Records records, int field) {
    try {
      return ValueParser.parse(type, records.bytes(), records.start(field), records.end(field));
    } catch (OgiveException failure) {
      throw records.fault(field, failure.code(), failure.problem());
    }
  }

  /** Says whether the field is NULL, and if so marks its row. */
  private boolean noteNull(Records records, int field, int row, int rows) {
    if (records.start(field) < records.end(field) && !records.isNull(field)) {
      return false;
    }
    if (nulls == null) {
      nulls = buffers.bits(rows, false);
    }
    NullBits.set(nulls, row);
    return true;
  }
}
