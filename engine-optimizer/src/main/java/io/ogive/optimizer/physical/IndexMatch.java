package io.ogive.optimizer.physical;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.IndexScan.KeyPart;
import io.ogive.core.plan.KeyCondition;
import io.ogive.core.plan.KeyCondition.Test;
import io.ogive.core.plan.TableScan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one index can do for one scan.
 *
 * @param columns the index's columns, as far as the scan reads them
 * @param parts the leading ones of these that the scan's filters limit
 */
record IndexMatch(
    TableScan scan, IndexDefinition index, List<Column> columns, List<KeyPart> parts) {
  /** The ranges are held in memory, and IN lists on several columns multiply. */
  private static final double MOST_COMBINATIONS = 10_000;

  static IndexMatch of(TableScan scan, IndexDefinition index, List<KeyCondition> conditions) {
    List<Column> columns =
        index.ordinals().stream()
            .takeWhile(scan.ordinals()::contains)
            .map(ordinal -> scan.columns().get(scan.ordinals().indexOf(ordinal)))
            .toList();
    List<KeyPart> parts = new ArrayList<>();
    double ranges = 1;
    for (Column column : columns) {
      List<KeyCondition> own =
          conditions.stream().filter(condition -> condition.column().equals(column)).toList();
      KeyPart part = new KeyPart(column, own, false);
      ranges *= ranges(part);
      if (own.isEmpty() || (!parts.isEmpty() && ranges > MOST_COMBINATIONS)) {
        break;
      }
      parts.add(part);
      if (!isPoints(part)) {
        break;
      }
    }
    return new IndexMatch(scan, index, columns, List.copyOf(parts));
  }

  private static boolean isPoints(KeyPart part) {
    return part.conditions().stream().anyMatch(KeyCondition::isPoints);
  }

  private static double ranges(KeyPart part) {
    return part.conditions().stream()
        .filter(condition -> condition.isPoints() || !isPoints(part))
        .mapToInt(condition -> condition.terms().size())
        .min()
        .orElse(1);
  }

  /** About how many ranges of the index are read. */
  double ranges() {
    return parts.stream().mapToDouble(IndexMatch::ranges).reduce(1, (left, right) -> left * right);
  }

  List<KeyCondition> conditions() {
    return parts.stream().flatMap(part -> part.conditions().stream()).toList();
  }

  List<Expression> residual() {
    List<Expression> settled =
        conditions().stream().filter(KeyCondition::isExact).map(KeyCondition::source).toList();
    return scan.filters().stream().filter(filter -> !settled.contains(filter)).toList();
  }

  /** Whether no range holds more than one row. NULLs may repeat in a unique index. */
  boolean isUnique() {
    return index.isUnique()
        && parts.size() == index.ordinals().size()
        && parts.stream()
            .allMatch(part -> part.conditions().stream().anyMatch(IndexMatch::isEquality));
  }

  private static boolean isEquality(KeyCondition condition) {
    return condition.terms().stream().allMatch(term -> term.test() == Test.EQUAL);
  }

  /** The keys without those on columns that have one value throughout. */
  List<SortKey> significant(List<SortKey> order) {
    return order.stream().filter(key -> !isFixed(key.column())).toList();
  }

  private boolean isFixed(Column column) {
    return parts.stream()
        .anyMatch(part -> part.column().equals(column) && isPoints(part) && ranges(part) == 1);
  }

  /**
   * The key with which a scan in the direction of the first of these keys gives their order.
   *
   * <p>NULLs can be put at either end of a column whose ranges the scan lists one by one: a column
   * of the key, or the one after its single values.
   */
  Optional<IndexMatch> inOrder(List<SortKey> order, TableDefinition table) {
    List<KeyPart> arranged = new ArrayList<>(parts);
    int listed = (int) parts.stream().filter(IndexMatch::isPoints).count() + 1;
    int matched = 0;
    for (int at = 0; at < columns.size() && matched < order.size(); at++) {
      Column column = columns.get(at);
      if (isFixed(column)) {
        continue;
      }
      SortKey key = order.get(matched++);
      if (!key.column().equals(column) || key.descending() != order.get(0).descending()) {
        return Optional.empty();
      }
      if (key.nullsFirst() != key.descending()
          && table.columns().get(index.ordinals().get(at)).nullable()) {
        if (at >= listed) {
          return Optional.empty();
        }
        if (at < parts.size()) {
          arranged.set(at, new KeyPart(column, parts.get(at).conditions(), true));
        } else {
          arranged.add(new KeyPart(column, List.of(), true));
        }
      }
    }
    // No two rows tie on a whole primary key, so further sort keys decide nothing.
    boolean total =
        index.kind() == IndexDefinition.Kind.PRIMARY_KEY
            && columns.size() == index.ordinals().size();
    return matched == order.size() || total
        ? Optional.of(new IndexMatch(scan, index, columns, List.copyOf(arranged)))
        : Optional.empty();
  }
}
