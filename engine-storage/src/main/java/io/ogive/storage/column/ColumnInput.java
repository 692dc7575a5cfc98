package io.ogive.storage.column;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.LittleEndian;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column's bytes from its pages. It pins at most one page, from a read until {@link
 * #release}.
 *
 * <p>Bytes are read where they lie in the pool, with two exceptions. A range that crosses pages is
 * copied together. And a hated page is copied whole: it is the pool's next victim, so it would be
 * gone before the next of its many chunks was wanted.
 */
final class ColumnInput {
  private static final byte[] NO_BYTES = new byte[LittleEndian.SLACK];

  private final PageReader reader;
  private final PageCounters counters;
  private final PageHint hint;
  private PageRun run = PageRun.EMPTY;
  private @Nullable Page pinned;
  private byte[] hatedCopy = {};
  private byte[] joined = {};
  private byte[] result = NO_BYTES;

  // The addresses from start to end are at hand, in window, at their address plus shift.
  private byte[] window = NO_BYTES;
  private int start;
  private int end;
  private int shift;

  ColumnInput(PageReader reader, PageCounters counters, PageHint hint) {
    this.reader = reader;
    this.counters = counters;
    this.hint = hint;
  }

  boolean hatesPages() {
    return hint == PageHint.HATED;
  }

  void moveTo(PageRun pages) {
    run = pages;
    closeWindow();
  }

  /** Makes a range readable until the next call, and returns where in {@link #bytes} it starts. */
  int open(int address, int length) {
    if (address >= start && address + length <= end) {
      result = window;
      return address + shift;
    }
    return openElsewhere(address, length);
  }

  byte[] bytes() {
    return result;
  }

  private int openElsewhere(int address, int length) {
    if (length == 0) {
      result = NO_BYTES;
      return 0;
    }
    if (address % Page.PAYLOAD_BYTES + length <= Page.PAYLOAD_BYTES) {
      openWindow(address);
      result = window;
      return address + shift;
    }
    if (joined.length < length + LittleEndian.SLACK) {
      joined = new byte[length + LittleEndian.SLACK];
    }
    copy(address, length, joined, 0);
    result = joined;
    return 0;
  }

  void copy(int address, int length, byte[] target, int offset) {
    int done = 0;
    while (done < length) {
      int at = address + done;
      if (at < start || at >= end) {
        openWindow(at);
      }
      int count = Math.min(length - done, end - at);
      System.arraycopy(window, at + shift, target, offset + done, count);
      done += count;
    }
  }

  private void openWindow(int address) {
    if (address < 0 || address >= run.length()) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED, "a chunk lies outside the pages of its column");
    }
    release();
    int index = address / Page.PAYLOAD_BYTES;
    Page page = reader.pin(run.pageIds().get(index), counters);
    pinned = page;
    window = page.bytes();
    start = index * Page.PAYLOAD_BYTES;
    end = Math.min(run.length(), start + Page.PAYLOAD_BYTES);
    shift = (index == run.pageIds().length() - 1 ? run.lastOffset() : 0) - start;
    if (hatesPages()) {
      if (hatedCopy.length == 0) {
        hatedCopy = new byte[Page.BYTES];
      }
      System.arraycopy(window, start + shift, hatedCopy, start + shift, end - start);
      window = hatedCopy;
      pinned = null;
      page.unpin(hint);
    }
  }

  void release() {
    Page page = pinned;
    if (page != null) {
      pinned = null;
      closeWindow();
      page.unpin(hint);
    }
  }

  private void closeWindow() {
    window = NO_BYTES;
    result = NO_BYTES;
    start = 0;
    end = 0;
    shift = 0;
  }
}
