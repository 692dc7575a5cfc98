package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.tree.Positions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Gathers the arguments of a call, and puts those that are named in their places. */
final class CallArguments {
  /** The one function whose arguments are mostly named. Those left out are 0. */
  private static final String FUNCTION = "make_interval";

  private static final ImmutableList<String> NAMES =
      ImmutableList.of("years", "months", "weeks", "days", "hours", "mins", "secs");

  private final Token function;
  private final List<@Nullable SqlNode> values = new ArrayList<>();
  private boolean named;

  CallArguments(Token function) {
    this.function = function;
  }

  void add(@Nullable Token name, SqlNode value) {
    if (name == null) {
      if (named) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR,
            "an argument without a name cannot follow one with a name",
            value);
      }
      values.add(value);
      return;
    }
    if (!Tokens.key(function).equals(FUNCTION)) {
      throw Tokens.notSupported("a named argument", name);
    }
    named = true;
    int place = NAMES.indexOf(Tokens.key(name));
    while (values.size() <= place) {
      values.add(null);
    }
    if (place < 0 || values.set(place, value) != null) {
      throw Tokens.error(
          ErrorCode.UNKNOWN_FUNCTION,
          FUNCTION + " takes each of " + String.join(", ", NAMES) + " once",
          name);
    }
  }

  List<SqlNode> build(ExpressionNodes nodes) {
    return values.stream()
        .map(value -> value != null ? value : nodes.constant(function, Literal.bigint(0)))
        .toList();
  }
}
