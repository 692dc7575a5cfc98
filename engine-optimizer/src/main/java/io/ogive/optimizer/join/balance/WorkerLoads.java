package io.ogive.optimizer.join.balance;

/**
 * The loads given to workers so far. A build row costs several times what a probe row does, so even
 * work need not mean even rows, which is what memory goes by. Both are kept level.
 */
final class WorkerLoads {
  private final JoinLoad mean;
  private final double[] rows;
  private final double[] work;

  WorkerLoads(int count, JoinLoad mean) {
    this.mean = mean;
    this.rows = new double[count];
    this.work = new double[count];
  }

  /** The worker at which the load would add least to the sum of the squared loads. */
  int bestFor(JoinLoad load) {
    double addedRows = load.rows() / mean.rows();
    double addedWork = load.work() / mean.work();
    int best = 0;
    for (int worker = 1; worker < rows.length; worker++) {
      if (addedRows * (rows[worker] - rows[best]) + addedWork * (work[worker] - work[best]) < 0) {
        best = worker;
      }
    }
    return best;
  }

  void add(int worker, JoinLoad load) {
    rows[worker] += load.rows() / mean.rows();
    work[worker] += load.work() / mean.work();
  }
}
