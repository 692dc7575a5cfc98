package io.ogive.formats.parquet;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.type.Values;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.MalformedData;
import io.ogive.formats.parquet.ParquetField.Meaning;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * What the statistics of a column chunk say for certain.
 *
 * @param least a boxed value that none is below, if one is known
 * @param greatest likewise above
 */
record ColumnChunkStatistics(
    @Nullable Object least,
    @Nullable Object greatest,
    boolean mayHaveNulls,
    boolean mayHaveValues) {
  private static final ColumnChunkStatistics UNKNOWN =
      new ColumnChunkStatistics(null, null, true, true);

  static ColumnChunkStatistics of(FileMetaData footer, RowGroup group, ParquetField.Flat field) {
    ColumnMetaData chunk = group.getColumns().get(field.chunk()).getMeta_data();
    if (chunk == null || !chunk.isSetStatistics()) {
      return UNKNOWN;
    }
    Statistics statistics = chunk.getStatistics();
    boolean counted = statistics.isSetNull_count();
    boolean nulls = !counted || statistics.getNull_count() != 0;
    boolean values = !counted || statistics.getNull_count() != group.getNum_rows();
    boolean modern = statistics.isSetMin_value() && statistics.isSetMax_value();
    // Writers that declare no order compared everything as signed, which only suits numbers.
    boolean signed = field.physical().isNumber() && field.meaning() != Meaning.UNSIGNED;
    if (!signed && !(modern && isInTypeOrder(footer, field))) {
      return new ColumnChunkStatistics(null, null, nulls, values);
    }
    Object least = decode(modern ? statistics.getMin_value() : statistics.getMin(), field);
    Object greatest = decode(modern ? statistics.getMax_value() : statistics.getMax(), field);
    if (isNaN(least)
        || isNaN(greatest)
        || (least != null && greatest != null && Values.compare(least, greatest) > 0)) {
      return new ColumnChunkStatistics(null, null, nulls, values);
    }
    // Statistics leave NaN out, and here it sorts above everything.
    boolean mayHaveNaN =
        field.meaning() == Meaning.FLOATING
            && !(statistics.isSetNan_count() && statistics.getNan_count() == 0);
    return new ColumnChunkStatistics(
        least, mayHaveNaN ? Double.valueOf(Double.NaN) : greatest, nulls, values);
  }

  private static boolean isInTypeOrder(FileMetaData footer, ParquetField.Flat field) {
    // INT96 has no order, and writers have long disagreed about that of decimals in bytes.
    return field.meaning() != Meaning.JULIAN
        && !(field.meaning() == Meaning.BIG_ENDIAN && isOldCpp(footer.getCreated_by()))
        && field.chunk() < footer.getColumn_ordersSize()
        && footer.getColumn_orders().get(field.chunk()).isSetTYPE_ORDER();
  }

  /** Whether it is the C++ writer from before it took Arrow's name. */
  private static boolean isOldCpp(@Nullable String writer) {
    return writer != null && writer.startsWith("parquet-cpp version");
  }

  private static boolean isNaN(@Nullable Object value) {
    return value instanceof Double number && number.isNaN();
  }

  private static @Nullable Object decode(byte @Nullable [] bytes, ParquetField.Flat field) {
    if (bytes == null || (field.width() > 0 && bytes.length != field.width())) {
      return null;
    }
    ByteSource source = new ByteSource(bytes, 0, bytes.length);
    RawValues raw = new RawValues(new ByteSink());
    raw.reset(1, field.physical());
    try {
      if (field.physical().isNumber()) {
        ValueDecoders.plain(field, source).read(1, raw);
      } else {
        raw.addString(source, bytes.length);
      }
      return new ParquetConversion(field, true).apply(raw, 1, false).get(0);
    } catch (MalformedData | OgiveException unusable) {
      // A bound need not be a value: text may be cut off within a character.
      return null;
    }
  }

  /** Whether a row could have one of the values. */
  boolean mayHold(ValueSet values) {
    // Dropping nanoseconds keeps the order, so these are bounds of the values as they are read.
    return (mayHaveNulls && values.hasNull())
        || (mayHaveValues && values.overlaps(least, greatest));
  }
}
