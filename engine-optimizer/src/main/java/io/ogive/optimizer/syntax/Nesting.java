package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/** Keeps statements shallow enough for every later step to recurse over them. */
final class Nesting {
  /** The outermost query and its expressions are levels to the parser, but not to the user. */
  private static final int FREE_LEVELS = 2;

  /** A level of nesting makes a few nodes, and each link of a chain like {@code a + b + c} one. */
  private static final int GREATEST_HEIGHT = 4 * Limits.NESTING_DEPTH;

  private int depth;

  void enter(Token token) {
    if (++depth > Limits.NESTING_DEPTH + FREE_LEVELS) {
      throw Tokens.error(
          ErrorCode.TOO_COMPLEX,
          "the statement is nested deeper than the limit of " + Limits.NESTING_DEPTH,
          token);
    }
  }

  void leave() {
    depth--;
  }

  /** Limits the height of the trees, which the parser's loops can raise without any nesting. */
  static void checkHeight(List<SqlNode> roots) {
    int height = 0;
    for (List<SqlNode> level = roots; !level.isEmpty(); level = Nodes.children(level)) {
      if (++height > GREATEST_HEIGHT) {
        throw Positions.error(
            ErrorCode.TOO_COMPLEX,
            "operators are chained deeper than the limit of " + GREATEST_HEIGHT,
            level.get(0));
      }
    }
  }
}
