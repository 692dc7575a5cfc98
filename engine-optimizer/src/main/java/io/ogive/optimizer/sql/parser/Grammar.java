package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.List;

/** The parts of the grammar for one statement, which call each other. */
final class Grammar {
  final Tokens tokens;
  final OptionParser options;
  final QueryParser queries;
  final SelectItemParser items;
  final FromParser tables;
  final PivotParser pivots;
  final OperatorParser expressions;
  final OperandParser operands;
  final CallParser calls;
  final NestedValueParser nested;

  /** A level of nesting makes a few nodes, and each link of a chain like {@code a + b + c} one. */
  private static final int GREATEST_HEIGHT = 4 * Limits.NESTING_DEPTH;

  Grammar(Tokens tokens) {
    this.tokens = tokens;
    options = new OptionParser(tokens);
    queries = new QueryParser(tokens, this);
    items = new SelectItemParser(tokens, this);
    tables = new FromParser(tokens, this);
    pivots = new PivotParser(tokens, this);
    expressions = new OperatorParser(tokens, this);
    operands = new OperandParser(tokens, this);
    calls = new CallParser(tokens, this);
    nested = new NestedValueParser(tokens, this);
  }

  /**
   * For a tree that is not part of another: limits its height, which the parser's loops can raise
   * without any nesting.
   */
  static <T extends Node> T root(T tree) {
    List<Node> level = List.of(tree);
    for (int height = 1; !level.isEmpty(); height++) {
      if (height > GREATEST_HEIGHT) {
        throw Positions.error(
            ErrorCode.TOO_COMPLEX,
            "operators are chained deeper than the limit of " + GREATEST_HEIGHT,
            level.get(0));
      }
      List<Node> below = new ArrayList<>();
      for (Node node : level) {
        below.addAll(node.children());
      }
      level = below;
    }
    return tree;
  }
}
