package io.ogive.exec.join.sms;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.join.JoinSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Restates a join as one on the hash of its key, which is the first column of both sides' rows. */
final class HashedJoinSpec {
  /** The planner's columns have no negative ids. */
  private static final Column LEFT_HASH = new Column(-1, "hash", Type.BIGINT);

  private static final Column RIGHT_HASH = new Column(-2, "hash", Type.BIGINT);

  private HashedJoinSpec() {}

  static JoinSpec of(PlanNode node, SmsJoin join) {
    List<Expression> conditions = new ArrayList<>();
    if (!hashesSuffice(join.keys())) {
      join.keys().forEach(key -> conditions.add(key.condition()));
    }
    conditions.addAll(Expressions.conjuncts(join.residual()));
    Set<Column> read = new HashSet<>(node.outputs());
    read.addAll(Expressions.columns(conditions));
    List<Column> right = carried(RIGHT_HASH, node.input(1), read);
    return new JoinSpec(
        JoinType.INNER,
        List.of(new JoinKey(LEFT_HASH, RIGHT_HASH, /* nullsMatch= */ false)),
        /* alternatives= */ List.of(),
        Expressions.and(conditions),
        Literal.TRUE,
        /* membership= */ false,
        carried(LEFT_HASH, node.input(0), read),
        right,
        right.size(),
        node.outputs());
  }

  static long[] hashes(Batch rows) {
    return ((LongVector) rows.column(0)).values();
  }

  /** The hash of one long is a bijection. */
  private static boolean hashesSuffice(List<JoinKey> keys) {
    JoinKey first = keys.get(0);
    return keys.size() == 1 && !first.nullsMatch() && first.left().type().layout() == Layout.LONG;
  }

  private static List<Column> carried(Column hash, PlanNode input, Set<Column> read) {
    return Stream.concat(Stream.of(hash), input.outputs().stream().filter(read::contains)).toList();
  }
}
