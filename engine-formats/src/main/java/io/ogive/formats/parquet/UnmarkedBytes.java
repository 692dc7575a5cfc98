package io.ogive.formats.parquet;

import com.google.common.collect.Iterables;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import java.util.List;
import org.apache.parquet.format.RowGroup;

/**
 * Tells text from binary in a column of bytes without an annotation. By the format they are binary,
 * but Impala, Hive and other older writers store their text so.
 */
final class UnmarkedBytes {
  /** No query's budget covers a description, so a larger page is not looked at. */
  private static final long MOST_BYTES = 16 << 20;

  private UnmarkedBytes() {}

  /** Whether the dictionary or the first rows have bytes that are not UTF-8. */
  static boolean startAsBinary(ParquetFile file, ParquetField.Flat field) {
    List<RowGroup> groups = file.footer().getRow_groups();
    int first = Iterables.indexOf(groups, group -> group.getNum_rows() > 0);
    if (first < 0) {
      return false;
    }
    ParquetBuffers buffers = ParquetBuffers.upTo(MOST_BYTES);
    try (FieldReader reader =
        new ParquetColumnReader(file, field.asText(), false, buffers, buffers.newSink())) {
      reader.start(first);
      reader.read(Math.min(reader.available(), Batch.MAX_ROWS));
      return false;
    } catch (OgiveException failure) {
      // Any other failure is for the query that reads the column to report.
      return failure.code() == ErrorCode.INVALID_ENCODING;
    }
  }
}
