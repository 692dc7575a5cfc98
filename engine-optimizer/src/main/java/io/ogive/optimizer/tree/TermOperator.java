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

  public TermOperator(String name, Term term) {
    // A subquery passes for EXISTS, the one kind whose query Calcite leaves just as it is.
    super(
        name,
        term instanceof Term.Subquery ? SqlKind.EXISTS : SqlKind.OTHER_FUNCTION,
        term instanceof Term.Condition ? ReturnTypes.BOOLEAN : ANY);
    this.term = term;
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
