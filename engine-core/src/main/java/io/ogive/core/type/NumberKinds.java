package io.ogive.core.type;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The descriptors of integers, DECIMAL, REAL and DOUBLE. */
final class NumberKinds {
  private static final String PRECISION = "numeric_precision";
  private static final String RADIX = "numeric_precision_radix";
  private static final String SCALE = "numeric_scale";

  private NumberKinds() {}

  private abstract static class NumberKind extends KindDescriptor {
    NumberKind(KindNames names, Layout layout, ParquetForm parquet) {
      super(names, layout, parquet);
    }

    @Override
    final String literal(Type type, String text) {
      return text;
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isNumeric();
    }
  }

  static final class IntegerKind extends NumberKind {
    private final int bits;
    private final int digits;

    IntegerKind(KindNames names, int bits, ParquetForm parquet) {
      super(names, Layout.LONG, parquet);
      this.bits = bits;
      this.digits = Long.toString(Long.MAX_VALUE >> (Long.SIZE - bits)).length();
    }

    @Override
    Object parse(Type type, String text) {
      return ValueParser.integer(type, text.trim());
    }

    @Override
    String format(Type type, Object value) {
      return value.toString();
    }

    @Override
    public ValuePrinter printer(Type type) {
      return (value, target, at) -> ValuePrinters.decimal(value, 0, target, at);
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isNumeric() || source.kind() == TypeKind.BOOLEAN;
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return Map.of(PRECISION, bits, RADIX, 2, SCALE, 0);
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return JdbcForm.standard(
          type, bits == Long.SIZE ? Long.class : Integer.class, digits, 0, digits + "-".length());
    }
  }

  static final class DecimalKind extends NumberKind {
    DecimalKind() {
      super(
          KindNames.of("DECIMAL", "numeric", "dec").standard("numeric"),
          Layout.LONG,
          ParquetForm.DECIMAL);
    }

    @Override
    Layout layout(int precision) {
      return precision > Type.MAX_LONG_PRECISION ? Layout.WIDE : Layout.LONG;
    }

    @Override
    Object parse(Type type, String text) {
      return ValueParser.decimal(type, text.trim());
    }

    @Override
    String format(Type type, Object value) {
      return Values.toDecimal(type, value).toPlainString();
    }

    @Override
    public @Nullable ValuePrinter printer(Type type) {
      int scale = type.scale();
      return type.layout() == Layout.WIDE
          ? null
          : (value, target, at) -> ValuePrinters.decimal(value, scale, target, at);
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return Map.of(PRECISION, type.precision(), RADIX, 10, SCALE, type.scale());
    }

    @Override
    public JdbcForm jdbc(Type type) {
      return JdbcForm.standard(
          type,
          BigDecimal.class,
          type.precision(),
          type.scale(),
          type.precision() + "-0.".length());
    }
  }

  static final class FloatingKind extends NumberKind {
    FloatingKind(KindNames names, ParquetForm parquet) {
      super(names, Layout.DOUBLE, parquet);
    }

    private static boolean isReal(Type type) {
      return type.kind() == TypeKind.REAL;
    }

    @Override
    Object parse(Type type, String text) {
      return ValueParser.floating(type, text.trim());
    }

    @Override
    String format(Type type, Object value) {
      return printer(type).text(Double.doubleToRawLongBits((Double) value));
    }

    @Override
    public ValuePrinter printer(Type type) {
      boolean real = isReal(type);
      return (bits, target, at) ->
          ValuePrinters.floating(Double.longBitsToDouble(bits), real, target, at);
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return Map.of(PRECISION, isReal(type) ? 24 : 53, RADIX, 2);
    }

    @Override
    public JdbcForm jdbc(Type type) {
      int digits = isReal(type) ? 9 : 17;
      return JdbcForm.standard(
          type, isReal(type) ? Float.class : Double.class, digits, 0, digits + "-.e+308".length());
    }
  }
}
