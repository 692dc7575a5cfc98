package io.ogive.core.catalog;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A small table that describes something, filled row by row and by the names of its columns. */
public final class MetadataTable {
  private final List<ColumnDefinition> columns = new ArrayList<>();
  private final Map<String, Integer> ordinals = new HashMap<>();
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /**
   * Takes the columns' names, separated by spaces. A column is text unless written {@code
   * name:TYPE}.
   */
  public MetadataTable(String header) {
    for (String column : Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(header)) {
      List<String> parts = Splitter.on(':').splitToList(column);
      Type type = parts.size() == 1 ? Type.VARCHAR : Type.of(TypeKind.valueOf(parts.get(1)));
      ordinals.put(parts.get(0), columns.size());
      columns.add(new ColumnDefinition(parts.get(0), type, true));
    }
  }

  public List<ColumnDefinition> columns() {
    return columns;
  }

  /** The values, boxed as their types' layouts say. */
  public List<List<@Nullable Object>> rows() {
    return rows;
  }

  /** Adds a row of NULLs. */
  public Row add() {
    List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(columns.size(), null));
    rows.add(values);
    return new Row(values);
  }

  /** Orders the rows by columns that hold no NULL. */
  public MetadataTable sort(String... names) {
    // The sort is stable, so the last pass decides first.
    for (String name : Lists.reverse(List.of(names))) {
      int ordinal = ordinal(name);
      rows.sort(
          Comparator.comparing(row -> Objects.requireNonNull(row.get(ordinal)), Values::compare));
    }
    return this;
  }

  private int ordinal(String name) {
    return Objects.requireNonNull(ordinals.get(name), name);
  }

  /** A row that is being filled. */
  public final class Row {
    private final List<@Nullable Object> values;

    private Row(List<@Nullable Object> values) {
      this.values = values;
    }

    public Row set(String column, @Nullable String text) {
      values.set(ordinal(column), text);
      return this;
    }

    public Row set(String column, long number) {
      values.set(ordinal(column), number);
      return this;
    }

    public Row set(String column, boolean truth) {
      return set(column, truth ? 1 : 0);
    }
  }
}
