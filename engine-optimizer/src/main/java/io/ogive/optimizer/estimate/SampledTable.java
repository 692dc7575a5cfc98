package io.ogive.optimizer.estimate;

import com.google.common.base.Suppliers;
import com.google.common.collect.Range;
import com.google.common.math.LongMath;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.statistics.RowSample;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One use of a table that has statistics, under some conditions, with the sample rows that pass
 * them. Compared by identity.
 */
final class SampledTable {
  /** A lone column's histogram stands unless the sample differs by this many standard errors. */
  private static final double HISTOGRAM_TOLERANCE = 2;

  /** Independence is a weaker belief, and yields to the sample sooner. */
  private static final double INDEPENDENCE_TOLERANCE = 0.5;

  /** The sample rows credited to a condition that none passed. */
  private static final double UNSEEN_HITS = 0.5;

  /** The sample rows of a value from which its share can be told from that of another. */
  private static final int ROWS_TO_COMPARE = 10;

  /** Enough to tell within a few percent how often one column is below another. */
  private static final int SOME_VALUES = 128;

  /** A range of more integers than this is met often enough in the sample. */
  private static final int MOST_NAMED_VALUES = 1024;

  private final TableStatistics statistics;
  private final SampleEvaluator evaluator;
  private final double tableRows;
  private final List<Expression> conjuncts;
  private final Map<Column, ValueSet> allowed;

  private final SampledTable whole;
  private final @Nullable AppendedFilter appended;
  private final int hits;
  private final Selectivity selectivity;
  private final Map<Expression, Optional<SampledTable>> narrowed = new HashMap<>();
  private final Map<Expression, Optional<Double>> expressionValues = new HashMap<>();
  private final Map<Column, List<Object>> someValues = new HashMap<>();
  private final Map<List<Object>, Selectivity> valueShares = new HashMap<>();
  private final TableFrequencies frequencies = new TableFrequencies(this);

  /**
   * The sample rows that pass. Those of a whole table are listed only when something needs them.
   */
  private final Supplier<int[]> passing;

  /** The whole table, which now has so many rows. */
  SampledTable(
      TableStatistics statistics,
      SampleEvaluator evaluator,
      double tableRows,
      @Nullable AppendedFilter appended) {
    this(
        null,
        appended,
        statistics,
        evaluator,
        tableRows,
        List.of(),
        Suppliers.memoize(() -> allRows(statistics.sample().size())),
        statistics.sample().uniformRows());
  }

  private static int[] allRows(int count) {
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    return rows;
  }

  private SampledTable(
      @Nullable SampledTable whole,
      @Nullable AppendedFilter appended,
      TableStatistics statistics,
      SampleEvaluator evaluator,
      double tableRows,
      List<Expression> conjuncts,
      Supplier<int[]> passing,
      int hits) {
    this.whole = whole == null ? this : whole;
    this.appended = appended;
    this.statistics = statistics;
    this.evaluator = evaluator;
    this.tableRows = tableRows;
    this.conjuncts = conjuncts;
    this.allowed = ValueSet.byColumn(conjuncts);
    this.passing = passing;
    this.hits = hits;
    this.selectivity =
        conjuncts.isEmpty() ? Selectivity.ALL : withAppendedRows(estimateSelectivity());
  }

  TableStatistics statistics() {
    return statistics;
  }

  SampleEvaluator evaluator() {
    return evaluator;
  }

  TableFrequencies frequencies() {
    return frequencies;
  }

  ColumnStatistics statistics(Column column) {
    return statistics.column(evaluator.ordinal(column));
  }

  /** The share of the whole table that has some values in a column, by its distribution. */
  Selectivity shareWith(Column column, ValueSet values) {
    return whole.valueShares.computeIfAbsent(
        List.of(column, values),
        first -> ValueSelectivity.of(values, statistics(column), statistics.rowCount()));
  }

  ValueSet allowed(Column column) {
    return allowed.getOrDefault(column, ValueSet.ALL);
  }

  /**
   * The values that the conditions leave a column, if they name them: one by one, or as a short
   * range of integers most of which the sample has missed.
   */
  Optional<List<Object>> namedValues(Column column) {
    ValueSet values = allowed(column);
    Optional<List<Object>> points = values.points();
    if (points.isPresent()
        || !allowed.containsKey(column)
        || statistics.samplingRate() == 1
        || !column.type().isInteger()
        || !(statistics(column).minimum() instanceof Long minimum)
        || !(statistics(column).maximum() instanceof Long maximum)) {
      return points;
    }
    Range<ValueSet.Point> span = values.ranges().span();
    long low =
        span.hasLowerBound() ? Math.max(minimum, (Long) span.lowerEndpoint().value()) : minimum;
    long high =
        span.hasUpperBound() ? Math.min(maximum, (Long) span.upperEndpoint().value()) : maximum;
    if (LongMath.saturatedSubtract(high, low) > MOST_NAMED_VALUES) {
      return Optional.empty();
    }
    List<Object> named =
        LongStream.rangeClosed(low, high)
            .<Object>mapToObj(value -> value)
            .filter(values::contains)
            .toList();
    return hits < named.size() ? Optional.of(named) : Optional.empty();
  }

  /** Whether the sample has too few passing rows to tell how they are spread over some values. */
  boolean isSeldomSampled(int values) {
    return values == 1 || (statistics.samplingRate() < 1 && hits < ROWS_TO_COMPARE * values);
  }

  /** The table without its conditions. */
  SampledTable whole() {
    return whole;
  }

  boolean isFiltered() {
    return !conjuncts.isEmpty();
  }

  /** Of all the conditions, among the table's rows. */
  Selectivity selectivity() {
    return selectivity;
  }

  double rows() {
    return selectivity.of(tableRows);
  }

  /** The present rows for each row that the statistics describe. */
  double growth() {
    return tableRows / statistics.rowCount();
  }

  /** The table under one more condition, if that can be tried on the sample. */
  Optional<SampledTable> filter(Expression condition) {
    return narrowed.computeIfAbsent(
        condition,
        key -> evaluator.filter(condition, passing.get()).map(rows -> under(condition, rows)));
  }

  private SampledTable under(Expression condition, int[] rows) {
    List<Expression> all =
        Stream.concat(conjuncts.stream(), Expressions.conjuncts(condition).stream()).toList();
    int position = Arrays.binarySearch(rows, statistics.sample().uniformRows());
    return new SampledTable(
        whole,
        appended,
        statistics,
        evaluator,
        tableRows,
        all,
        () -> rows,
        position < 0 ? -position - 1 : position);
  }

  /** The share of a less filtered form of the table that remains in this one. */
  Selectivity shareOf(SampledTable wider) {
    return selectivity.share() == 0
        ? Selectivity.NONE
        : Selectivity.estimated(rows() / wider.rows(), selectivity.basis());
  }

  private Selectivity withAppendedRows(Selectivity described) {
    return appended == null || described.share() == 0
        ? described
        : appended.added(Expressions.and(conjuncts), described, shareOfUnseenValues());
  }

  /**
   * The share that passes if a column's allowed values, of which the statistics know none, have
   * come since. Each is taken to have as many rows as an old one. It is 0 if there is no such
   * column.
   */
  private double shareOfUnseenValues() {
    double share = 1;
    boolean anyUnseen = false;
    for (Map.Entry<Column, ValueSet> entry : allowed.entrySet()) {
      ColumnStatistics column = statistics(entry.getKey());
      double known = shareWith(entry.getKey(), entry.getValue()).share();
      boolean unseen = known * (double) statistics.rowCount() < UNSEEN_HITS;
      share *=
          unseen
              ? entry
                  .getValue()
                  .points()
                  .map(points -> points.size() / Math.max(1, column.distinct()))
                  .orElse(1.0)
              : known;
      anyUnseen |= unseen;
    }
    return anyUnseen ? share : 0;
  }

  /** Whether a sampled row that came after the statistics meets a test, whatever the conditions. */
  boolean hasAppended(Expression test) {
    return appended != null && appended.hits(test).orElse(0) > 0;
  }

  /**
   * The table under a test that only appended rows can meet, which spares a pass over the sample.
   */
  SampledTable amongAppended(Expression test) {
    return under(test, new int[0]);
  }

  /** Whether the conditions leave a column only some of its values. */
  boolean isRestricted(Column column) {
    return allowed.containsKey(column);
  }

  /** What the columns' distributions say, as long as the sample does not contradict it. */
  private Selectivity estimateSelectivity() {
    if (allowed.values().stream().anyMatch(ValueSet::isEmpty)) {
      return Selectivity.NONE;
    }
    Selectivity modelled = Selectivity.ALL;
    double ceiling = 1;
    for (Map.Entry<Column, ValueSet> entry : allowed.entrySet()) {
      Selectivity single = shareWith(entry.getKey(), entry.getValue());
      modelled = modelled.and(single);
      ceiling = Math.min(ceiling, single.share());
    }
    boolean onlyRanges = conjuncts.stream().allMatch(conjunct -> ValueSet.of(conjunct).isPresent());
    if (allowed.keySet().stream().anyMatch(column -> statistics(column).choice() != null)) {
      return onlyRanges && (allowed.size() == 1 || hits == 0) ? modelled : underChosenHistograms();
    }
    double sampled = statistics.sample().uniformRows();
    double unsampledShare = 1 - statistics.samplingRate();
    double unseen = Math.min(ceiling, UNSEEN_HITS * unsampledShare / sampled);
    if (hits == 0 && allowed.size() > 1 && modelled.share() < unseen) {
      // The columns may be independent, or one may imply the others. This errs least either way.
      return Selectivity.estimated(
          Math.sqrt(Math.max(modelled.share(), 1.0 / statistics.rowCount()) * unseen),
          modelled.basis());
    }
    double expected = modelled.share() * sampled;
    double variance =
        Math.max(1, Math.min(hits, expected))
            * (1 - Math.min(hits, expected) / sampled)
            * unsampledShare;
    double tolerance = allowed.size() == 1 ? HISTOGRAM_TOLERANCE : INDEPENDENCE_TOLERANCE;
    if (onlyRanges && Math.abs(hits - expected) <= tolerance * Math.sqrt(variance) + 1e-6) {
      return modelled;
    }
    // One sample row stands for many, which may be more than the rarest of the columns' values has.
    double share =
        hits > 1
            ? hits / sampled
            : Math.min(
                hits == 0 ? modelled.share() : ceiling,
                Math.max(hits, UNSEEN_HITS * unsampledShare) / sampled);
    return Selectivity.estimated(
        Math.max(share, hits / (double) statistics.rowCount()), "row sample");
  }

  /** Chosen histograms give their columns' shares; the sample tells only how conditions combine. */
  private Selectivity underChosenHistograms() {
    RowSample sample = statistics.sample();
    double share = Math.max(hits, UNSEEN_HITS) / sample.uniformRows();
    StringJoiner basis = new StringJoiner(", ").add("row sample");
    for (Map.Entry<Column, ValueSet> entry : allowed.entrySet()) {
      ColumnStatistics column = statistics(entry.getKey());
      if (column.choice() != null) {
        ValueSet values = entry.getValue();
        int ordinal = evaluator.ordinal(entry.getKey());
        int met = 0;
        for (int row = 0; row < sample.uniformRows(); row++) {
          Object value = sample.value(ordinal, row);
          met += (value == null ? values.hasNull() : values.contains(value)) ? 1 : 0;
        }
        Selectivity single = shareWith(entry.getKey(), values);
        share *= single.share() * sample.uniformRows() / Math.max(met, UNSEEN_HITS);
        basis.add(single.basis());
      }
    }
    return Selectivity.estimated(share, basis.toString());
  }

  /**
   * For each sample row, the chance that a row like it passes. Where few passed, the rows that did
   * not share a little weight, so that one lucky row does not stand for all. The uniform sample's
   * weights average to the selectivity.
   */
  double[] weights() {
    int sampled = statistics.sample().uniformRows();
    double share = Math.max(selectivity.share(), 1.0 / statistics.rowCount());
    double doubt =
        hits == 0
            ? 1
            : isFiltered()
                ? UNSEEN_HITS * (1 - statistics.samplingRate()) / (hits + UNSEEN_HITS)
                : 0;
    double[] weights = new double[statistics.sample().size()];
    Arrays.fill(weights, share * doubt);
    double passed = hits == 0 ? 1 : share * doubt + (1 - doubt) * share * sampled / hits;
    for (int row : passing.get()) {
      weights[row] = passed;
    }
    return weights;
  }

  /**
   * A few of the column's values in the passing rows, evenly drawn, ascending and without NULLs.
   */
  List<Object> someValues(Column column) {
    return someValues.computeIfAbsent(
        column,
        key -> {
          int count = Math.min(hits, SOME_VALUES);
          return IntStream.range(0, count)
              .mapToObj(
                  i ->
                      statistics
                          .sample()
                          .value(evaluator.ordinal(column), passing.get()[i * hits / count]))
              .flatMap(Stream::ofNullable)
              .sorted(Values::compare)
              .toList();
        });
  }

  double nullShare(Column column) {
    if (!allowed(column).hasNull()) {
      return 0;
    }
    double overall = (double) statistics(column).nullRows() / statistics.rowCount();
    if (!isFiltered() || overall == 0) {
      return overall;
    }
    return filter(new IsNull(column)).map(nulls -> nulls.shareOf(this).share()).orElse(overall);
  }

  /** The groups that the passing rows form by some columns. */
  double distinct(List<Column> columns) {
    return Math.max(
        1, Math.min(rows(), scaleDistinct(groups(byDistinctValues(columns)), describedRows())));
  }

  /** The passing rows, as the statistics count them. */
  private double describedRows() {
    return selectivity.share() * statistics.rowCount();
  }

  /** A key that mostly has a NULL is counted without its emptiest column. */
  private double groups(List<Column> key) {
    if (key.size() == 1 && !isFiltered()) {
      ColumnStatistics column = statistics(key.get(0));
      return column.distinct() + Math.min(1, column.nullRows());
    }
    KeyFrequencies keys = frequencies.of(key, List.of());
    return keys.groups(key.size())
        .orElseGet(
            () -> {
              List<Column> others = new ArrayList<>(key);
              others.remove(Collections.max(key, Comparator.comparingDouble(this::nullShare)));
              double fewest = groups(others);
              double withNull =
                  ColumnEstimate.thin(fewest, describedRows(), keys.nullRows() / keys.totalRows());
              // One of the key's own groups stands for all rows with a NULL.
              return Math.max(fewest, keys.groups() - 1 + withNull);
            });
  }

  /** Nearly unique values grow in number with the table, and much repeated ones do not. */
  double scaleDistinct(double distinct, double rows) {
    return distinct * Math.pow(growth(), Math.min(1, distinct / Math.max(1, rows)));
  }

  /** The columns with the most values first, which makes the most of the key samples. */
  private List<Column> byDistinctValues(List<Column> columns) {
    return columns.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(column -> -statistics(column).distinct()))
        .toList();
  }

  /**
   * The codes that {@link SampledKeys} would give an expression's values in the passing rows of the
   * uniform sample, ascending, if there are any and it can be tried there.
   */
  Optional<long[]> keyCodes(Expression expression) {
    return hits == 0
        ? Optional.empty()
        : evaluator
            .hashes(expression)
            .map(
                hashes -> {
                  int[] rows = passing.get();
                  long[] codes = new long[hits];
                  for (int i = 0; i < hits; i++) {
                    codes[i] = hashes[rows[i]] >>> 1;
                  }
                  Arrays.sort(codes);
                  return codes;
                });
  }

  /** The values that an expression takes in the passing rows, if it can be tried on the sample. */
  Optional<Double> distinctValues(Expression expression) {
    return hits == 0
        ? Optional.empty()
        : expressionValues.computeIfAbsent(
            expression, key -> evaluator.hashes(expression).map(this::distinctAmong));
  }

  /**
   * Chao's estimator for a sample drawn without replacement, from the values met once and twice.
   */
  private double distinctAmong(long[] hashes) {
    long[] values = new long[4 * Integer.highestOneBit(hits)];
    int[] counts = new int[values.length];
    // How many values have been met at least once, twice and three times.
    double[] atLeast = new double[3];
    int[] rows = passing.get();
    for (int i = 0; i < hits; i++) {
      long hash = hashes[rows[i]];
      int slot = (int) hash & (values.length - 1);
      while (counts[slot] > 0 && values[slot] != hash) {
        slot = (slot + 1) & (values.length - 1);
      }
      values[slot] = hash;
      if (counts[slot] < atLeast.length) {
        atLeast[counts[slot]++]++;
      }
    }
    double met = atLeast[0];
    double once = atLeast[0] - atLeast[1];
    double twice = atLeast[1] - atLeast[2];
    double rate = Math.min(1, hits / rows());
    return once == 0
        ? met
        : met + once * once * (1 - rate) / (2 * twice * (1 - rate) + once * rate);
  }
}
