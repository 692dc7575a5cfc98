package io.ogive.exec.aggregate.summary;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.setting.Settings;
import io.ogive.core.statistics.CollectorPool;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.statistics.RowSample;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one worker has seen of the rows to be summarized. */
public final class Summary {
  /** The result's columns. It has a row for each column of the input. */
  public static final ImmutableList<ColumnDefinition> COLUMNS =
      ImmutableList.of(
          new ColumnDefinition("name", Type.VARCHAR, false),
          new ColumnDefinition("type", Type.VARCHAR, false),
          new ColumnDefinition("min", Type.VARCHAR, true),
          new ColumnDefinition("max", Type.VARCHAR, true),
          new ColumnDefinition("mean", Type.DOUBLE, true),
          new ColumnDefinition("stddev", Type.DOUBLE, true),
          new ColumnDefinition("count", Type.BIGINT, false),
          new ColumnDefinition("nulls", Type.BIGINT, false),
          new ColumnDefinition("approx_distinct", Type.BIGINT, false),
          new ColumnDefinition("histogram", Type.VARCHAR, true));

  /** A profile is read at a glance, and the last digits would vary with the workers' shares. */
  private static final MathContext DIGITS = new MathContext(6);

  /** Large numbers keep their cents. */
  private static final int FEWEST_DECIMALS = 2;

  private final List<ColumnSummary> columnSummaries;

  private Summary(List<Type> types) {
    columnSummaries = types.stream().map(ColumnSummary::new).toList();
  }

  /** Reads all of the input, and gives boxed rows of {@link #COLUMNS}. */
  public static List<List<@Nullable Object>> of(
      Stage input, List<ColumnDefinition> columns, OperatorContext context) {
    List<Type> types = ColumnDefinition.types(columns);
    List<Summary> parts = new ArrayList<>();
    CollectorPool collectors =
        new CollectorPool(
            types, context.settings().get(Settings.RANDOM_SEED), CollectorPool.heapBudget());
    context.<Consumer<Batch>>drain(
        input,
        () -> {
          int worker = parts.size();
          Summary part = new Summary(types);
          parts.add(part);
          return batch -> {
            collectors.add(worker, batch);
            part.add(batch);
          };
        });
    Summary whole = parts.isEmpty() ? new Summary(types) : parts.get(0);
    parts.stream().skip(1).forEach(whole::merge);
    TableStatistics statistics = collectors.merged().finish();
    return IntStream.range(0, columns.size())
        .mapToObj(ordinal -> whole.row(columns.get(ordinal), ordinal, statistics))
        .toList();
  }

  private void add(Batch batch) {
    for (int ordinal = 0; ordinal < columnSummaries.size(); ordinal++) {
      columnSummaries.get(ordinal).add(batch.column(ordinal), batch.size());
    }
  }

  private void merge(Summary other) {
    for (int ordinal = 0; ordinal < columnSummaries.size(); ordinal++) {
      columnSummaries.get(ordinal).merge(other.columnSummaries.get(ordinal));
    }
  }

  private List<@Nullable Object> row(
      ColumnDefinition column, int ordinal, TableStatistics statistics) {
    Type type = column.type();
    ColumnSummary columnSummary = columnSummaries.get(ordinal);
    ColumnStatistics values = statistics.column(ordinal);
    Object least = columnSummary.least();
    Object greatest = columnSummary.greatest();
    return Arrays.<@Nullable Object>asList(
        column.name(),
        type.toString(),
        least == null ? null : ValueFormat.format(type, least),
        greatest == null ? null : ValueFormat.format(type, greatest),
        rounded(columnSummary.mean()),
        rounded(columnSummary.deviation()),
        statistics.rowCount() - values.nullRows(),
        values.nullRows(),
        Math.round(values.distinct()),
        least == null || greatest == null
            ? null
            : Sparkline.of(distribution(statistics, ordinal), least, greatest));
  }

  /** The counts in the sample, and to the same scale those of rare values that it missed. */
  private static List<ValueCount> distribution(TableStatistics statistics, int ordinal) {
    RowSample sample = statistics.sample();
    Map<Object, Double> sampled = new HashMap<>();
    for (int row = 0; row < sample.uniformRows(); row++) {
      Object value = sample.value(ordinal, row);
      if (value != null) {
        sampled.merge(value, 1.0, Double::sum);
      }
    }
    double share = (double) sample.uniformRows() / statistics.rowCount();
    for (ValueCount listed : statistics.column(ordinal).frequent()) {
      sampled.putIfAbsent(listed.value(), listed.rows() * share);
    }
    return sampled.entrySet().stream()
        .map(entry -> new ValueCount(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static @Nullable Double rounded(double number) {
    if (!Double.isFinite(number)) {
      return null;
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    int decimals = Math.max(FEWEST_DECIMALS, exact.round(DIGITS).scale());
    return exact.setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }
}
