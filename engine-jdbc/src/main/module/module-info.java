/**
 * Ogive's JDBC driver.
 *
 * <p>The engine's jars and Calcite's are automatic modules, which cannot say what they need. This
 * module requires it for them, so that an application needs no {@code --add-modules}.
 */
module io.ogive.jdbc {
  requires transitive java.sql;
  requires com.dynatrace.hash4j;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires io.ogive.core;
  requires io.ogive.exec;
  requires io.ogive.formats;
  requires io.ogive.optimizer;
  requires io.ogive.session;
  requires io.ogive.storage;
  requires org.slf4j;
  requires roaringbitmap;
  requires static com.zaxxer.hikari;
  requires static org.jspecify;

  exports io.ogive.jdbc;
  exports io.ogive.jdbc.pool;

  provides java.sql.Driver with
      io.ogive.jdbc.OgiveDriver;
}
