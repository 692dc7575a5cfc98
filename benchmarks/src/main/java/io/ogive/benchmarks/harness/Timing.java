package io.ogive.benchmarks.harness;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.Collection;

/** Times work by the wall clock. */
public final class Timing {
  private Timing() {}

  /** Something to time. */
  public interface Work {
    void run() throws Exception;
  }

  public static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median time of each contender. They take turns, so that drift in the machine hits all. */
  public static double[] medians(int runs, Work... contenders) throws Exception {
    double[][] times = new double[contenders.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int contender = 0; contender < contenders.length; contender++) {
        times[contender][run] = millis(contenders[contender]);
      }
    }
    return medians(times);
  }

  /** The median of each series. */
  static double[] medians(double[][] times) {
    return Arrays.stream(times).mapToDouble(Quantiles.median()::compute).toArray();
  }

  public static double geometricMean(Collection<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
