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
 * @param scale the zeros of {@link Encoding#MULTIPLES}, or the places of {@link Encoding#DECIMALS}
 */
record ColumnChunk(
    Encoding encoding,
    ZoneMap bounds,
    int nullsAddress,
    IntegerBlock block,
    @Nullable IntegerBlock upperHalves,
    int scale) {
  /**
   * Added to the encoding's number, so a build that knows only the short form refuses the chunk.
   */
  private static final int LONG_FORM = 0x80;

  ColumnChunk(
      Encoding encoding,
      ZoneMap bounds,
      int nullsAddress,
      IntegerBlock block,
      @Nullable IntegerBlock upperHalves) {
    this(encoding, bounds, nullsAddress, block, upperHalves, 0);
  }

  int rows() {
    return bounds.rows();
  }

  boolean hasNullBits() {
    return bounds.nulls() > 0 && !bounds.allNull();
  }

  @SuppressWarnings("EnumOrdinal") // Encoding fixes its order.
  void writeTo(DataOutput output) throws IOException {
    boolean longForm =
        scale != 0 || block.needsLongForm() || (upperHalves != null && upperHalves.needsLongForm());
    output.writeByte(encoding.ordinal() + (longForm ? LONG_FORM : 0));
    if (longForm) {
      output.writeByte(scale);
    }
    bounds.writeTo(output);
    if (bounds.nulls() > 0) {
      output.writeInt(nullsAddress);
    }
    block.writeTo(output, longForm);
    if (upperHalves != null) {
      upperHalves.writeTo(output, longForm);
    }
  }

  static ColumnChunk readFrom(DataInput input, int rows) throws IOException {
    int number = input.readUnsignedByte();
    boolean longForm = number >= LONG_FORM;
    Encoding encoding = Encoding.numbered(number % LONG_FORM);
    int scale = longForm ? input.readUnsignedByte() : 0;
    ZoneMap bounds = ZoneMap.readFrom(input, rows);
    int nullsAddress = bounds.nulls() > 0 ? input.readInt() : 0;
    IntegerBlock block = IntegerBlock.readFrom(input, longForm);
    return new ColumnChunk(
        encoding,
        bounds,
        nullsAddress,
        block,
        encoding == Encoding.HALVES ? IntegerBlock.readFrom(input, longForm) : null,
        scale);
  }
}
