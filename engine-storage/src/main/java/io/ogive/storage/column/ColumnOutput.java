package io.ogive.storage.column;

import com.google.common.primitives.ImmutableLongArray;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects one column's bytes, and writes each page as it fills. */
final class ColumnOutput {
  private final PageWriter writer;
  private final ImmutableLongArray.Builder pageIds = ImmutableLongArray.builder();
  private byte[] page = {};
  private int pending;
  private int length;

  ColumnOutput(PageWriter writer) {
    this.writer = writer;
  }

  /** The address of the next byte. */
  int length() {
    return length;
  }

  int retainedBytes() {
    return page.length;
  }

  /** Appends {@code source[start .. end)}, and returns its address. */
  int write(byte[] source, int start, int end) {
    int address = length;
    int at = start;
    while (at < end) {
      int count = Math.min(end - at, Page.PAYLOAD_BYTES - pending);
      if (page.length < Page.BYTES && 2 * (pending + count) > page.length) {
        page = Arrays.copyOf(page, Math.min(Page.BYTES, 2 * (pending + count)));
      }
      System.arraycopy(source, at, page, pending, count);
      at += count;
      pending += count;
      if (pending == Page.PAYLOAD_BYTES) {
        pageIds.add(writer.write(page));
        pending = 0;
      }
    }
    length += end - start;
    return address;
  }

  /** Writes the pending bytes of a segment's columns, neighbours sharing a page where they fit. */
  static List<PageRun> finish(List<ColumnOutput> columns, PageWriter writer) {
    List<PageRun> runs = new ArrayList<>();
    while (runs.size() < columns.size()) {
      int end = runs.size();
      int bytes = 0;
      while (end < columns.size() && bytes + columns.get(end).pending <= Page.PAYLOAD_BYTES) {
        bytes += columns.get(end++).pending;
      }
      runs.addAll(sharePage(columns.subList(runs.size(), end), bytes, writer));
    }
    return runs;
  }

  private static List<PageRun> sharePage(List<ColumnOutput> columns, int bytes, PageWriter writer) {
    byte[] shared = new byte[bytes];
    int offset = 0;
    for (ColumnOutput column : columns) {
      System.arraycopy(column.page, 0, shared, offset, column.pending);
      offset += column.pending;
    }
    long pageId = bytes == 0 ? -1 : writer.write(shared);
    List<PageRun> runs = new ArrayList<>();
    offset = 0;
    for (ColumnOutput column : columns) {
      if (column.pending > 0) {
        column.pageIds.add(pageId);
      }
      runs.add(new PageRun(column.pageIds.build(), column.length, column.pending > 0 ? offset : 0));
      offset += column.pending;
    }
    return runs;
  }
}
