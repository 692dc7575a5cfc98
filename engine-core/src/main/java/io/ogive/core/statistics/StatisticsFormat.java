package io.ogive.core.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.histogram.PartitionConstraint;
import io.ogive.core.histogram.SortParameter;
import io.ogive.core.histogram.SourceParameter;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.Layout;
import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of statistics. Integers are zigzag varints, and a histogram's parts are stored by
 * name, so new kinds need no new format.
 *
 * <pre>
 * table:  rows, column..., uniform rows, sample rows, key limit per column, the sample row by row
 * column: NULL rows, distinct, minimum, maximum, width, count, (value, rows)...,
 *         ["CHOSEN", buckets,] constraint, sort, source,
 *         count, (low, high, rows, distinct)..., sketch
 * value:  a byte that is 0 for NULL, then a varint, a double, a length and bytes,
 *         or a count and values
 * sketch: registers, count of those not zero, (distance from the one before, byte)...
 * </pre>
 */
final class StatisticsFormat {
  /** Precedes a histogram that a user chose. No constraint has this name. */
  private static final String CHOSEN = "CHOSEN";

  /** A statement needs the samples of all the tables that it joins at once. */
  private static final int SAMPLES_PER_BUDGET = 6;

  private StatisticsFormat() {}

  static void write(TableStatistics table, List<Type> types, DataOutput output) throws IOException {
    writeNumber(table.rowCount(), output);
    for (int ordinal = 0; ordinal < types.size(); ordinal++) {
      writeColumn(table.column(ordinal), output);
    }
    RowSample sample = table.sample();
    writeNumber(sample.uniformRows(), output);
    writeNumber(sample.size(), output);
    for (long limit : sample.keyLimits()) {
      writeNumber(limit, output);
    }
    SampleBytes bytes = new SampleBytes();
    for (Batch batch : sample.batches()) {
      Vector[] columns = batch.columns().toArray(Vector[]::new);
      for (int row = 0; row < batch.size(); row++) {
        bytes.addRow(columns, row, output);
      }
      bytes.moveTo(output);
    }
  }

  /**
   * Writes the sample as {@link #writeValue} would, with no object or call on the stream per value.
   */
  private static final class SampleBytes {
    /** The byte for NULL, and the longest varint. */
    private static final int MOST_PREFIX_BYTES = 11;

    private byte[] bytes = {};
    private int length;

    void addRow(Vector[] columns, int row, DataOutput output) throws IOException {
      for (Vector column : columns) {
        makeRoom(MOST_PREFIX_BYTES);
        bytes[length++] = (byte) (column.isNull(row) ? 0 : 1);
        if (column.isNull(row)) {
          continue;
        }
        switch (column.layout()) {
          case LONG -> addNumber(((LongVector) column).values()[row]);
          case DOUBLE -> {
            long bits = Double.doubleToLongBits(((DoubleVector) column).values()[row]);
            LittleEndian.putLong(bytes, length, Long.reverseBytes(bits));
            length += Long.BYTES;
          }
          case TEXT -> {
            TextVector text = (TextVector) column;
            addBytes(text.bytes(), text.start(row), text.end(row));
          }
          case WIDE, BYTES, JSONB, ARRAY, STRUCT -> {
            // These go boxed, and get their first byte again.
            length--;
            moveTo(output);
            writeValue(column.get(row), output);
          }
        }
      }
    }

    private void addNumber(long number) {
      length = putNumber(number, bytes, length);
    }

    private void addBytes(byte[] source, int start, int end) {
      addNumber(end - start);
      makeRoom(end - start);
      System.arraycopy(source, start, bytes, length, end - start);
      length += end - start;
    }

    private void makeRoom(int count) {
      if (length + count > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * length + count);
      }
    }

    void moveTo(DataOutput output) throws IOException {
      output.write(bytes, 0, length);
      length = 0;
    }
  }

  /** Keeps about {@code bytes} of the columns' statistics at most, and a part of that as sample. */
  static TableStatistics read(DataInput input, List<Type> types, long bytes) throws IOException {
    long rows = readNumber(input);
    List<ColumnStatistics> columns = new ArrayList<>();
    for (Type type : types) {
      columns.add(StatisticsShrinker.within(bytes / types.size(), readColumn(type, input)));
    }
    double rowBytes = columns.stream().mapToDouble(ColumnStatistics::averageWidth).sum();
    return new TableStatistics(
        rows, types, columns, readSample(input, types, bytes / rowBytes / SAMPLES_PER_BUDGET));
  }

  /** A sample that is too large loses its key samples, and then random rows. */
  private static RowSample readSample(DataInput input, List<Type> types, double mostRows)
      throws IOException {
    int uniformRows = readCount(input);
    int size = readCount(input);
    boolean whole = size <= mostRows;
    List<Long> limits = new ArrayList<>();
    while (limits.size() < types.size()) {
      long limit = readNumber(input);
      limits.add(whole ? limit : 0);
    }
    int offered = whole ? size : uniformRows;
    int kept = (int) Math.min(offered, mostRows);
    SplittableRandom random = new SplittableRandom(size);
    List<Batch> batches = new ArrayList<>();
    for (int wanted = kept; wanted > 0; ) {
      SampleBatch batch = new SampleBatch(types, Math.min(Batch.MAX_ROWS, wanted));
      for (; !batch.isFull(); offered--) {
        // Knuth's selection sampling, which takes every row if all are wanted.
        if (wanted == offered || random.nextInt(offered) < wanted) {
          batch.readRow(input);
          wanted--;
        } else {
          for (Type type : types) {
            readValue(type, input);
          }
        }
      }
      batches.add(batch.build());
    }
    return new RowSample(List.copyOf(batches), Math.min(uniformRows, kept), List.copyOf(limits));
  }

  /**
   * Reads sample rows straight into vectors. A first query waits for this, so text is not decoded,
   * and a row is a method of its own, which is compiled long before the loop around it would be.
   */
  private static final class SampleBatch {
    private final Type[] types;
    private final VectorBuilder[] columns;
    private final int size;
    private int rows;
    private byte[] text = new byte[0];

    SampleBatch(List<Type> types, int size) {
      this.types = types.toArray(new Type[0]);
      this.columns = new VectorBuilder[types.size()];
      this.size = size;
      for (int at = 0; at < columns.length; at++) {
        columns[at] = VectorBuilder.of(types.get(at));
        columns[at].ensureCapacity(size);
      }
    }

    boolean isFull() {
      return rows == size;
    }

    void readRow(DataInput input) throws IOException {
      for (int at = 0; at < columns.length; at++) {
        if (!(columns[at] instanceof TextVectorBuilder column)) {
          columns[at].appendValue(readValue(types[at], input));
        } else if (input.readBoolean()) {
          int length = readCount(input);
          if (length > text.length) {
            text = new byte[length];
          }
          input.readFully(text, 0, length);
          column.appendBytes(text, 0, length);
        } else {
          column.appendNull();
        }
      }
      rows++;
    }

    Batch build() {
      return new Batch(Stream.of(columns).map(VectorBuilder::build).toList(), size);
    }
  }

  private static void writeColumn(ColumnStatistics column, DataOutput output) throws IOException {
    writeNumber(column.nullRows(), output);
    output.writeDouble(column.distinct());
    writeValue(column.minimum(), output);
    writeValue(column.maximum(), output);
    output.writeDouble(column.averageWidth());
    writeNumber(column.frequent().size(), output);
    for (ValueCount value : column.frequent()) {
      writeValue(value.value(), output);
      output.writeDouble(value.rows());
    }
    if (column.choice() != null) {
      output.writeUTF(CHOSEN);
      writeNumber(column.choice().buckets(), output);
    }
    writeHistogram(column.histogram(), output);
    writeSketch(column.sketch().getState(), output);
  }

  private static ColumnStatistics readColumn(Type type, DataInput input) throws IOException {
    long nullRows = readNumber(input);
    double distinct = input.readDouble();
    Object minimum = readValue(type, input);
    Object maximum = readValue(type, input);
    double width = input.readDouble();
    List<ValueCount> frequent = new ArrayList<>();
    for (int left = readCount(input); left > 0; left--) {
      frequent.add(new ValueCount(readPresentValue(type, input), input.readDouble()));
    }
    String word = input.readUTF();
    boolean chosen = word.equals(CHOSEN);
    int buckets = chosen ? readCount(input) : 0;
    Histogram histogram = readHistogram(chosen ? input.readUTF() : word, type, input);
    return new ColumnStatistics(
        nullRows,
        distinct,
        minimum,
        maximum,
        width,
        List.copyOf(frequent),
        histogram,
        UltraLogLog.wrap(readSketch(input)),
        chosen ? new HistogramChoice(histogram.kind(), buckets) : null);
  }

  private static void writeHistogram(Histogram histogram, DataOutput output) throws IOException {
    output.writeUTF(histogram.kind().constraint().name());
    output.writeUTF(histogram.kind().sort().name());
    output.writeUTF(histogram.kind().source().name());
    writeNumber(histogram.buckets().size(), output);
    for (Bucket bucket : histogram.buckets()) {
      writeValue(bucket.low(), output);
      writeValue(bucket.high(), output);
      output.writeDouble(bucket.rows());
      output.writeDouble(bucket.distinct());
    }
  }

  private static Histogram readHistogram(String constraint, Type type, DataInput input)
      throws IOException {
    HistogramKind kind =
        new HistogramKind(
            named(PartitionConstraint.class, constraint),
            named(SortParameter.class, input.readUTF()),
            named(SourceParameter.class, input.readUTF()));
    List<Bucket> buckets = new ArrayList<>();
    for (int left = readCount(input); left > 0; left--) {
      buckets.add(
          new Bucket(
              readPresentValue(type, input),
              readPresentValue(type, input),
              input.readDouble(),
              input.readDouble()));
    }
    return new Histogram(kind, List.copyOf(buckets));
  }

  private static <E extends Enum<E>> E named(Class<E> part, String name) throws IOException {
    try {
      return Enum.valueOf(part, name);
    } catch (IllegalArgumentException unknown) {
      throw new IOException("the statistics hold a histogram of unknown kind " + name, unknown);
    }
  }

  private static void writeSketch(byte[] registers, DataOutput output) throws IOException {
    int[] used =
        IntStream.range(0, registers.length).filter(register -> registers[register] != 0).toArray();
    writeNumber(registers.length, output);
    writeNumber(used.length, output);
    int previous = 0;
    for (int register : used) {
      writeNumber((long) register - previous, output);
      output.writeByte(registers[register]);
      previous = register;
    }
  }

  private static byte[] readSketch(DataInput input) throws IOException {
    byte[] registers = new byte[readCount(input)];
    int register = 0;
    for (int left = readCount(input); left > 0; left--) {
      register += readCount(input);
      registers[register] = input.readByte();
    }
    return registers;
  }

  private static void writeValue(@Nullable Object value, DataOutput output) throws IOException {
    output.writeBoolean(value != null);
    if (value instanceof Long number) {
      writeNumber(number, output);
    } else if (value instanceof Double number) {
      output.writeDouble(number);
    } else if (value instanceof NestedValue nested) {
      writeNumber(nested.items().size(), output);
      for (Object item : nested.items()) {
        writeValue(item, output);
      }
    } else if (value != null) {
      byte[] bytes =
          value instanceof BigInteger number
              ? number.toByteArray()
              : value instanceof Bytes binary ? binary.array() : value.toString().getBytes(UTF_8);
      writeNumber(bytes.length, output);
      output.write(bytes);
    }
  }

  private static @Nullable Object readValue(Type type, DataInput input) throws IOException {
    if (!input.readBoolean()) {
      return null;
    }
    return switch (type.layout()) {
      case LONG -> (Object) readNumber(input);
      case DOUBLE -> (Object) input.readDouble();
      case WIDE -> new BigInteger(readBytes(input));
      case TEXT -> new String(readBytes(input), UTF_8);
      case JSONB -> new Jsonb(readBytes(input));
      case BYTES -> new Bytes(readBytes(input));
      case ARRAY, STRUCT -> readItems(type, input);
    };
  }

  private static NestedValue readItems(Type type, DataInput input) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    for (int count = readCount(input); items.size() < count; ) {
      items.add(
          readValue(
              type.layout() == Layout.ARRAY ? type.element() : type.components().get(items.size()),
              input));
    }
    return new NestedValue(type.layout(), items);
  }

  private static Object readPresentValue(Type type, DataInput input) throws IOException {
    Object value = readValue(type, input);
    if (value == null) {
      throw new IOException("the statistics hold a NULL where a value belongs");
    }
    return value;
  }

  private static byte[] readBytes(DataInput input) throws IOException {
    byte[] bytes = new byte[readCount(input)];
    input.readFully(bytes);
    return bytes;
  }

  private static void writeNumber(long number, DataOutput output) throws IOException {
    byte[] bytes = new byte[SampleBytes.MOST_PREFIX_BYTES];
    output.write(bytes, 0, putNumber(number, bytes, 0));
  }

  /** Returns where the number ends. */
  private static int putNumber(long number, byte[] target, int start) {
    int at = start;
    long rest = (number << 1) ^ (number >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      target[at++] = (byte) (rest | 0x80);
    }
    target[at] = (byte) rest;
    return at + 1;
  }

  private static long readNumber(DataInput input) throws IOException {
    long zigzag = 0;
    byte next;
    int shift = 0;
    do {
      next = input.readByte();
      zigzag |= (next & 0x7FL) << shift;
      shift += 7;
    } while (next < 0);
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private static int readCount(DataInput input) throws IOException {
    long count = readNumber(input);
    if (count < 0 || count > Integer.MAX_VALUE) {
      throw new IOException("the statistics hold an impossible count, " + count);
    }
    return (int) count;
  }
}
