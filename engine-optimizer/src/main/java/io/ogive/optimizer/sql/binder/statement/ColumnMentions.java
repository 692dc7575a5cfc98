package io.ogive.optimizer.sql.binder.statement;

import com.google.common.collect.Sets;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a query's text whether its meaning could depend on a table's having a column of some
 * name. It errs towards yes: a name without a qualifier counts, whichever table it belongs to.
 */
final class ColumnMentions {
  private final String table;

  /** The names of the columns that the query can read, and of those that it makes. */
  private final Set<String> columns = new HashSet<>();

  private final Set<String> qualifiers = new HashSet<>();

  /** The queries of EXISTS whose columns nothing reads. */
  private final Set<Query> unread = Sets.newIdentityHashSet();

  private ColumnMentions(String table) {
    this.table = table;
    qualifiers.add(Names.key(table));
  }

  /** Takes the columns of all the tables and views that the query reads. */
  static boolean mayDependOn(
      Query query, String table, String column, List<ColumnDefinition> readable) {
    ColumnMentions mentions = new ColumnMentions(table);
    readable.forEach(each -> mentions.columns.add(Names.key(each.name())));
    List<Node> nodes = query.descendants();
    nodes.forEach(mentions::note);
    return nodes.stream()
        .anyMatch(node -> mentions.takesEveryColumn(node) || mentions.names(node, column));
  }

  private void note(Node node) {
    if (node instanceof TableRef.Aliased aliased) {
      aliased.columns().forEach(name -> columns.add(name.key()));
    } else if (node instanceof Query.Select select) {
      select.items().forEach(this::noteAlias);
    }
    if (node instanceof TableRef.Aliased aliased && reads(aliased)) {
      qualifiers.add(aliased.alias().key());
    } else if (node instanceof Expr.Subquery exists
        && exists.kind() == Expr.Subquery.Kind.EXISTS
        && exists.query() instanceof Query.Select select
        && !select.distinct()
        && select.distinctOn().isEmpty()
        && select.ordering().keys().isEmpty()
        && select.groupBy() == null) {
      unread.add(select);
    }
  }

  /** In {@code to_json(t) AS t} the alias is not what the name means. */
  private void noteAlias(SelectItem item) {
    if (item instanceof SelectItem.Value output) {
      Identifier alias = output.alias();
      if (alias != null
          && output.value().parts().stream()
              .noneMatch(
                  part ->
                      part instanceof Expr.Name read
                          && read.name().isSimple()
                          && read.name().last().matches(alias.name()))) {
        columns.add(alias.key());
      }
    }
  }

  private boolean takesEveryColumn(Node node) {
    if (node instanceof Expr.Name mention) {
      // A table's name is its whole row, unless a column has that name too.
      QualifiedName name = mention.name();
      return name.endsInStar()
          ? mayQualify(name.qualifier())
          : name.isSimple() && mayQualify(name) && !columns.contains(name.last().key());
    }
    if (node instanceof Query.Select select) {
      return select.from() != null
          && reads(select.from())
          && !unread.contains(select)
          && select.items().stream()
              .anyMatch(item -> item instanceof SelectItem.Star star && mayQualify(star.table()));
    }
    // An alias with a list of columns names them by position.
    return (node instanceof TableRef.Pivot
            || node instanceof TableRef.Unpivot
            || (node instanceof TableRef.Join join && join.natural())
            || (node instanceof TableRef.Aliased aliased && !aliased.columns().isEmpty()))
        && reads(node);
  }

  private boolean names(Node node, String column) {
    if (node instanceof Expr.Name mention) {
      // Any part may be the column, with its fields after it.
      List<Identifier> parts = mention.name().parts();
      return IntStream.range(0, parts.size())
          .anyMatch(
              at ->
                  parts.get(at).matches(column)
                      && mayQualify(at == 0 ? null : new QualifiedName(parts.subList(0, at))));
    }
    return node instanceof TableRef.Join join
        && join.using().stream().anyMatch(name -> name.matches(column));
  }

  private boolean mayQualify(@Nullable QualifiedName qualifier) {
    return qualifier == null || qualifiers.contains(qualifier.last().key());
  }

  /** Whether the item of FROM is the table, or joins it. */
  private boolean reads(Node item) {
    return item instanceof TableRef.Named named
        ? named.name().last().matches(table)
        : item instanceof TableRef && item.children().stream().anyMatch(this::reads);
  }
}
