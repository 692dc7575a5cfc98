package io.ogive.core.type;

import io.ogive.core.setting.Limits;
import java.util.List;
import java.util.Map;

/** The descriptors of NULL, BOOLEAN and VARCHAR. */
final class BasicKinds {
  private BasicKinds() {}

  static final class NullKind extends KindDescriptor {
    NullKind() {
      super(new KindNames("NULL", List.of(), "unknown", "NULL"), Layout.LONG, ParquetForm.UNKNOWN);
    }

    @Override
    Object parse(Type type, String text) {
      throw ValueParser.invalid(type, text);
    }

    @Override
    String format(Type type, Object value) {
      return value.toString();
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return JdbcForm.standard(type, Object.class, 0, 0, "false".length());
    }
  }

  static final class BooleanKind extends KindDescriptor {
    BooleanKind() {
      super(KindNames.of("BOOLEAN", "bool"), Layout.LONG, ParquetForm.BOOLEAN);
    }

    @Override
    Object parse(Type type, String text) {
      return ValueParser.bool(text.trim());
    }

    @Override
    String format(Type type, Object value) {
      return String.valueOf((Long) value != 0);
    }

    @Override
    public ValuePrinter printer(Type type) {
      return (value, target, at) -> ValuePrinters.text(String.valueOf(value != 0), target, at);
    }

    @Override
    String literal(Type type, String text) {
      return text;
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isInteger();
    }

    @Override
    public void castLongs(long[] values, int rows, long[] result) {
      for (int row = 0; row < rows; row++) {
        result[row] = values[row] == 0 ? 0 : 1;
      }
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return JdbcForm.standard(type, Boolean.class, 1, 0, "false".length());
    }
  }

  static final class VarcharKind extends KindDescriptor {
    VarcharKind() {
      super(
          KindNames.of("VARCHAR", "text", "char", "character", "bpchar", "string")
              .standard("character varying"),
          Layout.TEXT,
          ParquetForm.STRING);
    }

    @Override
    Object parse(Type type, String text) {
      return ValueParser.varchar(type, text);
    }

    @Override
    String format(Type type, Object value) {
      return value.toString();
    }

    @Override
    String literal(Type type, String text) {
      return "'" + text.replace("'", "''") + "'";
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return type.precision() == 0
          ? Map.of()
          : Map.of("character_maximum_length", type.precision());
    }

    @Override
    public JdbcForm jdbc(Type type) {
      int length = type.precision() == 0 ? Limits.VALUE_BYTES : type.precision();
      return JdbcForm.standard(type, String.class, length, 0, length);
    }
  }
}
