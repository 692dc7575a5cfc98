package io.ogive.exec.join.index;

import io.ogive.core.join.JoinFilter;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.storage.column.OrderKeys;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the phases that have a key, in one dimension of a filter. Threads may share it. */
final class PhaseRanges {
  private final int[] phases;

  // Numbers are compared by their order keys, and text by its bytes.
  private final long[] lows;
  private final long[] highs;
  private final byte[][] lowTexts;
  private final byte[][] highTexts;

  /** A table that is right about the keys of the wanted phases, and puts no other key in them. */
  PhaseRanges(JoinFilter.Dimension dimension, int wantedPhases) {
    List<JoinFilter.Range> all = dimension.ranges();
    // The range after a wanted one stays too, since it owns any bound that the two share.
    List<JoinFilter.Range> ranges =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    ((all.get(i).phases() | all.get(Math.max(0, i - 1)).phases()) & wantedPhases)
                        != 0)
            .mapToObj(all::get)
            .toList();
    phases = ranges.stream().mapToInt(JoinFilter.Range::phases).toArray();
    lows = ranges.stream().mapToLong(range -> OrderKeys.of(range.low())).toArray();
    highs = ranges.stream().mapToLong(range -> OrderKeys.of(range.high())).toArray();
    lowTexts = texts(ranges.stream().map(JoinFilter.Range::low));
    highTexts = texts(ranges.stream().map(JoinFilter.Range::high));
  }

  private static byte[][] texts(Stream<Object> values) {
    return values
        .filter(String.class::isInstance)
        .map(value -> ((String) value).getBytes(StandardCharsets.UTF_8))
        .toArray(byte[][]::new);
  }

  /** Clears, in each row's set of phases, those that lack its key. NULL is in none. */
  void narrow(Vector keys, int rows, int[] sets) {
    if (phases.length == 0) {
      Arrays.fill(sets, 0, rows, 0);
      return;
    }
    switch (keys.layout()) {
      case LONG -> {
        LongVector longs = (LongVector) keys;
        for (int row = 0; row < rows; row++) {
          sets[row] &= phasesOf(longs.values()[row]);
        }
      }
      case DOUBLE -> {
        DoubleVector doubles = (DoubleVector) keys;
        for (int row = 0; row < rows; row++) {
          sets[row] &= phasesOf(OrderKeys.ofDouble(doubles.values()[row]));
        }
      }
      case WIDE -> {
        WideVector wides = (WideVector) keys;
        for (int row = 0; row < rows; row++) {
          sets[row] &= phasesOf(OrderKeys.ofWide(wides.highAt(row), wides.low()[row]));
        }
      }
      case BYTES, JSONB, ARRAY, STRUCT -> {
        for (int row = 0; row < rows; row++) {
          sets[row] &= phasesOf(OrderKeys.OF_COMPOSITE);
        }
      }
      case TEXT -> {
        TextVector text = (TextVector) keys;
        for (int row = 0; row < rows; row++) {
          sets[row] &=
              text.isNull(row) ? 0 : phasesOf(text.bytes(), text.start(row), text.end(row));
        }
      }
    }
    long[] nulls = keys.nulls();
    for (int row = 0; nulls != null && row < rows; row++) {
      sets[row] &= NullBits.get(nulls, row) ? 0 : -1;
    }
  }

  private int phasesOf(long key) {
    int range = 0;
    for (int remaining = lows.length; remaining > 1; remaining -= remaining >>> 1) {
      int middle = range + (remaining >>> 1);
      range = lows[middle] <= key ? middle : range;
    }
    return key >= lows[range] && key <= highs[range] ? phases[range] : 0;
  }

  private int phasesOf(byte[] bytes, int start, int end) {
    int range = 0;
    for (int remaining = lowTexts.length; remaining > 1; remaining -= remaining >>> 1) {
      int middle = range + (remaining >>> 1);
      range = compare(lowTexts[middle], bytes, start, end) <= 0 ? middle : range;
    }
    return compare(lowTexts[range], bytes, start, end) <= 0
            && compare(highTexts[range], bytes, start, end) >= 0
        ? phases[range]
        : 0;
  }

  private static int compare(byte[] bound, byte[] bytes, int start, int end) {
    return Arrays.compareUnsigned(bound, 0, bound.length, bytes, start, end);
  }
}
