package io.ogive.storage.index;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.IntervalLengths;
import io.ogive.core.vector.Vector;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The key of an index: it makes entries of rows, and words the errors about them. */
final class IndexKeyCodec {
  /** A value in a message is cut to about a line. */
  private static final int SHOWN_CHARACTERS = 200;

  private final TableDefinition table;
  private final IndexDefinition index;
  private final List<Type> types;

  IndexKeyCodec(TableDefinition table, IndexDefinition index) {
    this.table = table;
    this.index = index;
    this.types = ColumnDefinition.types(index.columns(table));
  }

  IndexDefinition definition() {
    return index;
  }

  List<Type> types() {
    return types;
  }

  boolean isUnique() {
    return index.isUnique();
  }

  /** The entries of some rows whose first vectors are the key's, in the rows' order. */
  EntryRun entries(List<Vector> values, int rows, IntToLongFunction rowIds) {
    List<Vector> columns = IntervalLengths.of(types, values);
    EntryRun run =
        new EntryRun(rows, rows * (KeyEncoding.ROW_ID_BYTES + Integer.BYTES * types.size()));
    KeyBuffer buffer = run.buffer();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < types.size(); column++) {
        KeyEncoding.encode(columns.get(column), row, buffer);
      }
      if (buffer.length() - run.length() > KeyEncoding.MAX_BYTES) {
        throw tooLong(buffer.length() - run.length());
      }
      buffer.putNumber(rowIds.applyAsLong(row), KeyEncoding.ROW_ID_BYTES);
      run.endEntry();
    }
    return run;
  }

  private OgiveException tooLong(int bytes) {
    return new OgiveException(
        ErrorCode.LIMIT_EXCEEDED,
        "a value of (%s) takes %s bytes as a key of index %s on table %s, and the limit is %s"
            .formatted(
                columnNames(),
                bytes,
                Names.quote(index.name()),
                Names.quote(table.name()),
                KeyEncoding.MAX_BYTES));
  }

  OgiveException duplicate(List<@Nullable Object> values) {
    return new OgiveException(
        ErrorCode.UNIQUE_VIOLATION,
        "duplicate key (%s) = (%s) violates %s %s of table %s"
            .formatted(
                columnNames(),
                IntStream.range(0, types.size())
                    .mapToObj(column -> ValueFormat.toSql(types.get(column), values.get(column)))
                    .map(value -> Ascii.truncate(value, SHOWN_CHARACTERS, "..."))
                    .collect(Collectors.joining(", ")),
                index.kind() == IndexDefinition.Kind.PRIMARY_KEY
                    ? "primary key"
                    : "unique constraint",
                Names.quote(index.name()),
                Names.quote(table.name())));
  }

  private String columnNames() {
    return String.join(", ", index.columnNames(table));
  }
}
