package io.ogive.exec.skew;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.expression.Column;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class HotKeysTest {
  private static final int COLD = HotKeys.COLD;

  @Test
  void everyListedValueHasItsRank() {
    long[] values = new Random(1).longs(4096).toArray();
    HotKeys keys =
        keys(Long.MAX_VALUE, Arrays.stream(values).mapToObj(value -> range(value, value)).toList());
    assertThat(ranks(keys, null, values)).isEqualTo(IntStream.range(0, values.length).toArray());
    int[] others = ranks(keys, null, new Random(2).longs(100_000).toArray());
    assertThat(Arrays.stream(others).filter(rank -> rank != COLD)).hasSizeLessThan(10);
  }

  @Test
  void rangesIncludeTheirEndsAndYieldToHotterValues() {
    HotKeys keys =
        keys(
            Long.MAX_VALUE,
            List.of(range(15, 15), range(10, 20), range(Long.MIN_VALUE, -5), range(30, 31)));
    assertThat(ranks(keys, null, 9, 10, 15, 20, 21, Long.MIN_VALUE, -4, 31, Long.MAX_VALUE))
        .containsExactly(COLD, 1, 0, 1, COLD, 2, COLD, 3, COLD);
  }

  @Test
  void nullIsColdWhateverLiesBeneathIt() {
    HotKeys keys = keys(Long.MAX_VALUE, List.of(range(0, 9)));
    assertThat(ranks(keys, new long[] {0b10}, 5, 5)).containsExactly(0, COLD);
  }

  @Test
  void littleMemoryKeepsTheHottest() {
    List<Bucket> entries = List.of(range(7, 7), range(8, 8));
    assertThat(ranks(keys(60, entries), null, 7, 8)).containsExactly(0, COLD);
    assertThat(ranks(keys(0, entries), null, 7, 8)).containsExactly(COLD, COLD);
  }

  private static Bucket range(long low, long high) {
    return new Bucket(low, high, 1, 1);
  }

  private static HotKeys keys(long bytes, List<Bucket> entries) {
    return new HotKeys(new HistogramFilter(new Column(0, "key", Type.BIGINT), entries, 1), bytes);
  }

  private static int[] ranks(HotKeys keys, long[] nulls, long... values) {
    LongVector vector = new LongVector(values, nulls);
    long[] hashes = new long[values.length];
    int[] ranks = new int[values.length];
    Hashing.hash(vector, values.length, hashes);
    keys.rank(vector, hashes, values.length, ranks);
    return ranks;
  }
}
