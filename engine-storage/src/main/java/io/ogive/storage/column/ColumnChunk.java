package io.ogive.storage.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where and how up to a batch of a column's rows are stored.
 *
 * @param nullsAddress where the NULL bits are, if some rows but not all are NULL
 * @param upperHalves present for {@link Encoding#HALVES} alone
 */
record ColumnChunk(
    Encoding encoding,
    ZoneMap bounds,
    int nullsAddress,
    IntegerBlock block,
    @Nullable IntegerBlock upperHalves) {
  int rows() {
    return bounds.rows();
  }

  boolean hasNullBits() {
    return bounds.nulls() > 0 && !bounds.allNull();
  }

  @SuppressWarnings("EnumOrdinal") // Encoding fixes its order.
  void writeTo(DataOutput output) throws IOException {
    output.writeByte(encoding.ordinal());
    bounds.writeTo(output);
    if (bounds.nulls() > 0) {
      output.writeInt(nullsAddress);
    }
    block.writeTo(output);
    if (upperHalves != null) {
      upperHalves.writeTo(output);
    }
  }

  static ColumnChunk readFrom(DataInput input, int rows) throws IOException {
    Encoding encoding = Encoding.readFrom(input);
    ZoneMap bounds = ZoneMap.readFrom(input, rows);
    int nullsAddress = bounds.nulls() > 0 ? input.readInt() : 0;
    IntegerBlock block = IntegerBlock.readFrom(input);
    return new ColumnChunk(
        encoding,
        bounds,
        nullsAddress,
        block,
        encoding == Encoding.HALVES ? IntegerBlock.readFrom(input) : null);
  }
}
