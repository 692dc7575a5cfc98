package io.ogive.optimizer.syntax;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import io.ogive.core.catalog.Names;
import io.ogive.optimizer.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/** Finds the table names in a query that no WITH clause inside it defines. */
final class TableReferences {
  /**
   * A name in FROM.
   *
   * @param select the query whose FROM it is in
   * @param barrier the construct around it that a recursion may not pass through, if there is one
   */
  record Reference(SqlIdentifier name, SqlSelect select, @Nullable String barrier) {
    String key() {
      return Names.key(name.getSimple());
    }
  }

  private final List<Reference> found = new ArrayList<>();
  private final Multiset<String> defined = HashMultiset.create();

  private TableReferences() {}

  static List<Reference> in(SqlNode query) {
    TableReferences references = new TableReferences();
    references.visit(query, null);
    return references.found;
  }

  private void visit(SqlNode node, @Nullable String barrier) {
    if (node instanceof SqlWith with) {
      List<String> names = new ArrayList<>();
      for (SqlNode item : with.withList) {
        visit(((SqlWithItem) item).query, barrier);
        names.add(Names.key(((SqlWithItem) item).name.getSimple()));
        defined.add(Iterables.getLast(names));
      }
      visit(with.body, barrier);
      names.forEach(defined::remove);
    } else if (node instanceof SqlSelect select) {
      for (SqlNode clause : Nodes.children(List.of(select))) {
        if (clause.equals(select.getFrom())) {
          from(clause, select, barrier);
        } else {
          visit(clause, "a subquery");
        }
      }
    } else if (node instanceof SqlCall call
        && call.getOperator() instanceof SqlSetOperator operator
        && operator.kind != SqlKind.UNION) {
      String name = operator.getName();
      visit(call.operand(0), operator.isAll() ? name : barrier);
      visit(call.operand(1), operator.isAll() || operator.kind == SqlKind.EXCEPT ? name : barrier);
    } else {
      Nodes.children(List.of(node)).forEach(child -> visit(child, barrier));
    }
  }

  private void from(SqlNode table, SqlSelect select, @Nullable String barrier) {
    if (table instanceof SqlIdentifier name) {
      Reference reference = new Reference(name, select, barrier);
      if (!defined.contains(reference.key())) {
        found.add(reference);
      }
    } else if (table instanceof SqlJoin join) {
      JoinType type = join.getJoinType();
      String padded = "the padded side of an outer join";
      from(join.getLeft(), select, type.generatesNullsOnLeft() ? padded : barrier);
      from(join.getRight(), select, type.generatesNullsOnRight() ? padded : barrier);
      Optional.ofNullable(join.getCondition())
          .ifPresent(condition -> visit(condition, "a subquery"));
    } else if (table.getKind() == SqlKind.AS) {
      from(((SqlCall) table).operand(0), select, barrier);
    } else {
      visit(table, barrier);
    }
  }
}
