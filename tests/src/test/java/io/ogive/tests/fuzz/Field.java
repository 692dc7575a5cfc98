package io.ogive.tests.fuzz;

import java.util.List;

/** A column, or a grouped expression, as a query refers to it. */
record Field(String name, Kind kind) {
  Sql sql() {
    return Sql.of("$", name).as(kind);
  }

  static List<Kind> kinds(List<Field> fields) {
    return fields.stream().map(Field::kind).toList();
  }

  static List<String> names(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }
}
