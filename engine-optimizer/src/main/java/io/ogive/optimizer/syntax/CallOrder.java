package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Signature;
import io.ogive.optimizer.typing.AggregateOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/** Gathers the ORDER BY of an aggregate while it is parsed. */
final class CallOrder {
  private final List<SqlNode> keys = new ArrayList<>();
  private final List<Signature.Direction> directions = new ArrayList<>();
  private boolean withinGroup;

  void beginWithinGroup(Token at) {
    if (!keys.isEmpty()) {
      throw Tokens.error(
          ErrorCode.SYNTAX_ERROR, "a call cannot have both ORDER BY and WITHIN GROUP", at);
    }
    withinGroup = true;
  }

  void add(SqlNode key, Signature.Direction direction) {
    keys.add(key);
    directions.add(direction);
  }

  boolean isEmpty() {
    return keys.isEmpty();
  }

  List<SqlNode> after(List<SqlNode> arguments) {
    return ImmutableList.<SqlNode>builder().addAll(arguments).addAll(keys).build();
  }

  AggregateOrder build() {
    return new AggregateOrder(List.copyOf(directions), withinGroup);
  }
}
