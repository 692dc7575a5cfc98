package io.ogive.core.type;

import java.util.List;

/** The descriptor of enums. SQL knows each by its own name, and the kind by none. */
final class EnumKind extends KindDescriptor {
  EnumKind() {
    super(
        new KindNames("ENUM", List.of(), "USER-DEFINED", "ENUM"), Layout.LONG, ParquetForm.STRING);
  }

  @Override
  Object parse(Type type, String text) {
    Long position = type.labels().positions().get(text);
    if (position == null) {
      throw ValueParser.invalid(type, text);
    }
    return position;
  }

  @Override
  String format(Type type, Object value) {
    return type.labels().list().get(((Long) value).intValue());
  }

  @Override
  String literal(Type type, String text) {
    return type + " " + EnumLabels.quote(text);
  }

  @Override
  public JdbcForm jdbc(Type type) {
    int longest = type.labels().list().stream().mapToInt(String::length).max().orElse(0);
    return new JdbcForm(type.labels().name(), "VARCHAR", String.class, longest, 0, longest);
  }
}
