package io.ogive.optimizer.estimate;

import com.google.common.base.Suppliers;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.TableSource;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.TableScan;
import io.ogive.core.statistics.TableStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The estimation rules, one per operator. An estimator serves one statement on one thread. It
 * remembers work by the identity of the estimates that it is given, so a caller keeps an input's
 * estimate and does not derive it again.
 */
public final class Estimator {
  private final Catalog catalog;
  private final ExpressionCompiler compiler;
  private final JoinEstimator joins = new JoinEstimator();

  /** Scans and joins may be planned several times on trial, and are estimated only once. */
  private final Map<List<Object>, RelationEstimate> known = new HashMap<>();

  public Estimator(Catalog catalog, ExpressionCompiler compiler) {
    this.catalog = catalog;
    this.compiler = compiler;
  }

  /** A scan that gives the table's columns at these ordinals. */
  public RelationEstimate table(String name, List<Column> columns, List<Integer> ordinals) {
    return scan(catalog.table(name).orElseThrow(), columns, ordinals);
  }

  /** The same for any source. */
  public RelationEstimate scan(TableSource source, List<Column> columns, List<Integer> ordinals) {
    return known.computeIfAbsent(
        List.of(source, columns, ordinals), first -> whole(source, columns, ordinals));
  }

  private RelationEstimate whole(TableSource source, List<Column> columns, List<Integer> ordinals) {
    double rows = (double) source.rowCount(catalog);
    TableStatistics statistics = source.statistics(catalog).orElse(null);
    if (statistics == null || statistics.sample().uniformRows() == 0 || rows == 0) {
      RelationEstimate size = unknown(rows, columns);
      return source instanceof TableDefinition ? size.withBasis("row count") : size;
    }
    Map<Column, Integer> positions = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      if (ordinals.get(i) != TableScan.ROW_ID) {
        positions.put(columns.get(i), ordinals.get(i));
      }
    }
    List<Column> described = columns.stream().filter(positions::containsKey).toList();
    SampleEvaluator evaluator = new SampleEvaluator(statistics.sample(), positions, compiler);
    AppendedFilter appended =
        source instanceof TableDefinition stored
            ? catalog
                .appendedRows(stored.name())
                .map(sample -> new AppendedFilter(sample, evaluator, rows))
                .orElse(null)
            : null;
    SampledTable table = new SampledTable(statistics, evaluator, rows, appended);
    return new RelationEstimate(rows, "row count", described, 1, new TableDerivation(table));
  }

  /** A relation of which only the size is known. */
  public RelationEstimate unknown(double rows, List<Column> columns) {
    return new RelationEstimate(
        rows, "size of the source", columns, 1, new Derivation.Opaque(Map.of()));
  }

  public RelationEstimate filter(RelationEstimate input, Expression condition) {
    return input.derivation() instanceof TableDerivation
        ? known.computeIfAbsent(List.of(input, condition), first -> narrow(input, condition))
        : narrow(input, condition);
  }

  private RelationEstimate narrow(RelationEstimate input, Expression condition) {
    Cancellation.checkpoint();
    if (input.derivation() instanceof TableDerivation scan) {
      Map<Boolean, List<Expression>> parts =
          Expressions.conjuncts(condition).stream()
              .collect(
                  Collectors.partitioningBy(
                      conjunct ->
                          !(conjunct instanceof Literal)
                              && scan.table().evaluator().canEvaluate(conjunct)));
      List<Expression> sampled = parts.getOrDefault(true, List.of());
      Optional<SampledTable> filtered =
          sampled.isEmpty() ? Optional.empty() : scan.table().filter(Expressions.and(sampled));
      if (filtered.isPresent()) {
        SampledTable table = filtered.get();
        RelationEstimate narrowed =
            input.derive(
                Math.min(input.rows(), table.rows()),
                table.selectivity().basis(),
                new TableDerivation(table));
        return subset(
            narrowed, parts.getOrDefault(false, List.of()), new Selectivity(1, narrowed.basis()));
      }
    }
    return subset(input, Expressions.conjuncts(condition), Selectivity.ALL);
  }

  /**
   * The rows that meet one condition, for ranking it among others. Where a histogram can say, the
   * sample is not asked.
   */
  public double roughRows(RelationEstimate input, Expression conjunct) {
    if (input.derivation() instanceof TableDerivation scan
        && !scan.table().isFiltered()
        && scan.table().evaluator().canEvaluate(conjunct)) {
      Optional<ValueSet> values = ValueSet.of(conjunct);
      if (values.isPresent()) {
        Column column = Expressions.columns(conjunct).iterator().next();
        return scan.table().shareWith(column, values.get()).of(input.rows());
      }
    }
    return filter(input, conjunct).rows();
  }

  private static RelationEstimate subset(
      RelationEstimate input, List<Expression> conjuncts, Selectivity earlier) {
    if (conjuncts.isEmpty()) {
      return input;
    }
    Selectivity selectivity =
        earlier.and(new SelectivityEstimator(input).selectivity(Expressions.and(conjuncts)));
    return input
        .derive(
            selectivity.of(input.rows()),
            selectivity.basis(),
            new SubsetDerivation(input, ValueSet.byColumn(conjuncts)))
        .upTo(input.mostRows() * selectivity.share() / selectivity.guessed());
  }

  /** Each output is the expression at its position. */
  public RelationEstimate project(
      RelationEstimate input, List<? extends Expression> expressions, List<Column> outputs) {
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      definitions.put(outputs.get(i), expressions.get(i));
    }
    return new RelationEstimate(
            input.rows(),
            "input rows",
            outputs,
            input.tables(),
            new ProjectDerivation(input, definitions))
        .upTo(input.mostRows());
  }

  public RelationEstimate join(
      JoinType type, RelationEstimate left, RelationEstimate right, Expression condition) {
    Cancellation.checkpoint();
    return known.computeIfAbsent(
        List.of(type, left, right, condition), first -> joins.join(type, left, right, condition));
  }

  /** The keys keep their columns, and each aggregate adds one. */
  public RelationEstimate aggregate(
      RelationEstimate input, List<Column> keys, List<AggregateCall> aggregates) {
    List<Column> outputs =
        Stream.concat(keys.stream(), aggregates.stream().map(AggregateCall::output)).toList();
    if (keys.isEmpty()) {
      return new RelationEstimate(
          1, "one group", outputs, 1, new AggregateDerivation(input, Set.of(), Map.of()));
    }
    Selectivity groups =
        input.rows() == 0 ? new Selectivity(0, "input rows") : input.groupsPerRow(keys);
    double rows = groups.of(input.rows());
    Supplier<Optional<GroupSizes>> sizes =
        Suppliers.memoize(() -> GroupSizes.of(input, keys, rows));
    Map<Column, AggregateValues> values = new HashMap<>();
    aggregates.forEach(
        call -> values.put(call.output(), new AggregateValues(call, input, rows, sizes)));
    Derivation derivation = new AggregateDerivation(input, new LinkedHashSet<>(keys), values);
    // Small groups grow in number with the input, and large ones only in size.

    return new RelationEstimate(rows, groups.basis(), outputs, input.tables(), derivation)
        .upTo(rows * Math.pow(input.doubt(), groups.share()));
  }

  /** UNION ALL, where each input gives the columns at its position in {@code inputColumns}. */
  public RelationEstimate union(
      List<RelationEstimate> inputs, List<List<Column>> inputColumns, List<Column> outputs) {
    double rows = inputs.stream().mapToDouble(RelationEstimate::rows).sum();
    Map<Column, ColumnEstimate> columns = new HashMap<>();
    for (int position = 0; position < outputs.size(); position++) {
      double most = 1;
      double sum = 0;
      double nullShare = 0;
      double width = 0;
      for (int i = 0; i < inputs.size(); i++) {
        ColumnEstimate part = inputs.get(i).column(inputColumns.get(i).get(position));
        double weight = rows == 0 ? 1.0 / inputs.size() : inputs.get(i).rows() / rows;
        most = Math.max(most, part.distinct());
        sum += part.distinct();
        nullShare += weight * part.nullShare();
        width += weight * part.width();
      }
      // The inputs may share all their values or none; the geometric mean errs least either way.
      columns.put(
          outputs.get(position),
          new ColumnEstimate(
              Math.sqrt(most * sum),
              Math.min(1, nullShare),
              width,
              Set.of(outputs.get(position)),
              null));
    }
    return new RelationEstimate(rows, "input rows", outputs, 1, new Derivation.Opaque(columns))
        .upTo(inputs.stream().mapToDouble(RelationEstimate::mostRows).sum());
  }

  /** The input's rows, given that each has one of so many values of a unique key. */
  public RelationEstimate uniqueKeys(RelationEstimate input, double values) {
    return (values < input.rows()
            ? input.derive(values, "unique key", new SubsetDerivation(input, Map.of()))
            : input)
        .upTo(Math.min(values, input.mostRows()));
  }

  /** A random share of the input's rows. */
  public RelationEstimate sample(RelationEstimate input, double share) {
    return input.derive(
        Math.max(Math.min(1, input.rows()), share * input.rows()),
        "sampled share",
        new SubsetDerivation(input, Map.of()));
  }

  /** At most so many of the input's rows. */
  public RelationEstimate limit(RelationEstimate input, double rows) {
    return (rows < input.rows()
            ? input.derive(rows, "limit", new SubsetDerivation(input, Map.of()))
            : input.withBasis("input rows"))
        .upTo(Math.min(rows, input.mostRows()));
  }
}
