package io.ogive.optimizer.tree;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/** An operator that Calcite takes for a function of any operands, and tells from others by name. */
public abstract class OpaqueOperator extends SqlOperator {
  /** The type that Calcite has for every value. */
  protected static final SqlReturnTypeInference ANY =
      binding ->
          binding
              .getTypeFactory()
              .createTypeWithNullability(
                  binding.getTypeFactory().createSqlType(SqlTypeName.ANY), true);

  protected OpaqueOperator(String name, SqlKind kind, @Nullable SqlReturnTypeInference type) {
    super(name, kind, MDX_PRECEDENCE, true, type, null, null);
  }

  @Override
  public final SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public final RelDataType deriveType(
      SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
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
