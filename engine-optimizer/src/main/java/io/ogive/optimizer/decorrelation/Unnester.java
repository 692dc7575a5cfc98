package io.ogive.optimizer.decorrelation;

import com.google.common.collect.Maps;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Restates a correlated join so that its subquery is computed once, for the distinct outer values.
 */
public final class Unnester {
  /**
   * Three relations, of which each reads those before it.
   *
   * @param outer names the left rows, which are held
   * @param outerColumns what is held of each left row
   * @param domain names the rows of {@code values}, which are held too
   * @param query has the join's rows, and at least its columns
   */
  public record Unnested(
      MaterializedCte outer,
      Map<Column, Expression> outerColumns,
      MaterializedCte domain,
      Relation values,
      Relation query) {}

  /** A run that stops early has made about so many items of a series all the same. */
  private static final long LONG_SERIES = Batch.MAX_ROWS;

  private final FunctionCatalog functions;
  private final ColumnAllocator allocator;

  public Unnester(FunctionCatalog functions, ColumnAllocator allocator) {
    this.functions = functions;
    this.allocator = allocator;
  }

  /**
   * Whether the subquery gives the same rows when it is computed for all outer values at once.
   *
   * @param isRare whether hardly any left row is expected to meet a condition
   */
  public boolean applies(Relation.CorrelatedJoin join, Predicate<Expression> isRare) {
    // A search through a series alone takes no longer for each row as the tables grow.
    boolean readsTable = join.right().holds(Relation.Scan.class::isInstance);
    Predicate<Relation> endless =
        part ->
            part instanceof Relation.Series series
                ? !readsTable && !(series.stop() instanceof Literal) && !isRare.test(isLong(series))
                : (part instanceof Relation.Recursion || part instanceof Relation.WithScan)
                    && Hazards.mayBeEndless(part);
    return !Hazards.isVolatile(join.right())
        && !hasOneRowAtMost(join.left())
        && !join.right().holds(Unnester::resists)
        && !endsByStopping(join.right(), join.mark() != null, endless);
  }

  private Expression isLong(Relation.Series series) {
    Expression span =
        new Call(
            functions.resolve(FunctionKind.SCALAR, "-", List.of(Type.BIGINT, Type.BIGINT)),
            List.of(series.stop(), series.start()));
    return Expressions.or(
        List.of(
            new Comparison(Comparison.Kind.GREATER, span, Literal.bigint(LONG_SERIES)),
            new Comparison(Comparison.Kind.LESS, span, Literal.bigint(-LONG_SERIES))));
  }

  /** One run is as few as there can be. */
  public static boolean hasOneRowAtMost(Relation relation) {
    if (relation instanceof Relation.Project || relation instanceof Relation.Filter) {
      return hasOneRowAtMost(relation.inputs().get(0));
    }
    return (relation instanceof Relation.ConstantRows constants && constants.rows().size() <= 1)
        || (relation instanceof Relation.Aggregate aggregate && aggregate.keys().isEmpty())
        || (relation instanceof Relation.Limit limit
            && limit.range().limit().equals(Literal.bigint(1)));
  }

  private static boolean resists(Relation part) {
    if (part instanceof Relation.Recursion recursion) {
      // Each row of a round must come from one of the round before, and bring its keys along.
      return recursion
          .step()
          .holds(
              each ->
                  (each instanceof Relation.UnionAll && reads(each, recursion.query()))
                      || (each instanceof Relation.CorrelatedJoin join
                          && reads(join.right(), recursion.query())));
    }
    if (part instanceof Relation.Sample) {
      // A row's draw follows from its position, which the rows of other outer values would shift.
      return true;
    }
    // To give such a window the order of its input would change its frames and ranks.
    return part instanceof Relation.Window window
        && window.order().isEmpty()
        && !onlyNumbers(window)
        && window.input().isSorted();
  }

  private static boolean reads(Relation relation, MaterializedCte round) {
    return relation.holds(
        part -> part instanceof Relation.WithScan scan && scan.query().equals(round));
  }

  static boolean onlyNumbers(Relation.Window window) {
    return window.calls().stream().allMatch(WindowCall::numbersRows);
  }

  /** Whether a run may end only because a limit or a first match stops something endless. */
  private static boolean endsByStopping(
      Relation relation, boolean stopped, Predicate<Relation> endless) {
    boolean blocks = relation instanceof Relation.Sort || relation instanceof Relation.Aggregate;
    boolean stops = relation instanceof Relation.Limit || (stopped && !blocks);
    return (stopped && endless.test(relation))
        || relation.inputs().stream().anyMatch(input -> endsByStopping(input, stops, endless));
  }

  /** Takes the columns of the left rows, which must include all that the join reads or gives. */
  public Unnested unnest(Relation.CorrelatedJoin join, List<Column> left) {
    Guard.PerRow guarded = Guard.PerRow.of(join.right());
    OuterValues values = OuterValues.of(guarded.subquery(), new Correlation(left), allocator);
    Map<Column, Expression> held = new LinkedHashMap<>();
    left.forEach(column -> held.put(column, column));
    values
        .computed()
        .forEach((column, value) -> held.put(column, Case.when(guarded.needed(), value)));
    Expression needed = Literal.TRUE;
    if (!guarded.needed().equals(Literal.TRUE)) {
      Column flag = allocator.newColumn("needed", Type.BOOLEAN);
      held.put(flag, guarded.needed());
      needed = flag;
    }
    Relation.WithScan outer =
        Domain.scan(
            new MaterializedCte(allocator.newId(), "outer rows", null), List.copyOf(held.keySet()));
    Domain domain =
        new Domain(
            new MaterializedCte(allocator.newId(), "outer values", null),
            values.columns(),
            values.columns());
    return new Unnested(
        outer.query(),
        held,
        domain.held(),
        distinct(outer, needed, values.columns()),
        rejoin(join, outer, needed, values, domain));
  }

  /** The values that the rows in need have in these columns, as new columns. */
  private Relation distinct(Relation.WithScan outer, Expression needed, List<Column> columns) {
    Relation rows = outer.where(Expressions.conjuncts(needed));
    Relation values =
        columns.isEmpty()
            ? first(rows).select(columns)
            : new Relation.Aggregate(rows, columns, List.of());
    return values.rename(Maps.toMap(outer.outputs(), allocator::columnFor));
  }

  /** Joins each outer row to the subquery's rows for its values. */
  private Relation rejoin(
      Relation.CorrelatedJoin join,
      Relation outer,
      Expression needed,
      OuterValues values,
      Domain domain) {
    Correlation correlation = new Correlation(values.columns());
    boolean guarded = !needed.equals(Literal.TRUE);
    EarlyFailures failures = new EarlyFailures(correlation, guarded);
    DomainPushdown pushdown =
        new DomainPushdown(correlation, values.signs(), failures, functions, allocator);
    JoinType type = join.type();
    Map<Column, Expression> ofNoRows = new LinkedHashMap<>();
    DomainPushdown.Pushed pushed;
    if (values.subquery() instanceof Relation.Aggregate aggregate
        && aggregate.keys().isEmpty()
        && !values.columns().isEmpty()
        && (type == JoinType.LEFT || (type == JoinType.INNER && !guarded))) {
      // This join can pad the values that have no rows, which saves another one.
      type = JoinType.LEFT;
      pushed = pushdown.groups(domain, pushdown.forPadding(aggregate, ofNoRows));
      ofNoRows.replaceAll((column, value) -> Case.when(needed, value));
    } else {
      pushed = pushdown.push(domain, values.subquery());
    }
    Relation rows =
        failures.failsAlone()
            ? Guard.runIfAny(first(Domain.scan(domain.held(), List.of())), pushed.rows())
            : pushed.rows();
    List<Expression> conditions =
        new ArrayList<>(Domain.same(Maps.toMap(values.columns(), same -> same), pushed.keys()));
    conditions.add(needed);
    return new Relation.Join(type, outer, rows, Expressions.and(conditions), join.mark())
        .extend(ofNoRows);
  }

  private static Relation first(Relation rows) {
    return new Relation.Limit(rows, new RowRange(RowRange.ABSENT, Literal.bigint(1)));
  }
}
