package io.ogive.exec.expression;

import static io.ogive.exec.expression.TestExpressions.COMPILER;
import static io.ogive.exec.expression.TestExpressions.call;
import static io.ogive.exec.expression.TestExpressions.evaluate;
import static io.ogive.exec.expression.TestExpressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares compiled trees with an interpreter that takes one boxed row at a time. */
class KernelCompilerTest {
  private static final Type WIDE = Type.decimal(38, 0);
  private static final Map<Type, List<Object>> DOMAINS =
      ImmutableMap.of(
          Type.BOOLEAN,
          List.of(0L, 1L),
          Type.BIGINT,
          List.of(Long.MIN_VALUE, -70L, -1L, 0L, 1L, 64L, 1L << 40, Long.MAX_VALUE),
          Type.DOUBLE,
          List.of(
              Double.NEGATIVE_INFINITY,
              -2.5,
              -0.0,
              0.0,
              Double.MIN_VALUE,
              3.0,
              Double.POSITIVE_INFINITY,
              Double.NaN),
          WIDE,
          List.of(
              BigInteger.TEN.pow(30).negate(),
              BigInteger.valueOf(-1),
              BigInteger.ZERO,
              BigInteger.TWO,
              BigInteger.TWO.pow(63),
              BigInteger.TWO.pow(64)),
          Type.VARCHAR,
          List.of("", "a", "ab", "b", "é", "\uFFFD", "😀"));
  private static final List<Type> TYPES = List.copyOf(DOMAINS.keySet());
  private static final List<Column> LAYOUT =
      IntStream.range(0, 2 * TYPES.size())
          .mapToObj(id -> new Column(id, "c" + id, TYPES.get(id / 2)))
          .toList();
  private static final Column NUMBER = new Column(0, "n", Type.BIGINT);

  private final Random random = new Random(1);

  @Test
  void agreesWithTheInterpreterAsValueAndAsFilter() {
    for (int round = 0; round < 1500; round++) {
      Expression expression = expression(round % 2 == 0 ? Type.BOOLEAN : pick(TYPES), 4);
      Evaluator evaluator = COMPILER.compile(expression, LAYOUT);
      RowFilter filter =
          expression.type().equals(Type.BOOLEAN)
              ? COMPILER.compileFilter(expression, LAYOUT)
              : null;
      Batch source =
          Batch.ofRows(
              Column.types(LAYOUT),
              Stream.generate(this::row).limit(1 + random.nextInt(20)).toList());
      // Batches gathered from one source share its stable dictionaries.
      for (int size : new int[] {3, 130, 70}) {
        Batch batch =
            Gatherer.gather(
                Gatherer.forColumns(LAYOUT.size()),
                source,
                random.ints(size, 0, source.size()).toArray(),
                size);
        List<Object> expected =
            IntStream.range(0, size)
                .mapToObj(row -> interpret(expression, batch.row(row)))
                .toList();
        Vector actual = evaluator.evaluate(batch);
        assertThat(IntStream.range(0, size).mapToObj(actual::get).toList())
            .as("%s", expression)
            .isEqualTo(expected);
        if (filter != null) {
          int[] selection = IntStream.range(0, size).filter(row -> random.nextInt(4) > 0).toArray();
          int[] passing =
              Arrays.stream(selection)
                  .filter(row -> Objects.equals(expected.get(row), 1L))
                  .toArray();
          assertThat(Arrays.copyOf(selection, filter.filter(batch, selection, selection.length)))
              .as("%s", expression)
              .isEqualTo(passing);
        }
      }
    }
  }

  @Test
  void decidedRowsRaiseNoError() {
    Expression zero = new Comparison(Comparison.Kind.EQUAL, NUMBER, Literal.bigint(0));
    Expression quotient = call("/", Literal.bigint(10), NUMBER);
    Expression large = new Comparison(Comparison.Kind.GREATER, quotient, Literal.bigint(4));
    List<List<Object>> rows = List.of(List.of(0L), List.of(2L), List.of(5L));
    assertThat(evaluate(new Or(List.of(zero, large)), List.of(NUMBER), rows))
        .containsExactly(1L, 1L, 0L);
    assertThat(evaluate(new Case(List.of(zero, NUMBER, quotient)), List.of(NUMBER), rows))
        .containsExactly(0L, 5L, 2L);
    assertThat(evaluate(new Coalesce(List.of(NUMBER, quotient)), List.of(NUMBER), rows))
        .containsExactly(0L, 2L, 5L);
    assertThat(passing(new And(List.of(new Not(zero), large)), rows)).containsExactly(1);
    assertThat(passing(new Or(List.of(zero, large)), rows)).containsExactly(0, 1);
  }

  @Test
  void unusedDictionaryEntriesRaiseNoError() {
    Column word = new Column(0, "w", Type.VARCHAR);
    TextVector all =
        (TextVector)
            Batch.ofRows(List.of(Type.VARCHAR), List.of(List.of("x"), List.of("7"))).column(0);
    Batch batch = new Batch(List.of(new TextVector(all.entries(), new int[] {1, 1}, null)), 2);
    assertThat(COMPILER.compile(Cast.to(Type.BIGINT, word), List.of(word)).evaluate(batch).get(1))
        .isEqualTo(7L);
  }

  @Test
  void longChainsAndListsWork() {
    List<List<Object>> rows =
        List.of(List.of(-1L), List.of(9_998L), List.of(1_000_000L), List.of(7_000_000_000L));
    Expression chain =
        new Or(
            IntStream.range(0, 10_000)
                .<Expression>mapToObj(
                    at ->
                        new Comparison(
                            Comparison.Kind.EQUAL,
                            call("+", NUMBER, Literal.bigint(1)),
                            Literal.bigint(at)))
                .toList());
    assertThat(passing(chain, rows)).containsExactly(0, 1);
    assertThat(evaluate(chain, List.of(NUMBER), rows)).containsExactly(1L, 1L, 0L, 0L);
    assertThat(
            passing(
                new InList(
                    NUMBER,
                    LongStream.range(0, 100_000).<Object>mapToObj(at -> at * 1_000_000).toList()),
                rows))
        .containsExactly(2, 3);
  }

  private static int[] passing(Expression condition, List<List<Object>> rows) {
    int[] selection = IntStream.range(0, rows.size()).toArray();
    Batch batch = Batch.ofRows(List.of(Type.BIGINT), rows);
    return Arrays.copyOf(
        selection,
        COMPILER
            .compileFilter(condition, List.of(NUMBER))
            .filter(batch, selection, selection.length));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Object value(Type type) {
    return random.nextInt(8) == 0 ? null : pick(DOMAINS.get(type));
  }

  private List<Object> row() {
    return LAYOUT.stream().map(column -> value(column.type())).toList();
  }

  private Expression expression(Type type, int depth) {
    int choice =
        depth == 0 ? random.nextInt(3) : random.nextInt(type.equals(Type.BOOLEAN) ? 16 : 7);
    Type other = pick(TYPES);
    Supplier<Expression> same = () -> expression(type, depth - 1);
    Supplier<Expression> condition = () -> expression(Type.BOOLEAN, depth - 1);
    return switch (choice) {
      case 0 -> new Literal(type, value(type));
      case 1, 2 -> column(type);
      case 3 ->
          new Case(List.of(condition.get(), same.get(), condition.get(), same.get(), same.get()));
      case 4 -> new Coalesce(List.of(same.get(), same.get(), same.get()));
      case 5, 6 ->
          type.equals(Type.VARCHAR)
              ? call("||", same.get(), text("b"))
              : call("greatest", same.get(), same.get());
      case 7 -> new And(List.of(same.get(), same.get(), same.get()));
      case 8 -> new Or(List.of(same.get(), same.get(), same.get()));
      case 9 -> new Not(same.get());
      case 10 -> new IsNull(expression(other, depth - 1));
      case 11 -> new InList(expression(other, depth - 1), members(other));
      case 12 -> between(column(other));
      default ->
          new Comparison(
              pick(List.of(Comparison.Kind.values())),
              expression(other, depth - 1),
              expression(other, depth - 1));
    };
  }

  private Column column(Type type) {
    return LAYOUT.get(2 * TYPES.indexOf(type) + random.nextInt(2));
  }

  private Expression between(Column column) {
    return new And(
        Stream.<Expression>generate(
                () ->
                    new Comparison(
                        pick(List.of(Comparison.Kind.values())),
                        column,
                        new Literal(column.type(), value(column.type()))))
            .limit(2)
            .toList());
  }

  private List<Object> members(Type type) {
    Set<Object> members = new TreeSet<>(Values::compare);
    IntStream.rangeClosed(0, random.nextInt(4)).forEach(at -> members.add(pick(DOMAINS.get(type))));
    return List.copyOf(members);
  }

  private static Object interpret(Expression expression, List<Object> row) {
    if (expression instanceof Column column) {
      return row.get(column.id());
    }
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    List<Object> values =
        expression.operands().stream()
            .map(operand -> interpret(operand, row))
            .collect(Collectors.toCollection(ArrayList::new));
    Object first = values.get(0);
    if (expression instanceof Case) {
      return Objects.equals(first, 1L)
          ? values.get(1)
          : Objects.equals(values.get(2), 1L) ? values.get(3) : values.get(4);
    }
    if (expression instanceof Coalesce) {
      return values.stream().filter(Objects::nonNull).findFirst().orElse(null);
    }
    if (expression instanceof Call call) {
      return call.type().equals(Type.VARCHAR)
          ? (first == null ? null : first + "b")
          : values.stream().filter(Objects::nonNull).max(Values::compare).orElse(null);
    }
    if (expression instanceof And || expression instanceof Or) {
      boolean decisive = expression instanceof Or;
      return values.contains(truth(decisive))
          ? truth(decisive)
          : values.contains(null) ? null : truth(!decisive);
    }
    if (expression instanceof IsNull) {
      return truth(first == null);
    }
    if (values.contains(null)) {
      boolean total =
          expression instanceof Comparison comparison
              && comparison.kind().name().endsWith("DISTINCT");
      return total
          ? truth(
              ((Comparison) expression).kind().holds(Objects.equals(first, values.get(1)) ? 0 : 1))
          : null;
    }
    if (expression instanceof InList list) {
      return truth(list.values().stream().anyMatch(member -> Values.compare(member, first) == 0));
    }
    return truth(
        expression instanceof Comparison comparison
            ? comparison.kind().holds(Values.compare(first, values.get(1)))
            : first.equals(0L));
  }

  private static Object truth(boolean value) {
    return value ? 1L : 0L;
  }
}
