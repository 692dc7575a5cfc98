/** Databases and sessions, which wire the engine together. */
module io.ogive.session {
  requires com.google.common;
  requires static org.jspecify;

  requires io.ogive.core;
  requires io.ogive.exec;
  requires io.ogive.formats;
  requires io.ogive.optimizer;
  requires io.ogive.storage;
  exports io.ogive.session to io.ogive.cli, io.ogive.jdbc;
  exports io.ogive.session.parameter to io.ogive.jdbc;
}
