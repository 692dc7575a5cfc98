/** Ogive's JDBC driver: the only module that exports anything to applications. */
module io.ogive.jdbc {
  requires transitive java.sql;
  requires com.google.common;
  requires static com.zaxxer.hikari;
  requires static org.jspecify;

  exports io.ogive.jdbc;
  exports io.ogive.jdbc.pool;

  provides java.sql.Driver with io.ogive.jdbc.OgiveDriver;

  requires io.ogive.core;
  requires io.ogive.session;
}
