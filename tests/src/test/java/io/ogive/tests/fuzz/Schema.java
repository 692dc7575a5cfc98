package io.ogive.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Random tables, and the statements that create, fill, index and change them. */
record Schema(List<Table> tables, List<Sql> statements) {
  /** Several chunks, and too many rows to sort, group or hash in the least memory. */
  private static final int LARGE_ROWS = 20_000;

  static Schema generate(Dice dice) {
    Schema schema = new Schema(new ArrayList<>(), new ArrayList<>());
    schema.addTable(dice, dice.percent(10) ? 0 : dice.between(1, 4));
    schema.addTable(dice, dice.between(6, 10));
    schema.addTable(dice, dice.between(10, 20));
    schema.addTable(dice, dice.between(15, 40));
    if (dice.percent(40)) {
      schema.addTable(dice, dice.percent(50) ? dice.between(100, 5000) : LARGE_ROWS);
    }
    return schema;
  }

  private void addTable(Dice dice, int rows) {
    String name = "t" + tables.size();
    List<Field> columns = new ArrayList<>(List.of(new Field("id", Kind.INTEGER)));
    List<String> definitions =
        new ArrayList<>(List.of("id INTEGER" + dice.among("", " NOT NULL", " PRIMARY KEY")));
    List<Integer> nullShares = new ArrayList<>();
    for (int count = dice.between(3, 6); count > 0; count--) {
      Field column =
          new Field("c" + columns.size(), columns.size() == 1 ? Kind.INTEGER : Kind.any(dice));
      int nullShare = dice.among(List.of(0, 0, 0, 10, 10, 20, 20, 30, 30, 40, 60, 90));
      columns.add(column);
      nullShares.add(nullShare);
      definitions.add(
          column.name()
              + " "
              + dice.skewed(column.kind().types)
              + (nullShare == 0 && dice.percent(70) ? " NOT NULL" : ""));
    }
    Table table = new Table(name, columns, rows, true);
    tables.add(table);
    statements.add(Sql.of("CREATE TABLE $ ($)", name, String.join(", ", definitions)));
    // Building an index moves the tail to a segment, so rows that come later stay in the tail.
    int early = dice.percent(50) ? rows : rows - dice.below(rows / 3 + 1);
    insert(dice, table, nullShares, 0, early);
    for (int index = dice.below(3); index > 0; index--) {
      List<String> key = dice.shuffled(Field.names(columns)).subList(0, dice.between(1, 2));
      statements.add(
          Sql.of("CREATE INDEX $_$ ON $ ($)", name, index, name, String.join(", ", key)));
    }
    insert(dice, table, nullShares, early, rows);
    for (int changes = dice.below(3); changes > 0; changes--) {
      statements.add(change(dice, table));
    }
  }

  private void insert(Dice dice, Table table, List<Integer> nullShares, int from, int to) {
    if (from == to) {
      return;
    }
    List<Kind> kinds = Field.kinds(table.columns().subList(1, table.columns().size()));
    if (to - from > 40) {
      List<String> formulas =
          IntStream.range(0, kinds.size())
              .mapToObj(at -> formula(dice, kinds.get(at), nullShares.get(at)))
              .toList();
      statements.add(
          Sql.of(
              "INSERT INTO $ SELECT i, $ FROM generate_series($, $) AS s(i)",
              table.name(),
              String.join(", ", formulas),
              from,
              lastId(from, to - 1)));
      return;
    }
    List<Sql> rows = new ArrayList<>();
    for (int id = from; id < to; id++) {
      List<String> values =
          IntStream.range(0, kinds.size())
              .mapToObj(
                  at ->
                      dice.percent(nullShares.get(at))
                          ? "NULL"
                          : dice.skewed(kinds.get(at).literals))
              .toList();
      rows.add(Sql.of("($, $)", id, String.join(", ", values)));
    }
    statements.add(
        Sql.of("INSERT INTO $ VALUES $", table.name(), Sql.list(", ", dice.shuffled(rows))));
  }

  /** The end of a series, which shrinking tries to bring close to its start. */
  private static Sql lastId(int first, int last) {
    return new Sql(List.of(last), null, String.valueOf(first + Math.min(last - first, 20)));
  }

  /** A column's value in row {@code i}: scattered, in long runs, or hot values among rare ones. */
  private static String formula(Dice dice, Kind kind, int nullShare) {
    String scattered = "(i * i % 10007 * " + dice.between(3, 99) + " + i) % 10007";
    String choice = dice.percent(30) ? "i / " + dice.between(50, 3000) : scattered;
    StringBuilder formula =
        new StringBuilder("CASE WHEN (" + choice + ") * 37 % 100 < " + nullShare + " THEN NULL");
    for (int value = dice.below(6); value > 0; value--) {
      formula.append(
          " WHEN (" + choice + ") % " + (value + 2) + " = 1 THEN " + dice.skewed(kind.literals));
    }
    String number = "CAST(" + dice.among("i", scattered, "i % 50", "i / 7") + " AS INTEGER)";
    String rare =
        switch (kind) {
          case INTEGER -> number;
          case DECIMAL -> number + " * 0.25";
          case DOUBLE -> number + " % 64 * 25e-2";
          case TEXT -> dice.among("'a'", "'a long text with a shared prefix '") + " || " + number;
          case DATE -> "DATE '2020-01-01' + " + number;
          case TIMESTAMP -> "TIMESTAMP '2020-01-31 00:00:00' + " + number + " * INTERVAL '1 hour'";
          case JSONB -> dice.among("to_jsonb(", "jsonb_build_object('a', ") + number + ")";
          case BOOLEAN, TIME -> dice.among(kind.literals);
        };
    return formula + " ELSE " + rare + " END";
  }

  static Sql change(Dice dice, Table table) {
    Field tested = dice.among(table.columns());
    String condition =
        dice.among(
            "id % " + dice.between(2, 7) + " = 1",
            "id BETWEEN " + table.rows() / 4 + " AND " + table.rows() / 2,
            tested.name() + " = " + dice.among(tested.kind().literals));
    Field changed = table.columns().get(dice.between(1, table.columns().size() - 1));
    return dice.percent(35)
        ? Sql.of("DELETE FROM $ WHERE $", table.name(), condition)
        : Sql.of(
            "UPDATE $ SET $ = $ WHERE $",
            table.name(),
            changed.name(),
            dice.among(changed.kind().literals),
            condition);
  }
}
