package io.ogive.exec.pipeline;

/** A stage that reads an input of known size, and so can tell how far a statement has come. */
public interface MeasuredScan extends Stage {
  /** How much of the input is handed to workers, from 0 to 1. Any thread may ask at any time. */
  double shareRead();
}
