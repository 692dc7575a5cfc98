package io.ogive.optimizer.naming;

import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The two types that Calcite sees, and a factory that has them at hand. Calcite's own builds a type
 * anew on each request, only to look it up in a table of weak references.
 */
public final class Untyped extends SqlTypeFactoryImpl {
  private static final SqlTypeFactoryImpl PLAIN = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);
  private static final RelDataType BOOLEAN = PLAIN.createSqlType(SqlTypeName.BOOLEAN);
  private static final RelDataType NEVER_NULL = PLAIN.createSqlType(SqlTypeName.ANY);

  /** The type of every value. */
  public static final RelDataType ANY = PLAIN.createTypeWithNullability(NEVER_NULL, true);

  public static final Untyped FACTORY = new Untyped();

  private Untyped() {
    super(RelDataTypeSystem.DEFAULT);
  }

  /** Only the root of a clause's condition is a truth value to Calcite. */
  public static RelDataType typeOf(SqlCall call) {
    return TermOperator.termOf(call) instanceof Term.Condition ? BOOLEAN : ANY;
  }

  @Override
  public RelDataType createSqlType(SqlTypeName name) {
    return switch (name) {
      case ANY -> NEVER_NULL;
      case BOOLEAN -> BOOLEAN;
      default -> super.createSqlType(name);
    };
  }

  @Override
  public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
    if (type.getSqlTypeName() == SqlTypeName.ANY) {
      return nullable ? ANY : NEVER_NULL;
    }
    return super.createTypeWithNullability(type, nullable);
  }
}
