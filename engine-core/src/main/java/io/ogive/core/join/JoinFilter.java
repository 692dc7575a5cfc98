package io.ogive.core.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.text.Details;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Divides a join's outer rows into phases by their keys. A row belongs to the first phase that has
 * its value in every dimension, and otherwise to the last. So each row has exactly one phase, and
 * no result depends on the statistics from which the ranges were chosen.
 *
 * @param dimensions one for each join of a chain that shares the filter
 * @param phases the last of which has no ranges
 */
public record JoinFilter(List<Dimension> dimensions, List<Phase> phases) {
  /** A set of phases is the bits of an int. */
  public static final int MOST_PHASES = Integer.SIZE;

  /** As many as fit a line of EXPLAIN. */
  private static final int RANGES_SHOWN = 8;

  /**
   * The ranges of one column, ascending. A value that ends one and starts the next is the next's.
   */
  public record Dimension(Column column, List<Range> ranges) {
    private String describe(int phase) {
      List<String> runs = new ArrayList<>();
      for (int first = 0, last = 0; first < ranges.size(); first = ++last) {
        if (ranges.get(first).isIn(phase)) {
          while (last + 1 < ranges.size()
              && ranges.get(last + 1).isIn(phase)
              && ranges.get(last).adjoins(ranges.get(last + 1))) {
            last++;
          }
          runs.add(text(ranges.get(first).low(), ranges.get(last).high()));
        }
      }
      int others = Math.max(0, runs.size() - RANGES_SHOWN);
      String shown = String.join(", ", runs.subList(0, runs.size() - others));
      return column + " IN (" + shown + (others > 0 ? " and " + others + " more)" : ")");
    }

    private String text(Object low, Object high) {
      Literal first = new Literal(column.type(), low);
      return low.equals(high)
          ? first.toString()
          : first + " to " + new Literal(column.type(), high);
    }
  }

  /**
   * The values from {@code low} to {@code high}.
   *
   * @param phases a bit for each phase that has them
   */
  public record Range(Object low, Object high, int phases) {
    boolean isIn(int phase) {
      return (phases >>> phase & 1) != 0;
    }

    /** Whether no value lies between this range and a later one. */
    public boolean adjoins(Range next) {
      return high.equals(next.low) || (high instanceof Long end && next.low.equals(end + 1));
    }
  }

  /**
   * What is expected of a phase.
   *
   * @param share of the outer rows
   * @param pages of the inner side that its keys lead to
   */
  public record Phase(double share, double pages) {}

  public Details describe(Details details) {
    details.with("phases", phases.size());
    for (int i = 0; i < phases.size(); i++) {
      int phase = i;
      String keys =
          phase == phases.size() - 1
              ? "all other keys"
              : dimensions.stream()
                  .map(dimension -> dimension.describe(phase))
                  .collect(Collectors.joining(" AND "));
      details.with(
          "phase" + (phase + 1),
          String.format(
              Locale.ROOT,
              "%s; %.1f%% of rows, %.0f pages",
              keys,
              100 * phases.get(phase).share(),
              phases.get(phase).pages()));
    }
    return details;
  }
}
