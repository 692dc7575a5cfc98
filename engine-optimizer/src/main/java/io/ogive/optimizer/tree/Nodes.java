package io.ogive.optimizer.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** Walks trees level by level, which is safe before their height has been checked. */
public final class Nodes {
  private Nodes() {}

  public static List<SqlNode> children(List<SqlNode> parents) {
    List<SqlNode> children = new ArrayList<>();
    for (SqlNode parent : parents) {
      if (parent instanceof SqlCall call) {
        children.addAll(call.getOperandList());
      } else if (parent instanceof SqlNodeList list) {
        children.addAll(list);
      }
    }
    children.removeIf(Objects::isNull);
    return children;
  }

  /** A node and all below it, parents first. */
  static List<SqlNode> descendants(SqlNode root) {
    List<SqlNode> all = new ArrayList<>();
    for (List<SqlNode> level = List.of(root); !level.isEmpty(); level = children(level)) {
      all.addAll(level);
    }
    return all;
  }

  /** The nodes of expressions, parents first, without those of subqueries. */
  public static List<SqlNode> outsideSubqueries(List<SqlNode> expressions) {
    List<SqlNode> all = new ArrayList<>();
    for (List<SqlNode> level = expressions; !level.isEmpty(); level = children(level)) {
      level = level.stream().filter(node -> !node.isA(SqlKind.QUERY)).toList();
      all.addAll(level);
    }
    return all;
  }
}
