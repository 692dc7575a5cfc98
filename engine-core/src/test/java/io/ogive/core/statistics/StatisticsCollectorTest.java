package io.ogive.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import com.google.common.collect.Lists;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StatisticsCollectorTest {
  private static final List<Type> MIXED =
      List.of(Type.BIGINT, Type.DOUBLE, Type.VARCHAR, Type.decimal(30, 2), Type.DATE);

  private static TableStatistics collect(List<Type> types, List<List<@Nullable Object>> rows) {
    StatisticsCollector even = new StatisticsCollector(types, 1);
    StatisticsCollector odd = new StatisticsCollector(types, 1);
    List<List<List<@Nullable Object>>> parts = Lists.partition(rows, Batch.MAX_ROWS);
    for (int part = 0; part < parts.size(); part++) {
      (part % 2 == 0 ? even : odd).add(Batch.ofRows(types, parts.get(part)));
    }
    even.merge(odd);
    return even.finish();
  }

  private static List<List<@Nullable Object>> mixedRows(int count) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (long row = 0; row < count; row++) {
      double number =
          row % 4 == 0
              ? Double.NaN
              : row % 4 == 1 ? -0.0 : row % 4 == 2 ? 0.0 : Double.NEGATIVE_INFINITY;
      rows.add(
          Arrays.<@Nullable Object>asList(
              row == 0 ? Long.MIN_VALUE : row,
              number,
              row % 10 == 0 ? null : "é" + row / 5,
              BigInteger.TEN.pow(25).add(BigInteger.valueOf(row % 7)),
              null));
    }
    return rows;
  }

  private static byte[] bytes(TableStatistics statistics) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    statistics.writeTo(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  private static TableStatistics read(byte[] bytes) throws IOException {
    return TableStatistics.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)), MIXED);
  }

  @Test
  void describesEveryLayout() {
    TableStatistics table = collect(MIXED, mixedRows(100_000));
    assertThat(table.rowCount()).isEqualTo(100_000);
    assertThat(table.column(0).distinct()).isEqualTo(100_000);
    assertThat(table.column(0).frequent()).isEmpty();
    assertThat(table.column(0).minimum()).isEqualTo(Long.MIN_VALUE);
    assertThat(table.column(0).maximum()).isEqualTo(99_999L);
    assertThat(table.column(0).histogram().rows()).isCloseTo(100_000, withinPercentage(0.01));
    assertThat(table.column(1).frequent())
        .containsExactlyInAnyOrder(
            new ValueCount(0.0, 50_000),
            new ValueCount(Double.NaN, 25_000),
            new ValueCount(Double.NEGATIVE_INFINITY, 25_000));
    assertThat(table.column(1).maximum()).isEqualTo(Double.NaN);
    assertThat(table.column(2).nullRows()).isEqualTo(10_000);
    assertThat(table.column(2).distinct()).isCloseTo(20_000, withinPercentage(3));
    assertThat(table.column(3).distinct()).isEqualTo(7);
    assertThat(table.column(4).distinct()).isZero();
    assertThat(table.column(4).minimum()).isNull();
  }

  @Test
  void isRepeatableAndSurvivesStorage() throws IOException {
    for (int rows : new int[] {0, 1, 60_000}) {
      TableStatistics table = collect(MIXED, mixedRows(rows));
      byte[] stored = bytes(table);
      assertThat(Arrays.mismatch(bytes(collect(MIXED, mixedRows(rows))), stored)).isEqualTo(-1);
      TableStatistics restored = read(stored);
      assertThat(Arrays.mismatch(bytes(restored), stored)).isEqualTo(-1);
      assertThat(restored.column(2).histogram()).isEqualTo(table.column(2).histogram());
      assertThatThrownBy(() -> read(Arrays.copyOf(stored, stored.length - 1)))
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void keySampleHasEveryRowOfItsKeys() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (long row = 0; row < 200_000; row++) {
      rows.add(Arrays.<@Nullable Object>asList(row % 50_000, row % 3));
    }
    TableStatistics table = collect(List.of(Type.BIGINT, Type.BIGINT), rows);
    assertThat(table.sample().uniformRows()).isBetween(30_000, RowSampler.UNIFORM_ROWS);
    assertThat(table.sample().size())
        .isLessThanOrEqualTo(RowSampler.UNIFORM_ROWS + RowSampler.KEY_ROWS);
    SampledKeys keys = table.keys(List.of(0));
    assertThat(keys.completeKeys())
        .isGreaterThan(500)
        .isEqualTo(
            LongStream.range(0, 50_000)
                .filter(key -> SampledKeys.codeOf(key) < keys.completeBelow())
                .count());
    assertThat(Arrays.copyOf(keys.sampledRows(), keys.completeKeys())).containsOnly(4);
    assertThat(Arrays.stream(keys.rows()).sum() + keys.restDistinct() * keys.rowsPerRestKey())
        .isCloseTo(200_000, withinPercentage(0.1));
  }

  @Test
  void sketchIsAsIfEveryValueWereAdded() {
    UltraLogLog plain = UltraLogLog.create(DistinctCounter.PRECISION);
    DistinctCounter counter = new DistinctCounter(DistinctCounter.PRECISION);
    long[] hashes = new Random(2).longs(500_000).toArray();
    Arrays.stream(hashes).forEach(plain::add);
    counter.add(hashes, null, hashes.length);
    assertThat(counter.sketch().getState()).isEqualTo(plain.getState());
  }

  @Test
  void longTextStaysWithinTheByteCap() throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int row = 0; row < 3_000; row++) {
      rows.add(Arrays.<@Nullable Object>asList("x".repeat(4_000) + row));
    }
    TableStatistics table = collect(List.of(Type.VARCHAR), rows);
    assertThat(table.sample().size() * 4_000)
        .isBetween(RowSampler.UNIFORM_BYTES / 2, RowSampler.UNIFORM_BYTES + RowSampler.KEY_BYTES);
    assertThat(table.column(0).averageWidth()).isCloseTo(4_012, withinPercentage(1));
  }

  @Test
  void findsThousandsOfAMillionZipfKeys() {
    int[] truth = new int[1_000_000];
    Random random = new Random(1);
    List<StatisticsCollector> workers =
        List.of(
            new StatisticsCollector(List.of(Type.BIGINT), 1),
            new StatisticsCollector(List.of(Type.BIGINT), 1));
    long[] values = new long[Batch.MAX_ROWS];
    for (int batch = 0; batch < 2_000; batch++) {
      for (int row = 0; row < values.length; row++) {
        values[row] = (long) Math.pow(truth.length, random.nextDouble());
        truth[(int) values[row]]++;
      }
      workers.get(batch % 2).add(new Batch(List.of(new LongVector(values, null)), values.length));
    }
    workers.get(0).merge(workers.get(1));
    List<ValueCount> frequent = workers.get(0).finish().column(0).frequent();
    assertThat(frequent.size()).isGreaterThan(3_000);
    double covered =
        frequent.stream().mapToInt(value -> truth[((Long) value.value()).intValue()]).sum();
    assertThat(covered).isGreaterThan(0.97 * Arrays.stream(truth, 1, 4_097).sum());
    double error =
        frequent.stream()
            .mapToDouble(value -> Math.abs(value.rows() - truth[((Long) value.value()).intValue()]))
            .sum();
    assertThat(error / covered).isLessThan(0.08);
  }

  @Test
  void countsPeriodicValuesAsWellAsAnyOthers() {
    int[] periods = {2, 3, 4, 8, 16};
    List<Type> types = Collections.nCopies(periods.length, Type.BIGINT);
    int batches = 200;
    for (int seed = 0; seed < 3; seed++) {
      StatisticsCollector collector = new StatisticsCollector(types, seed);
      for (long batch = 0; batch < batches; batch++) {
        List<Vector> columns = new ArrayList<>();
        for (int period : periods) {
          LongStream rows = LongStream.range(batch * Batch.MAX_ROWS, (batch + 1) * Batch.MAX_ROWS);
          columns.add(new LongVector(rows.map(row -> row % period).toArray(), null));
        }
        collector.add(new Batch(columns, Batch.MAX_ROWS));
      }
      TableStatistics table = collector.finish();
      for (int ordinal = 0; ordinal < periods.length; ordinal++) {
        double each = (double) table.rowCount() / periods[ordinal];
        assertThat(table.column(ordinal).frequent())
            .hasSize(periods[ordinal])
            .allSatisfy(value -> assertThat(value.rows()).isCloseTo(each, withinPercentage(5)));
      }
    }
  }
}
