package io.ogive.optimizer.tree;

import io.ogive.optimizer.typing.Term;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;

/**
 * Carries a term through Calcite, which sees a function that takes anything. Calcite compares
 * operators by name, so within a statement two of one name must have equal terms.
 */
public final class TermOperator extends OpaqueOperator {

  private final Term term;
  private final boolean isVolatile;

  public TermOperator(String name, Term term) {
    this(name, term, false);
  }

  /** Takes whether the term is a call of a volatile function. */
  public TermOperator(String name, Term term, boolean isVolatile) {
    // A subquery passes for EXISTS, the one kind whose query Calcite leaves just as it is.
    super(
        name,
        term instanceof Term.Subquery ? SqlKind.EXISTS : SqlKind.OTHER_FUNCTION,
        term instanceof Term.Condition ? ReturnTypes.BOOLEAN : ANY);
    this.term = term;
    this.isVolatile = isVolatile;
  }

  /** Whether there is a volatile call in the expression, or in one of its subqueries. */
  public static boolean holdsVolatile(SqlNode expression) {
    return Nodes.descendants(expression).stream()
        .anyMatch(
            node ->
                node instanceof SqlCall call
                    && call.getOperator() instanceof TermOperator operator
                    && operator.isVolatile);
  }

  /** The term at the root of the expression, unless that is a name or an aggregate. */
  public static @Nullable Term termOf(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof TermOperator operator
        ? operator.term
        : null;
  }

  public Term term() {
    return term;
  }

  @Override
  public boolean argumentMustBeScalar(int ordinal) {
    return false;
  }
}
