/** Operators, expression kernels and the worker pool. */
module io.ogive.exec {
  requires com.google.common;
  requires commons.math3;
  requires roaringbitmap;
  requires static org.jspecify;

  requires io.ogive.core;
  requires io.ogive.storage;
  exports io.ogive.exec to io.ogive.session;
  exports io.ogive.exec.aggregate.summary to io.ogive.session;
  exports io.ogive.exec.expression to io.ogive.session;
  exports io.ogive.exec.function to io.ogive.formats, io.ogive.session;
  exports io.ogive.exec.function.cast to io.ogive.session;
  exports io.ogive.exec.function.registry to io.ogive.session;
  exports io.ogive.exec.function.template to io.ogive.formats;
  exports io.ogive.exec.memory to io.ogive.formats, io.ogive.session;
  exports io.ogive.exec.pipeline to io.ogive.formats, io.ogive.session;
  exports io.ogive.exec.scan to io.ogive.formats, io.ogive.session;
  exports io.ogive.exec.scan.index to io.ogive.session;
  exports io.ogive.exec.write to io.ogive.session;
}
