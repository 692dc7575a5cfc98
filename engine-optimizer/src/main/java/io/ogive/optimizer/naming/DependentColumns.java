package io.ogive.optimizer.naming;

import io.ogive.core.catalog.Names;
import io.ogive.optimizer.tree.GroupingSetsOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.jspecify.annotations.Nullable;

/**
 * A query that groups by a table's primary key may read that table's other columns. They become
 * further keys, which divide no group.
 */
final class DependentColumns {
  private DependentColumns() {}

  /** Takes a SELECT whose names are resolved. */
  static void addToKeys(SqlSelect select, SqlValidator validator, FromColumns columns) {
    SqlNodeList keys = select.getGroup();
    if (keys == null
        || keys.stream()
            .anyMatch(
                key ->
                    key instanceof SqlCall call
                        && call.getOperator() instanceof GroupingSetsOperator)) {
      return;
    }
    List<SqlNode> grouped = keys.stream().map(key -> meaning(key, select, columns)).toList();
    for (SqlNode item : FromColumns.tables(select.getFrom())) {
      List<Integer> primaryKey = primaryKey(item, validator);
      if (primaryKey.isEmpty()) {
        continue;
      }
      List<FromColumns.Shown> own = columns.of(item, "", keys.getParserPosition());
      if (primaryKey.stream().allMatch(ordinal -> isAmong(own.get(ordinal), grouped))) {
        List<SqlNode> read = new ArrayList<>();
        Stream.of(
                select.getSelectList(),
                select.getHaving(),
                select.getQualify(),
                select.getOrderList())
            .forEach(clause -> collectOutsideAggregates(clause, read));
        own.stream()
            .filter(column -> isAmong(column, read) && !isAmong(column, grouped))
            .forEach(column -> keys.add(column.value()));
      }
    }
  }

  /** The output's value, for a key that is an output's position or name. */
  private static SqlNode meaning(SqlNode key, SqlSelect select, FromColumns columns) {
    List<SqlNode> outputs = select.getSelectList();
    for (int i = 0; i < outputs.size(); i++) {
      SqlCall output = (SqlCall) outputs.get(i);
      if (key instanceof SqlNumericLiteral position
          ? position.intValue(true) == i + 1
          : key instanceof SqlIdentifier name
              && name.isSimple()
              && Names.match(name.getSimple(), output.<SqlIdentifier>operand(1).getSimple())
              && FromColumns.named(
                      columns.of(select.getFrom(), "", key.getParserPosition()), name.getSimple())
                  .isEmpty()) {
        return output.operand(0);
      }
    }
    return key;
  }

  private static List<Integer> primaryKey(SqlNode item, SqlValidator validator) {
    SqlNode name = item.getKind() == SqlKind.AS ? ((SqlCall) item).operand(0) : item;
    SqlValidatorNamespace namespace =
        name instanceof SqlIdentifier ? validator.getNamespace(name) : null;
    SqlValidatorTable found = namespace == null ? null : namespace.getTable();
    Table table = found == null ? null : found.unwrap(Table.class);
    return table == null ? List.of() : table.primaryKey();
  }

  /** A name without its table is known to mean just one column. */
  private static boolean isAmong(FromColumns.Shown column, List<SqlNode> nodes) {
    String table = ((SqlIdentifier) column.value()).names.get(0);
    return nodes.stream()
        .anyMatch(
            node ->
                node instanceof SqlIdentifier name
                    && Names.match(name.names.get(name.names.size() - 1), column.name())
                    && (name.isSimple() || Names.match(name.names.get(0), table)));
  }

  private static void collectOutsideAggregates(@Nullable SqlNode node, List<SqlNode> names) {
    if (node instanceof SqlIdentifier) {
      names.add(node);
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> collectOutsideAggregates(item, names));
    } else if (node instanceof SqlCall call
        && !call.getOperator().isAggregator()
        && call.getKind() != SqlKind.FILTER
        && !call.isA(SqlKind.QUERY)) {
      List<SqlNode> operands = call.getOperandList();
      (call.getKind() == SqlKind.AS ? operands.subList(0, 1) : operands)
          .forEach(operand -> collectOutsideAggregates(operand, names));
    }
  }
}
