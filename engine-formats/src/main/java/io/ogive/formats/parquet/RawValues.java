package io.ogive.formats.parquet;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;

/** Some values as they are stored: either numbers, or strings of bytes laid end to end. */
final class RawValues {
  private final ByteSink bytes;
  private long[] numbers = {};
  private int[] offsets = {};
  private int strings;

  RawValues(ByteSink bytes) {
    this.bytes = bytes;
  }

  /** Forgets the values, and makes room for others. There is always one to gather for a NULL. */
  void reset(int count, PhysicalType physical) {
    int capacity = Math.max(1, count);
    if (numbers.length < capacity) {
      numbers = new long[capacity];
    }
    if (!physical.isNumber()) {
      offsets = offsets.length > capacity ? offsets : new int[capacity + 1];
      offsets[1] = 0;
    }
    bytes.truncate(0);
    strings = 0;
  }

  /** Integers with their sign extended, or the bits of floats. For strings, room to work in. */
  long[] numbers() {
    return numbers;
  }

  byte[] bytes() {
    return bytes.bytes();
  }

  int[] offsets() {
    return offsets;
  }

  /** Adds the next bytes of a source as a string. */
  void addString(ByteSource source, long length) {
    int start = source.take(length);
    if (length > Limits.VALUE_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "a value is longer than " + new ByteSize(Limits.VALUE_BYTES));
    }
    bytes.write(source.bytes(), start, (int) length);
    offsets[++strings] = bytes.size();
  }
}
