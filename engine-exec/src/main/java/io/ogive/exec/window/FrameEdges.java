package io.ogive.exec.window;

import static java.util.Objects.requireNonNull;

import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Makes the {@link FrameEdge} for one bound of a call's frame. */
final class FrameEdges {
  /** More rows than any partition has, and few enough to add to a position. */
  private static final long FARTHEST = Long.MAX_VALUE / 2;

  private final WindowCallContext site;
  private final boolean end;
  private final WindowFrame.Unit unit;
  private final WindowFrame.Bound bound;

  FrameEdges(WindowCallContext site, boolean end) {
    WindowFrame frame = site.call().frame();
    this.site = site;
    this.end = end;
    this.unit = frame.unit();
    this.bound = end ? frame.end() : frame.start();
  }

  FrameEdge create() {
    return switch (bound.kind()) {
      case UNBOUNDED_PRECEDING -> WindowPositions::partitionStarts;
      case UNBOUNDED_FOLLOWING -> WindowPositions::partitionEnds;
      case CURRENT_ROW -> {
        if (unit == WindowFrame.Unit.ROWS) {
          yield rowsAway(0);
        }
        yield end ? WindowPositions::peerEnds : WindowPositions::peerStarts;
      }
      case PRECEDING -> withOffset(-1);
      case FOLLOWING -> withOffset(1);
    };
  }

  private FrameEdge withOffset(int sign) {
    Expression expression = requireNonNull(bound.offset());
    Object offset = evaluate(expression);
    if (unit == WindowFrame.Unit.ROWS) {
      return rowsAway(sign * Math.min((Long) offset, FARTHEST));
    }
    SortKey key =
        unit == WindowFrame.Unit.GROUPS
            ? new SortKey(BoundaryColumns.PEER_GROUP, false, false)
            : site.order().get(0);
    int direction = key.descending() ? -sign : sign;
    return new RangeEdge(key, shift(key, expression.type(), offset, direction), end, site.buffer());
  }

  private Object evaluate(Expression expression) {
    Object offset = site.context().evaluate(expression);
    String subject = "frame " + (end ? "ending" : "starting") + " offset";
    if (offset == null) {
      throw new OgiveException(ErrorCode.NULL_NOT_ALLOWED, subject + " must not be null");
    }
    double size = ((Number) offset).doubleValue();
    if (size < 0 || Double.isNaN(size)) {
      throw new OgiveException(
          ErrorCode.INVALID_FRAME_OFFSET,
          unit == WindowFrame.Unit.RANGE
              ? "invalid preceding or following size in window function"
              : subject + " must not be negative");
    }
    return offset;
  }

  private RangeEdge.Shift shift(SortKey key, Type offsetType, Object offset, int direction) {
    Type type = key.column().type();
    boolean upper = end != key.descending();
    if (type.isFloating()) {
      return RangeOffsets.floating(direction * (Double) offset, upper);
    }
    if (offsetType.isWideInterval()
        || (offsetType.equals(Type.INTERVAL_MONTHS) && !type.isInterval())) {
      return RangeOffsets.onCalendar(
          Interval.of(offsetType, offset).times(direction),
          type.hasZone() ? site.context().settings().get(Settings.TIMEZONE) : Zone.UTC,
          type.equals(Type.DATE) ? Values.MICROS_PER_DAY : 1,
          upper);
    }
    BigDecimal amount =
        offset instanceof BigInteger wide
            ? new BigDecimal(wide)
            : BigDecimal.valueOf((Long) offset);
    // Keys are whole numbers of their unit, so a bound between two of them moves into the frame.
    BigDecimal units =
        amount
            .scaleByPowerOfTen(type.scale() - offsetType.scale())
            .divide(
                BigDecimal.valueOf(
                    direction * (type.equals(Type.DATE) ? Values.MICROS_PER_DAY : 1)),
                0,
                upper ? RoundingMode.FLOOR : RoundingMode.CEILING);
    return RangeOffsets.exact(units.toBigIntegerExact());
  }

  private FrameEdge rowsAway(long distance) {
    long step = end ? distance + 1 : distance;
    return rows -> {
      long[] starts = rows.partitionStarts();
      long[] edges = new long[rows.size()];
      long first = rows.first() + step;
      for (int row = 0; row < edges.length; row++) {
        edges[row] = Math.max(first + row, starts[row]);
      }
      if (distance > 0) {
        long[] ends = rows.partitionEnds();
        for (int row = 0; row < edges.length; row++) {
          edges[row] = Math.min(edges[row], ends[row]);
        }
      }
      return edges;
    };
  }
}
