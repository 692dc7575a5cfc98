package io.ogive.optimizer.tree;

import com.google.common.collect.Sets;
import io.ogive.core.catalog.Names;
import io.ogive.optimizer.typing.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;

/**
 * Decides from a query's text whether its meaning could depend on a table's having a column of some
 * name. It errs towards yes: a name without a qualifier counts, whichever table it belongs to.
 */
public final class ColumnMentions {
  private final String table;
  private final Set<String> qualifiers = new HashSet<>();

  /** Aliases, tables' names, and stars whose columns nothing reads. */
  private final Set<SqlNode> harmless = Sets.newIdentityHashSet();

  private ColumnMentions(String table) {
    this.table = table;
    qualifiers.add(Names.key(table));
  }

  public static boolean mayDependOn(SqlNode query, String table, String column) {
    ColumnMentions mentions = new ColumnMentions(table);
    List<SqlNode> nodes = Nodes.descendants(query);
    nodes.forEach(mentions::note);
    return nodes.stream()
        .anyMatch(node -> mentions.takesEveryColumn(node) || mentions.names(node, column));
  }

  private void note(SqlNode node) {
    if (node.getKind() == SqlKind.AS) {
      List<SqlNode> operands = ((SqlCall) node).getOperandList();
      harmless.addAll(operands.subList(1, operands.size()));
      if (isTable(operands.get(0))) {
        qualifiers.add(Names.key(((SqlIdentifier) operands.get(1)).getSimple()));
      }
    } else if (node instanceof SqlSelect select && select.getFrom() != null) {
      sources(select.getFrom()).forEach(harmless::add);
    } else if (TermOperator.termOf(node) == Term.Subquery.EXISTS
        && ((SqlCall) node).operand(0) instanceof SqlSelect select
        && !select.isDistinct()
        && !select.hasOrderBy()
        && select.getGroup() == null) {
      select.getSelectList().stream().filter(ColumnMentions::isStar).forEach(harmless::add);
    }
  }

  private boolean takesEveryColumn(SqlNode node) {
    if (node instanceof SqlSelect select && select.getFrom() != null) {
      return sources(select.getFrom()).anyMatch(this::isTable)
          && select.getSelectList().stream()
              .anyMatch(item -> isStar(item) && mayBeOfTable((SqlIdentifier) item));
    }
    if (node instanceof SqlJoin join) {
      return join.isNatural() && sources(join).anyMatch(this::isTable);
    }
    // An alias with a list of columns names them by position.
    return node instanceof SqlCall call
        && call.getKind() == SqlKind.AS
        && call.operandCount() > 2
        && isTable(call.operand(0));
  }

  private boolean names(SqlNode node, String column) {
    return node instanceof SqlIdentifier name
        && Names.match(name.names.get(name.names.size() - 1), column)
        && mayBeOfTable(name);
  }

  private boolean mayBeOfTable(SqlIdentifier name) {
    return !harmless.contains(name)
        && (name.names.size() == 1 || qualifiers.contains(Names.key(name.names.get(0))));
  }

  private boolean isTable(SqlNode node) {
    return node instanceof SqlIdentifier name
        && name.isSimple()
        && Names.match(name.getSimple(), table);
  }

  private static boolean isStar(SqlNode node) {
    return node instanceof SqlIdentifier name && name.isStar();
  }

  /** What a FROM clause joins, without aliases. */
  private static Stream<SqlNode> sources(SqlNode from) {
    if (from instanceof SqlJoin join) {
      return Stream.concat(sources(join.getLeft()), sources(join.getRight()));
    }
    return Stream.of(from.getKind() == SqlKind.AS ? ((SqlCall) from).<SqlNode>operand(0) : from);
  }
}
