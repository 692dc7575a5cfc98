package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.SelectItem;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** Spells out a star, as its EXCLUDE, REPLACE and RENAME leave it. */
final class StarExpansion {
  private final Scope scope;
  private final List<Expr.Name> columns;

  /** What stands for each column that EXCLUDE, REPLACE or RENAME names; nothing for the first. */
  private final IdentityHashMap<Expr.Name, Optional<SelectItem.Value>> changes =
      new IdentityHashMap<>();

  private StarExpansion(SelectItem.Star star, Scope scope) {
    this.scope = scope;
    columns = scope.expand(star);
  }

  static List<SelectItem.Value> of(SelectItem.Star star, Scope scope) {
    return new StarExpansion(star, scope).apply(star);
  }

  private List<SelectItem.Value> apply(SelectItem.Star star) {
    for (QualifiedName name : star.excluded()) {
      named(name, "EXCLUDE").forEach(column -> changes.put(column, Optional.empty()));
    }
    for (SelectItem.Replacement replacement : star.replaced()) {
      QualifiedName name = QualifiedName.of(replacement.column());
      List<Expr.Name> found = named(name, "REPLACE");
      if (found.size() > 1) {
        throw Positions.error(
            ErrorCode.AMBIGUOUS_COLUMN,
            "column " + name.last().quoted() + " is ambiguous",
            name.last());
      }
      change(found.get(0), new SelectItem.Value(replacement.value(), name.last()), name);
    }
    for (SelectItem.Renaming renaming : star.renamed()) {
      for (Expr.Name column : named(renaming.column(), "RENAME")) {
        change(column, new SelectItem.Value(column, renaming.name()), renaming.column());
      }
    }
    List<SelectItem.Value> items = new ArrayList<>();
    for (Expr.Name column : columns) {
      changes
          .getOrDefault(column, Optional.of(new SelectItem.Value(column, null)))
          .ifPresent(items::add);
    }
    return items;
  }

  private void change(Expr.Name column, SelectItem.Value item, QualifiedName written) {
    if (changes.put(column, Optional.of(item)) != null) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "column " + written.last().quoted() + " is named twice after *",
          written.position());
    }
  }

  /** A bare name means the column of every table that has it. */
  private List<Expr.Name> named(QualifiedName name, String clause) {
    Identifier last = name.last();
    List<Expr.Name> found =
        columns.stream().filter(column -> last.matches(column.name().last().name())).toList();
    if (found.isEmpty()) {
      throw Positions.error(
          ErrorCode.UNKNOWN_COLUMN,
          "unknown column "
              + last.quoted()
              + " in "
              + clause
              + NameSuggester.suggest(
                  last.name(), Lists.transform(columns, column -> column.name().last().name())),
          last);
    }
    if (name.isSimple()) {
      return found;
    }
    Expression meant = scope.resolve(new Expr.Name(name)).field().value();
    return found.stream()
        .filter(column -> scope.resolve(column).field().value().equals(meant))
        .toList();
  }
}
