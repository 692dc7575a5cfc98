package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.statistics.RowSample;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of a relation's rows. Its answers never change, but it works them out on demand,
 * so it serves one thread.
 */
public final class RelationEstimate {
  /** Keeps a product of many tables finite, with room for costs to multiply it. */
  private static final double MOST_ROWS = 1e100;

  /** Every layer of computed columns up to this size is run on the sample again by the next. */
  private static final int MOST_INLINED_NODES = 200;

  private final double rows;
  private final double mostRows;
  private final String basis;
  private final BitSet columnIds;
  private final int tables;
  private final Derivation derivation;
  private final Map<Column, ColumnEstimate> columns = new HashMap<>();
  private final Map<List<Column>, Double> groups = new HashMap<>();
  private final Map<List<Column>, Optional<KeyFrequencies>> keys = new HashMap<>();
  private final Map<Column, Optional<ValueDistribution>> distributions = new HashMap<>();

  private RelationEstimate(
      double rows,
      double mostRows,
      String basis,
      BitSet columnIds,
      int tables,
      Derivation derivation) {
    this.rows = rows > 0 ? Math.max(1, Math.min(MOST_ROWS, rows)) : 0;
    this.mostRows = rows > 0 ? Math.max(this.rows, Math.min(MOST_ROWS, mostRows)) : 0;
    this.basis = basis;
    this.columnIds = columnIds;
    this.tables = tables;
    this.derivation = derivation;
  }

  RelationEstimate(
      double rows, String basis, Collection<Column> columns, int tables, Derivation derivation) {
    this(rows, rows, basis, new BitSet(), tables, derivation);
    columns.forEach(column -> columnIds.set(column.id()));
  }

  static RelationEstimate ofJoin(
      double rows,
      String basis,
      RelationEstimate left,
      RelationEstimate right,
      JoinDerivation derivation) {
    BitSet both = (BitSet) left.columnIds.clone();
    both.or(right.columnIds);
    return new RelationEstimate(rows, rows, basis, both, left.tables + right.tables, derivation);
  }

  /** A relation with the same columns. */
  RelationEstimate derive(double newRows, String newBasis, Derivation newDerivation) {
    return new RelationEstimate(
        newRows, newRows * doubt(), newBasis, columnIds, tables, newDerivation);
  }

  /** The same estimate, which rests on a guess so far that there may be this many rows. */
  public RelationEstimate upTo(double most) {
    return Math.max(rows, most) == mostRows
        ? this
        : new RelationEstimate(rows, most, basis, columnIds, tables, derivation);
  }

  /** The same relation, found to have so many rows. */
  public RelationEstimate counted(double count) {
    return new RelationEstimate(
        Math.max(1, count), count, "counted rows", columnIds, tables, derivation);
  }

  /** The rows if every condition whose selectivity was merely assumed keeps all of its own. */
  public double mostRows() {
    return mostRows;
  }

  /** By what factor {@link #mostRows} exceeds the estimate. It is 1 if that rests on evidence. */
  public double doubt() {
    return rows == 0 ? 1 : mostRows / rows;
  }

  RelationEstimate withBasis(String newBasis) {
    return derive(rows, newBasis, derivation);
  }

  /** Finite, and at least 1 unless the relation is proved empty. */
  public double rows() {
    return rows;
  }

  /** The statistic or assumption that gave {@link #rows}. */
  public String basis() {
    return basis;
  }

  /** The average bytes that a value of the column takes in a vector. */
  public double width(Column column) {
    return column(column).width();
  }

  /** The groups that the rows form by these columns, with NULL as a value. At least 1. */
  public double distinct(List<Column> key) {
    return key.size() == 1
        ? column(key.get(0)).distinct()
        : groups.computeIfAbsent(List.copyOf(key), this::countGroups);
  }

  /**
   * The column's most frequent values and the ranges of its others, if it is a column of a table
   * with statistics.
   */
  public Optional<ValueDistribution> distribution(Column column) {
    return distributions.computeIfAbsent(column, this::deriveDistribution);
  }

  /** The pairs of rows that share a value of the column, as far as the statistics list values. */
  public double equalPairs(Column column) {
    KeyFrequencies frequencies =
        column(column).table() == null
            ? null
            : frequencies(List.of(column), List.of()).orElse(null);
    if (frequencies == null) {
      return 0;
    }
    double squares = 0;
    for (double keyRows : frequencies.rows()) {
      squares += keyRows * keyRows;
    }
    double scale = rows * (1 - padded(column)) / frequencies.totalRows();
    return squares == 0 ? 0 : squares * scale * scale;
  }

  /** The values that its table's sample has in the column, and that conditions on it allow. */
  public Set<Object> sampledValues(Column column) {
    Set<Object> values = new LinkedHashSet<>();
    SampledTable table = column(column).table();
    if (table != null) {
      RowSample sample = table.statistics().sample();
      int ordinal = table.evaluator().ordinal(stored(column));
      for (int row = 0; row < sample.uniformRows(); row++) {
        Object value = sample.value(ordinal, row);
        if (value != null) {
          values.add(value);
        }
      }
      ValueSet allowed = table.allowed(stored(column));
      values.removeIf(value -> !allowed.contains(value));
    }
    return values;
  }

  private Optional<ValueDistribution> deriveDistribution(Column column) {
    SampledTable table = column(column).table();
    if (table == null) {
      return Optional.empty();
    }
    Set<Object> candidates = new LinkedHashSet<>();
    for (Column equal : column(column).equalColumns()) {
      SampledTable source = column(equal).table();
      if (source != null) {
        source.statistics(stored(equal)).frequent().forEach(value -> candidates.add(value.value()));
        source.allowed(stored(equal)).points().ifPresent(candidates::addAll);
      }
    }
    return frequencies(List.of(column), List.of())
        .map(
            frequencies ->
                ValueDistribution.of(
                    table, stored(column), candidates, frequencies, rows * (1 - padded(column))));
  }

  /**
   * Columns of one table are counted together on its sample, and different tables are taken to be
   * independent.
   */
  private double countGroups(List<Column> key) {
    List<Column> open = new ArrayList<>();
    for (Column column : key) {
      if (open.stream().noneMatch(column(column).equalColumns()::contains)) {
        open.add(column);
      }
    }
    double product = 1;
    for (Map<Column, Column> part = inOneTable(open); !part.isEmpty(); part = inOneTable(open)) {
      List<Column> members = List.copyOf(part.values());
      SampledTable table = tableOf(members.get(0));
      double separately = 1;
      for (Column column : part.keySet()) {
        separately *= column(column).distinct();
      }
      double together = table.distinct(members.stream().map(this::stored).toList());
      product *=
          Math.min(
              separately,
              ColumnEstimate.thin(together, table.rows(), rows / Math.max(1, table.rows())));
      open.removeAll(part.keySet());
    }
    for (Column column : open) {
      product *= column(column).distinct();
    }
    return Math.max(1, Math.min(rows, product));
  }

  /** Like {@link #distinct}, but following the joins beneath, which costs more. */
  Selectivity groupsPerRow(List<Column> key) {
    Map<Column, Column> part = inOneTable(key);
    if (part.keySet().containsAll(key)) {
      SampledTable table = tableOf(part.values().iterator().next());
      List<Column> members =
          part.values().stream()
              .distinct()
              .sorted(Comparator.comparingDouble(column -> -storedDistinct(column)))
              .toList();
      if (derivation instanceof TableDerivation) {
        return Selectivity.estimated(table.distinct(members) / rows, "distinct count");
      }
      KeyFrequencies frequencies = frequencies(members, List.of()).orElse(null);
      if (frequencies != null && frequencies.groups(members.size()).isPresent()) {
        double described = frequencies.totalRows();
        double count =
            Math.min(
                table.scaleDistinct(
                    Math.max(1, frequencies.groups(members.size()).orElseThrow()), described),
                distinct(key));
        // The frequencies may describe more rows than are left after conditions that they do not
        // reflect.
        return Selectivity.estimated(
            ColumnEstimate.thin(
                    count, described * table.growth(), rows / (described * table.growth()))
                / rows,
            "key frequencies");
      }
    }
    boolean counted = key.stream().allMatch(column -> column(column).origin() != null);
    return Selectivity.estimated(
        distinct(key) / rows, counted ? "distinct counts" : "assumed distinct counts");
  }

  boolean has(Column column) {
    return columnIds.get(column.id());
  }

  int tables() {
    return tables;
  }

  Derivation derivation() {
    return derivation;
  }

  /** Any column: one that the rules never saw, such as a window's result, is unknown. */
  ColumnEstimate column(Column column) {
    return columns.computeIfAbsent(
        column,
        key -> {
          ColumnEstimate estimate =
              has(column) ? derivation.column(column, rows) : ColumnEstimate.unknown(column, rows);
          return estimate.withDistinct(Math.min(rows, estimate.distinct()));
        });
  }

  /** What a column computed by the expression would be like. */
  ColumnEstimate estimate(Expression expression) {
    if (expression instanceof Column column) {
      return column(column);
    }
    double distinct = Expressions.isDeterministic(expression) ? 1 : rows;
    double notNull = expression instanceof Literal literal && literal.value() == null ? 0 : 1;
    for (Column column : Expressions.columns(expression)) {
      distinct *= column(column).distinct();
      notNull *=
          expression instanceof Call || expression instanceof Cast
              ? 1 - column(column).nullShare()
              : 1;
    }
    ColumnEstimate.Origin origin = origin(expression);
    if (origin != null) {
      distinct =
          Math.min(distinct, origin.table().distinctValues(origin.expression()).orElse(distinct));
    }
    distinct = Math.min(distinct, expression.type().kind() == TypeKind.BOOLEAN ? 2 : rows);
    return new ColumnEstimate(
        Math.max(1, distinct),
        1 - notNull,
        ColumnEstimate.widthOf(expression.type()),
        Set.of(),
        origin);
  }

  public double distinctValues(Expression expression) {
    return estimate(expression).distinct();
  }

  /** The expression in terms of one sampled table, if it can be evaluated there. */
  ColumnEstimate.@Nullable Origin origin(Expression expression) {
    Map<Column, Expression> definitions = new HashMap<>();
    ColumnEstimate.Origin shared = null;
    for (Column column : Expressions.columns(expression)) {
      ColumnEstimate.Origin origin = column(column).origin();
      if (origin == null || (shared != null && !shared.table().equals(origin.table()))) {
        return null;
      }
      shared = origin;
      definitions.put(column, origin.expression());
    }
    if (shared == null) {
      return null;
    }
    Expression translated =
        Expressions.inline(expression, definitions, MOST_INLINED_NODES).orElse(null);
    return translated != null && shared.table().evaluator().canEvaluate(translated)
        ? new ColumnEstimate.Origin(shared.table(), translated, shared.padded())
        : null;
  }

  /**
   * As many of the columns as one sampled table has or equals, each with the column of that table
   * that stands for it.
   */
  Map<Column, Column> inOneTable(List<Column> key) {
    if (key.size() == 1 && column(key.get(0)).table() != null) {
      return Map.of(key.get(0), key.get(0));
    }
    Map<SampledTable, Map<Column, Column>> byTable = new LinkedHashMap<>();
    for (Column column : key) {
      for (Column equal : column(column).equalColumns()) {
        SampledTable table = column(equal).table();
        if (table != null) {
          byTable.computeIfAbsent(table, first -> new LinkedHashMap<>()).putIfAbsent(column, equal);
        }
      }
    }
    return byTable.values().stream().max(Comparator.comparingInt(Map::size)).orElse(Map.of());
  }

  /** See {@link Derivation#frequencies}. */
  Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    return factors.isEmpty()
        ? keys.computeIfAbsent(key, same -> derivation.frequencies(key, factors))
        : derivation.frequencies(key, factors);
  }

  // The remaining methods take columns that are plainly those of a sampled table.

  /** The key's frequencies in its own table, as if no join had changed them. */
  KeyFrequencies tableFrequencies(List<Column> key) {
    return tableOf(key.get(0)).frequencies().of(key.stream().map(this::stored).toList(), List.of());
  }

  /** The same, as if its table had no conditions either. */
  KeyFrequencies storedFrequencies(List<Column> key) {
    return tableOf(key.get(0))
        .whole()
        .frequencies()
        .of(key.stream().map(this::stored).toList(), List.of());
  }

  /** Whether the conditions on a column name its values. */
  boolean namesValues(Column column) {
    return tableOf(column).allowed(stored(column)).points().isPresent();
  }

  NewKeys.Side asKey(Column column) {
    return new NewKeys.Side(tableOf(column), stored(column));
  }

  double storedDistinct(Column column) {
    return tableOf(column).statistics(stored(column)).distinct();
  }

  double growth(Column column) {
    return tableOf(column).growth();
  }

  double padded(Column column) {
    return originOf(column).padded();
  }

  private SampledTable tableOf(Column column) {
    return originOf(column).table();
  }

  private Column stored(Column column) {
    return (Column) originOf(column).expression();
  }

  private ColumnEstimate.Origin originOf(Column column) {
    return Objects.requireNonNull(column(column).origin());
  }
}
