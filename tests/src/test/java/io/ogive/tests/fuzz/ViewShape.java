package io.ogive.tests.fuzz;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The query of a materialized view, in parts, from which queries are made that the view can answer
 * or just cannot.
 *
 * @param fields the columns of {@code from}
 * @param keys the columns that the view keeps, and groups by if it has measures
 * @param rows an upper bound on the rows of {@code from}
 */
record ViewShape(
    String from,
    List<Field> fields,
    List<String> conditions,
    List<Field> keys,
    List<String> measures,
    long rows) {
  /** Joins on columns that repeat are made only while the pairs stay this few. */
  private static final int MOST_PAIRS = 5_000;

  static ViewShape generate(Dice dice, List<Table> tables) {
    Table first = tables.get(tables.size() - 1 - dice.below(2));
    List<Field> fields = new ArrayList<>(first.columnsAs("a"));
    String from = first.name() + " a";
    long rows = first.rows();
    for (String alias : List.of("b", "c").subList(0, dice.skewed(List.of(0, 1, 2)))) {
      Table next = dice.among(tables);
      boolean repeats = rows * next.rows() <= MOST_PAIRS && dice.percent(40);
      from +=
          " %s %s %s ON %s = %s.%s"
              .formatted(
                  dice.percent(85) ? "JOIN" : dice.among("LEFT JOIN", "RIGHT JOIN", "FULL JOIN"),
                  next.name(),
                  alias,
                  dice.among(ofKind(fields, Kind.INTEGER)).name(),
                  alias,
                  repeats ? "c1" : "id");
      rows *= repeats ? Math.max(1, next.rows()) : 1;
      fields.addAll(next.columnsAs(alias));
    }
    List<Field> keys = some(dice, fields.subList(1, fields.size()), 1, 3);
    Set<String> measures = new LinkedHashSet<>();
    if (dice.percent(80)) {
      measures.add("count(*)");
      some(dice, fields, 1, 3).forEach(field -> measures.addAll(measures(dice, field, fields)));
    }
    List<String> conditions = dice.several(0, 1, () -> condition(dice, dice.among(fields)));
    return new ViewShape(from, fields, conditions, keys, List.copyOf(measures), rows);
  }

  private static List<String> measures(Dice dice, Field field, List<Field> fields) {
    List<String> functions =
        switch (field.kind()) {
          case INTEGER, DECIMAL, DOUBLE -> List.of("sum", "count", "min", "max", "avg");
          case BOOLEAN -> List.of("count", "bool_and", "bool_or");
          case JSONB -> List.of("count");
          case TEXT, DATE, TIMESTAMP, TIME -> List.of("count", "min", "max");
        };
    String filter =
        dice.percent(15) ? " FILTER (WHERE " + condition(dice, dice.among(fields)) + ")" : "";
    return functions.stream()
        .filter(function -> dice.percent(80))
        .map(function -> function + (dice.percent(3) ? "(DISTINCT " : "("))
        .map(start -> start + field.name() + ")" + filter)
        .toList();
  }

  private static String condition(Dice dice, Field field) {
    List<String> literals = field.kind().literals;
    return field.name()
        + switch (dice.below(6)) {
          case 0 -> dice.among(" IS NULL", " IS NOT NULL", " IS NOT NULL");
          case 1 -> " IN (" + String.join(", ", some(dice, literals, 2, 4)) + ")";
          default ->
              dice.among(" = ", " <> ", " < ", " <= ", " > ", " >= ") + dice.skewed(literals);
        };
  }

  /** The view's own query. A few have a HAVING, which keeps some groups from the view. */
  String definition(Dice dice) {
    return select(from, conditions, Field.names(keys), measures)
        + (!measures.isEmpty() && dice.percent(5) ? " HAVING count(*) > 1" : "");
  }

  /** A roll-up or a selection of the view, perhaps filtered and joined further. */
  String query(Dice dice, List<Table> tables) {
    // Each of these small chances gives a query that needs what the view lacks.
    List<Field> available = new ArrayList<>(dice.percent(8) ? fields : keys);
    List<String> where = new ArrayList<>(dice.percent(8) ? List.of() : conditions);
    String source = from;
    Table further = dice.among(tables);
    List<Field> links = ofKind(keys, Kind.INTEGER);
    if (!links.isEmpty() && rows * further.rows() <= MOST_PAIRS && dice.percent(30)) {
      source +=
          " %s %s x ON %s = x.%s"
              .formatted(
                  dice.percent(85) ? "JOIN" : "LEFT JOIN",
                  further.name(),
                  dice.among(links).name(),
                  dice.among("id", "c1"));
      available.addAll(further.columnsAs("x"));
    }
    where.addAll(dice.several(0, dice.below(3), () -> condition(dice, dice.among(available))));
    List<String> wanted = new ArrayList<>(some(dice, measures, 1, 4));
    if (dice.percent(25)) {
      wanted.addAll(measures(dice, dice.among(available), available));
    }
    List<String> shown = Field.names(some(dice, available, wanted.isEmpty() ? 1 : 0, 3));
    return select(source, dice.shuffled(where), shown, wanted)
        + (!wanted.isEmpty() && dice.percent(15) ? " HAVING count(*) > " + dice.below(3) : "");
  }

  int width() {
    return keys.size() + measures.size();
  }

  /**
   * The view as a table, over which further views can be made. Its columns are v1, v2 and so on.
   */
  ViewShape over(String view) {
    List<Field> columns =
        IntStream.range(0, keys.size())
            .mapToObj(at -> new Field("a.v" + (at + 1), keys.get(at).kind()))
            .toList();
    return new ViewShape(
        view + " a", columns, List.of(), columns.subList(0, 1), List.of("count(*)"), rows);
  }

  private static String select(
      String from, List<String> conditions, List<String> keys, List<String> measures) {
    return clause("SELECT ", ", ", Stream.concat(keys.stream(), measures.stream()).toList())
        + " FROM "
        + from
        + clause(" WHERE ", " AND ", conditions)
        + clause(" GROUP BY ", ", ", measures.isEmpty() ? List.of() : keys);
  }

  private static String clause(String start, String separator, Collection<String> items) {
    return items.isEmpty() ? "" : start + String.join(separator, items);
  }

  private static List<Field> ofKind(List<Field> fields, Kind kind) {
    return fields.stream().filter(field -> field.kind() == kind).toList();
  }

  private static <T> List<T> some(Dice dice, List<T> items, int least, int most) {
    return dice.shuffled(items).subList(0, Math.min(items.size(), dice.between(least, most)));
  }
}
