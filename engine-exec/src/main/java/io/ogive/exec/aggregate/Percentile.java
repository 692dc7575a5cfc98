package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A percentile, or with no fraction among the arguments the median. Its place is known only at the
 * group's end, so the values are kept: the last in a buffer, and those before in memory for as long
 * as that is granted, and then on disk.
 */
public final class Percentile implements OrderedAccumulator {
  /** With a fraction that is a multiple of this, doubles interpolate small integers exactly. */
  private static final double EXACT_STEP = 0x1p-4;

  private static final double EXACT_BELOW = 0x1p48;

  private final Type type;
  private final boolean continuous;
  private final boolean median;

  /** Whether 0.07 of 100 values is 7, as in DuckDB, and not a trifle more, as in PostgreSQL. */
  private final boolean decimalFraction;

  private final OperatorContext context;
  private final Reservation memory;
  private final int[] present = new int[Batch.MAX_ROWS];

  /** The group's values are those held, then those spilled, then the recent ones. */
  private final List<Batch> held = new ArrayList<>();

  private @Nullable SpillFile spilled;
  private VectorBuilder recent;
  private long count;
  private boolean begun;

  /** NaN for NULL. */
  private double fraction = 0.5;

  Percentile(Signature function, boolean continuous, OperatorContext context) {
    this.type = function.parameters().get(function.parameters().size() - 1);
    this.continuous = continuous;
    this.median = function.parameters().size() == 1;
    this.decimalFraction = function.has(Signature.Trait.VALUE_FIRST);
    this.context = context;
    this.memory = context.memory().newReservation();
    this.recent = VectorBuilder.of(type);
  }

  @Override
  public void add(List<Vector> arguments, int[] selection, int rows) {
    Vector values = arguments.get(median ? 0 : 1);
    int found = 0;
    for (int i = 0; i < rows; i++) {
      if (!median) {
        noteFraction((DoubleVector) arguments.get(0), selection[i]);
      }
      present[found] = selection[i];
      found += values.isNull(selection[i]) ? 0 : 1;
    }
    if (recent.size() + found > Batch.MAX_ROWS) {
      putAside();
    }
    recent.append(values, present, found);
    count += found;
  }

  private void noteFraction(DoubleVector fractions, int row) {
    double given = fractions.isNull(row) ? Double.NaN : fractions.values()[row];
    if (!fractions.isNull(row) && !(given >= 0 && given <= 1)) {
      throw new OgiveException(
          ErrorCode.OUT_OF_RANGE,
          "the fraction of a percentile must be from 0 to 1, not "
              + ValueFormat.format(Type.DOUBLE, given));
    }
    if (begun && Values.compareDoubles(given, fraction) != 0) {
      throw new OgiveException(
          ErrorCode.GROUPING_ERROR,
          "the fraction of a percentile must be the same throughout a group");
    }
    fraction = given;
    begun = true;
  }

  private void putAside() {
    if (spilled == null && memory.tryResize(memory.bytes() + recent.retainedBytes())) {
      held.add(new Batch(List.of(recent.build()), recent.size()));
      recent = VectorBuilder.of(type);
      return;
    }
    if (spilled == null) {
      spilled = context.newSpillFile(List.of(type));
    }
    spilled.write(new Batch(List.of(recent.view()), recent.size()));
    context.metrics().addRowsSpilled(recent.size());
    recent.clear();
  }

  @Override
  public void finish(VectorBuilder results) {
    results.appendValue(value(count, this::at));
    if (spilled != null) {
      spilled.close();
      spilled = null;
    }
    if (!held.isEmpty()) {
      held.clear();
      memory.tryResize(0);
    }
    recent.clear();
    count = 0;
    begun = false;
  }

  /** Whether there are rows, and all give the same fraction. */
  public boolean hasOneFraction(List<Batch> batches) {
    if (median || batches.isEmpty()) {
      return !batches.isEmpty();
    }
    DoubleVector first = (DoubleVector) batches.get(0).column(0);
    for (Batch rows : batches) {
      DoubleVector fractions = (DoubleVector) rows.column(0);
      for (int row = 0; row < rows.size(); row++) {
        if (fractions.isNull(row) != first.isNull(0)
            || (!first.isNull(0) && fractions.values()[row] != first.values()[0])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes the fraction in the arguments' first row, and fails if that is out of range. */
  public void checkFraction(List<Vector> arguments) {
    if (!median) {
      noteFraction((DoubleVector) arguments.get(0), 0);
      begun = false;
    }
  }

  /**
   * The result for sorted values that the caller keeps, by the fraction in the arguments' first
   * row.
   */
  public @Nullable Object of(List<Vector> arguments, long size, LongFunction<Object> sorted) {
    if (size > 0) {
      checkFraction(arguments);
    }
    return value(size, sorted);
  }

  private @Nullable Object value(long size, LongFunction<Object> sorted) {
    if (size == 0 || Double.isNaN(fraction)) {
      return null;
    }
    if (!continuous) {
      double reach = fraction * (double) size;
      return sorted.apply(
          Math.max(0, (long) Math.ceil(decimalFraction ? Math.nextDown(reach) : reach) - 1));
    }
    if (type.isExact()) {
      return interpolateExactly(size, sorted);
    }
    double place = fraction * (double) (size - 1);
    double share = place - Math.floor(place);
    Object low = sorted.apply((long) place);
    if (share == 0) {
      return low;
    }
    Object high = sorted.apply((long) place + 1);
    if (low instanceof Double from) {
      double distance = (Double) high - from;
      // Neighbours that are infinite, or further apart than the greatest double, have no distance.
      return Double.isFinite(distance)
          ? from + share * distance
          : (1 - share) * from + share * (Double) high;
    }
    BigDecimal from = BigDecimal.valueOf((Long) low);
    return BigDecimal.valueOf((Long) high)
        .subtract(from)
        .multiply(new BigDecimal(share))
        .add(from)
        .setScale(0, RoundingMode.HALF_EVEN)
        .longValue();
  }

  /** The double nearest to the exact result, for the fraction as it prints. */
  private double interpolateExactly(long size, LongFunction<Object> sorted) {
    if (type.scale() == 0 && type.layout() == Layout.LONG && fraction % EXACT_STEP == 0) {
      double place = fraction * (double) (size - 1);
      double share = place - Math.floor(place);
      double low = ((Long) sorted.apply((long) place)).doubleValue();
      double high = share == 0 ? low : ((Long) sorted.apply((long) place + 1)).doubleValue();
      if (Math.abs(low) + Math.abs(high) + (double) size < EXACT_BELOW) {
        return low + share * (high - low);
      }
    }
    BigDecimal place = ValueFormat.printed(fraction).multiply(BigDecimal.valueOf(size - 1));
    long below = place.longValue();
    BigDecimal share = place.subtract(BigDecimal.valueOf(below));
    BigDecimal result = Values.toDecimal(type, sorted.apply(below));
    if (share.signum() > 0) {
      BigDecimal next = Values.toDecimal(type, sorted.apply(below + 1));
      result = result.add(next.subtract(result).multiply(share));
    }
    return Quotients.nearest(result, BigDecimal.ONE);
  }

  /** The value at a place, counted from 0. */
  private Object at(long place) {
    long inRecent = place - (count - recent.size());
    if (inRecent >= 0) {
      return Objects.requireNonNull(recent.view().get((int) inRecent));
    }
    long left = place;
    for (Batch batch : held) {
      if (left < batch.size()) {
        return Objects.requireNonNull(batch.column(0).get((int) left));
      }
      left -= batch.size();
    }
    Objects.requireNonNull(spilled).finishWriting();
    SpillReader reader = spilled.reader();
    while (true) {
      context.checkCancelled();
      Batch batch = Objects.requireNonNull(reader.next());
      if (left < batch.size()) {
        return Objects.requireNonNull(batch.column(0).get((int) left));
      }
      left -= batch.size();
    }
  }
}
