package io.ogive.exec.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentWriter;
import io.ogive.storage.table.EntrySorter;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Store;
import io.ogive.storage.transaction.Transaction;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.roaringbitmap.RoaringBitmap;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TableScanStageTest {
  private static final int SEGMENT_ROWS = 15_000;
  private static final Column ID = new Column(0, "id", Type.BIGINT);
  private static final Column SMALL = new Column(1, "small", Type.BIGINT);
  private static final List<Column> COLUMNS =
      List.of(
          ID,
          SMALL,
          new Column(2, "runs", Type.BIGINT),
          new Column(3, "ratio", Type.DOUBLE),
          new Column(4, "wide", Type.decimal(38, 0)),
          new Column(5, "kind", Type.VARCHAR),
          new Column(6, "note", Type.VARCHAR));
  private static final List<Type> TYPES = Column.types(COLUMNS);

  private static final EntrySorter NO_INDEXES =
      (table, index) -> {
        throw new AssertionError("there is no index to sort for");
      };

  private record Filter(Expression expression, Predicate<List<Object>> oracle) {}

  private final BufferPool pool = new BufferPool(16 << 20);
  private final Store store = Store.inMemory(pool);
  private final List<List<Object>> rows = new ArrayList<>();

  /** Two segments and a tail. Some columns follow the row order, so that their bounds matter. */
  @BeforeAll
  void load() {
    Random random = new Random(0);
    for (long id = 0; id < 2 * SEGMENT_ROWS + 2500; id++) {
      rows.add(
          Arrays.<Object>asList(
              // Ids that rose evenly would need no page.
              id ^ 1,
              random.nextInt(20) == 0 ? null : (Object) (long) random.nextInt(200),
              id / 5000 == 1 ? null : (Object) (id / 300 % 9),
              id % 9000 == 0 ? Double.NaN : id % 1000 == 1 ? -0.0 : (id - 6000) / 8.0,
              BigInteger.valueOf(id - 9000).shiftLeft(51),
              id / 4096 == 2 ? null : "category" + id / 3000,
              "%05d is the number of this row".formatted(id)));
    }
    try (Transaction transaction = store.begin(Duration.ZERO, () -> {})) {
      transaction.createTable(
          new TableDefinition(
              "t",
              COLUMNS.stream()
                  .map(column -> new ColumnDefinition(column.name(), column.type(), true))
                  .toList()));
      for (List<List<Object>> part :
          Lists.partition(rows.subList(0, 2 * SEGMENT_ROWS), SEGMENT_ROWS)) {
        SegmentWriter writer = new SegmentWriter(TYPES, transaction.pageWriter());
        writer.append(Batch.ofRows(TYPES, part));
        transaction.appendSegments("t", writer.finish(), NO_INDEXES);
      }
      transaction.appendRows("t", Batch.ofRows(TYPES, rows.subList(2 * SEGMENT_ROWS, rows.size())));
      transaction.commit();
    }
  }

  @AfterAll
  void close() {
    assertThat(pool.pinnedPages()).isZero();
    store.close();
  }

  @Test
  void returnsWhatANaiveFilterDoesInTableOrder() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      List<Filter> filters =
          Stream.generate(() -> randomFilter(random)).limit(1 + random.nextInt(3)).toList();
      List<Expression> conditions = filters.stream().map(Filter::expression).toList();
      Column shown = COLUMNS.get(1 + random.nextInt(COLUMNS.size() - 1));
      List<List<Object>> expected =
          rows.stream()
              .filter(row -> filters.stream().allMatch(filter -> filter.oracle().test(row)))
              .map(row -> Arrays.asList(row.get(shown.id()), row.get(0)))
              .toList();
      try (TestQuery query = newQuery(1 + seed % 3);
          Snapshot snapshot = store.snapshot()) {
        List<Column> outputs = List.of(shown, ID);
        Stage stage =
            new TableScanStage(outputs, scan(outputs, conditions), snapshot, query.context());
        assertThat(query.rows(stage, Column.types(outputs)).equals(expected))
            .as("seed %s: %s", seed, conditions)
            .isTrue();
      }
    }
  }

  @Test
  void readsNoPageToCountOrWhereBoundsDecide() {
    assertThat(pageRequests(List.of(), rows.size())).isZero();
    assertThat(pageRequests(List.of(compare(Comparison.Kind.LESS, ID, 4096)), 4096)).isZero();
    assertThat(pageRequests(List.of(compare(Comparison.Kind.GREATER, SMALL, 200)), 0)).isZero();
    assertThat(pageRequests(List.of(Literal.FALSE), 0)).isZero();
    assertThat(
            pageRequests(
                List.of(
                    compare(Comparison.Kind.GREATER, ID, 100),
                    compare(Comparison.Kind.LESS, ID, 111)),
                10))
        .isOne();
  }

  @Test
  void boundsDecideAlternativesAndNegations() {
    Expression early = compare(Comparison.Kind.LESS, ID, 4096);
    Expression first = compare(Comparison.Kind.EQUAL, ID, 0);
    assertThat(pageRequests(List.of(new Or(List.of(early, first))), 4096)).isZero();
    assertThat(pageRequests(List.of(new Not(early)), rows.size() - 4096)).isZero();
    // The gap lies within the span of the two ranges, and its rows must not pass unread.
    Expression late = compare(Comparison.Kind.GREATER_OR_EQUAL, ID, 8192);
    assertThat(pageRequests(List.of(new Or(List.of(early, late))), rows.size() - 4096))
        .isPositive();
  }

  @Test
  void aRuntimeFilterSkipsChunksAndDropsRows() {
    try (TestQuery query = newQuery(1);
        Snapshot snapshot = store.snapshot()) {
      OperatorContext context = query.context();
      Stage stage =
          new TableScanStage(List.of(ID), scan(List.of(ID), List.of()), snapshot, context);
      stage.pushRuntimeFilter(ID, new Multiples(500, 3000L, 4000L));
      assertThat(query.rows(stage, List.of(Type.BIGINT)))
          .containsExactly(List.of(3000L), List.of(3500L), List.of(4000L));
      assertThat(requests(context)).as("one chunk, for the filter and for the output").isEqualTo(2);
    }
  }

  @Test
  void aRuntimeFilterThatRejectsLittleIsRested() {
    try (TestQuery query = newQuery(1);
        Snapshot snapshot = store.snapshot()) {
      Stage stage =
          new TableScanStage(List.of(ID), scan(List.of(ID), List.of()), snapshot, query.context());
      Multiples all = new Multiples(1, 0L, Long.MAX_VALUE);
      stage.pushRuntimeFilter(ID, all);
      assertThat(query.rows(stage, List.of(Type.BIGINT))).hasSameSizeAs(rows);
      assertThat(all.tested().get()).isLessThan(rows.size() / 3);
    }
  }

  @Test
  void leavesOutDeletedRows() {
    RoaringBitmap deleted = RoaringBitmap.bitmapOf(0, 63, 64, 2047, 2048, SEGMENT_ROWS - 1);
    deleted.add(4000L, 7000L);
    try (TestQuery query = newQuery(1);
        Snapshot snapshot = store.snapshot()) {
      Segment segment = snapshot.storedTable("t").segments().get(0).segment();
      List<Morsel> morsels = List.of(new Morsel.Chunks(segment, 0, deleted, 0, segment.chunks()));
      ScanPlan plan =
          new ScanPlan(
              scan(List.of(ID), List.of()),
              List.of(ID),
              List.of(),
              List.of(),
              morsels,
              snapshot.pageReader(),
              PageHint.NORMAL);
      Operator worker = new ScanWorker(plan, new AtomicInteger(), query.context());
      List<Object> ids = new ArrayList<>();
      for (Batch batch = worker.next(); batch != null; batch = worker.next()) {
        IntStream.range(0, batch.size()).mapToObj(batch.column(0)::get).forEach(ids::add);
      }
      assertThat(ids)
          .isEqualTo(
              IntStream.range(0, SEGMENT_ROWS)
                  .filter(row -> !deleted.contains(row))
                  .mapToLong(row -> row ^ 1)
                  .boxed()
                  .toList());
    }
  }

  @Test
  void aScanLargerThanThePoolEvictsOnlyItsOwnPages() {
    BufferPool small = new BufferPool(1 << 20);
    try (Store other = Store.inMemory(small);
        TestQuery query = newQuery(2);
        Transaction transaction = other.begin(Duration.ZERO, () -> {})) {
      Random random = new Random(1);
      for (int size : List.of(1000, 500_000)) {
        transaction.createTable(
            new TableDefinition(
                "t" + size, List.of(new ColumnDefinition("id", Type.BIGINT, false))));
        SegmentWriter writer = new SegmentWriter(List.of(Type.BIGINT), transaction.pageWriter());
        writer.append(new Batch(List.of(new LongVector(random.longs(size).toArray(), null)), size));
        transaction.appendSegments("t" + size, writer.finish(), NO_INDEXES);
      }
      List<Long> misses = new ArrayList<>();
      for (String table : List.of("t1000", "t500000", "t1000")) {
        OperatorContext context = query.context();
        context.drain(TableScanStage.ofWholeTable(table, transaction, context), () -> batch -> {});
        misses.add(context.metrics().pages().misses());
      }
      long pages =
          transaction.storedTable("t500000").segments().stream()
              .mapToLong(stored -> stored.segment().pageIds().length)
              .sum();
      assertThat(pages).isGreaterThan(small.capacityPages());
      assertThat(misses).containsExactly(1L, pages, 0L);
    }
  }

  private long pageRequests(List<Expression> conditions, int expectedRows) {
    try (TestQuery query = newQuery(2);
        Snapshot snapshot = store.snapshot()) {
      OperatorContext context = query.context();
      assertThat(
              query.rows(
                  new TableScanStage(List.of(), scan(List.of(), conditions), snapshot, context),
                  List.of()))
          .hasSize(expectedRows);
      return requests(context);
    }
  }

  private static long requests(OperatorContext context) {
    return context.metrics().pages().hits() + context.metrics().pages().misses();
  }

  private static TestQuery newQuery(int workers) {
    return new TestQuery(workers, 64 << 20, new KernelCompiler(BuiltInFunctions.newRegistry()));
  }

  private static TableScan scan(List<Column> outputs, List<Expression> conditions) {
    List<Column> columns =
        Stream.concat(Expressions.columns(conditions).stream(), outputs.stream())
            .distinct()
            .toList();
    return new TableScan("t", columns, columns.stream().map(Column::id).toList(), conditions);
  }

  private static Expression compare(Comparison.Kind kind, Column column, long value) {
    return new Comparison(kind, column, Literal.bigint(value));
  }

  private Filter randomFilter(Random random) {
    Column column = COLUMNS.get(random.nextInt(COLUMNS.size()));
    int at = column.id();
    // Half the constants come from the edges of chunks, where they equal a bound.
    int source =
        random.nextBoolean()
            ? random.nextInt(rows.size())
            : Math.max(0, Batch.MAX_ROWS * random.nextInt(8) - random.nextInt(2));
    Object value = rows.get(source).get(at);
    if (value == null) {
      return random.nextBoolean()
          ? new Filter(new IsNull(column), row -> row.get(at) == null)
          : new Filter(new Not(new IsNull(column)), row -> row.get(at) != null);
    }
    Object other = rows.get(random.nextInt(rows.size())).get(at);
    if (other != null && random.nextInt(8) == 0) {
      TreeSet<Object> values = new TreeSet<>(Values::compare);
      values.addAll(List.of(value, other));
      return new Filter(
          new InList(column, List.copyOf(values)),
          row -> row.get(at) != null && values.contains(row.get(at)));
    }
    List<Comparison.Kind> kinds = List.of(Comparison.Kind.values());
    Comparison.Kind kind = kinds.get(random.nextInt(kinds.size()));
    Literal literal = new Literal(column.type(), value);
    return new Filter(
        random.nextBoolean()
            ? new Comparison(kind, column, literal)
            : new Comparison(kind.mirrored(), literal, column),
        row ->
            row.get(at) == null
                ? kind == Comparison.Kind.DISTINCT
                : kind.holds(Values.compare(row.get(at), value)));
  }

  private record Multiples(int factor, Long minimum, Long maximum, AtomicInteger tested)
      implements RuntimeFilter {
    Multiples(int factor, Long minimum, Long maximum) {
      this(factor, minimum, maximum, new AtomicInteger());
    }

    @Override
    public int filter(Vector keys, int[] selection, int count) {
      tested.addAndGet(count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (keys.get(selection[i]) instanceof Long key
            && key % factor == 0
            && minimum <= key
            && key <= maximum) {
          selection[kept++] = selection[i];
        }
      }
      return kept;
    }
  }
}
