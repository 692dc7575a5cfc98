package io.ogive.optimizer.sql.binder;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A query whose select list has yet to be applied, so that what takes its rows (UNION, INSERT) can
 * still give a type to the quoted literals and parameters in that list.
 */
public record Selection(Relation input, List<Expression> values, List<String> names) {
  /** The first outputs of a relation, one for each name. */
  public static Selection of(Relation rows, List<String> names) {
    return new Selection(rows, List.copyOf(rows.outputs().subList(0, names.size())), names);
  }

  /** The same with other names for its first outputs. */
  public Selection renamed(List<Identifier> aliases) {
    return new Selection(input, values, rename(names, aliases));
  }

  static List<String> rename(List<String> names, List<Identifier> aliases) {
    if (aliases.size() > names.size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "the list has more names than there are columns",
          aliases.get(names.size()));
    }
    List<String> renamed = new ArrayList<>(names);
    Set<String> taken = new HashSet<>();
    for (Identifier alias : aliases) {
      renamed.set(taken.size(), alias.name());
      if (!taken.add(alias.key())) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN, "column " + alias.quoted() + " is named twice", alias);
      }
    }
    return renamed;
  }
}
