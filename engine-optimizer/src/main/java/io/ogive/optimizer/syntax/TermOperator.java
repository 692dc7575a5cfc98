package io.ogive.optimizer.syntax;

import io.ogive.optimizer.typing.Term;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Carries a term through Calcite, which sees a function that takes anything. Calcite compares
 * operators by name, so within a statement two of one name must have equal terms.
 */
public final class TermOperator extends SqlOperator {
  /** The type that Calcite has for every value. */
  public static final SqlReturnTypeInference ANY =
      binding ->
          binding
              .getTypeFactory()
              .createTypeWithNullability(
                  binding.getTypeFactory().createSqlType(SqlTypeName.ANY), true);

  private final Term term;

  public TermOperator(String name, Term term) {
    // A subquery passes for EXISTS, the one kind whose query Calcite leaves just as it is.
    super(
        name,
        term instanceof Term.Subquery ? SqlKind.EXISTS : SqlKind.OTHER_FUNCTION,
        MDX_PRECEDENCE,
        true,
        term instanceof Term.Condition ? ReturnTypes.BOOLEAN : ANY,
        null,
        null);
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
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public boolean argumentMustBeScalar(int ordinal) {
    return false;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return acceptOperands(validator, scope, call);
  }

  /** Resolves the operands' names and gives the call's type, without looking up its operator. */
  static RelDataType acceptOperands(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    SqlValidatorScope operandScope = scope.getOperandScope(call);
    for (SqlNode operand : call.getOperandList()) {
      validator.deriveType(operandScope, operand);
    }
    return call.getOperator().inferReturnType(new SqlCallBinding(validator, scope, call));
  }
}
