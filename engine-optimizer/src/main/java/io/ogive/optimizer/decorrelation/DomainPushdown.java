package io.ogive.optimizer.decorrelation;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Restates a subquery for all values of a domain at once. The domain goes down through each
 * operator until nothing below reads an outer column, and is joined there.
 */
final class DomainPushdown {
  /** The aggregates that give the same result for any order of their rows. */
  private static final Set<Signature.Trait> ORDER_FREE =
      Set.of(
          Signature.Trait.COUNTS,
          Signature.Trait.SUMS,
          Signature.Trait.AVERAGES,
          Signature.Trait.SPREADS,
          Signature.Trait.LEAST,
          Signature.Trait.GREATEST,
          Signature.Trait.REFUSES_SECOND_ROW,
          Signature.Trait.SORTS);

  /**
   * The rows of a subquery for every value of the domain.
   *
   * @param keys for each outer column, the column that says which of its values a row is for
   * @param order of the rows for one value. They have yet to be sorted by it
   */
  record Pushed(Relation rows, Map<Column, Column> keys, List<SortKey> order) {
    Pushed(Relation rows, Map<Column, Column> keys) {
      this(rows, keys, List.of());
    }

    private Pushed over(Relation replacement) {
      return new Pushed(replacement, keys, order);
    }

    private Expression restate(Expression expression) {
      return Expressions.substitute(expression, keys);
    }

    private List<Column> keysAfter(List<Column> columns) {
      return concat(columns, keys.values());
    }
  }

  private final Correlation correlation;
  private final Set<Column> signs;
  private final EarlyFailures failures;
  private final FunctionCatalog functions;
  private final ColumnAllocator allocator;

  /** For each recursion that is being restated, its rounds with the keys as further columns. */
  private final Map<MaterializedCte, Relation.WithScan> rounds = new HashMap<>();

  /**
   * Prepares for one subquery.
   *
   * @param signs columns of the domain that nothing reads, but that tell its values apart
   */
  DomainPushdown(
      Correlation correlation,
      Set<Column> signs,
      EarlyFailures failures,
      FunctionCatalog functions,
      ColumnAllocator allocator) {
    this.correlation = correlation;
    this.signs = signs;
    this.failures = failures;
    this.functions = functions;
    this.allocator = allocator;
  }

  Pushed push(Domain domain, Relation relation) {
    return depends(relation) ? relation.accept(new Step(domain)) : product(domain, relation);
  }

  /**
   * The groups of an aggregate. A value of the domain that has no rows has none, even without keys.
   */
  Pushed groups(Domain domain, Relation.Aggregate aggregate) {
    Pushed input = push(domain, aggregate.input());
    boolean sorts =
        !input.order().isEmpty()
            && aggregate.aggregates().stream()
                .anyMatch(call -> Collections.disjoint(call.function().traits(), ORDER_FREE));
    return new Pushed(
        new Relation.Aggregate(
            sorts ? new Relation.Sort(input.rows(), input.order()) : input.rows(),
            input.keysAfter(aggregate.keys()),
            aggregate.aggregates()),
        input.keys());
  }

  /**
   * The aggregate with new outputs for the calls that are not NULL of no rows.
   *
   * @param values receives what gives the old outputs after a left join
   */
  Relation.Aggregate forPadding(Relation.Aggregate aggregate, Map<Column, Expression> values) {
    Map<Column, Column> renamed = new HashMap<>();
    for (AggregateCall call : aggregate.aggregates()) {
      Literal ofNoRows = call.function().valueOfNoRows();
      if (ofNoRows.value() != null) {
        Column padded = allocator.columnFor(call.output());
        renamed.put(call.output(), padded);
        values.put(call.output(), new Coalesce(List.of(padded, ofNoRows)));
      }
    }
    return (Relation.Aggregate)
        aggregate.map(same -> same, same -> same, output -> renamed.getOrDefault(output, output));
  }

  private boolean depends(Relation relation) {
    return correlation.isIn(relation) || readsRound(relation);
  }

  private boolean readsRound(Relation relation) {
    return !rounds.isEmpty()
        && relation.holds(
            part -> part instanceof Relation.WithScan scan && rounds.containsKey(scan.query()));
  }

  private Pushed values(Domain domain) {
    Map<Column, Column> keys = domain.newKeys(allocator);
    return new Pushed(domain.read(keys), keys);
  }

  private Pushed product(Domain domain, Relation relation) {
    // A join would lose the order, on which a limit further up depends.
    if (relation instanceof Relation.Sort
        || (relation instanceof Relation.ConstantRows constants && constants.rows().size() == 1)
        || ((relation instanceof Relation.Project || relation instanceof Relation.Filter)
            && relation.isSorted())) {
      return relation.accept(new Step(domain));
    }
    failures.note(relation);
    Pushed values = values(domain);
    List<SortKey> order = List.of();
    Relation rows = relation;
    if (relation instanceof Relation.Limit && relation.isSorted()) {
      WindowCall number = allocator.rowNumber(functions, "place");
      rows = new Relation.Window(relation, List.of(), List.of(), List.of(number));
      order = List.of(new SortKey(number.output(), false, false));
    }
    return new Pushed(
        new Relation.Join(JoinType.INNER, values.rows(), rows, Literal.TRUE), values.keys(), order);
  }

  private static List<Column> concat(List<Column> first, Collection<Column> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Takes the domain past one operator. */
  private final class Step implements Relation.Visitor<Pushed> {
    private final Domain domain;

    Step(Domain domain) {
      this.domain = domain;
    }

    @Override
    public Pushed visit(Relation.Scan scan) {
      return product(domain, scan);
    }

    @Override
    public Pushed visit(Relation.Unnest unnest) {
      return generated(unnest);
    }

    @Override
    public Pushed visit(Relation.Series series) {
      return generated(series);
    }

    private Pushed generated(Relation generator) {
      Pushed values = values(domain);
      return values.over(
          SubqueryJoiner.perRow(
              JoinType.INNER, values.rows(), generator.rename(values.keys()), null));
    }

    @Override
    public Pushed visit(Relation.ConstantRows constants) {
      if (constants.rows().size() > 1) {
        List<Relation> rows = new ArrayList<>();
        for (List<Expression> row : constants.rows()) {
          List<Column> outputs = constants.outputs().stream().map(allocator::columnFor).toList();
          rows.add(new Relation.ConstantRows(outputs, List.of(row)));
        }
        return visit(new Relation.UnionAll(rows, constants.outputs()));
      }
      return project(
          values(domain),
          new Relation.Project(constants, constants.rows().get(0), constants.outputs()));
    }

    @Override
    public Pushed visit(Relation.Filter filter) {
      Pushed input = push(domain, filter.input());
      return input.over(
          new Relation.Filter(input.rows(), input.restate(failures.inOrder(filter.condition()))));
    }

    @Override
    public Pushed visit(Relation.Project project) {
      return project(push(domain, project.input()), project);
    }

    private Pushed project(Pushed input, Relation.Project project) {
      return input.over(
          input.rows().extend(Maps.transformValues(project.definitions(), input::restate)));
    }

    @Override
    public Pushed visit(Relation.Join join) {
      if (join.type() == JoinType.FULL) {
        return fullJoin(join);
      }
      if (!depends(join.left()) && depends(join.right())) {
        if (join.type() == JoinType.INNER) {
          return visit(join.withInputs(List.of(join.right(), join.left())));
        }
        Optional<Relation.Join> inner = asInnerJoin(join);
        if (inner.isPresent()) {
          return visit(inner.get());
        }
      }
      Pushed left = push(domain, join.left());
      List<Expression> conditions = new ArrayList<>();
      Relation right = rightInput(join.right(), left, conditions);
      conditions.add(failures.inOrder(join.condition()));
      return new Pushed(
          new Relation.Join(
              join.type(),
              left.rows(),
              right,
              left.restate(Expressions.and(conditions)),
              restate(join.mark(), left)),
          left.keys());
    }

    /** The right input of a join whose left one has the keys. Adds what the join must test. */
    private Relation rightInput(Relation right, Pushed left, List<Expression> conditions) {
      boolean readsRound = readsRound(right);
      Optional<Lifted> lifted =
          readsRound || (correlation.isIn(right) && failures.matters(right))
              ? Optional.empty()
              : new Lifter(correlation, allocator, false)
                  .lift(right)
                  .filter(found -> found.definitions().isEmpty());
      if (lifted.isPresent()) {
        failures.note(lifted.get().relation());
        conditions.addAll(lifted.get().conditions());
        return lifted.get().relation();
      }
      Set<Column> read = new HashSet<>(correlation.columnsIn(right));
      read.addAll(signs);
      Pushed pushed = push(readsRound ? domain : domain.narrowedTo(read), right);
      conditions.addAll(Domain.same(left.keys(), pushed.keys()));
      return pushed.rows();
    }

    /**
     * A semi join on equalities, as an inner join with its distinct right keys. That spares the
     * left input its product with the domain.
     */
    private Optional<Relation.Join> asInnerJoin(Relation.Join join) {
      if (join.type() != JoinType.SEMI) {
        return Optional.empty();
      }
      JoinSides sides = JoinSides.of(join.left(), join.right());
      List<Column> keys = new ArrayList<>();
      for (Expression conjunct : Expressions.conjuncts(join.condition())) {
        if (!(sides.asKey(conjunct).map(Comparison::right).orElse(null) instanceof Column key)) {
          return Optional.empty();
        }
        keys.add(key);
      }
      Relation distinct =
          new Relation.Aggregate(join.right(), keys.stream().distinct().toList(), List.of());
      return keys.isEmpty()
          ? Optional.empty()
          : Optional.of(new Relation.Join(JoinType.INNER, distinct, join.left(), join.condition()));
    }

    /** A padded row has its keys from the other side. */
    private Pushed fullJoin(Relation.Join join) {
      Pushed left = push(domain, join.left());
      Pushed right = push(domain, join.right());
      List<Expression> conditions = new ArrayList<>(Domain.same(left.keys(), right.keys()));
      conditions.add(left.restate(failures.inOrder(join.condition())));
      Map<Column, Column> keys = domain.newKeys(allocator);
      Map<Column, Expression> merged = new LinkedHashMap<>();
      keys.forEach(
          (outer, key) ->
              merged.put(key, new Coalesce(List.of(left.restate(outer), right.restate(outer)))));
      return new Pushed(
          new Relation.Join(JoinType.FULL, left.rows(), right.rows(), Expressions.and(conditions))
              .extend(merged),
          keys);
    }

    /** Its right input now reads the keys from its left one, and is unnested in its own turn. */
    @Override
    public Pushed visit(Relation.CorrelatedJoin join) {
      Pushed left = push(domain, join.left());
      failures.noteNested(join.right());
      return left.over(
          SubqueryJoiner.perRow(
              join.type(),
              left.rows(),
              join.right().rename(left.keys()),
              restate(join.mark(), left)));
    }

    private @Nullable Mark restate(@Nullable Mark mark, Pushed left) {
      return mark == null ? null : new Mark(mark.column(), left.restate(mark.test()));
    }

    @Override
    public Pushed visit(Relation.AsofJoin join) {
      Pushed left = push(domain, join.left());
      AsofMatch match = join.match();
      if (!depends(join.right())) {
        failures.note(join.right());
        return new Pushed(join.withInputs(List.of(left.rows(), join.right())), left.keys());
      }
      Pushed right = push(domain, join.right());
      List<JoinKey> keys = new ArrayList<>(match.keys());
      left.keys()
          .forEach(
              (outer, key) ->
                  keys.add(new JoinKey(key, requireNonNull(right.keys().get(outer)), true)));
      return new Pushed(
          new Relation.AsofJoin(
              join.type(),
              left.rows(),
              right.rows(),
              new AsofMatch(keys, match.leftTime(), match.kind(), match.rightTime())),
          left.keys());
    }

    @Override
    public Pushed visit(Relation.Sample sample) {
      throw new IllegalStateException("a subquery with a sample is not unnested");
    }

    @Override
    public Pushed visit(Relation.Aggregate aggregate) {
      if (!aggregate.keys().isEmpty()) {
        return groups(domain, aggregate);
      }
      Map<Column, Expression> ofNoRows = new LinkedHashMap<>();
      Pushed groups = groups(domain, forPadding(aggregate, ofNoRows));
      Pushed values = values(domain);
      Expression same = Expressions.and(Domain.same(values.keys(), groups.keys()));
      return values.over(
          new Relation.Join(JoinType.LEFT, values.rows(), groups.rows(), same).extend(ofNoRows));
    }

    /** A window with no order of its own takes the rows as they come. */
    @Override
    public Pushed visit(Relation.Window window) {
      Pushed input = push(domain, window.input());
      return input.over(
          new Relation.Window(
              input.rows(),
              input.keysAfter(window.partition()),
              window.order().isEmpty() && Unnester.onlyNumbers(window)
                  ? input.order()
                  : window.order(),
              window.calls()));
    }

    @Override
    public Pushed visit(Relation.Expand expand) {
      Pushed input = push(domain, expand.input());
      Map<Column, Column> keys = domain.newKeys(allocator);
      List<List<Expression>> projections =
          expand.projections().stream()
              .map(each -> Stream.concat(each.stream(), input.keys().values().stream()).toList())
              .toList();
      return new Pushed(
          new Relation.Expand(input.rows(), projections, concat(expand.outputs(), keys.values())),
          keys);
    }

    @Override
    public Pushed visit(Relation.Sort sort) {
      Pushed input = push(domain, sort.input());
      return new Pushed(input.rows(), input.keys(), sort.keys());
    }

    @Override
    public Pushed visit(Relation.Limit limit) {
      Pushed input = push(domain, limit.input());
      return input.over(
          new PartitionLimits(functions, allocator)
              .limit(input.rows(), input.keysAfter(List.of()), input.order(), limit.range()));
    }

    @Override
    public Pushed visit(Relation.UnionAll union) {
      Map<Column, Column> keys = domain.newKeys(allocator);
      return new Pushed(
          new Relation.UnionAll(
              union.inputs().stream().map(this::byPosition).toList(),
              concat(union.outputs(), keys.values())),
          keys);
    }

    /** The input's own columns, and then the keys. */
    private Relation byPosition(Relation input) {
      Pushed pushed = push(domain, input);
      return pushed.rows().select(pushed.keysAfter(input.outputs()));
    }

    /** The keys go from round to round, so that the step finds them in the last one. */
    @Override
    public Pushed visit(Relation.Recursion recursion) {
      Map<Column, Column> keys = domain.newKeys(allocator);
      List<Column> outputs = concat(recursion.outputs(), keys.values());
      MaterializedCte round =
          new MaterializedCte(allocator.newId(), recursion.query().name(), null);
      Relation anchor = byPosition(recursion.anchor());
      rounds.put(recursion.query(), Domain.scan(round, outputs));
      Relation step = byPosition(recursion.step());
      rounds.remove(recursion.query());
      return new Pushed(
          new Relation.Recursion(round, anchor, step, outputs, recursion.distinct()), keys);
    }

    @Override
    public Pushed visit(Relation.WithScan scan) {
      Relation.WithScan round = requireNonNull(rounds.get(scan.query()));
      Map<Column, Column> keys = domain.newKeys(allocator);
      List<Integer> ordinals = new ArrayList<>(scan.ordinals());
      int width = round.outputs().size();
      ordinals.addAll(round.ordinals().subList(width - keys.size(), width));
      return new Pushed(
          new Relation.WithScan(round.query(), concat(scan.outputs(), keys.values()), ordinals),
          keys);
    }
  }
}
