package io.ogive.benchmarks.optimizer;

/** The nanoseconds that some work took, and those that the cost model charges for it. */
record Reading(double measured, double modelled) {
  Reading minus(Reading other) {
    return new Reading(measured - other.measured, modelled - other.modelled);
  }

  Reading per(double units) {
    return new Reading(measured / units, modelled / units);
  }
}
