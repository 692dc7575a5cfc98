package io.ogive.optimizer.calcite.bridge;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.AbstractSqlType;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Maps types both ways. A type that is not named here is opaque, so a new kind needs no entry. */
final class TypeBridge extends SqlTypeFactoryImpl {
  private static final int SECOND_DIGITS = 6;
  private static final ImmutableBiMap<Type, SqlTypeName> PLAIN =
      ImmutableBiMap.of(
          Type.BOOLEAN, SqlTypeName.BOOLEAN,
          Type.SMALLINT, SqlTypeName.SMALLINT,
          Type.INTEGER, SqlTypeName.INTEGER,
          Type.BIGINT, SqlTypeName.BIGINT,
          Type.REAL, SqlTypeName.REAL,
          Type.DOUBLE, SqlTypeName.DOUBLE,
          Type.VARCHAR, SqlTypeName.VARCHAR,
          Type.DATE, SqlTypeName.DATE,
          Type.TIME, SqlTypeName.TIME,
          Type.TIMESTAMP, SqlTypeName.TIMESTAMP);

  private final List<Type> opaque = new ArrayList<>();

  TypeBridge() {
    super(new TypeSystem());
  }

  RelDataType toCalcite(Type type, boolean nullable) {
    SqlTypeName name = PLAIN.get(type);
    RelDataType result;
    if (name == SqlTypeName.TIME || name == SqlTypeName.TIMESTAMP) {
      result = createSqlType(name, SECOND_DIGITS);
    } else if (name != null) {
      result = createSqlType(name);
    } else if (type.kind() == TypeKind.DECIMAL) {
      result = createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale());
    } else if (type.kind() == TypeKind.VARCHAR) {
      result = createSqlType(SqlTypeName.VARCHAR, type.precision());
    } else {
      if (!opaque.contains(type)) {
        opaque.add(type);
      }
      return canonize(new OpaqueType(opaque.indexOf(type), nullable));
    }
    return createTypeWithNullability(result, nullable);
  }

  Type fromCalcite(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    if (type instanceof OpaqueType other) {
      return opaque.get(other.number);
    }
    if (name == SqlTypeName.DECIMAL) {
      return Type.decimal(type.getPrecision(), type.getScale());
    }
    if (name == SqlTypeName.VARCHAR && type.getPrecision() > 0) {
      return Type.varchar(type.getPrecision());
    }
    return requireNonNull(PLAIN.inverse().get(name), type::toString);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /** Calcite finds no common type for a union of an opaque type with itself. */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    if (types.get(0) instanceof OpaqueType first) {
      return createTypeWithNullability(first, types.stream().anyMatch(RelDataType::isNullable));
    }
    boolean alike = types.stream().allMatch(types.get(0)::equals);
    return alike ? types.get(0) : super.leastRestrictive(types, rule);
  }

  @Override
  public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
    return type instanceof OpaqueType other
        ? canonize(new OpaqueType(other.number, nullable))
        : super.createTypeWithNullability(type, nullable);
  }

  @Override
  public RelDataType enforceTypeWithNullability(RelDataType type, boolean nullable) {
    return type instanceof OpaqueType
        ? createTypeWithNullability(type, nullable)
        : super.enforceTypeWithNullability(type, nullable);
  }

  /**
   * It holds a number and not the type, because Calcite interns types for the whole JVM, and one
   * statement could be handed another's.
   */
  @SuppressWarnings("serial")
  private static final class OpaqueType extends AbstractSqlType {
    private final int number;

    OpaqueType(int number, boolean nullable) {
      super(SqlTypeName.OTHER, nullable, null);
      this.number = number;
      computeDigest();
    }

    @Override
    protected void generateTypeString(StringBuilder text, boolean withDetail) {
      text.append("OPAQUE#").append(number);
    }
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName name) {
      return switch (name) {
        case DECIMAL -> Type.MAX_DECIMAL_PRECISION;
        case VARCHAR -> Integer.MAX_VALUE;
        case TIME, TIMESTAMP -> SECOND_DIGITS;
        default -> super.getMaxPrecision(name);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName name) {
      return name == SqlTypeName.DECIMAL ? Type.MAX_DECIMAL_PRECISION : super.getMaxScale(name);
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType argument) {
      RelDataType sum =
          switch (argument.getSqlTypeName()) {
            case SMALLINT, INTEGER -> types.createSqlType(SqlTypeName.BIGINT);
            case BIGINT, DECIMAL ->
                types.createSqlType(
                    SqlTypeName.DECIMAL, Type.MAX_DECIMAL_PRECISION, argument.getScale());
            default -> argument;
          };
      return types.createTypeWithNullability(sum, argument.isNullable());
    }
  }
}
