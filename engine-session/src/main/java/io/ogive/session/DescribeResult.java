package io.ogive.session;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of DESCRIBE. */
final class DescribeResult {
  private static final ImmutableList<ColumnDefinition> COLUMNS =
      ImmutableList.of(
          new ColumnDefinition("name", Type.VARCHAR, false),
          new ColumnDefinition("type", Type.VARCHAR, false),
          new ColumnDefinition("nullable", Type.BOOLEAN, false),
          new ColumnDefinition("default", Type.VARCHAR, true),
          new ColumnDefinition("key", Type.VARCHAR, true));

  private DescribeResult() {}

  static ResultRows of(Command.Describe describe) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (ColumnDefinition column : describe.columns()) {
      rows.add(
          Arrays.<@Nullable Object>asList(
              column.name(),
              column.type().toString(),
              column.nullable() ? 1L : 0L,
              column.defaultSql(),
              key(rows.size(), describe.indexes())));
    }
    return ResultRows.of(COLUMNS, rows);
  }

  /** The strictest kind of index that has the column, and whether that has other columns too. */
  private static @Nullable String key(int ordinal, List<IndexDefinition> indexes) {
    return indexes.stream()
        .filter(index -> index.ordinals().contains(ordinal))
        .max(
            Comparator.comparing(IndexDefinition::kind)
                .thenComparing(index -> -index.ordinals().size()))
        .map(
            index ->
                (index.ordinals().size() > 1 ? "part of " : "")
                    + index.kind().name().replace('_', ' '))
        .orElse(null);
  }
}
