package io.ogive.core.type;

import io.ogive.core.setting.Limits;
import java.util.List;

/** The descriptors of arrays and structs. */
final class NestedKinds {
  private NestedKinds() {}

  private abstract static class NestedKind extends KindDescriptor {
    NestedKind(String name, String standard, Layout layout, ParquetForm parquet) {
      super(new KindNames(name, List.of(), standard, name), layout, parquet);
    }

    @Override
    final Object parse(Type type, String text) {
      return new NestedParser(type, text).value();
    }

    @Override
    final String format(Type type, Object value) {
      return NestedFormat.format(type, (NestedValue) value);
    }

    @Override
    final String literal(Type type, String text) {
      return ValueFormat.toSql(Type.VARCHAR, text) + "::" + type;
    }
  }

  static final class ArrayKind extends NestedKind {
    ArrayKind() {
      super("ARRAY", "ARRAY", Layout.ARRAY, ParquetForm.LIST);
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return new JdbcForm(type.toString(), "ARRAY", Object[].class, 0, 0, Limits.VALUE_BYTES);
    }
  }

  static final class StructKind extends NestedKind {
    StructKind() {
      super("STRUCT", "USER-DEFINED", Layout.STRUCT, ParquetForm.STRUCT);
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return new JdbcForm(type.toString(), "STRUCT", Object[].class, 0, 0, Limits.VALUE_BYTES);
    }
  }
}
