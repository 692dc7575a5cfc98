/** Readers and writers of data files. */
module io.ogive.formats {
  requires com.dynatrace.hash4j;
  requires com.google.common;
  requires static org.jspecify;
  requires static parquet.format.structures;

  requires io.ogive.core;
  requires io.ogive.exec;
  exports io.ogive.formats.csv to io.ogive.session;
  exports io.ogive.formats.export to io.ogive.session;
  exports io.ogive.formats.files to io.ogive.session;
  exports io.ogive.formats.parquet to io.ogive.session;
}
