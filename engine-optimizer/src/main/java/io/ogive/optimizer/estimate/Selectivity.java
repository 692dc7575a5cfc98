package io.ogive.optimizer.estimate;

/**
 * The share of rows that pass a condition. It is 0 only if none can.
 *
 * @param basis the statistic or assumption that gave it
 * @param guessed the factor of the share that is merely assumed, and may as well be 1
 */
record Selectivity(double share, String basis, double guessed) {
  private static final String ASSUMED = "assumed selectivity";

  static final Selectivity ALL = new Selectivity(1, "");
  static final Selectivity NONE = new Selectivity(0, "contradiction");

  /** Stands for a share that looks like none but is not proved so. */
  private static final double LEAST = 1e-30;

  Selectivity(double share, String basis) {
    this(share, basis, share > 0 && basis.contains(ASSUMED) ? share : 1);
  }

  static Selectivity estimated(double share, String basis) {
    return new Selectivity(share > LEAST ? Math.min(1, share) : LEAST, basis);
  }

  static Selectivity assumed(double share) {
    return estimated(share, ASSUMED);
  }

  /** Both conditions, taken to be independent. */
  Selectivity and(Selectivity other) {
    return share == 0 || other.share == 0
        ? NONE
        : new Selectivity(
            Math.max(LEAST, share * other.share),
            basisWith(other),
            Math.max(LEAST, guessed * other.guessed));
  }

  /** Either condition, taken to be independent. */
  Selectivity or(Selectivity other) {
    if (share == 0 || other.share == 0) {
      return share == 0 ? other : this;
    }
    return estimated(share + other.share - share * other.share, basisWith(other));
  }

  /** Applies this to some rows, leaving at least one unless none can pass. */
  double of(double rows) {
    return share == 0 || rows == 0 ? 0 : Math.max(1, rows * share);
  }

  private String basisWith(Selectivity other) {
    if (basis.contains(other.basis)) {
      return basis;
    }
    return other.basis.contains(basis) ? other.basis : basis + ", " + other.basis;
  }
}
