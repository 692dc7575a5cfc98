package io.ogive.optimizer.sql.binder.statement;

import com.google.common.collect.Sets;
import io.ogive.core.catalog.Names;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a query's text whether its meaning could depend on a table's having a column of some
 * name. It errs towards yes: a name without a qualifier counts, whichever table it belongs to.
 */
final class ColumnMentions {
  private final String table;
  private final Set<String> qualifiers = new HashSet<>();

  /** The queries of EXISTS whose columns nothing reads. */
  private final Set<Query> unread = Sets.newIdentityHashSet();

  private ColumnMentions(String table) {
    this.table = table;
    qualifiers.add(Names.key(table));
  }

  static boolean mayDependOn(Query query, String table, String column) {
    ColumnMentions mentions = new ColumnMentions(table);
    List<Node> nodes = query.descendants();
    nodes.forEach(mentions::note);
    return nodes.stream()
        .anyMatch(node -> mentions.takesEveryColumn(node) || mentions.names(node, column));
  }

  private void note(Node node) {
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

  private boolean takesEveryColumn(Node node) {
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
      QualifiedName name = mention.name();
      return name.last().matches(column) && mayQualify(name.isSimple() ? null : name.qualifier());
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
