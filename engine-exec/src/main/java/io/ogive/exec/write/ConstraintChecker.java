package io.ogive.exec.write;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.setting.Limits;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The constraints that a row must meet to be stored. Each worker has its own. */
final class ConstraintChecker implements Consumer<Batch> {
  private final TableDefinition table;
  private final List<Integer> ordinals;

  /** By its name, what finds the rows for which a constraint is false. NULL is no violation. */
  private final Map<String, RowFilter> violations = new LinkedHashMap<>();

  private int[] selection = {};

  /** Checks whole rows. */
  ConstraintChecker(TableDefinition table, CheckConstraints checks, OperatorContext context) {
    this(table, IntStream.range(0, table.columns().size()).boxed().toList(), checks, context);
  }

  /** Checks the columns at some positions, among which are all that the CHECK constraints read. */
  ConstraintChecker(
      TableDefinition table,
      List<Integer> ordinals,
      CheckConstraints checks,
      OperatorContext context) {
    this.table = table;
    this.ordinals = ordinals;
    checks
        .conditions()
        .forEach(
            (name, condition) ->
                violations.put(
                    name,
                    context.compileFilter(
                        new Not(condition), ordinals.stream().map(checks.row()::get).toList())));
  }

  /** Refuses a row that breaks a NOT NULL or CHECK constraint. */
  @Override
  public void accept(Batch batch) {
    checkNulls(batch);
    violations.forEach((name, violation) -> check(name, violation, batch));
  }

  private void check(String name, RowFilter violation, Batch batch) {
    if (selection.length < batch.size()) {
      selection = new int[batch.size()];
    }
    Selections.selectAll(selection, batch.size());
    if (violation.filter(batch, selection, batch.size()) > 0) {
      throw new OgiveException(
          ErrorCode.CHECK_VIOLATION,
          "a new row of table %s violates CHECK constraint %s: %s"
              .formatted(
                  Names.quote(table.name()),
                  Names.quote(name),
                  table.check(name).orElseThrow().sql()));
    }
  }

  private void checkNulls(Batch batch) {
    for (int at = 0; at < ordinals.size(); at++) {
      ColumnDefinition column = table.columns().get(ordinals.get(at));
      long[] nulls = column.nullable() ? null : batch.column(at).nulls();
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
      Vector column = batch.column(ordinal);
      if (column.byteCount(0, batch.size()) > Limits.VALUE_BYTES) {
        for (int row = 0; row < batch.size(); row++) {
          if (column.byteCount(row, 1) > Limits.VALUE_BYTES) {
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
