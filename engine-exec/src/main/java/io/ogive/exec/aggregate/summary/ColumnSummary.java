package io.ogive.exec.aggregate.summary;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorOperations;
import io.ogive.core.vector.WideVector;
import org.jspecify.annotations.Nullable;

/** The extremes of one column, and the mean and spread of its finite numbers. */
final class ColumnSummary {
  private final Type type;
  private @Nullable Object least;
  private @Nullable Object greatest;
  private double[] numbers = {};
  private long count;
  private double mean;

  /** The sum of squared distances from the mean, which unlike a sum of squares does not cancel. */
  private double squares;

  ColumnSummary(Type type) {
    this.type = type;
  }

  void add(Vector vector, int size) {
    if (numbers.length < size) {
      numbers = new double[size];
    }
    int first = 0;
    while (first < size && vector.isNull(first)) {
      first++;
    }
    if (first == size) {
      return;
    }
    switch (vector.layout()) {
      case LONG -> addLongs((LongVector) vector, first, size);
      case DOUBLE -> addDoubles((DoubleVector) vector, first, size);
      case WIDE -> addWide((WideVector) vector, first, size);
      case TEXT, BYTES, JSONB, ARRAY, STRUCT -> addExtremes(vector, first, size);
    }
  }

  private void addLongs(LongVector vector, int first, int size) {
    long[] values = vector.values();
    long low = values[first];
    long high = low;
    int found = 0;
    for (int row = first; row < size; row++) {
      if (!vector.isNull(row)) {
        low = Math.min(low, values[row]);
        high = Math.max(high, values[row]);
        numbers[found++] = (double) values[row];
      }
    }
    include(low);
    include(high);
    addNumbers(found);
  }

  private void addDoubles(DoubleVector vector, int first, int size) {
    double[] values = vector.values();
    double low = values[first];
    double high = low;
    int found = 0;
    for (int row = first; row < size; row++) {
      if (!vector.isNull(row)) {
        double value = values[row];
        low = Values.compareDoubles(value, low) < 0 ? value : low;
        high = Values.compareDoubles(value, high) > 0 ? value : high;
        numbers[found] = value;
        found += Double.isFinite(value) ? 1 : 0;
      }
    }
    include(low);
    include(high);
    addNumbers(found);
  }

  private void addWide(WideVector vector, int first, int size) {
    int low = first;
    int high = first;
    int found = 0;
    for (int row = first; row < size; row++) {
      if (!vector.isNull(row)) {
        low = compare(vector, row, low) < 0 ? row : low;
        high = compare(vector, row, high) > 0 ? row : high;
        numbers[found++] = Int128.approximate(vector.highAt(row), vector.low()[row]);
      }
    }
    include(vector.get(low));
    include(vector.get(high));
    addNumbers(found);
  }

  private static int compare(WideVector vector, int row, int other) {
    return Int128.compare(
        vector.highAt(row), vector.low()[row], vector.highAt(other), vector.low()[other]);
  }

  private void addExtremes(Vector vector, int first, int size) {
    int low = first;
    int high = first;
    for (int row = first + 1; row < size; row++) {
      if (!vector.isNull(row)) {
        low = VectorOperations.compareRows(vector, row, vector, low) < 0 ? row : low;
        high = VectorOperations.compareRows(vector, row, vector, high) > 0 ? row : high;
      }
    }
    include(vector.get(low));
    include(vector.get(high));
  }

  private void include(@Nullable Object value) {
    if (value != null) {
      least = least == null || Values.compare(value, least) < 0 ? value : least;
      greatest = greatest == null || Values.compare(value, greatest) > 0 ? value : greatest;
    }
  }

  /** Takes in the first so many of {@link #numbers}. */
  private void addNumbers(int found) {
    if (found == 0 || !type.isNumeric()) {
      return;
    }
    // Measured from one of them, equal numbers have no spread however their sum would round.
    double origin = numbers[0];
    double sum = 0;
    for (int i = 0; i < found; i++) {
      sum += numbers[i] - origin;
    }
    double centre = origin + sum / found;
    double spread = 0;
    for (int i = 0; i < found; i++) {
      spread += (numbers[i] - centre) * (numbers[i] - centre);
    }
    combine(found, centre, spread);
  }

  void merge(ColumnSummary other) {
    include(other.least);
    include(other.greatest);
    if (other.count > 0) {
      combine(other.count, other.mean, other.squares);
    }
  }

  private void combine(long otherCount, double otherMean, double otherSquares) {
    double share = (double) otherCount / (count + otherCount);
    double distance = otherMean - mean;
    squares += otherSquares + count * share * distance * distance;
    mean += share * distance;
    count += otherCount;
  }

  @Nullable Object least() {
    return least;
  }

  @Nullable Object greatest() {
    return greatest;
  }

  /** NaN if there is no finite number. */
  double mean() {
    return count == 0 ? Double.NaN : mean / Math.pow(10, type.scale());
  }

  /** The sample standard deviation, or NaN if there are not two finite numbers. */
  double deviation() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1)) / Math.pow(10, type.scale());
  }
}
