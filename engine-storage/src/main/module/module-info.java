/** Pages, tables, indexes, the write-ahead log and transactions. */
module io.ogive.storage {
  requires com.google.common;
  requires roaringbitmap;
  requires static org.jspecify;

  requires io.ogive.core;
  exports io.ogive.storage.blob to io.ogive.exec;
  exports io.ogive.storage.buffer to io.ogive.exec, io.ogive.session;
  exports io.ogive.storage.column to io.ogive.exec;
  exports io.ogive.storage.index to io.ogive.exec;
  exports io.ogive.storage.journal to io.ogive.session;
  exports io.ogive.storage.spill to io.ogive.exec, io.ogive.session;
  exports io.ogive.storage.table to io.ogive.exec;
  exports io.ogive.storage.transaction to io.ogive.exec, io.ogive.session;
}
