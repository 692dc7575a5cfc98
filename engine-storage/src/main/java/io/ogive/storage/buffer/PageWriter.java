package io.ogive.storage.buffer;

/** Somewhere to put new pages. Safe for many threads. */
public interface PageWriter {
  /**
   * Writes a fresh page and returns its id. It can be pinned at once.
   *
   * @param page {@link Page#BYTES} bytes, of which those past {@link Page#PAYLOAD_BYTES} are
   *     overwritten; a shorter array is copied and padded. The caller may reuse it afterwards.
   */
  long write(byte[] page);
}
