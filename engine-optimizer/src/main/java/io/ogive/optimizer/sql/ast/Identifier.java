package io.ogive.optimizer.sql.ast;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.SqlPosition;

/** One name, without its quotes. */
public record Identifier(String name, SqlPosition position) {
  /** Equal for two names exactly if they match. */
  public String key() {
    return Names.key(name);
  }

  public boolean matches(String other) {
    return Names.match(name, other);
  }

  /** The name as a message shows it. */
  public String quoted() {
    return Names.quote(name);
  }
}
