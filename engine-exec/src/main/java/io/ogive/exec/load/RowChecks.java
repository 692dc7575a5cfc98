package io.ogive.exec.load;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;

/** What a row must meet to be stored. */
final class RowChecks {
  private RowChecks() {}

  /** Refuses NULL in a column that forbids it. */
  static void checkNulls(TableDefinition table, Batch batch) {
    for (int ordinal = 0; ordinal < table.columns().size(); ordinal++) {
      ColumnDefinition column = table.columns().get(ordinal);
      long[] nulls = column.nullable() ? null : batch.column(ordinal).nulls();
      for (int row = 0; nulls != null && row < batch.size(); row++) {
        if (NullBits.get(nulls, row)) {
          throw new OgiveException(
              ErrorCode.NOT_NULL_VIOLATION,
              "null value in column \"%s\" of table \"%s\" violates its NOT NULL constraint"
                  .formatted(column.name(), table.name()));
        }
      }
    }
  }

  /** Refuses a value past {@link Limits#VALUE_BYTES}. */
  static void checkLengths(TableDefinition table, Batch batch) {
    for (int ordinal = 0; ordinal < table.columns().size(); ordinal++) {
      if (batch.column(ordinal) instanceof TextVector text) {
        for (int row = 0; row < batch.size(); row++) {
          if (!text.isNull(row) && text.end(row) - text.start(row) > Limits.VALUE_BYTES) {
            throw new OgiveException(
                ErrorCode.LIMIT_EXCEEDED,
                "a value in column \"%s\" of table \"%s\" is longer than the limit of %s MiB"
                    .formatted(
                        table.columns().get(ordinal).name(),
                        table.name(),
                        Limits.VALUE_BYTES >> 20));
          }
        }
      }
    }
  }
}
