package io.ogive.storage.column;

import com.google.common.primitives.ImmutableLongArray;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The pages that hold a column's bytes. All are full and the column's own, but for the last: the
 * ends of a segment's columns share pages, so a small table takes one page however wide it is.
 *
 * @param length the number of bytes
 * @param lastOffset where in the last page the column's part starts
 */
record PageRun(ImmutableLongArray pageIds, int length, int lastOffset) {
  static final PageRun EMPTY = new PageRun(ImmutableLongArray.of(), 0, 0);

  void writeTo(DataOutput output) throws IOException {
    output.writeInt(length);
    output.writeInt(lastOffset);
    output.writeInt(pageIds.length());
    for (int i = 0; i < pageIds.length(); i++) {
      output.writeLong(pageIds.get(i));
    }
  }

  static PageRun readFrom(DataInput input) throws IOException {
    int length = input.readInt();
    int lastOffset = input.readInt();
    long[] pageIds = new long[input.readInt()];
    for (int i = 0; i < pageIds.length; i++) {
      pageIds[i] = input.readLong();
    }
    return new PageRun(ImmutableLongArray.copyOf(pageIds), length, lastOffset);
  }
}
