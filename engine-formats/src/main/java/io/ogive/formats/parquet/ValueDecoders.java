package io.ogive.formats.parquet;

import io.ogive.core.error.OgiveException;
import io.ogive.core.type.LittleEndian;
import io.ogive.core.vector.Batch;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.MalformedData;
import org.apache.parquet.format.Encoding;

/** The encodings in which a page holds the values themselves. */
final class ValueDecoders {
  /** Reads the values of one page that are not NULL. */
  interface Decoder {
    void read(int count, RawValues into);
  }

  private ValueDecoders() {}

  /**
   * @param scratch is the decoder's for as long as that is used
   */
  static Decoder of(Encoding encoding, ParquetField.Flat field, ByteSource in, ByteSink scratch) {
    PhysicalType physical = field.physical();
    boolean fits =
        switch (encoding) {
          case RLE -> physical == PhysicalType.BOOLEAN;
          case DELTA_BINARY_PACKED ->
              physical == PhysicalType.INT32 || physical == PhysicalType.INT64;
          case DELTA_LENGTH_BYTE_ARRAY, DELTA_BYTE_ARRAY -> !physical.isNumber();
          case BYTE_STREAM_SPLIT -> field.width() > 0 && physical != PhysicalType.BOOLEAN;
          default -> encoding == Encoding.PLAIN;
        };
    if (!fits) {
      throw OgiveException.notSupported("the encoding " + encoding + " for " + physical);
    }
    return switch (encoding) {
      case RLE -> booleans(new RleHybrid(in.slice(in.readUnsigned(Integer.BYTES)), 1));
      case DELTA_BINARY_PACKED -> integers(new DeltaBinaryPacked(in), physical);
      case DELTA_LENGTH_BYTE_ARRAY -> strings(DeltaBinaryPacked.take(in), in, field.width());
      case DELTA_BYTE_ARRAY -> new SharedPrefixes(in, scratch, field.width());
      case BYTE_STREAM_SPLIT -> plain(field, interleave(in, field.width(), scratch));
      default -> plain(field, in);
    };
  }

  static Decoder plain(ParquetField.Flat field, ByteSource in) {
    int width = field.width();
    return switch (field.physical()) {
      case BOOLEAN -> new Bits(in);
      case INT32, FLOAT -> (count, into) -> readInts(in, count, into.numbers());
      case INT64, DOUBLE -> (count, into) -> readLongs(in, count, into.numbers());
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY, INT96 ->
          (count, into) -> {
            for (int i = 0; i < count; i++) {
              into.addString(in, width > 0 ? width : in.readUnsigned(Integer.BYTES));
            }
          };
    };
  }

  private static void readInts(ByteSource in, int count, long[] numbers) {
    byte[] bytes = in.bytes();
    int start = in.take((long) count * Integer.BYTES);
    for (int i = 0; i < count; i++) {
      numbers[i] = LittleEndian.getInt(bytes, start + i * Integer.BYTES);
    }
  }

  private static void readLongs(ByteSource in, int count, long[] numbers) {
    byte[] bytes = in.bytes();
    int start = in.take((long) count * Long.BYTES);
    for (int i = 0; i < count; i++) {
      numbers[i] = LittleEndian.getLong(bytes, start + i * Long.BYTES);
    }
  }

  private static Decoder booleans(RleHybrid runs) {
    int[] bits = new int[Batch.MAX_ROWS];
    return (count, into) -> {
      runs.read(bits, count);
      long[] numbers = into.numbers();
      for (int i = 0; i < count; i++) {
        numbers[i] = bits[i];
      }
    };
  }

  private static Decoder integers(DeltaBinaryPacked deltas, PhysicalType physical) {
    return (count, into) -> {
      long[] numbers = into.numbers();
      deltas.read(numbers, count);
      for (int i = 0; physical == PhysicalType.INT32 && i < count; i++) {
        numbers[i] = (int) numbers[i];
      }
    };
  }

  private static Decoder strings(DeltaBinaryPacked lengths, ByteSource in, int width) {
    return (count, into) -> {
      long[] numbers = into.numbers();
      lengths.read(numbers, count);
      for (int i = 0; i < count; i++) {
        into.addString(in, checkWidth((int) numbers[i], width));
      }
    };
  }

  private static int checkWidth(int length, int width) {
    MalformedData.check(width == 0 || length == width, "a value has the wrong length");
    return length;
  }

  /** Undoes BYTE_STREAM_SPLIT, which has the first byte of every value, then the second. */
  private static ByteSource interleave(ByteSource in, int width, ByteSink scratch) {
    int count = in.remaining() / width;
    MalformedData.check(in.remaining() % width == 0, "a page ends within a value");
    scratch.truncate(0);
    scratch.extend(in.remaining());
    byte[] split = in.bytes();
    byte[] joined = scratch.bytes();
    for (int stream = 0; count > 0 && stream < width; stream++) {
      int start = in.take(count);
      for (int i = 0; i < count; i++) {
        joined[i * width + stream] = split[start + i];
      }
    }
    return scratch.source();
  }

  /** Plain booleans. */
  private static final class Bits implements Decoder {
    private final ByteSource in;
    private int pending;
    private int pendingBits;

    Bits(ByteSource in) {
      this.in = in;
    }

    @Override
    public void read(int count, RawValues into) {
      long[] numbers = into.numbers();
      for (int i = 0; i < count; i++, pendingBits--, pending >>>= 1) {
        if (pendingBits == 0) {
          pending = in.readByte();
          pendingBits = Byte.SIZE;
        }
        numbers[i] = pending & 1;
      }
    }
  }

  /** DELTA_BYTE_ARRAY: each string as a length shared with the one before, and the rest. */
  private static final class SharedPrefixes implements Decoder {
    private final ByteSource in;
    private final DeltaBinaryPacked prefixes;
    private final DeltaBinaryPacked suffixes;
    private final ByteSink value;
    private final int width;
    private final long[] shared = new long[Batch.MAX_ROWS];

    SharedPrefixes(ByteSource in, ByteSink scratch, int width) {
      this.in = in;
      this.width = width;
      prefixes = DeltaBinaryPacked.take(in);
      suffixes = DeltaBinaryPacked.take(in);
      value = scratch;
      value.truncate(0);
    }

    @Override
    public void read(int count, RawValues into) {
      long[] added = into.numbers();
      prefixes.read(shared, count);
      suffixes.read(added, count);
      for (int i = 0; i < count; i++) {
        int prefix = (int) shared[i];
        MalformedData.check(prefix >= 0 && prefix <= value.size(), "a prefix is too long");
        value.truncate(prefix);
        int suffix = (int) added[i];
        value.write(in.bytes(), in.take(suffix), suffix);
        into.addString(value.source(), checkWidth(value.size(), width));
      }
    }
  }
}
