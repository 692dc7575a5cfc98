package io.ogive.exec.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class RankSelectionTest {
  @Test
  void anyRanksInAnyOrderAreThoseOfASort() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int shift = random.nextInt(Long.SIZE);
      long[] numbers = random.longs(3 + random.nextInt(3000)).map(bits -> bits >> shift).toArray();
      if (trial % 3 == 0) {
        numbers[1] = Long.MIN_VALUE;
        numbers[numbers.length - 2] = Long.MAX_VALUE;
      }
      long[] sorted = Arrays.copyOfRange(numbers, 1, numbers.length - 1);
      Arrays.sort(sorted);
      RankSelection selection = new RankSelection(numbers);
      selection.moveTo(1, numbers.length - 1);
      for (int rank : random.ints(8, 0, sorted.length).toArray()) {
        assertThat(selection.select(rank)).isEqualTo(sorted[rank]);
      }
    }
  }
}
