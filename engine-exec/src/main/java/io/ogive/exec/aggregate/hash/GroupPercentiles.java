package io.ogive.exec.aggregate.hash;

import com.google.common.collect.Lists;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.Percentile;
import io.ogive.exec.aggregate.RankSelection;
import io.ogive.exec.aggregate.hash.GroupedRows.Piece;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Percentiles of the groups of rows in memory, by selection. A counting sort brings each group's
 * values together, as longs that order as they do, and a {@link RankSelection} finds the one or two
 * that are needed.
 */
public final class GroupPercentiles {
  public static final int BYTES_PER_ROW = Long.BYTES;

  /** Fewer rows do not repay another worker. */
  private static final int ROWS_PER_TASK = 16 * Batch.MAX_ROWS;

  /** A boxed result, and its place in the vector of results. */
  private static final int RESULT_BYTES = 40;

  private final GroupedRows rows;
  private final OperatorContext context;
  private final int tasks;

  /** The values of the last call, by group. The next call uses them if it reads the same. */
  private long[] words = {};

  private List<Column> arranged = List.of();

  /** Where each group starts among the words, and then where the last one ends. */
  private int[] starts = {};

  /** The rows have been numbered. */
  public GroupPercentiles(GroupedRows rows, OperatorContext context) {
    this.rows = rows;
    this.context = context;
    long count = rows.pieces().stream().mapToLong(piece -> piece.values().size()).sum();
    this.tasks = (int) Math.min(context.threads(), 1 + count / ROWS_PER_TASK);
  }

  /** The memory for each group, to compute so many calls. */
  public static long bytesPerGroup(int calls, OperatorContext context) {
    return (context.threads() + 1L) * Integer.BYTES + RESULT_BYTES + (long) calls * Long.BYTES;
  }

  /** Whether the call has the same fraction in all rows, as {@link #compute} requires. */
  public boolean canCompute(AggregateCall call) {
    ColumnPicker arguments = new ColumnPicker(call.arguments(), rows.values());
    return rows.pieces().isEmpty()
        || newPercentile(call)
            .hasOneFraction(
                Lists.transform(rows.pieces(), piece -> arguments.pick(piece.values())));
  }

  /** The call's value for each group. */
  public Vector compute(AggregateCall call) {
    SortKey order = call.order().get(0);
    @Nullable Object[] results = new Object[rows.groups()];
    if (!rows.pieces().isEmpty()) {
      arrange(order.column(), call.filter());
      List<Vector> arguments =
          new ColumnPicker(call.arguments(), rows.values())
              .pick(rows.pieces().get(0).values())
              .columns();
      if (call.filter() == null) {
        newPercentile(call).checkFraction(arguments);
      }
      context.forEachTask(tasks, task -> select(call, arguments, task, results));
    }
    VectorBuilder vector = VectorBuilder.of(call.output().type());
    vector.ensureCapacity(results.length);
    Arrays.asList(results).forEach(vector::appendValue);
    return vector.build();
  }

  /** A task has the groups whose middles lie in its share of the words. */
  private void select(
      AggregateCall call, List<Vector> arguments, int task, @Nullable Object[] results) {
    SortKey order = call.order().get(0);
    boolean floating = order.column().type().layout() == Layout.DOUBLE;
    Percentile percentile = newPercentile(call);
    RankSelection selection = new RankSelection(words);
    int share = words.length / tasks + 1;
    for (int group = 0; group < results.length; group++) {
      int size = starts[group + 1] - starts[group];
      if ((starts[group] + size / 2) / share == task) {
        context.checkCancelled();
        selection.moveTo(starts[group], starts[group + 1]);
        results[group] =
            percentile.of(
                arguments,
                size,
                rank -> {
                  long word = selection.select((int) (order.descending() ? size - 1 - rank : rank));
                  return floating ? (Object) Double.longBitsToDouble(flip(word)) : (Object) word;
                });
      }
    }
  }

  private Percentile newPercentile(AggregateCall call) {
    return (Percentile) AggregateFunction.newFold(call.function(), context);
  }

  private void arrange(Column value, @Nullable Column filter) {
    List<Column> read = Stream.concat(Stream.of(value), Stream.ofNullable(filter)).toList();
    if (read.equals(arranged)) {
      return;
    }
    arranged = read;
    ColumnPicker picker = new ColumnPicker(read, rows.values());
    int groups = rows.groups();
    int[][] places = new int[tasks][groups];
    context.forEachTask(tasks, task -> pass(task, picker, places[task], false));
    starts = new int[groups + 1];
    int total = 0;
    for (int group = 0; group < groups; group++) {
      for (int[] ofTask : places) {
        int count = ofTask[group];
        ofTask[group] = total;
        total += count;
      }
      starts[group + 1] = total;
    }
    words = words.length == total ? words : new long[total];
    context.forEachTask(tasks, task -> pass(task, picker, places[task], true));
  }

  /**
   * Advances each group's place for each of a task's values, and if so told puts the value there.
   */
  private void pass(int task, ColumnPicker picker, int[] places, boolean put) {
    int[] buffer = new int[Batch.MAX_ROWS];
    for (int at = task; at < rows.pieces().size(); at += tasks) {
      Piece piece = rows.pieces().get(at);
      Batch read = picker.pick(piece.values());
      boolean all = read.columns().size() == 1 && read.column(0).nulls() == null;
      int count = all ? read.size() : selectCounted(read, buffer);
      int[] selection = all ? Selections.identity(count) : buffer;
      if (!put) {
        count(piece.groups(), selection, count, places);
      } else if (read.column(0) instanceof DoubleVector doubles) {
        put(doubles.values(), piece.groups(), selection, count, places);
      } else {
        put(((LongVector) read.column(0)).values(), piece.groups(), selection, count, places);
      }
    }
  }

  /** Selects the rows that have a value and pass the filter, if there is one. */
  private static int selectCounted(Batch read, int[] selection) {
    long[] nulls = read.column(0).nulls();
    LongVector filter = read.columns().size() > 1 ? (LongVector) read.column(1) : null;
    int count = 0;
    for (int row = 0; row < read.size(); row++) {
      selection[count] = row;
      boolean passes = filter == null || (!filter.isNull(row) && filter.values()[row] != 0);
      count += passes && !NullBits.get(nulls, row) ? 1 : 0;
    }
    return count;
  }

  private static void count(int[] groups, int[] selection, int count, int[] places) {
    for (int i = 0; i < count; i++) {
      places[groups[selection[i]]]++;
    }
  }

  private void put(long[] values, int[] groups, int[] selection, int count, int[] places) {
    for (int i = 0; i < count; i++) {
      words[places[groups[selection[i]]]++] = values[selection[i]];
    }
  }

  private void put(double[] values, int[] groups, int[] selection, int count, int[] places) {
    for (int i = 0; i < count; i++) {
      words[places[groups[selection[i]]]++] = flip(Double.doubleToLongBits(values[selection[i]]));
    }
  }

  /** Turns a double's bits into a long in its order, or back. Unlike a sort key it keeps -0. */
  private static long flip(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
