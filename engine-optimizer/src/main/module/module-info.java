/**
 * From SQL text to a physical plan.
 *
 * <p>Calcite is an automatic module, which cannot say what it needs. This module requires that for
 * it, so that an application needs no {@code --add-modules}.
 */
module io.ogive.optimizer {
  requires calcite.core;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires java.sql;
  requires org.slf4j;
  requires static org.jspecify;

  requires io.ogive.core;
  exports io.ogive.optimizer to io.ogive.session;
  exports io.ogive.optimizer.calcite to io.ogive.session;
  exports io.ogive.optimizer.sql.ast to io.ogive.session;
  exports io.ogive.optimizer.sql.binder.typing to io.ogive.session;
  exports io.ogive.optimizer.sql.parser to io.ogive.session;
}
