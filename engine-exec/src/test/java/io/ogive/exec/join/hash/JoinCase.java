package io.ogive.exec.join.hash;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.expression.*;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.*;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** A random join, with its answer by comparing every pair of boxed rows. */
final class JoinCase {
  /** Ways to turn a small number into a key, which between them reach every kind of table. */
  @SuppressWarnings("ImmutableEnumChecker") // Types and these functions are immutable.
  enum KeyKind {
    DENSE(Type.BIGINT, number -> number - 5),
    GAPPED(Type.BIGINT, number -> number * 7),
    SPARSE(Type.BIGINT, number -> number * 100_003),
    EXTREME(
        Type.BIGINT,
        number -> number % 2 == 0 ? Long.MAX_VALUE - number : Long.MIN_VALUE + number - 1),
    DOUBLE(Type.DOUBLE, number -> number == 1 ? -0.0 : number == 2 ? Double.NaN : number * 0.5),
    TEXT(Type.VARCHAR, number -> number == 0 ? "" : "key é " + number),
    WIDE(
        Type.decimal(38, 0),
        number -> BigInteger.valueOf(number - 3).shiftLeft(number % 3 == 0 ? 70 : 0)),
    /** Neighbours differ but have one hash. */
    COLLIDING(Type.decimal(38, 0), KeyKind::collidingWide);

    private final Type type;

    private final LongFunction<Object> value;

    KeyKind(Type type, LongFunction<Object> value) {
      this.type = type;
      this.value = value;
    }

    private static Object collidingWide(long number) {
      long low = number / 2 - number % 2 * 0xD6E8FEB86659FD93L;
      long high = number % 2;
      assertThat(Hashing.ofWide(high, low)).isEqualTo(Hashing.ofLong(number / 2));
      return WideVector.toBigInteger(high, low);
    }
  }

  enum MarkKind {
    EXISTS,
    COMPARISON,
    MEMBERSHIP
  }

  // After its keys, each side has a number for the residual, a number for the mark, and two texts.
  private static final List<Type> PAYLOAD =
      List.of(Type.BIGINT, Type.BIGINT, Type.VARCHAR, Type.VARCHAR);

  private final Random random;
  private final JoinType type;
  private final MarkKind markKind;
  private final boolean residual;
  private final List<KeyKind> kinds = new ArrayList<>();
  private final List<JoinKey> keys = new ArrayList<>();
  private final List<Column> left;
  private final List<Column> right;
  private final Column mark = new Column(200, "mark", Type.BOOLEAN);
  private final List<Column> outputs = new ArrayList<>();
  private final List<List<Object>> leftRows;
  private final List<List<Object>> rightRows;

  JoinCase(long seed, JoinType type, int mostLeftRows, int mostRightRows) {
    this.random = new Random(seed);
    this.type = type;
    markKind = type == JoinType.MARK ? pick(List.of(MarkKind.values())) : MarkKind.EXISTS;
    boolean membership = markKind == MarkKind.MEMBERSHIP;
    residual = !membership && random.nextBoolean();
    int keyCount = membership ? 1 : pick(List.of(1, 1, 1, 2, 2, 3));
    for (int key = 0; key < keyCount; key++) {
      kinds.add(
          random.nextBoolean()
              ? KeyKind.values()[random.nextInt(3)]
              : pick(List.of(KeyKind.values())));
    }
    left = columns(0);
    right = columns(100);
    for (int key = 0; key < keyCount; key++) {
      keys.add(new JoinKey(left.get(key), right.get(key), !membership && random.nextInt(4) == 0));
    }
    chooseOutputs();
    int rightSize = size(mostRightRows);
    int domain = 1 + rightSize / pick(List.of(1, 1, 5));
    leftRows = rows(size(mostLeftRows), domain + 2, false, pick(List.of(0.0, 0.02)));
    rightRows = rows(rightSize, domain, random.nextInt(3) == 0, pick(List.of(0.0, 0.0, 0.5, 1.0)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private int size(int most) {
    return random.nextInt(10) == 0 ? random.nextInt(2) : most / 2 + random.nextInt(most / 2);
  }

  private List<Column> columns(int firstId) {
    List<Column> columns = new ArrayList<>();
    Stream.concat(kinds.stream().map(kind -> kind.type), PAYLOAD.stream())
        .forEach(
            each ->
                columns.add(
                    new Column(firstId + columns.size(), "c" + (firstId + columns.size()), each)));
    return columns;
  }

  private void chooseOutputs() {
    if (type != JoinType.RIGHT_SEMI && type != JoinType.RIGHT_ANTI) {
      outputs.addAll(left);
    }
    if (type != JoinType.SEMI && type != JoinType.ANTI && type != JoinType.MARK) {
      outputs.addAll(right);
    }
    double dropped = pick(List.of(0.0, 0.5, 0.5, 1.0));
    outputs.removeIf(column -> random.nextDouble() < dropped);
    if (type == JoinType.MARK) {
      outputs.add(mark);
    }
    Collections.shuffle(outputs, random);
  }

  /** The given share of the rows has one key. Otherwise the first key column may be unique. */
  private List<List<Object>> rows(int count, int domain, boolean unique, double heavyShare) {
    double nullShare = pick(List.of(0.0, 0.0, 0.02));
    List<List<Object>> rows = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      boolean heavy = !unique && random.nextDouble() < heavyShare;
      List<Object> row = new ArrayList<>();
      for (KeyKind kind : kinds) {
        long key =
            heavy
                ? 0
                : !row.isEmpty() ? random.nextInt(2) : unique ? number : random.nextInt(domain);
        row.add(random.nextDouble() < nullShare ? null : kind.value.apply(key));
      }
      row.add(random.nextInt(10) == 0 ? null : (Object) (long) random.nextInt(100));
      row.add(random.nextInt(50) == 0 ? null : (Object) (long) random.nextInt(3));
      row.add(random.nextInt(10) == 0 ? null : "row " + number);
      row.add(random.nextInt(10) == 0 ? null : "kind " + random.nextInt(4));
      rows.add(row);
    }
    Collections.shuffle(rows, random);
    return rows;
  }

  List<Type> outputTypes() {
    return Column.types(outputs);
  }

  /**
   * A filter that is true to nothing: some of the keys of either side, and overlapping ranges
   * between them, in any order. It may well cover the whole right side.
   */
  HistogramFilter randomFilter() {
    int key = random.nextInt(keys.size());
    List<Object> values =
        Stream.concat(leftRows.stream(), rightRows.stream())
            .map(row -> row.get(key))
            .filter(Objects::nonNull)
            .toList();
    double rangeShare = kinds.get(key).type.equals(Type.BIGINT) ? pick(List.of(0.0, 0.1)) : 0;
    List<Bucket> entries = new ArrayList<>();
    for (int count = Math.min(values.size(), pick(List.of(1, 30, 3000))); count > 0; count--) {
      Object first = pick(values);
      Object second = random.nextDouble() < rangeShare ? pick(values) : first;
      boolean ascending = Values.compare(first, second) <= 0;
      entries.add(new Bucket(ascending ? first : second, ascending ? second : first, 1, 1));
    }
    return new HistogramFilter(left.get(key), entries, leftRows.size());
  }

  Stage stage(JoinAlgorithm algorithm, OperatorContext context) {
    int payload = keys.size();
    List<Expression> conditions = new ArrayList<>();
    if (residual) {
      conditions.add(new Comparison(Comparison.Kind.LESS, right.get(payload), left.get(payload)));
    }
    Expression test =
        switch (markKind) {
          case EXISTS -> Literal.TRUE;
          case COMPARISON ->
              new Comparison(Comparison.Kind.EQUAL, left.get(payload + 1), right.get(payload + 1));
          case MEMBERSHIP -> keys.get(0).condition();
        };
    Mark marking = type == JoinType.MARK ? new Mark(mark, test) : null;
    List<JoinKey> equalities = markKind == MarkKind.MEMBERSHIP ? List.of() : keys;
    Stage leftStage = new RestrictedInput(left, leftRows, random);
    Stage rightStage = new RestrictedInput(right, rightRows, random);
    HashJoin join = new HashJoin(type, equalities, Expressions.and(conditions), marking);
    return algorithm.starter.apply(
        new JoinAlgorithm.Run(this, join, leftStage, rightStage, context));
  }

  PlanNode node(Operation join) {
    return node(join, left, right, outputs);
  }

  static PlanNode node(
      Operation join, List<Column> left, List<Column> right, List<Column> outputs) {
    List<PlanNode> inputs =
        Stream.of(left, right)
            .map(columns -> new PlanNode(new UnionAll(), List.of(), columns, Estimate.ofRows(1)))
            .toList();
    return new PlanNode(join, inputs, outputs, Estimate.ofRows(1));
  }

  List<List<Object>> expectedRows() {
    List<List<Object>> result = new ArrayList<>();
    boolean[] rightMatched = new boolean[rightRows.size()];
    for (List<Object> leftRow : leftRows) {
      boolean matched = false;
      Long matchMark = 0L;
      for (int index = 0; index < rightRows.size(); index++) {
        List<Object> rightRow = rightRows.get(index);
        if (matches(leftRow, rightRow)) {
          matched = true;
          rightMatched[index] = true;
          matchMark = or(matchMark, test(leftRow, rightRow));
          if (EnumSet.of(JoinType.INNER, JoinType.LEFT, JoinType.RIGHT, JoinType.FULL)
              .contains(type)) {
            result.add(output(leftRow, rightRow, null));
          }
        }
      }
      if (type == JoinType.MARK
          || (matched
              ? type == JoinType.SEMI
              : EnumSet.of(JoinType.LEFT, JoinType.FULL, JoinType.ANTI).contains(type))) {
        result.add(output(leftRow, null, matchMark));
      }
    }
    for (int index = 0; index < rightRows.size(); index++) {
      if (rightMatched[index]
          ? type == JoinType.RIGHT_SEMI
          : EnumSet.of(JoinType.RIGHT, JoinType.FULL, JoinType.RIGHT_ANTI).contains(type)) {
        result.add(output(null, rightRows.get(index), null));
      }
    }
    return result;
  }

  private boolean matches(List<Object> leftRow, List<Object> rightRow) {
    for (int key = 0; markKind != MarkKind.MEMBERSHIP && key < keys.size(); key++) {
      Long equal = equal(leftRow.get(key), rightRow.get(key));
      boolean bothNull = leftRow.get(key) == null && rightRow.get(key) == null;
      if (equal == null ? !(bothNull && keys.get(key).nullsMatch()) : equal == 0) {
        return false;
      }
    }
    return !residual
        || (leftRow.get(keys.size()) instanceof Long greater
            && rightRow.get(keys.size()) instanceof Long less
            && less < greater);
  }

  private Long test(List<Object> leftRow, List<Object> rightRow) {
    int column = markKind == MarkKind.MEMBERSHIP ? 0 : keys.size() + 1;
    return markKind == MarkKind.EXISTS
        ? Long.valueOf(1)
        : equal(leftRow.get(column), rightRow.get(column));
  }

  private static Long equal(Object first, Object second) {
    if (first == null || second == null) {
      return null;
    }
    boolean equalNumbers =
        first instanceof Double number && number.doubleValue() == ((Double) second).doubleValue();
    return equalNumbers || first.equals(second) ? 1L : 0L;
  }

  private static Long or(Long first, Long second) {
    if (Objects.equals(first, 1L) || Objects.equals(second, 1L)) {
      return 1L;
    }
    return first == null ? null : second;
  }

  private List<Object> output(List<Object> leftRow, List<Object> rightRow, Long matchMark) {
    List<Object> row = new ArrayList<>();
    for (Column column : outputs) {
      List<Object> side = column.id() < 100 ? leftRow : rightRow;
      row.add(column.equals(mark) ? matchMark : side == null ? null : side.get(column.id() % 100));
    }
    return row;
  }

  @Override
  public String toString() {
    return "%s join of %d and %d rows on %s %s, residual %s, mark %s, giving %s"
        .formatted(
            type, leftRows.size(), rightRows.size(), kinds, keys, residual, markKind, outputs);
  }
}
