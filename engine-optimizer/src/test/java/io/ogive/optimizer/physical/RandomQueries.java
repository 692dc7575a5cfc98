package io.ogive.optimizer.physical;

import static io.ogive.optimizer.physical.Terms.COUNT;
import static io.ogive.optimizer.physical.Terms.and;
import static io.ogive.optimizer.physical.Terms.call;
import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.filter;
import static io.ogive.optimizer.physical.Terms.integer;
import static io.ogive.optimizer.physical.Terms.less;
import static io.ogive.optimizer.physical.Terms.or;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Random logical plans over tiny tables that are full of NULLs, zeros and duplicates. */
final class RandomQueries {
  private static final int TABLES = 5;
  private static final int VALUES = 3;
  private static final ImmutableList<JoinType> JOIN_TYPES =
      ImmutableList.of(
          JoinType.INNER,
          JoinType.INNER,
          JoinType.INNER,
          JoinType.LEFT,
          JoinType.LEFT,
          JoinType.RIGHT,
          JoinType.FULL,
          JoinType.SEMI,
          JoinType.ANTI,
          JoinType.MARK,
          JoinType.MARK);

  private final Random random;
  private final Tables tables = new Tables();

  RandomQueries(long seed) {
    random = new Random(seed);
    for (int table = 0; table < TABLES; table++) {
      tables.add(
          "t" + table,
          Stream.generate(
                  () -> Arrays.asList((long) random.nextInt(VALUES), valueOrNull(), valueOrNull()))
              .limit(2 + random.nextInt(4))
              .toList());
    }
  }

  Tables tables() {
    return tables;
  }

  Relation relation(int leaves) {
    Relation input = leaves == 1 ? tables.scan("t" + random.nextInt(TABLES)) : combination(leaves);
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> filter(input, condition(input, input, 2));
      case 3, 4 -> project(input, 3);
      case 5 -> aggregate(input);
      default -> input;
    };
  }

  private Relation combination(int leaves) {
    int onLeft = random.nextBoolean() ? leaves - 1 : 1 + random.nextInt(leaves - 1);
    Relation left = relation(onLeft);
    Relation right = relation(leaves - onLeft);
    if (random.nextInt(12) == 0) {
      return new Relation.UnionAll(
          List.of(project(left, 2), project(right, 2)), List.of(newColumn(), newColumn()));
    }
    JoinType type = pick(JOIN_TYPES);
    Expression on =
        switch (random.nextInt(6)) {
          case 0 -> Literal.TRUE;
          case 1 -> condition(left, right, 2);
          case 2 -> and(equal(value(left), value(right)), condition(left, right, 1));
          default -> equal(column(left), column(right));
        };
    if (type != JoinType.MARK) {
      return new Relation.Join(type, left, right, on);
    }
    Column mark = tables.newColumn("mark", Type.BOOLEAN);
    Expression test = random.nextBoolean() ? Literal.TRUE : equal(value(left), value(right));
    Relation join =
        new Relation.Join(
            type, left, right, random.nextBoolean() ? on : Literal.TRUE, new Mark(mark, test));
    return pick(
        List.of(
            join,
            filter(join, mark),
            filter(join, new Not(mark)),
            filter(join, or(new Not(mark), condition(left, left, 0)))));
  }

  private Relation project(Relation input, int width) {
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    while (definitions.size() < width) {
      Expression value = value(input);
      definitions.put(
          value instanceof Column column && random.nextBoolean() ? column : newColumn(), value);
    }
    return new Relation.Project(input, definitions);
  }

  private Relation aggregate(Relation input) {
    List<Column> keys =
        Stream.generate(() -> column(input)).limit(random.nextInt(3)).distinct().toList();
    return new Relation.Aggregate(
        input, keys, List.of(new AggregateCall(newColumn(), COUNT, List.of(), false, null)));
  }

  private Expression condition(Relation first, Relation second, int depth) {
    Relation either = random.nextBoolean() ? first : second;
    return switch (random.nextInt(depth == 0 ? 7 : 12)) {
      case 0, 1 ->
          new Comparison(pick(List.of(Comparison.Kind.values())), value(first), value(second));
      case 2 -> equal(column(first), column(second));
      case 3 -> equal(column(either), integer(random.nextInt(VALUES)));
      case 4 ->
          new Comparison(
              pick(List.of(Comparison.Kind.values())),
              new Literal(Type.INTEGER, valueOrNull()),
              column(either));
      case 5 -> new IsNull(value(either));
      case 6 -> guardedDivision(column(first), column(second));
      case 7 -> new Not(condition(first, second, depth - 1));
      case 8 -> and(condition(first, second, depth - 1), condition(first, second, depth - 1));
      case 9, 10 -> or(condition(first, second, depth - 1), condition(first, second, depth - 1));
      default -> {
        Expression shared = condition(first, second, 0);
        yield or(
            and(shared, condition(first, second, 0)), and(condition(first, second, 0), shared));
      }
    };
  }

  private static Expression guardedDivision(Column divisor, Column other) {
    return and(less(integer(0), divisor), equal(call("/", integer(2), divisor), other));
  }

  private Expression value(Relation input) {
    return switch (random.nextInt(10)) {
      case 0 -> call("+", column(input), integer(1));
      case 1 -> new Coalesce(List.of(column(input), integer(1)));
      case 2 -> integer(1);
      default -> column(input);
    };
  }

  private Column column(Relation input) {
    return pick(
        input.outputs().stream().filter(column -> column.type().equals(Type.INTEGER)).toList());
  }

  private Column newColumn() {
    return tables.newColumn("c" + random.nextInt(1000), Type.INTEGER);
  }

  private Long valueOrNull() {
    return random.nextInt(4) == 0 ? null : (long) random.nextInt(VALUES);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
