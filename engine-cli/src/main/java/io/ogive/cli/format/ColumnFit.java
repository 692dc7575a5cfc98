package io.ogive.cli.format;

import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares a line among the columns of a table. Text and headings are narrowed first, the widest
 * most. If that is not enough, columns in the middle are left out.
 */
final class ColumnFit {
  /** In a list of columns, the place of those that are left out. */
  static final int GAP = -1;

  /** A rule, and a space on either side of the cell. */
  private static final int FRAME = 3;

  /**
   * What a column asks for.
   *
   * @param least the narrowest that is still of use
   * @param full the width at which nothing is cut
   */
  record Demand(int least, int full) {}

  /**
   * What a column gets.
   *
   * @param column its position in the result, or {@link #GAP}
   */
  record Slot(int column, int width) {}

  private ColumnFit() {}

  static List<Slot> of(List<Demand> demands, int lineWidth) {
    List<Integer> shown = choose(demands, lineWidth);
    List<Demand> kept =
        shown.stream()
            .map(column -> column == GAP ? new Demand(1, 1) : demands.get(column))
            .toList();
    int[] widths = share(kept, lineWidth - 1L - (long) FRAME * kept.size());
    return IntStream.range(0, widths.length)
        .mapToObj(at -> new Slot(shown.get(at), widths[at]))
        .toList();
  }

  /** The cells that a line of these columns takes. */
  static long lineWidth(List<Slot> slots) {
    return 1 + slots.stream().mapToLong(slot -> slot.width() + FRAME).sum();
  }

  /** Takes columns from both ends in turn. The first is taken whether it fits or not. */
  private static List<Integer> choose(List<Demand> demands, int lineWidth) {
    int count = demands.size();
    if (count == 1 || demands.stream().mapToLong(each -> each.least() + FRAME).sum() < lineWidth) {
      return IntStream.range(0, count).boxed().toList();
    }
    long room = lineWidth - 1L - (1 + FRAME) - (demands.get(0).least() + FRAME);
    int left = 1;
    int right = count;
    for (int taken = 0; taken != left + count - right; ) {
      taken = left + count - right;
      if (demands.get(right - 1).least() + FRAME <= room) {
        room -= demands.get(--right).least() + FRAME;
      }
      if (demands.get(left).least() + FRAME <= room) {
        room -= demands.get(left++).least() + FRAME;
      }
    }
    return Streams.concat(
            IntStream.range(0, left), IntStream.of(GAP), IntStream.range(right, count))
        .boxed()
        .toList();
  }

  /** Gives each its least, and then cell after cell to the narrowest that still wants one. */
  private static int[] share(List<Demand> demands, long room) {
    if (demands.stream().mapToLong(Demand::full).sum() <= room) {
      return demands.stream().mapToInt(Demand::full).toArray();
    }
    int[] widths = demands.stream().mapToInt(Demand::least).toArray();
    for (long spare = room - Arrays.stream(widths).sum(); spare > 0; spare--) {
      int narrowest =
          IntStream.range(0, widths.length)
              .filter(at -> widths[at] < demands.get(at).full())
              .boxed()
              .min(Comparator.comparingInt(at -> widths[at]))
              .orElseThrow();
      widths[narrowest]++;
    }
    return widths;
  }
}
