package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.statistics.SampledKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out, and remembers, how the rows of one filtered table are distributed over its keys. */
final class TableFrequencies {
  /** A key's unsampled rows are taken to be like its sampled ones and this many of similar keys. */
  private static final double PRIOR_ROWS = 1;

  private record Request(List<Column> key, List<JoinFanout> factors) {}

  private final SampledTable table;
  private final Map<Request, KeyFrequencies> known = new HashMap<>();

  TableFrequencies(SampledTable table) {
    this.table = table;
  }

  SampledKeys sampledKeys(List<Column> key) {
    return table.statistics().keys(key.stream().map(table.evaluator()::ordinal).toList());
  }

  /**
   * The frequencies of a key when each row counts as the factors say. All columns are the table's
   * own.
   */
  KeyFrequencies of(List<Column> key, List<JoinFanout> factors) {
    Request request = new Request(key, factors);
    KeyFrequencies result = known.get(request);
    if (result == null) {
      result = compute(key, factors);
      known.put(request, result);
    }
    return result;
  }

  private KeyFrequencies compute(List<Column> key, List<JoinFanout> factors) {
    for (JoinFanout factor : factors) {
      if (factor.key().equals(key)) {
        List<JoinFanout> others = new ArrayList<>(factors);
        others.remove(factor);
        return factor.applyTo(of(key, others));
      }
    }
    Optional<List<Object>> points =
        key.size() == 1 ? table.namedValues(key.get(0)) : Optional.empty();
    if (points.isPresent()
        && !points.get().isEmpty()
        && (factors.isEmpty() || table.isSeldomSampled(points.get().size()))) {
      return ofPoints(key.get(0), points.get());
    }
    if (!table.isFiltered() && factors.isEmpty()) {
      return asStored(sampledKeys(key));
    }
    double[] weights = table.weights();
    factors.forEach(factor -> weigh(weights, factor));
    KeyFrequencies.Coverage coverage = coverage(sampledKeys(key), support(weights));
    for (JoinFanout factor : factors) {
      if (factor.key().get(0).equals(key.get(0))) {
        coverage = coverage.weighedBy(factor.other().coverage());
      }
    }
    return fromWeights(sampledKeys(key), weights, coverage);
  }

  /** The effective size of the uniform sample under some weights (Kish). */
  private double support(double[] weights) {
    double sum = 0;
    double squares = 0;
    for (int row = 0, end = table.statistics().sample().uniformRows(); row < end; row++) {
      sum += weights[row];
      squares += weights[row] * weights[row];
    }
    return squares == 0 ? 1 : sum * sum / squares;
  }

  private KeyFrequencies.Coverage coverage(SampledKeys keys, double support) {
    return new KeyFrequencies.Coverage(
        keys.completeBelow(), keys.completeBelow(), 1 / table.statistics().samplingRate(), support);
  }

  private KeyFrequencies asStored(SampledKeys keys) {
    double[] presence = new double[keys.codes().length];
    Arrays.fill(presence, 1);
    KeyFrequencies.Rest rest =
        new KeyFrequencies.Rest(
            keys.restDistinct(), keys.rowsPerRestKey(), keys.rowsPerRestKey(), 1);
    return new KeyFrequencies(
        keys.codes(),
        keys.rows(),
        keys.rows(),
        presence,
        rest,
        keys.nullRows(),
        coverage(keys, Double.POSITIVE_INFINITY));
  }

  /** A condition that names the keys says more than any sample. */
  private KeyFrequencies ofPoints(Column column, List<Object> points) {
    SampledKeys keys = sampledKeys(List.of(column));
    long[] codes = points.stream().mapToLong(SampledKeys::codeOf).sorted().distinct().toArray();
    double[] unfiltered = new double[codes.length];
    for (int i = 0; i < codes.length; i++) {
      int key = Arrays.binarySearch(keys.codes(), codes[i]);
      unfiltered[i] = key >= 0 ? keys.rows()[key] : Math.max(1, keys.rowsPerRestKey());
    }
    double passing = table.rows() / table.growth();
    double nullRows = passing * table.nullShare(column);
    double share = (passing - nullRows) / Arrays.stream(unfiltered).sum();
    double[] rows = Arrays.stream(unfiltered).map(all -> all * share).toArray();
    double[] presence = Arrays.stream(rows).map(count -> Math.min(1, count)).toArray();
    return new KeyFrequencies(
        codes,
        rows,
        unfiltered,
        presence,
        KeyFrequencies.Rest.NONE,
        nullRows,
        KeyFrequencies.Coverage.WHOLE);
  }

  private void weigh(double[] weights, JoinFanout factor) {
    SampledKeys keys = sampledKeys(factor.key());
    KeyFrequencies own = of(factor.key(), List.of());
    JoinFanout.Multipliers multipliers = factor.multipliers(own);
    double[] byKey = multipliers.listed();
    if (!Arrays.equals(own.codes(), keys.codes())) {
      byKey =
          Arrays.stream(keys.codes())
              .mapToInt(own::indexOf)
              .mapToDouble(key -> key < 0 ? 0 : multipliers.listed()[key])
              .toArray();
    }
    double mean = multipliers.mean(own);
    // Where few sample rows join, those that do not keep a little weight, as under a filter.
    double doubt = mean * (1 - table.statistics().samplingRate()) / weights.length;
    multiply(weights, keys.keyOfRow(), byKey, mean, multipliers.ofNull(), doubt);
  }

  private static void multiply(
      double[] weights,
      int[] keyOfRow,
      double[] byKey,
      double ofRest,
      double ofNull,
      double doubt) {
    for (int row = 0; row < weights.length; row++) {
      int key = keyOfRow[row];
      weights[row] *= doubt + (key >= 0 ? byKey[key] : key == SampledKeys.REST ? ofRest : ofNull);
    }
  }

  private KeyFrequencies fromWeights(
      SampledKeys keys, double[] weights, KeyFrequencies.Coverage coverage) {
    int uniformRows = table.statistics().sample().uniformRows();
    double[] rows = new double[keys.codes().length];
    double[] presence = new double[rows.length];
    WeightClasses classes = new WeightClasses();
    addUniformSample(keys, weights, uniformRows, classes, rows, presence);
    classes.finish();
    addKeySample(keys, weights, uniformRows, rows, presence);
    addUnsampled(keys, classes, rows, presence);
    double rowsPerRestKey = keys.rowsPerRestKey();
    KeyFrequencies.Rest rest =
        new KeyFrequencies.Rest(
            keys.restDistinct(),
            rowsPerRestKey * classes.meanWeight(0),
            rowsPerRestKey,
            1 - Math.pow(Math.max(0, 1 - classes.meanPresence(0)), rowsPerRestKey));
    double nullRows = keys.nullRows() * classes.meanNullWeight();
    return new KeyFrequencies(keys.codes(), rows, keys.rows(), presence, rest, nullRows, coverage);
  }

  /** Each loop over the sample is a small method, which a young JVM soon has compiled. */
  private static void addUniformSample(
      SampledKeys keys,
      double[] weights,
      int uniformRows,
      WeightClasses classes,
      double[] rows,
      double[] presence) {
    int[] keyOfRow = keys.keyOfRow();
    int[] sampledRows = keys.sampledRows();
    for (int row = 0; row < uniformRows; row++) {
      int key = keyOfRow[row];
      double weight = weights[row];
      if (key >= 0) {
        double chance = KeyFrequencies.atMostOne(weight);
        rows[key] += weight;
        presence[key] += chance;
        classes.add(sampledRows[key], weight, chance);
      } else if (key == SampledKeys.NULL) {
        classes.addNull(weight);
      }
    }
  }

  /** The rows after the uniform sample count only for the keys that they complete. */
  private static void addKeySample(
      SampledKeys keys, double[] weights, int first, double[] rows, double[] presence) {
    int[] keyOfRow = keys.keyOfRow();
    int complete = keys.completeKeys();
    for (int row = first; row < weights.length; row++) {
      int key = keyOfRow[row];
      if (key >= 0 && key < complete) {
        rows[key] += weights[row];
        presence[key] += KeyFrequencies.atMostOne(weights[row]);
      }
    }
  }

  private static void addUnsampled(
      SampledKeys keys, WeightClasses classes, double[] rows, double[] presence) {
    int[] sampledRows = keys.sampledRows();
    double[] unfiltered = keys.rows();
    for (int key = 0; key < rows.length; key++) {
      double unsampled = unfiltered[key] - sampledRows[key];
      if (unsampled > 0) {
        double perRow = unsampled / (sampledRows[key] + PRIOR_ROWS);
        rows[key] += perRow * (rows[key] + PRIOR_ROWS * classes.meanWeight(sampledRows[key]));
        presence[key] +=
            KeyFrequencies.chanceOfAny(
                perRow * (presence[key] + PRIOR_ROWS * classes.meanPresence(sampledRows[key])));
      } else if (unsampled < 0) {
        // A chosen histogram may give a key fewer rows than the sample holds.
        rows[key] *= unfiltered[key] / sampledRows[key];
      }
      presence[key] = KeyFrequencies.atMostOne(presence[key]);
    }
  }

  /**
   * The mean weight of a sample row, apart for keys of each order of size: filters often favour
   * light keys or heavy ones.
   */
  private static final class WeightClasses {
    /** A class with few rows leans on the mean of all, which counts as this many. */
    private static final double OVERALL_ROWS = 4;

    private final double[] rows = new double[Integer.SIZE];
    private final double[] weights = new double[Integer.SIZE];
    private final double[] presences = new double[Integer.SIZE];

    private double nullWeight;
    private int nulls;

    private static int classOf(int sampledRows) {
      return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(sampledRows | 1);
    }

    void add(int sampledRows, double weight, double presence) {
      int index = classOf(sampledRows);
      rows[index]++;
      weights[index] += weight;
      presences[index] += presence;
    }

    void addNull(double weight) {
      nullWeight += weight;
      nulls++;
    }

    double meanNullWeight() {
      return nulls > 0 ? nullWeight / nulls : meanWeight(0);
    }

    void finish() {
      toMeans(weights);
      toMeans(presences);
    }

    private void toMeans(double[] sums) {
      double overall = KeyFrequencies.sum(sums) / Math.max(1, KeyFrequencies.sum(rows));
      Arrays.setAll(
          sums, index -> (sums[index] + OVERALL_ROWS * overall) / (rows[index] + OVERALL_ROWS));
    }

    double meanWeight(int sampledRows) {
      return weights[classOf(sampledRows)];
    }

    double meanPresence(int sampledRows) {
      return presences[classOf(sampledRows)];
    }
  }
}
