package io.ogive.formats.parquet;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.Values;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.formats.compression.BitWriter;
import io.ogive.formats.compression.ByteSink;
import java.util.Arrays;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;

/** The values of a column that are not NULL, in the PLAIN encoding; but a boolean has a byte. */
final class PlainValues {
  /** Longer bounds would swell the footer, which every query reads. */
  private static final int LONGEST_BOUND = 256;

  private final PhysicalType physical;
  private final int width;

  /** Of the values that are a fixed run of bytes, only a decimal has a sign, in its first byte. */
  private final boolean signed;

  private final ByteSink bytes = new ByteSink();
  private final int[] offsets;
  private int count;

  PlainValues(Vector vector, int rows, SchemaElement element) {
    physical = PhysicalType.of(element);
    width = physical.width(element);
    signed = element.isSetPrecision();
    offsets = new int[rows + 1];
    long[] nulls = vector.nulls();
    int present = rows - NullBits.count(nulls, rows);
    if (!vector.layout().isFixed()) {
      bytes.extend((long) present * Integer.BYTES + vector.byteCount(0, rows));
    } else {
      bytes.extend((long) present * width);
    }
    int end = 0;
    for (int row = 0; row < rows; row++) {
      if (!NullBits.get(nulls, row)) {
        end = put(vector, row, bytes.bytes(), end);
        offsets[++count] = end;
      }
    }
  }

  /** Returns where the value ends. It may overwrite a long's worth of bytes after that. */
  private int put(Vector vector, int row, byte[] target, int at) {
    switch (vector.layout()) {
      case LONG -> LittleEndian.putLong(target, at, ((LongVector) vector).values()[row]);
      case DOUBLE -> {
        double value = ((DoubleVector) vector).values()[row];
        LittleEndian.putLong(
            target,
            at,
            physical == PhysicalType.FLOAT
                ? Float.floatToIntBits((float) value)
                : Double.doubleToLongBits(value));
      }
      case WIDE -> {
        WideVector wide = (WideVector) vector;
        LittleEndian.putLong(
            target, at, Long.reverseBytes(wide.highAt(row) ^ (signed ? 0 : Long.MIN_VALUE)));
        LittleEndian.putLong(target, at + Long.BYTES, Long.reverseBytes(wide.low()[row]));
      }
      case BYTES, JSONB -> {
        return put(((BytesVector) vector).raw(), row, target, at);
      }
      case ARRAY, STRUCT -> throw new IllegalArgumentException(vector.layout() + " is no leaf");
      case TEXT -> {
        TextVector text = (TextVector) vector;
        int length = text.end(row) - text.start(row);
        LittleEndian.putLong(target, at, length);
        System.arraycopy(text.bytes(), text.start(row), target, at + Integer.BYTES, length);
        return at + Integer.BYTES + length;
      }
    }
    return at + width;
  }

  int count() {
    return count;
  }

  boolean areBooleans() {
    return physical == PhysicalType.BOOLEAN;
  }

  /** The bytes of the values from {@code first} to before {@code end}. */
  int length(int first, int end) {
    return offsets[end] - offsets[first];
  }

  void writeTo(int first, int end, ByteSink out) {
    if (!areBooleans()) {
      out.write(bytes.bytes(), offsets[first], length(first, end));
      return;
    }
    BitWriter bits = new BitWriter(out);
    for (int at = first; at < end; at++) {
      bits.write(bytes.bytes()[at], 1);
    }
    bits.flush();
  }

  long hash(int value) {
    return fitsLong()
        ? Hashing.ofLong(integer(value))
        : Hashing.ofText(bytes.bytes(), offsets[value], offsets[value + 1]);
  }

  private boolean fitsLong() {
    return width > 0 && width <= Long.BYTES;
  }

  boolean areSame(int left, int right) {
    if (fitsLong()) {
      return integer(left) == integer(right);
    }
    byte[] all = bytes.bytes();
    return Arrays.equals(
        all, offsets[left], offsets[left + 1], all, offsets[right], offsets[right + 1]);
  }

  Statistics statistics(int rows) {
    Statistics statistics = new Statistics().setNull_count((long) rows - count);
    boolean floating = physical == PhysicalType.FLOAT || physical == PhysicalType.DOUBLE;
    int least = 0;
    int greatest = 0;
    long notNumbers = 0;
    long leastKey = Long.MAX_VALUE;
    long greatestKey = Long.MIN_VALUE;
    for (int at = 0; at < count; at++) {
      notNumbers += floating && Double.isNaN(floating(at)) ? 1 : 0;
      long key = key(at);
      if (key < leastKey || (key == leastKey && compare(at, least) < 0)) {
        least = at;
        leastKey = key;
      }
      if (key > greatestKey || (key == greatestKey && compare(at, greatest) > 0)) {
        greatest = at;
        greatestKey = key;
      }
    }
    if (floating) {
      statistics.setNan_count(notNumbers);
    }
    // Readers differ on where NaN lies, so a chunk that has one gets no bounds.
    if (count == 0
        || notNumbers > 0
        || Math.max(length(least, least + 1), length(greatest, greatest + 1)) > LONGEST_BOUND) {
      return statistics;
    }
    byte[] minimum = bound(least);
    byte[] maximum = bound(greatest);
    // The format asks that a zero be negative as a minimum, and positive as a maximum.
    if (floating && floating(least) == 0) {
      minimum[width - 1] = Byte.MIN_VALUE;
    }
    if (floating && floating(greatest) == 0) {
      maximum[width - 1] = 0;
    }
    return statistics.setMin_value(minimum).setMax_value(maximum);
  }

  private byte[] bound(int value) {
    return Arrays.copyOfRange(bytes.bytes(), contentStart(value), offsets[value + 1]);
  }

  private int contentStart(int value) {
    return offsets[value] + (width == 0 ? Integer.BYTES : 0);
  }

  /** A number that never contradicts the order of the values, and mostly settles it. */
  private long key(int value) {
    if (physical == PhysicalType.FLOAT || physical == PhysicalType.DOUBLE) {
      return Values.orderedBits(floating(value));
    }
    if (fitsLong()) {
      return integer(value);
    }
    int start = contentStart(value);
    long first =
        LittleEndian.getLong(bytes.bytes(), start)
            & LittleEndian.mask(Math.min(Long.BYTES, offsets[value + 1] - start));
    return Long.reverseBytes(first) ^ (signed ? 0 : Long.MIN_VALUE);
  }

  private int compare(int left, int right) {
    byte[] all = bytes.bytes();
    return switch (physical) {
      case BOOLEAN, INT32, INT64 -> Long.compare(integer(left), integer(right));
      case FLOAT, DOUBLE -> Double.compare(floating(left), floating(right));
      case BYTE_ARRAY -> compareBytes(left, right);
      case FIXED_LEN_BYTE_ARRAY, INT96 ->
          !signed || all[offsets[left]] == all[offsets[right]]
              ? compareBytes(left, right)
              : Byte.compare(all[offsets[left]], all[offsets[right]]);
    };
  }

  private int compareBytes(int left, int right) {
    byte[] all = bytes.bytes();
    return Arrays.compareUnsigned(
        all, contentStart(left), offsets[left + 1], all, contentStart(right), offsets[right + 1]);
  }

  private long integer(int value) {
    int unused = Long.SIZE - Byte.SIZE * width;
    return LittleEndian.getLong(bytes.bytes(), offsets[value]) << unused >> unused;
  }

  private double floating(int value) {
    long bits = integer(value);
    return physical == PhysicalType.FLOAT
        ? Float.intBitsToFloat((int) bits)
        : Double.longBitsToDouble(bits);
  }
}
