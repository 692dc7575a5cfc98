package io.ogive.exec.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.column.Segment;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.transaction.Store;
import io.ogive.storage.transaction.Transaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableLoaderTest {
  private static final List<Type> TYPES = List.of(Type.BIGINT, Type.VARCHAR);

  private final Store store = Store.inMemory(new BufferPool(16 << 20));
  private final Transaction transaction = store.begin(Duration.ZERO, () -> {});

  @BeforeEach
  void createTable() {
    transaction.createTable(
        new TableDefinition(
            "t",
            List.of(
                new ColumnDefinition("id", Type.BIGINT, false),
                new ColumnDefinition("name", Type.VARCHAR, true))));
  }

  @AfterEach
  void close() {
    transaction.close();
    store.close();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 64", "4, 1, 64", "2, 9, 64", "4, 9, 64", "4, 9, 1"})
  void keepsTheOrderOfTheSourceInFullSegments(int workers, int readers, long megabytes) {
    int rows = 2 * Segment.MAX_ROWS + 777;
    try (TestQuery query = newQuery(workers, megabytes << 20)) {
      Stage source =
          new Phases(
              readers,
              List.of(
                  numbers(0, 100), numbers(100, 200_000), numbers(0, 0), numbers(200_000, rows)));
      assertThat(
              new TableChanges("t", transaction, query.context())
                  .insert(source, CheckConstraints.NONE))
          .isEqualTo(rows);
    }
    assertThat(transaction.storedTable("t").segments())
        .extracting(StoredSegment::rows)
        .containsExactly(Segment.MAX_ROWS, Segment.MAX_ROWS, 777);
    assertThat(transaction.statistics("t").orElseThrow().rowCount()).isEqualTo(rows);
    assertHoldsNumbers(rows);
  }

  @Test
  void tinyBatchesAfterFullOnesStillFillASegment() {
    List<Batch> single = Collections.nCopies(20_000, Batch.ofRows(TYPES, List.of(row(1))));
    load(new Phases(1, List.of(numbers(0, 20_000), new BatchesStage(single))));
    assertThat(transaction.storedTable("t").segments())
        .extracting(StoredSegment::rows)
        .containsExactly(40_000);
  }

  @Test
  void smallInputsGoToTheTailAndKeepTheirPlace() {
    load(numbers(0, 3000));
    assertThat(transaction.storedTable("t").segments()).isEmpty();
    load(numbers(3000, 20_000));
    load(numbers(20_000, 20_001));
    assertThat(transaction.storedTable("t").tail().rows()).isOne();
    assertThat(load(numbers(0, 0))).isZero();
    assertHoldsNumbers(20_001);
  }

  @Test
  void rebuildsStatisticsOnceAFifthHasChanged() {
    load(numbers(0, 1000));
    load(numbers(1000, 1200));
    assertThat(transaction.statistics("t").orElseThrow().rowCount()).isEqualTo(1000);
    load(numbers(1200, 1250));
    assertThat(transaction.statistics("t").orElseThrow().rowCount()).isEqualTo(1250);
  }

  @Test
  void refusesNullByTheNameOfItsColumnAndAddsNothing() {
    Stage bad = BatchesStage.ofRows(TYPES, List.of(Arrays.asList(null, "nameless")));
    try (TestQuery query = newQuery(3, 64 << 20);
        OperatorContext context = query.context()) {
      Stage source = new Phases(3, List.of(numbers(0, 50_000), bad));
      assertThatThrownBy(
              () ->
                  new TableChanges("t", transaction, context).insert(source, CheckConstraints.NONE))
          .isInstanceOfSatisfying(
              OgiveException.class,
              failure -> assertThat(failure.code()).isEqualTo(ErrorCode.NOT_NULL_VIOLATION))
          .hasMessageContaining("column \"id\" of table \"t\"");
    }
    assertThat(transaction.rowCount("t")).isZero();
  }

  @Test
  void storesAValueAtTheLimitAndRefusesALongerOne() {
    assertThatThrownBy(() -> load(oneValue(Limits.VALUE_BYTES + 1)))
        .hasMessageContaining("column \"name\"")
        .hasMessageContaining("64 MiB");
    assertThat(load(oneValue(Limits.VALUE_BYTES))).isOne();
    assertThat(transaction.storedTable("t").segments().get(0).segment().bytes(1))
        .isGreaterThan(Limits.VALUE_BYTES);
  }

  private static Stage oneValue(int bytes) {
    Vector text =
        TextVector.plain(new TextEntries(new byte[bytes], new int[] {0, bytes}, 1, true), null);
    return new BatchesStage(
        List.of(new Batch(List.of(new LongVector(new long[1], null), text), 1)));
  }

  private long load(Stage source) {
    try (TestQuery query = newQuery(2, 512 << 20)) {
      return new TableChanges("t", transaction, query.context())
          .insert(source, CheckConstraints.NONE);
    }
  }

  private void assertHoldsNumbers(int count) {
    try (TestQuery query = newQuery(2, 64 << 20)) {
      List<List<Object>> rows =
          query.rows(TableScanStage.ofWholeTable("t", transaction, query.context()), TYPES);
      assertThat(rows.equals(LongStream.range(0, count).mapToObj(TableLoaderTest::row).toList()))
          .isTrue();
    }
  }

  private static TestQuery newQuery(int workers, long memoryLimit) {
    return new TestQuery(workers, memoryLimit, new KernelCompiler(BuiltInFunctions.newRegistry()));
  }

  private static List<Object> row(long id) {
    return Arrays.asList(id, id % 11 == 0 ? null : "name " + id % 500);
  }

  /** The rows from one id up to another, in batches of uneven sizes. */
  private static Stage numbers(long from, long to) {
    Random random = new Random(from);
    List<Batch> batches = new ArrayList<>();
    for (long first = from; first < to; ) {
      long end = Math.min(to, first + 1 + random.nextInt(Batch.MAX_ROWS));
      batches.add(
          Batch.ofRows(
              TYPES, LongStream.range(first, end).mapToObj(TableLoaderTest::row).toList()));
      first = end;
    }
    return new BatchesStage(batches);
  }

  /** Stages of one phase each, one after another. */
  private static final class Phases implements Stage {
    private final int parallelism;
    private final List<Stage> stages;
    private int phase = -1;

    Phases(int parallelism, List<Stage> stages) {
      this.parallelism = parallelism;
      this.stages = stages;
    }

    @Override
    public boolean nextPhase() {
      return ++phase < stages.size() && stages.get(phase).nextPhase();
    }

    @Override
    public int parallelism() {
      return parallelism;
    }

    @Override
    public Operator newWorker(int worker) {
      return stages.get(phase).newWorker(worker);
    }

    @Override
    public void close() {}
  }
}
