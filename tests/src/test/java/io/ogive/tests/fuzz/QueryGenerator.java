package io.ogive.tests.fuzz;

import com.google.common.collect.Iterables;
import io.ogive.tests.fuzz.FromGenerator.From;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random queries that have one right answer: whatever is limited is first put in a total order. */
final class QueryGenerator {
  /** The rows that a query may touch if it runs as written, which keeps it to milliseconds. */
  private static final long BUDGET = 4_000;

  /** The same for the few queries that may read the largest table. */
  private static final long LARGE_BUDGET = 60_000;

  /** Nesting multiplies, so without a bound a few queries would take most of a run's time. */
  private static final int MOST_SELECTS = 6;

  private final Dice dice;
  private final ExpressionGenerator expressions;
  private final FromGenerator sources;
  private final Set<Form> forms;
  private int aliases;
  private int selects;

  private QueryGenerator(Dice dice, Set<Form> forms) {
    this.dice = dice;
    this.forms = forms;
    expressions = new ExpressionGenerator(dice, this);
    sources = new FromGenerator(dice, this, expressions);
  }

  /** A query that holds the form somewhere. */
  static Query generateHolding(Form form, Dice dice, List<Table> tables) {
    return Stream.generate(() -> generate(dice, tables, Set.of(form)))
        .filter(query -> query.sql().forms().findAny().isPresent())
        .findFirst()
        .orElseThrow();
  }

  /** A query that may hold the given forms, and holds no others. */
  static Query generate(Dice dice, List<Table> tables, Set<Form> forms) {
    QueryGenerator generator = new QueryGenerator(dice, forms);
    return generator.query(
        generator.kinds(),
        Scope.of(tables, dice.percent(12) ? LARGE_BUDGET : BUDGET),
        dice.between(1, 3));
  }

  /** A query over a join of a large table with itself, which no nested loop could finish. */
  static Query generateLarge(Dice dice, List<Table> tables) {
    QueryGenerator generator = new QueryGenerator(dice, Set.of());
    Scope scope = Scope.of(tables, LARGE_BUDGET);
    From from = generator.sources.keyJoin(Iterables.getLast(tables), scope);
    return generator.perhapsSorted(generator.select(generator.kinds(), from, scope, 1));
  }

  String alias() {
    return "r" + ++aliases;
  }

  List<Kind> kinds() {
    return dice.several(1, 4, () -> dice.percent(20) ? Kind.BOOLEAN : Kind.any(dice));
  }

  /** Whether to write the form here. */
  boolean chooses(Form form, int chance) {
    return forms.contains(form) && dice.percent(chance);
  }

  boolean mayNest(Scope scope) {
    return scope.budget() >= 3 && selects < MOST_SELECTS;
  }

  Query query(List<Kind> kinds, Scope scope, int depth) {
    selects++;
    int choice = mayNest(scope) ? dice.below(100) : 99;
    if (choice < 8 && depth > 0) {
      return with(kinds, scope, depth);
    }
    if (choice >= 18 && choice < 22) {
      return distinctOn(kinds, scope, depth);
    }
    return perhapsSorted(
        choice < 18
            ? setOperation(kinds, scope, depth)
            : select(kinds, sources.from(scope, depth), scope, depth));
  }

  /** A query of one column and at most one row. */
  Sql scalar(Kind kind, Scope scope, int depth) {
    selects++;
    From from = sources.from(scope, depth);
    if (dice.percent(25)) {
      return Sql.of(
          "$ ORDER BY 1$ LIMIT 1",
          select(List.of(kind), from, scope, depth).sql(),
          expressions.direction());
    }
    Scope rows = scope.over(from.columns(), from.rows());
    Scope group = rows.groupedBy(List.of());
    Sql aggregate = expressions.aggregate(kind, rows, depth);
    // The aggregate that makes this one row must survive shrinking, so it has no role.
    Sql fixed = new Sql(aggregate.parts(), null, null);
    Sql item =
        dice.percent(75)
            ? fixed
            : Sql.of(
                "$($, $)",
                dice.among("coalesce", "nullif", "greatest"),
                fixed,
                expressions.value(kind, group, depth));
    return Sql.of(
        "SELECT $ FROM $$$", item, from.sql(), where(rows, depth), having(group, depth, 12));
  }

  private Query with(List<Kind> kinds, Scope scope, int depth) {
    String name = "w" + alias();
    Scope small = scope.withBudget(Math.min(scope.budget(), 200));
    boolean recursive = dice.percent(25);
    Query item = recursive ? walk(name, small) : query(kinds(), small, depth - 1);
    Table table = item.named(name);
    Scope inner = scope.with(table);
    Query body = perhapsSorted(select(kinds, sources.from(inner, depth), inner, depth - 1));
    Sql clause =
        Sql.of(
            "WITH $$($) AS ($) ",
            recursive ? "RECURSIVE " : "",
            table.name(),
            String.join(", ", Field.names(table.columns())),
            item.sql());
    return new Query(
        Sql.of("SELECT * FROM ($$) AS $", clause.optional(), body.sql(), alias())
            .inRole(Query.class),
        kinds,
        body.rows(),
        false);
  }

  /** The body of a recursive CTE: up to three steps along the ids of a small table. */
  private Query walk(String name, Scope scope) {
    Table table =
        dice.among(
            scope.tables().stream().filter(each -> each.stored() && each.rows() <= 20).toList());
    String alias = alias();
    Scope rows = scope.over(table.columnsAs(alias), table.rows()).withBudget(0);
    Sql start =
        Sql.of("SELECT 0, CAST(c1 AS BIGINT) FROM $ AS $$", table.name(), alias, where(rows, 1));
    Sql step =
        Sql.of(
            "SELECT v1 + 1, CAST($ AS BIGINT) FROM $ $ $ AS $ ON id = v2 WHERE v1 < 3",
            expressions.value(Kind.INTEGER, rows, 1),
            name,
            dice.among("JOIN", "LEFT JOIN"),
            table.name(),
            alias);
    return new Query(
        Sql.of("$ $ $", start, dice.among("UNION", "UNION ALL"), step),
        List.of(Kind.INTEGER, Kind.INTEGER),
        4 * table.rows(),
        false);
  }

  private Query distinctOn(List<Kind> kinds, Scope scope, int depth) {
    From from = sources.from(scope, depth);
    Scope rows = scope.over(from.columns(), from.rows());
    List<Sql> items = kinds.stream().map(kind -> expressions.value(kind, rows, 1)).toList();
    List<Integer> positions =
        dice.shuffled(IntStream.rangeClosed(1, kinds.size()).boxed().toList());
    Sql select =
        Sql.of(
            "SELECT DISTINCT ON ($) $ FROM $$ ORDER BY $",
            Sql.join(", ", positions.subList(0, dice.between(1, kinds.size()))),
            Sql.join(", ", items),
            from.sql(),
            where(rows, depth),
            Sql.join(
                ", ",
                positions.stream().map(position -> position + expressions.direction()).toList()));
    return new Query(select.inRole(Query.class), kinds, from.rows(), false);
  }

  private Query setOperation(List<Kind> kinds, Scope scope, int depth) {
    Query left = query(kinds, scope, depth - 1);
    Query right = query(kinds, scope, depth - 1);
    String operator = dice.among("UNION ALL", "UNION ALL", "UNION", "UNION", "INTERSECT", "EXCEPT");
    if (!operator.startsWith("UNION") && dice.percent(50)) {
      operator += " ALL";
    }
    return new Query(
        Sql.of("($) $ ($)", left.sql(), operator, right.sql()).inRole(Query.class),
        kinds,
        left.rows() + right.rows(),
        false);
  }

  private Query select(List<Kind> kinds, From from, Scope scope, int depth) {
    Scope rows = scope.over(from.columns(), from.rows());
    Sql where = where(rows, depth);
    if (chooses(Form.REPEATED_KEY, 40)) {
      return repeatedKeys(kinds, from, rows, where);
    }
    Scope visible = rows;
    Sql grouping = Sql.NOTHING;
    boolean sets = false;
    if (dice.percent(30)) {
      List<Field> keys = dice.several(dice.percent(20) ? 0 : 1, 3, () -> key(rows, kinds));
      sets = !keys.isEmpty() && dice.percent(30);
      visible = rows.groupedBy(keys);
      boolean correlated = !scope.outer().isEmpty();
      grouping =
          correlated && chooses(Form.CORRELATED_AGGREGATE, 40)
              ? grouping(Field.names(keys), sets, visible, depth, true)
                  .holding(Form.CORRELATED_AGGREGATE)
              : grouping(Field.names(keys), sets, visible, depth, !correlated);
    }
    // The keys of grouping sets do not tell rows apart, so they give a window no total order.
    WindowGenerator windows = new WindowGenerator(dice, expressions, visible, !sets);
    boolean windowed = chooses(Form.GUARD, 25) || dice.percent(15);
    List<Sql> items = new ArrayList<>();
    for (Kind kind : kinds) {
      Sql value;
      if (sets && kind == Kind.INTEGER && dice.percent(30)) {
        value =
            Sql.of("GROUPING($)", Sql.list(", ", dice.shuffled(Field.names(visible.local()))))
                .as(kind);
      } else {
        value =
            windowed && dice.percent(60)
                ? windows.call(kind)
                : expressions.value(kind, visible, Math.min(depth, 2));
      }
      items.add(Sql.of("$ AS v$", value, items.size() + 1));
    }
    Sql distinct = dice.percent(12) ? Sql.of("DISTINCT ").optional() : Sql.NOTHING;
    Sql select =
        Sql.of("SELECT $$ FROM $$$", distinct, Sql.join(", ", items), from.sql(), where, grouping);
    return new Query(
        select.inRole(Query.class), kinds, Math.max(1, from.rows()) * (sets ? 8 : 1), false);
  }

  /** Groups by outputs of which some are alike. An outer SELECT takes the kinds that are wanted. */
  private Query repeatedKeys(List<Kind> kinds, From from, Scope rows, Sql where) {
    List<Field> keys = new ArrayList<>(dice.several(1, 2, () -> key(rows, kinds)));
    keys.add(dice.among(keys));
    List<Sql> items = new ArrayList<>();
    List<Field> outputs = new ArrayList<>();
    List<String> references = new ArrayList<>();
    String alias = alias();
    for (Field key : dice.shuffled(keys)) {
      int position = items.size() + 1;
      items.add(Sql.of("$ AS k$", key.name(), position));
      outputs.add(new Field(alias + ".k" + position, key.kind()));
      references.add(dice.among("k" + position, "k" + position, "" + position, key.name()));
    }
    if (dice.percent(30)) {
      references.add(dice.among(references));
    }
    Kind kind = dice.among(kinds);
    items.add(Sql.of("$ AS total", expressions.aggregate(kind, rows, 1)));
    outputs.add(new Field(alias + ".total", kind));
    long count = Math.max(1, from.rows()) * 16;
    Scope groups = rows.over(outputs, 16).withBudget(0);
    // Counting the NULLs shows a wrong key even if its kind is not wanted.
    Sql filter =
        dice.percent(50)
            ? Sql.of(" WHERE num_nulls($) <> 1", String.join(", ", Field.names(outputs))).optional()
            : where(groups, 1);
    Sql select =
        Sql.of(
            "SELECT $ FROM (SELECT $ FROM $$ GROUP BY $$) AS $$",
            Sql.join(", ", kinds.stream().map(each -> expressions.value(each, groups, 0)).toList()),
            Sql.join(", ", items),
            from.sql(),
            where,
            dice.among("", "", "DISTINCT "),
            groupingSets(dice.shuffled(references), true),
            alias,
            filter);
    return new Query(select.holding(Form.REPEATED_KEY).inRole(Query.class), kinds, count, false);
  }

  /** DuckDB's answers for the empty set in a correlated subquery are wrong if no row is grouped. */
  private Sql grouping(
      List<String> keys, boolean sets, Scope groups, int depth, boolean mayBeEmpty) {
    if (keys.isEmpty() && !mayBeEmpty) {
      Sql condition =
          dice.percent(30)
              ? Sql.of(" AND $", expressions.condition(groups, depth)).optional()
              : Sql.NOTHING;
      return Sql.of(" HAVING count(*) >= 0$", condition);
    }
    Sql list =
        sets
            ? groupingSets(keys, mayBeEmpty)
            : keys.isEmpty() ? Sql.of("()") : Sql.list(", ", keys);
    return Sql.of(" GROUP BY $$", list, having(groups, depth, 30));
  }

  private Sql groupingSets(List<String> keys, boolean mayBeEmpty) {
    if (!mayBeEmpty || dice.percent(60)) {
      return Sql.of(
          "$$ ($)",
          !mayBeEmpty || dice.percent(25) ? dice.among(keys) + ", " : "",
          dice.among("ROLLUP", "CUBE"),
          Sql.list(", ", keys));
    }
    List<String> sets =
        new ArrayList<>(
            dice.several(
                1,
                3,
                () ->
                    "("
                        + String.join(", ", keys.stream().filter(key -> dice.percent(50)).toList())
                        + ")"));
    sets.add("(" + String.join(", ", keys) + ")");
    return Sql.of("GROUPING SETS ($)", Sql.list(", ", dice.shuffled(sets)));
  }

  private Field key(Scope rows, List<Kind> wanted) {
    List<Field> useful = ExpressionGenerator.ofKind(dice.among(wanted), rows.local());
    Field column = dice.among(useful.isEmpty() ? rows.local() : useful);
    return dice.percent(85)
        ? column
        : new Field(
            dice.among("coalesce(", "nullif(")
                + column.name()
                + ", "
                + dice.skewed(column.kind().literals)
                + ")",
            column.kind());
  }

  private Sql where(Scope rows, int depth) {
    List<Sql> terms = new ArrayList<>();
    if (!rows.outer().isEmpty() && (chooses(Form.CORRELATED_AGGREGATE, 100) || dice.percent(70))) {
      terms.addAll(
          dice.several(
              1, dice.percent(80) ? 1 : 2, () -> expressions.link(rows.local(), rows.outer())));
    }
    if (dice.percent(5)) {
      terms.add(expressions.link(rows.local(), rows.local()));
    }
    if (dice.percent(terms.isEmpty() ? 50 : 25)) {
      terms.add(expressions.condition(rows, depth));
    }
    return terms.isEmpty()
        ? Sql.NOTHING
        : Sql.of(" WHERE $", Sql.list(dice.percent(90) ? " AND " : " OR ", dice.shuffled(terms)))
            .optional();
  }

  private Sql having(Scope groups, int depth, int chance) {
    return dice.percent(chance)
        ? Sql.of(" HAVING $", expressions.condition(groups, depth)).optional()
        : Sql.NOTHING;
  }

  private Query perhapsSorted(Query query) {
    if (dice.percent(78)) {
      return query;
    }
    List<String> keys =
        dice.shuffled(
            IntStream.rangeClosed(1, query.kinds().size())
                .mapToObj(position -> position + expressions.direction())
                .toList());
    long limit = dice.percent(70) ? dice.skewed(List.of(3, 1, 2, 10, 5, 0, 3000)) : Long.MAX_VALUE;
    String range =
        (limit == Long.MAX_VALUE ? "" : " LIMIT " + limit)
            + (dice.percent(20) ? " OFFSET " + dice.below(4) : "");
    Sql sorted =
        Sql.of("$ ORDER BY $$", query.sql(), String.join(", ", keys), Sql.of(range).optional());
    return new Query(
        sorted.inRole(Query.class), query.kinds(), Math.min(limit, query.rows()), true);
  }
}
