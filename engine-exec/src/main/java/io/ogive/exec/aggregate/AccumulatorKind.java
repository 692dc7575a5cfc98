package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import java.util.List;

/** What can be accumulated. Aggregates that need the same kind over the same rows share it. */
enum AccumulatorKind {
  ROWS,
  /** Counting NULLs instead of values costs nothing for a column that has none. */
  NULLS,
  SUM,
  DEVIATIONS,
  LEAST,
  GREATEST,
  /** The first argument in the row where the second is least. */
  AT_LEAST,
  AT_GREATEST,
  /** Enough to estimate the number of distinct values. */
  SKETCH;

  boolean readsArguments() {
    return this != ROWS;
  }

  /** Whether it implements {@link Accumulator#tryAdd}. */
  boolean gainsFromFewGroups() {
    return this == ROWS || this == SUM;
  }

  Accumulator create(List<Type> arguments) {
    return switch (this) {
      case ROWS -> new RowCount();
      case NULLS -> new NullCount();
      case SUM -> sum(arguments.get(0));
      case DEVIATIONS -> new MomentAccumulator(arguments);
      case LEAST, GREATEST -> extreme(arguments.get(0), this == GREATEST);
      case AT_LEAST, AT_GREATEST -> new ArgMinMax(this == AT_GREATEST);
      case SKETCH -> new DistinctSketches();
    };
  }

  private static Accumulator sum(Type type) {
    if (type.standsForDecimal()) {
      return new CompensatedSum();
    }
    return type.isFloating() ? new FloatingSum() : new ExactSum();
  }

  private static Accumulator extreme(Type type, boolean greatest) {
    return switch (type.layout()) {
      case LONG, DOUBLE -> new NumberMinMax(type, greatest);
      case WIDE -> new WideMinMax(type, greatest);
      case TEXT -> new TextMinMax(greatest);
      case BYTES, JSONB, ARRAY, STRUCT -> new CompositeMinMax(type, greatest);
    };
  }
}
