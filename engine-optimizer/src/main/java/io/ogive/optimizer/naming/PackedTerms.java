package io.ogive.optimizer.naming;

import com.google.common.collect.Lists;
import io.ogive.optimizer.tree.OpaqueOperator;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/**
 * A tree of terms as one call, whose operands are the tree's distinct names, aggregates and
 * subqueries. Calcite has nothing to say about terms, yet would copy and walk them many times, and
 * resolve each mention of a name anew on each walk.
 *
 * <p>Calcite cannot match a part of the tree with another clause, so a select list is packed only
 * without GROUP BY and ORDER BY.
 */
public final class PackedTerms extends OpaqueOperator {
  private final SqlCall tree;

  /** For each leaf of the tree, from left to right, the operand that stands for it. */
  private final List<Integer> leaves;

  private PackedTerms(String name, SqlCall tree, List<Integer> leaves) {
    super(name, SqlKind.OTHER_FUNCTION, tree.getOperator().getReturnTypeInference());

    this.tree = tree;
    this.leaves = leaves;
  }

  /** Takes an expression whose names are resolved. */
  static SqlNode pack(SqlNode expression) {
    if (!isTerm(expression)) {
      return expression;
    }
    Packer packer = new Packer();
    packer.add(expression);
    return new SqlBasicCall(
        new PackedTerms(packer.shape.toString(), (SqlCall) expression, packer.leaves),
        packer.operands,
        expression.getParserPosition());
  }

  private static boolean isTerm(SqlNode node) {
    Term term = TermOperator.termOf(node);
    return term != null && !(term instanceof Term.Subquery);
  }

  /** The tree over the converted operands, built from the bottom up. */
  public RexNode unpack(
      List<RexNode> operands, BiFunction<SqlCall, List<RexNode>, RexNode> convert) {
    return unpack(tree, Lists.transform(leaves, operands::get).iterator(), convert);
  }

  private static RexNode unpack(
      SqlNode node, Iterator<RexNode> leaves, BiFunction<SqlCall, List<RexNode>, RexNode> convert) {
    if (!isTerm(node)) {
      return leaves.next();
    }
    SqlCall call = (SqlCall) node;
    List<RexNode> operands = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      operands.add(unpack(operand, leaves, convert));
    }
    return convert.apply(call, operands);
  }

  @Override
  public boolean argumentMustBeScalar(int ordinal) {
    return false;
  }

  private static final class Packer {
    /** Calcite compares operators by name, so the name spells out the tree. */
    private final StringBuilder shape = new StringBuilder("$packed");

    private final List<SqlNode> operands = new ArrayList<>();
    private final List<Integer> leaves = new ArrayList<>();
    private final Map<List<String>, Integer> names = new HashMap<>();

    void add(SqlNode node) {
      if (isTerm(node)) {
        SqlCall call = (SqlCall) node;
        String name = call.getOperator().getName();
        shape.append('(').append(name.length()).append(':').append(name);
        for (SqlNode operand : call.getOperandList()) {
          add(operand);
        }
        shape.append(')');
        return;
      }
      Integer earlier =
          node instanceof SqlIdentifier name
              ? names.putIfAbsent(name.names, operands.size())
              : null;
      int operand = earlier == null ? operands.size() : earlier;
      if (earlier == null) {
        operands.add(node);
      }
      leaves.add(operand);
      shape.append(' ').append(operand);
    }
  }
}
