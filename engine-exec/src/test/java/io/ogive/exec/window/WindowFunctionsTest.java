package io.ogive.exec.window;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.Window;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.expression.TestExpressions;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import io.ogive.exec.sort.RandomTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class WindowFunctionsTest {
  private static final ImmutableList<Type> TYPES =
      ImmutableList.of(
          Type.BIGINT,
          Type.DOUBLE,
          Type.decimal(38, 0),
          Type.VARCHAR,
          Type.BOOLEAN,
          Type.BIGINT,
          Type.BIGINT,
          Type.BIGINT);
  private static final int TEXT = 3;
  private static final int FLAG = 4;
  private static final int COUNT = 5;
  private static final int PART = 6;
  private static final int ID = 7;
  private static final int CHECKED_ROWS = 12;

  @Test
  void agreesWithTheDefinitionsInAmpleAndTinyMemory() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 24); seed++) {
      check(seed);
    }
  }

  @Test
  void aPartitionLargerThanMemorySpills() {
    int size = 100_000;
    RandomTable table =
        RandomTable.of(
            List.of(Type.BIGINT),
            LongStream.range(0, size).mapToObj(List::<Object>of).toList(),
            new Random(1));
    Column value = table.columns().get(0);
    WindowFrame.Bound far =
        new WindowFrame.Bound(WindowFrame.Kind.FOLLOWING, Literal.bigint(size / 2));
    WindowFrame frame =
        new WindowFrame(
            WindowFrame.Unit.ROWS, new WindowFrame.Bound(WindowFrame.Kind.CURRENT_ROW, null), far);
    WindowCall call = call("max", List.of(value), null, frame, 0);
    // With no keys there is no sort, so only the window's own rows can spill.
    Window window = new Window(List.of(), List.of(), List.of(call));
    List<Column> outputs = List.of(value, call.output());
    try (TestQuery query = RandomTable.query(1, 512 << 10)) {
      OperatorContext context = query.context();
      Stage stage = WindowStage.of(table.node(window, outputs), window, table.stage(), context);
      assertThat(query.rows(stage, Column.types(outputs)))
          .hasSize(size)
          .allMatch(row -> row.get(1).equals(Math.min((Long) row.get(0) + size / 2, size - 1)));
      assertThat(context.metrics().rowsSpilled()).isGreaterThan(size / 2);
    }
  }

  private static void check(int seed) {
    Random random = new Random(seed);
    RandomTable table = table(pick(random, 1, 60, 2 * Batch.MAX_ROWS, 13_000), random);
    List<Column> columns = table.columns();
    List<Column> partition = random.nextBoolean() ? List.of() : List.of(columns.get(PART));
    // Without ties every function has one right answer. With them, those that ignore their order.
    boolean ties = random.nextBoolean();
    List<SortKey> order = new ArrayList<>();
    order.add(
        new SortKey(columns.get(random.nextInt(TEXT)), random.nextBoolean(), random.nextBoolean()));
    if (!ties) {
      order.add(new SortKey(columns.get(ID), false, false));
    }
    List<WindowCall> calls = calls(columns, ties, order.get(0).column().type(), random);
    Window window = new Window(partition, order, calls);
    List<Column> outputs =
        Stream.concat(Stream.of(columns.get(ID)), calls.stream().map(WindowCall::output)).toList();

    Map<Object, List<Object>> actual = new HashMap<>();
    try (TestQuery query =
        RandomTable.query(1 + random.nextInt(3), seed % 2 == 0 ? 1 << 30 : 1 << 20)) {
      Stage stage =
          WindowStage.of(table.node(window, outputs), window, table.stage(), query.context());
      query.rows(stage, Column.types(outputs)).forEach(row -> actual.put(row.get(0), row));
    }
    assertThat(actual).hasSameSizeAs(table.rows());

    List<List<Object>> sorted =
        table.rows().stream().sorted(RandomTable.comparator(order)).toList();
    for (int i = 0; i < CHECKED_ROWS; i++) {
      int nearEdge = random.nextInt(8) * Batch.MAX_ROWS + random.nextInt(3) - 1;
      List<Object> row =
          sorted.get(Math.floorMod(i % 2 == 0 ? nearEdge : random.nextInt(), sorted.size()));
      NaiveWindow naive =
          new NaiveWindow(
              sorted.stream()
                  .filter(other -> partition.isEmpty() || other.get(PART).equals(row.get(PART)))
                  .toList(),
              order,
              row);
      for (WindowCall call : calls) {
        assertThat(
                RandomTable.canonical(actual.get(row.get(ID)).get(outputs.indexOf(call.output()))))
            .as("seed %s, row %s, %s", seed, row, call)
            .isEqualTo(RandomTable.canonical(naive.valueOf(call)));
      }
    }
  }

  private static RandomTable table(int size, Random random) {
    int parts = pick(random, 2, 5, 300);
    int mostCount = pick(random, 3, 3000);
    List<List<Object>> rows = new ArrayList<>();
    for (List<Object> values : RandomTable.of(TYPES.subList(0, COUNT), size, random).rows()) {
      List<Object> row = new ArrayList<>(values);
      row.add(random.nextInt(10) == 0 ? null : 1L + random.nextInt(mostCount));
      row.add((long) random.nextInt(parts));
      row.add((long) rows.size());
      rows.add(row);
    }
    return RandomTable.of(TYPES, rows, random);
  }

  private static List<WindowCall> calls(
      List<Column> columns, boolean ties, Type key, Random random) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "rank",
                "dense_rank",
                "percent_rank",
                "cume_dist",
                "count",
                "sum",
                "sum",
                "min",
                "max"));
    if (!ties) {
      names.addAll(
          List.of("row_number", "ntile", "lag", "lead", "first_value", "last_value", "nth_value"));
    }
    List<WindowCall> calls = new ArrayList<>();
    for (String name : names) {
      Column value = columns.get(random.nextInt(FLAG));
      List<Column> arguments =
          switch (name) {
            case "ntile" -> List.of(columns.get(COUNT));
            case "lag", "lead" -> List.of(value, columns.get(COUNT), value);
            case "nth_value" -> List.of(value, columns.get(COUNT));
            case "sum" -> List.of(columns.get(pick(random, 0, 2, ID)));
            case "count", "min", "max", "first_value", "last_value" -> List.of(value);
            default -> List.of();
          };
      boolean filtered =
          TestExpressions.FUNCTIONS.has(FunctionKind.AGGREGATE, name) && random.nextInt(3) == 0;
      calls.add(
          call(
              name,
              arguments,
              filtered ? columns.get(FLAG) : null,
              frame(ties, key, random),
              calls.size()));
    }
    return calls;
  }

  private static WindowCall call(
      String name, List<Column> arguments, Column filter, WindowFrame frame, int number) {
    FunctionCatalog catalog = TestExpressions.FUNCTIONS;
    FunctionKind kind =
        catalog.has(FunctionKind.WINDOW, name) ? FunctionKind.WINDOW : FunctionKind.AGGREGATE;
    Signature function = catalog.resolve(kind, name, Column.types(arguments));
    return new WindowCall(
        new Column(100 + number, name, function.result()), function, arguments, filter, frame);
  }

  private static WindowFrame frame(boolean ties, Type key, Random random) {
    WindowFrame.Unit unit =
        pick(
            random, WindowFrame.Unit.GROUPS, ties ? WindowFrame.Unit.RANGE : WindowFrame.Unit.ROWS);
    boolean floating = unit == WindowFrame.Unit.RANGE && key.isFloating();
    int start = random.nextInt(4);
    int end = Math.max(1, start + random.nextInt(5 - start));
    return new WindowFrame(unit, bound(start, floating, random), bound(end, floating, random));
  }

  private static WindowFrame.Bound bound(int index, boolean floating, Random random) {
    WindowFrame.Kind kind = List.of(WindowFrame.Kind.values()).get(index);
    long size = random.nextInt(pick(random, 3, 50, 9000));
    Literal offset = floating ? new Literal(Type.DOUBLE, (double) size) : Literal.bigint(size);
    return new WindowFrame.Bound(kind, kind.hasOffset() ? offset : null);
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
