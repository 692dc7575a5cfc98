package io.ogive.formats.parquet;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Utf8;
import io.ogive.core.type.Values;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.TypeRange;
import io.ogive.formats.compression.MalformedData;

/** Makes vectors of one column's stored values, and refuses any that its type cannot hold. */
final class ParquetConversion {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
  private static final int THOUSAND = 1000;
  private static final int WIDE_BYTES = 2 * Long.BYTES;
  private static final String UUID_SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

  /** Beyond every year, and small enough that neither product below overflows. */
  private static final long MOST_MILLISECONDS = Long.MAX_VALUE / THOUSAND;

  private static final long MOST_DAYS = Long.MAX_VALUE / Values.MICROS_PER_DAY / 2;

  private final ParquetField.Flat field;
  private final boolean truncatesNanoseconds;
  private long[] highs = {};
  private double[] doubles = {};
  private byte[] spelled = {};

  ParquetConversion(ParquetField.Flat field, boolean truncatesNanoseconds) {
    this.field = field;
    this.truncatesNanoseconds = truncatesNanoseconds;
  }

  /**
   * The vector shares arrays with the values and with this object.
   *
   * @param lasting whether neither will be used again
   */
  Vector apply(RawValues raw, int count, boolean lasting) {
    long[] numbers = raw.numbers();
    return switch (field.meaning()) {
      case SIGNED -> integers(numbers, count);
      case UNSIGNED -> unsigned(numbers, count);
      case MILLISECONDS -> {
        checkRange(numbers, count, -MOST_MILLISECONDS, MOST_MILLISECONDS);
        for (int i = 0; i < count; i++) {
          numbers[i] *= THOUSAND;
        }
        yield integers(numbers, count);
      }
      case NANOSECONDS -> {
        for (int i = 0; i < count; i++) {
          numbers[i] = microseconds(numbers[i]);
        }
        yield integers(numbers, count);
      }
      case JULIAN -> julian(raw, count);
      case FLOATING -> floating(numbers, count);
      case BIG_ENDIAN -> decimals(raw, count);
      case TEXT -> text(raw, count, lasting);
      case BYTES -> new BytesVector(strings(raw, count, lasting));
      case UUID -> uuids(raw, count, lasting);
    };
  }

  private Vector integers(long[] numbers, int count) {
    Type type = field.type();
    if (type.layout() == Layout.WIDE) {
      return new WideVector(numbers, null, null);
    }
    if (type.kind() == TypeKind.BOOLEAN) {
      checkRange(numbers, count, 0, 1);
    } else if (type.kind() == TypeKind.TIME) {
      checkRange(numbers, count, 0, Values.MICROS_PER_DAY - 1);
    } else if (type.isTemporal()
        || type.kind() == TypeKind.SMALLINT
        || type.kind() == TypeKind.DECIMAL) {
      TypeRange range = TypeRange.of(type);
      checkRange(numbers, count, range.least(), range.greatest());
    }
    return new LongVector(numbers, null);
  }

  private void checkRange(long[] numbers, int count, long least, long greatest) {
    for (int i = 0; i < count; i++) {
      if (numbers[i] < least || numbers[i] > greatest) {
        throw outOfRange();
      }
    }
  }

  private OgiveException outOfRange() {
    Type type = field.type();
    return new OgiveException(
        type.isNumeric() ? ErrorCode.OUT_OF_RANGE : ErrorCode.DATETIME_OVERFLOW,
        "a value is out of range for " + type);
  }

  private Vector unsigned(long[] numbers, int count) {
    if (field.physical() == PhysicalType.INT64) {
      return wide(numbers, highsFor(numbers), count);
    }
    for (int i = 0; i < count; i++) {
      numbers[i] &= 0xFFFF_FFFFL;
    }
    if (field.type().equals(Type.INTEGER)) {
      checkRange(numbers, count, 0, Integer.MAX_VALUE);
    }
    return integers(numbers, count);
  }

  private long microseconds(long nanoseconds) {
    if (nanoseconds % THOUSAND != 0 && !truncatesNanoseconds) {
      throw new OgiveException(
          ErrorCode.DATETIME_OVERFLOW,
          "a value has nanoseconds, and %s holds only microseconds; the option %s = true drops them"
              .formatted(field.type(), ParquetFormat.TRUNCATE_NANOSECONDS));
    }
    return Math.floorDiv(nanoseconds, THOUSAND);
  }

  private Vector julian(RawValues raw, int count) {
    long[] numbers = raw.numbers();
    byte[] bytes = raw.bytes();
    for (int i = 0, at = 0; i < count; i++, at += field.width()) {
      long day = LittleEndian.getInt(bytes, at + Long.BYTES) - JULIAN_DAY_OF_EPOCH;
      if (Math.abs(day) > MOST_DAYS) {
        throw outOfRange();
      }
      numbers[i] = day * Values.MICROS_PER_DAY + microseconds(LittleEndian.getLong(bytes, at));
    }
    return integers(numbers, count);
  }

  private Vector floating(long[] bits, int count) {
    double[] values = doubles.length < bits.length ? new double[bits.length] : doubles;
    doubles = values;
    if (field.physical() == PhysicalType.FLOAT) {
      for (int i = 0; i < count; i++) {
        values[i] = Float.intBitsToFloat((int) bits[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = Double.longBitsToDouble(bits[i]);
      }
    }
    return new DoubleVector(values, null);
  }

  private Vector decimals(RawValues raw, int count) {
    long[] lows = raw.numbers();
    long[] uppers = highsFor(lows);
    byte[] bytes = raw.bytes();
    int[] offsets = raw.offsets();
    int precision = field.type().precision();
    for (int i = 0; i < count; i++) {
      int start = offsets[i];
      int end = offsets[i + 1];
      MalformedData.check(start < end, "a decimal has no digits");
      long sign = bytes[start] >> 7;
      long high = sign;
      long low = sign;
      boolean fits = true;
      for (int at = start; at < end; at++) {
        fits &= at >= end - WIDE_BYTES || bytes[at] == sign;
        high = high << Byte.SIZE | low >>> (Long.SIZE - Byte.SIZE);
        low = low << Byte.SIZE | (bytes[at] & 0xFF);
      }
      if (!fits || high >> 63 != sign || !Int128.fitsPrecision(high, low, precision)) {
        throw outOfRange();
      }
      lows[i] = low;
      uppers[i] = high;
    }
    return field.type().layout() == Layout.WIDE
        ? wide(lows, uppers, count)
        : new LongVector(lows, null);
  }

  /** All zeros, unless this column's conversion writes them. */
  private long[] highsFor(long[] lows) {
    highs = highs.length < lows.length ? new long[lows.length] : highs;
    return highs;
  }

  private static Vector wide(long[] lows, long[] highs, int count) {
    long beyond = 0;
    for (int i = 0; i < count; i++) {
      beyond |= highs[i] ^ (lows[i] >> 63);
    }
    return new WideVector(lows, beyond == 0 ? null : highs, null);
  }

  /** The values are valid if they are so end to end, and none starts within a character. */
  private static Vector text(RawValues raw, int count, boolean lasting) {
    byte[] bytes = raw.bytes();
    int[] offsets = raw.offsets();
    int end = offsets[count];
    boolean valid = true;
    if (!isAscii(bytes, end)) {
      valid = com.google.common.base.Utf8.isWellFormed(bytes, 0, end);
      for (int i = 0; i < count; i++) {
        valid &= offsets[i] == end || Utf8.startsCharacter(bytes[offsets[i]]);
      }
    }
    if (!valid) {
      throw new OgiveException(
          ErrorCode.INVALID_ENCODING,
          "a value is not valid UTF-8 text; for bytes without an annotation, the option "
              + ParquetFormat.BINARY_AS_STRING
              + " = false gives BYTEA");
    }
    return strings(raw, count, lasting);
  }

  private static TextVector strings(RawValues raw, int count, boolean lasting) {
    return TextVector.plain(
        new TextEntries(raw.bytes(), raw.offsets(), Math.max(1, count), lasting), null);
  }

  private static boolean isAscii(byte[] bytes, int end) {
    long bits = 0;
    int at = 0;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      bits |= LittleEndian.getLong(bytes, at);
    }
    for (; at < end; at++) {
      bits |= bytes[at];
    }
    return (bits & 0x8080_8080_8080_8080L) == 0;
  }

  private Vector uuids(RawValues raw, int count, boolean lasting) {
    int length = UUID_SHAPE.length();
    spelled = spelled.length < count * length ? new byte[count * length] : spelled;
    byte[] bytes = raw.bytes();
    int[] offsets = raw.offsets();
    for (int i = 0, digit = 0; i < count; i++) {
      for (int place = 0; place < length; place++) {
        char character = UUID_SHAPE.charAt(place);
        if (character != '-') {
          character = Character.forDigit(bytes[digit / 2] >> (digit % 2 == 0 ? 4 : 0) & 0xF, 16);
          digit++;
        }
        spelled[i * length + place] = (byte) character;
      }
      offsets[i + 1] = (i + 1) * length;
    }
    return TextVector.plain(new TextEntries(spelled, offsets, Math.max(1, count), lasting), null);
  }
}
