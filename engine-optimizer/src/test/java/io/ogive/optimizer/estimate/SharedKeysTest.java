package io.ogive.optimizer.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

final class SharedKeysTest {
  @Test
  void agreesWithSearchingAndSorting() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      long[] left = codes(random);
      long[] right = codes(random);
      SharedKeys shared = SharedKeys.of(left, right);
      assertThat(shared.partners(left.length)).containsExactly(positions(left, right));
      assertThat(shared.reversed().partners(right.length)).containsExactly(positions(right, left));

      long[] union = new long[left.length + right.length - shared.count()];
      int[] leftPlaces = new int[left.length];
      int[] rightPlaces = new int[right.length];
      SharedKeys.merge(left, right, union, leftPlaces, rightPlaces);
      assertThat(union)
          .containsExactly(
              LongStream.concat(Arrays.stream(left), Arrays.stream(right))
                  .sorted()
                  .distinct()
                  .toArray());
      assertThat(leftPlaces).containsExactly(positions(left, union));
      assertThat(rightPlaces).containsExactly(positions(right, union));
    }
  }

  /** Few values, so that lists overlap, spread from 0 to the greatest code. */
  private static long[] codes(Random random) {
    return random
        .longs(random.nextInt(8), 0, 8)
        .map(step -> step * (Long.MAX_VALUE / 7))
        .sorted()
        .distinct()
        .toArray();
  }

  private static int[] positions(long[] codes, long[] list) {
    return Arrays.stream(codes)
        .mapToInt(code -> Math.max(-1, Arrays.binarySearch(list, code)))
        .toArray();
  }
}
