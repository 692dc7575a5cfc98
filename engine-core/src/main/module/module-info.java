/** Types, vectors, statistics, and the records of expressions and plans. */
module io.ogive.core {
  requires com.dynatrace.hash4j;
  requires com.google.common;
  requires static org.jspecify;

  exports io.ogive.core.catalog to io.ogive.cli, io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.clause to io.ogive.exec, io.ogive.optimizer;
  exports io.ogive.core.command to io.ogive.cli, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.error to io.ogive.cli, io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.expression to io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.file to io.ogive.cli, io.ogive.formats, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.histogram to io.ogive.exec, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.join to io.ogive.exec, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.json to io.ogive.exec;
  exports io.ogive.core.online to io.ogive.exec, io.ogive.optimizer;
  exports io.ogive.core.plan to io.ogive.exec, io.ogive.formats, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.setting to io.ogive.cli, io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.statistics to io.ogive.exec, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.text to io.ogive.cli, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session;
  exports io.ogive.core.type to io.ogive.cli, io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
  exports io.ogive.core.vector to io.ogive.cli, io.ogive.exec, io.ogive.formats, io.ogive.jdbc, io.ogive.optimizer, io.ogive.session, io.ogive.storage;
}
