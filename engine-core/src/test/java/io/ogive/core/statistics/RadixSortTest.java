package io.ogive.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  @Test
  void sortsAPrefixStablyWhicheverBitsVary() {
    Random random = new Random(1);
    for (long mask : new long[] {0, 7, -1, Long.MIN_VALUE | 1, 0xFF00_0000_0000L}) {
      for (int count : new int[] {0, 1, 500}) {
        long[] original = random.longs(count + 3).map(value -> value & mask).toArray();
        long[] expected = original.clone();
        Arrays.sort(expected, 0, count);
        long[] values = original.clone();

        int[] origins = RadixSort.sort(values, count);

        assertThat(values).isEqualTo(expected);
        assertThat(Arrays.stream(origins).boxed().toList())
            .isEqualTo(
                IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingLong(at -> original[at]))
                    .toList());
      }
    }
  }
}
