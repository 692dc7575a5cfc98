package io.ogive.core.statistics;

import io.ogive.core.type.Type;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** What is known about the distribution of one table's rows. */
public final class TableStatistics {
  private final long rowCount;

  TableStatistics(long rowCount) {
    this.rowCount = rowCount;
  }

  public long rowCount() {
    return rowCount;
  }

  public void writeTo(DataOutput output) throws IOException {
    output.writeLong(rowCount);
  }

  public static TableStatistics readFrom(DataInput input, List<Type> types) throws IOException {
    return new TableStatistics(input.readLong());
  }
}
