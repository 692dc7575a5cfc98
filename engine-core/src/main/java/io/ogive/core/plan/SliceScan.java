package io.ogive.core.plan;

import io.ogive.core.catalog.TableSlice;
import io.ogive.core.text.Details;

/** A scan of only the old or only the new rows of a table, for an incremental refresh. */
public record SliceScan(TableScan scan, TableSlice slice) implements Operation {
  @Override
  public String name() {
    return slice.age() == TableSlice.Age.NEW ? "NewRowsScan" : "OldRowsScan";
  }

  @Override
  public Details details() {
    return scan.details().with("oldRows", slice.oldRows());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
