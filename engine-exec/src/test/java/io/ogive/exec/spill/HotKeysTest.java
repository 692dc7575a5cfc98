package io.ogive.exec.spill;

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
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

final class HotKeysTest {
  @Test
  void everyListedValuePassesAndFewOthers() {
    long[] values = new Random(1).longs(4096).toArray();
    HotKeys keys = keys(Long.MAX_VALUE, points(values));
    assertThat(passing(keys, null, values)).isEqualTo(values);
    assertThat(passing(keys, null, new Random(2).longs(100_000).toArray())).hasSizeLessThan(10);
  }

  @Test
  void rangesIncludeTheirEndsAndMayOverlap() {
    HotKeys keys =
        keys(
            Long.MAX_VALUE,
            List.of(range(12, 13), range(10, 20), range(Long.MIN_VALUE, -5), range(30, 31)));
    assertThat(passing(keys, null, 9, 10, 15, 20, 21, Long.MIN_VALUE, -4, 31, Long.MAX_VALUE))
        .containsExactly(10, 15, 20, Long.MIN_VALUE, 31);
  }

  @Test
  void aRangeIgnoresWhatLiesBeneathNull() {
    HotKeys keys = keys(Long.MAX_VALUE, List.of(range(0, 9)));
    assertThat(passing(keys, new long[] {0b10}, 5, 6)).containsExactly(5);
  }

  @Test
  void littleMemoryKeepsTheHottest() {
    assertThat(passing(keys(20, points(7, 8)), null, 7, 8)).containsExactly(7);
    assertThat(passing(keys(0, points(7, 8)), null, 7, 8)).isEmpty();
  }

  @Test
  void halvingNeverMakesAKeyHotAndEndsWithNone() {
    Random random = new Random(3);
    List<Bucket> entries =
        random
            .longs(500, 0, 200_000)
            .mapToObj(low -> range(low, random.nextBoolean() ? low : low + random.nextInt(900)))
            .toList();
    long[] all = LongStream.range(0, 400_000).toArray();
    HotKeys keys = keys(Long.MAX_VALUE, entries);
    long[] hot = passing(keys, null, all);
    while (keys.expected() > 0) {
      keys = keys.hotterHalf();
      hot = passing(keys, null, hot);
      assertThat(Arrays.equals(passing(keys, null, all), hot)).isTrue();
    }
    assertThat(hot).isEmpty();
  }

  private static Bucket range(long low, long high) {
    return new Bucket(low, high, 1, 1);
  }

  private static List<Bucket> points(long... values) {
    return Arrays.stream(values).mapToObj(value -> range(value, value)).toList();
  }

  private static HotKeys keys(long bytes, List<Bucket> entries) {
    return HotKeys.of(new HistogramFilter(new Column(0, "key", Type.BIGINT), entries, 1), bytes);
  }

  private static long[] passing(HotKeys keys, long[] nulls, long... values) {
    LongVector vector = new LongVector(values, nulls);
    long[] hashes = new long[values.length];
    int[] marks = new int[values.length];
    Hashing.hash(vector, values.length, hashes);
    keys.mark(vector, hashes, values.length, marks);
    return IntStream.range(0, values.length)
        .filter(row -> marks[row] == -1)
        .mapToLong(row -> values[row])
        .toArray();
  }
}
