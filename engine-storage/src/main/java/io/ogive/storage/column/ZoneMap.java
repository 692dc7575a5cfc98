package io.ogive.storage.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A zone map: what is known of some rows of a column without reading them.
 *
 * @param minimum the least {@link OrderKeys order key} of a value; above {@code maximum} if every
 *     row is NULL
 * @param nulls how many of the rows are NULL
 */
public record ZoneMap(long minimum, long maximum, int nulls, int rows) {
  static ZoneMap ofNulls(int rows) {
    return new ZoneMap(Long.MAX_VALUE, Long.MIN_VALUE, rows, rows);
  }

  public boolean allNull() {
    return nulls == rows;
  }

  ZoneMap union(ZoneMap other) {
    return new ZoneMap(
        Math.min(minimum, other.minimum),
        Math.max(maximum, other.maximum),
        nulls + other.nulls,
        rows + other.rows);
  }

  void writeTo(DataOutput output) throws IOException {
    output.writeShort(nulls);
    output.writeLong(minimum);
    output.writeLong(maximum);
  }

  static ZoneMap readFrom(DataInput input, int rows) throws IOException {
    int nulls = input.readUnsignedShort();
    return new ZoneMap(input.readLong(), input.readLong(), nulls, rows);
  }
}
