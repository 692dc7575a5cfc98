package io.ogive.optimizer.estimate;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.InRows;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Let;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The selectivity of a condition on any relation. Parts that read one sampled table are tried on
 * its sample together; parts on different tables are taken to be independent. Parameters, and
 * columns of an outer query, are constants of unknown value.
 */
final class SelectivityEstimator implements Expression.Visitor<Selectivity> {
  /** System R's guess for an inequality. */
  private static final double INEQUALITY = 1.0 / 3;

  /** For an equality on values that nobody counted, and for a pattern or other function. */
  private static final double MATCH = 0.05;

  /** For a NULL test on a column that nobody counted. */
  private static final double NULL_TEST = 0.01;

  /** For a BOOLEAN that nothing is known of, such as the mark of a subquery. */
  private static final double EVEN_ODDS = 0.5;

  /** Each disjunct costs a pass over a sample, and a generated OR may have thousands. */
  private static final int MOST_DISJUNCTS_TRIED = 64;

  private final RelationEstimate input;

  SelectivityEstimator(RelationEstimate input) {
    this.input = input;
  }

  Selectivity selectivity(Expression condition) {
    List<Expression> conjuncts = Expressions.conjuncts(condition);
    Map<Column, ValueSet> allowed = ValueSet.byColumn(conjuncts);
    if (allowed.values().stream().anyMatch(ValueSet::isEmpty)) {
      return Selectivity.NONE;
    }
    Map<SampledTable, List<Expression>> byTable = new LinkedHashMap<>();
    Selectivity result = Selectivity.ALL;
    List<Expression> open = new ArrayList<>(conjuncts);
    for (Map.Entry<Column, ValueSet> entry : allowed.entrySet()) {
      AggregateValues aggregate = input.column(entry.getKey()).aggregate();
      Optional<Selectivity> modelled =
          aggregate == null || entry.getValue().hasNull()
              ? Optional.empty()
              : aggregate.selectivity(entry.getValue());
      if (modelled.isPresent()) {
        result = result.and(modelled.get());
        open.removeIf(
            conjunct ->
                Expressions.columns(conjunct).contains(entry.getKey())
                    && ValueSet.of(conjunct).isPresent());
      }
    }
    for (Expression conjunct : open) {
      ColumnEstimate.Origin origin = input.origin(conjunct);
      if (origin == null) {
        result = result.and(withoutSample(conjunct));
      } else {
        byTable.computeIfAbsent(origin.table(), table -> new ArrayList<>()).add(conjunct);
      }
    }
    for (List<Expression> together : byTable.values()) {
      result =
          result.and(
              fromSample(Expressions.and(together))
                  .orElseGet(
                      () ->
                          together.stream()
                              .map(this::withoutSample)
                              .reduce(Selectivity.ALL, Selectivity::and)));
    }
    return result;
  }

  private Optional<Selectivity> fromSample(Expression condition) {
    ColumnEstimate.Origin origin = input.origin(condition);
    if (origin == null) {
      return Optional.empty();
    }
    SampledTable table = origin.table();
    return table
        .filter(origin.expression())
        .map(
            filtered -> {
              Selectivity present = filtered.shareOf(table);
              if (origin.padded() == 0) {
                return present;
              }
              double padded =
                  table.evaluator().passesNulls(origin.expression()) ? origin.padded() : 0;
              return Selectivity.estimated(
                  padded + (1 - origin.padded()) * present.share(),
                  padded > 0 ? "unmatched rows" : present.basis());
            });
  }

  private Selectivity withoutSample(Expression condition) {
    return condition.accept(this);
  }

  @Override
  public Selectivity visit(Literal literal) {
    return literal.equals(Literal.TRUE) ? Selectivity.ALL : Selectivity.NONE;
  }

  @Override
  public Selectivity visit(Or or) {
    return anyOf(or.operands());
  }

  @Override
  public Selectivity visit(Not not) {
    Selectivity opposite = selectivity(not.operand());
    return Selectivity.estimated(
        (not.operand() instanceof IsNull ? 1 : notNullShare(not)) - opposite.share(),
        opposite.basis());
  }

  @Override
  public Selectivity visit(IsNull test) {
    ColumnEstimate operand = input.estimate(test.operand());
    return operand.nullShare() > 0
        ? Selectivity.estimated(operand.nullShare(), "NULL share")
        : Selectivity.assumed(NULL_TEST);
  }

  @Override
  public Selectivity visit(InList list) {
    Selectivity one = equalToConstant(list.operand());
    return Selectivity.estimated(
        Math.min(1, one.share() * list.values().size()) * notNullShare(list), one.basis());
  }

  /**
   * It comes with a list for each field, so this is the share of their combinations that it has.
   */
  @Override
  public Selectivity visit(InRows list) {
    double share = list.rows().size();
    for (int field = 0; field < list.operands().size(); field++) {
      int at = field;
      double listed = (double) list.rows().stream().map(row -> row.get(at)).distinct().count();
      share /= Math.min(listed, input.estimate(list.operands().get(at)).distinct());
    }
    return Selectivity.estimated(Math.min(1, share), "distinct counts");
  }

  @Override
  public Selectivity visit(Comparison comparison) {
    Selectivity equal;
    if (isConstant(comparison.left()) || isConstant(comparison.right())) {
      equal =
          equalToConstant(isConstant(comparison.left()) ? comparison.right() : comparison.left());
    } else {
      equal =
          Selectivity.estimated(
              1
                  / Math.max(
                      input.estimate(comparison.left()).distinct(),
                      input.estimate(comparison.right()).distinct()),
              "distinct counts");
    }
    double notNull = notNullShare(comparison);
    return switch (comparison.kind()) {
      case EQUAL, NOT_DISTINCT -> Selectivity.estimated(equal.share() * notNull, equal.basis());
      case NOT_EQUAL -> Selectivity.estimated((1 - equal.share()) * notNull, equal.basis());
      case DISTINCT -> Selectivity.estimated(1 - equal.share() * notNull, equal.basis());
      case LESS, LESS_OR_EQUAL -> less(comparison.left(), comparison.right(), notNull);
      case GREATER, GREATER_OR_EQUAL -> less(comparison.right(), comparison.left(), notNull);
    };
  }

  @Override
  public Selectivity visit(And and) {
    return selectivity(and);
  }

  @Override
  public Selectivity visit(Call call) {
    return Selectivity.assumed(MATCH);
  }

  @Override
  public Selectivity visit(Column column) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  @Override
  public Selectivity visit(Parameter parameter) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  @Override
  public Selectivity visit(Cast cast) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  @Override
  public Selectivity visit(Case choice) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  @Override
  public Selectivity visit(Coalesce coalesce) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  @Override
  public Selectivity visit(Let let) {
    return Selectivity.assumed(EVEN_ODDS);
  }

  /** In a long OR, evenly spaced disjuncts stand for those between them. */
  private Selectivity anyOf(List<Expression> disjuncts) {
    int tried = Math.min(disjuncts.size(), MOST_DISJUNCTS_TRIED);
    double stride = (double) disjuncts.size() / tried;
    Selectivity any =
        IntStream.range(0, tried)
            .mapToObj(i -> selectivity(disjuncts.get((int) (i * stride))))
            .reduce(Selectivity.NONE, Selectivity::or);
    return tried == disjuncts.size()
        ? any
        : Selectivity.estimated(1 - Math.pow(1 - any.share(), stride), any.basis());
  }

  private Selectivity less(Expression smaller, Expression greater, double notNull) {
    ColumnEstimate.Origin low = input.origin(smaller);
    ColumnEstimate.Origin high = input.origin(greater);
    if (low != null
        && high != null
        && low.expression() instanceof Column first
        && high.expression() instanceof Column second) {
      List<Object> lows = low.table().someValues(first);
      List<Object> highs = high.table().someValues(second);
      // Each of the smaller side's values is below those of the greater side that a merge has not
      // yet passed.
      double pairs = 0;
      int passed = 0;
      for (Object value : lows) {
        while (passed < highs.size() && Values.compare(highs.get(passed), value) <= 0) {
          passed++;
        }
        pairs += highs.size() - passed;
      }
      return Selectivity.estimated(
          notNull * (pairs + INEQUALITY) / ((double) lows.size() * highs.size() + 1),
          "row samples");
    }
    return Selectivity.assumed(INEQUALITY * notNull);
  }

  private Selectivity equalToConstant(Expression operand) {
    if (isConstant(operand)) {
      return Selectivity.assumed(EVEN_ODDS);
    }
    ColumnEstimate estimate = input.estimate(operand);
    return estimate.origin() == null
        ? Selectivity.assumed(Math.max(MATCH, 1 / estimate.distinct()))
        : Selectivity.estimated(1 / estimate.distinct(), "distinct count");
  }

  private boolean isConstant(Expression expression) {
    return Expressions.columns(expression).stream().noneMatch(input::has);
  }

  private double notNullShare(Expression expression) {
    double share = 1;
    for (Column column : Expressions.columns(expression)) {
      share *= 1 - input.column(column).nullShare();
    }
    return share;
  }
}
