package io.ogive.core.plan;

import io.ogive.core.text.Details;

/**
 * Reads the rows of a scan block by block, in a random order of the blocks.
 *
 * @param wantedBlocks blocks are made smaller than a chunk if the table would have fewer
 */
public record SampleScan(TableScan scan, int wantedBlocks) implements Operation {
  /** Whether the rows that stream through a plan come from such a scan. */
  public static boolean drives(PlanNode node) {
    return node.operation() instanceof SampleScan
        || (!node.inputs().isEmpty() && drives(node.input(0)));
  }

  @Override
  public Details details() {
    return scan.details();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
