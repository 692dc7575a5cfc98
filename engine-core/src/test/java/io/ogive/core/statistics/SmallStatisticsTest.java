package io.ogive.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SmallStatisticsTest {
  private static final List<Type> TYPES = List.of(Type.BIGINT, Type.BIGINT, Type.VARCHAR);
  private static final int ROWS = 40 * Batch.MAX_ROWS;

  /** A unique column, one of 200 values in which 0 has half the rows, and text. */
  private static TableStatistics collect(long bytes) {
    CollectorPool pool = new CollectorPool(TYPES, 1, bytes);
    for (int batch = 0; batch < ROWS / Batch.MAX_ROWS; batch++) {
      pool.add(
          batch % 3,
          Batch.ofRows(
              TYPES,
              LongStream.range((long) batch * Batch.MAX_ROWS, (batch + 1L) * Batch.MAX_ROWS)
                  .mapToObj(row -> List.<Object>of(row, row % 2 * (row % 398), "row " + row))
                  .toList()));
    }
    return pool.merged().finish();
  }

  private static void assertDescribesTheRows(TableStatistics table) {
    assertThat(table.rowCount()).isEqualTo(ROWS);
    assertThat(table.column(0).distinct()).isCloseTo(ROWS, withinPercentage(20));
    assertThat(table.column(0).histogram().rowsBelow(ROWS / 2L, false))
        .isCloseTo(ROWS / 2.0, withinPercentage(20));
    assertThat(table.column(1).frequent().get(0).value()).isEqualTo(0L);
    assertThat(table.column(1).frequent().get(0).rows())
        .isCloseTo(ROWS / 2.0, withinPercentage(10));
    assertThat(
            table.column(1).histogram().rows()
                + table.column(1).frequent().stream().mapToDouble(ValueCount::rows).sum())
        .isCloseTo(ROWS, withinPercentage(1));
    assertThat(table.keys(List.of(0)).rowsPerRestKey()).isCloseTo(1, withinPercentage(20));
  }

  @Test
  void workersShareACollectorBeforeItShrinks() {
    StatisticsTarget finest = StatisticsTarget.finest(TYPES);
    assertThat(StatisticsTarget.within(finest.memoryBytes(TYPES), TYPES)).isEqualTo(finest);
    assertThat(collect(finest.memoryBytes(TYPES)).sample().uniformRows()).isGreaterThan(32_000);
  }

  @Test
  void theSmallestStatisticsStillDescribeTheRows() {
    TableStatistics table = collect(0);
    assertThat(table.sample().size()).isBetween(200, 512);
    assertDescribesTheRows(table);
  }

  @Test
  void theWidestTableFitsEightMegabytes() {
    List<Type> types = Collections.nCopies(4096, Type.BIGINT);
    assertThat(StatisticsTarget.within(8 << 20, types).memoryBytes(types))
        .isLessThanOrEqualTo(8 << 20);
  }

  @Test
  void storedStatisticsAreThinnedToTheMemoryOfTheirReader() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    collect(Long.MAX_VALUE).writeTo(new DataOutputStream(bytes));
    TableStatistics table =
        StatisticsFormat.read(
            new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), TYPES, 24_000);
    assertThat(table.sample().size()).isBetween(100, 130).isEqualTo(table.sample().uniformRows());
    assertThat(table.column(1).frequent()).hasSizeLessThan(40);
    assertDescribesTheRows(table);
  }
}
