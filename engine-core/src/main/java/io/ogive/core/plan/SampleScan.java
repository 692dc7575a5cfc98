package io.ogive.core.plan;

/** Reads the rows of a scan block by block, in a random order of the blocks. */
public record SampleScan(TableScan scan) implements Operation {
  @Override
  public Details details() {
    return scan.details();
  }
}
