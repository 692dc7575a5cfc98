package io.ogive.session;

import static com.google.common.base.Verify.verify;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.DigitsNeeded;
import io.ogive.core.type.Type;
import io.ogive.storage.transaction.Transaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a NUMERIC column with no precision keep its digits. A write is planned for the type that
 * the column has. If a value needs more, the write is undone, the table is rewritten with a wider
 * type, and the write starts again. All of it is one statement, which takes effect whole or not at
 * all.
 */
final class ColumnWidener {
  private final Retyper retyper;
  private final Transaction transaction;

  private final Cancellation cancellation;

  ColumnWidener(Database database, Transaction transaction, ExecutionRequest request) {
    this.retyper = new Retyper(database, transaction, request);
    this.cancellation = request.cancellation();
    this.transaction = transaction;
  }

  /** The work must plan its statement afresh each time, and change no table but the one named. */
  <T> T write(Supplier<@Nullable String> written, Supplier<T> work) {
    // A column's needs only grow, and end at 38 digits, so the attempts end too.
    Map<String, DigitsNeeded> needs = new HashMap<>();
    while (true) {
      Transaction.Savepoint start = transaction.savepoint();
      try {
        return work.get();
      } catch (OgiveException failure) {
        DigitsNeeded more = DigitsNeeded.causing(failure).orElseThrow(() -> failure);
        String table = written.get();
        if (table == null) {
          throw failure;
        }
        transaction.rollbackTo(start);
        cancellation.resume();
        widen(table, needs.merge(more.column(), more, DigitsNeeded::and), failure);
      }
    }
  }

  private void widen(String name, DigitsNeeded needed, OgiveException failure) {
    if (!needed.canBeMet()) {
      throw tooManyDigits(failure);
    }
    TableDefinition table = transaction.table(name).orElseThrow();
    int ordinal = table.ordinal(needed.column()).orElseThrow();
    ColumnDefinition column = table.columns().get(ordinal);
    Type wider = column.type().mapScalars(needed::widen);
    verify(!wider.equals(column.type()), "%s already has the digits", column);
    try {
      retyper.change(
          List.of(table.withColumn(ordinal, column.withType(wider))),
          retyper.affected(List.of(name), view -> false),
          sql -> sql,
          false);
    } catch (OgiveException refusal) {
      throw DigitsNeeded.causing(refusal).isPresent() ? tooManyDigits(failure) : refusal;
    }
  }

  private static OgiveException tooManyDigits(OgiveException failure) {
    return new OgiveException(
        ErrorCode.OUT_OF_RANGE,
        failure.problem()
            + ": its longest whole part and its longest fraction may have 38 digits together;"
            + " round the value, or declare the column as DECIMAL(p, s)");
  }
}
