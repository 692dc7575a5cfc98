package io.ogive.optimizer.sql.binder;

import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Identifier;
import java.util.List;

/** The rows of a FROM clause or of a part of one, and the names of their columns. */
public record BoundTable(Relation rows, Namespace names) {
  /** The first outputs of a relation under these names. */
  public static BoundTable of(Relation rows, List<String> names) {
    return new BoundTable(rows, Namespace.of(names, rows.outputs()));
  }

  public BoundTable as(Identifier alias) {
    return new BoundTable(rows, names.as(alias));
  }
}
