package io.ogive.tests.fuzz;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes materialized views, and runs queries that they could answer between writes, rollbacks and
 * refreshes. Each query must give the rows that it gives with {@code rewrites = false}, and each
 * view that is said to be current must hold the rows of its query.
 */
final class ViewCampaign {
  /** What is counted, to show that a run checked something. */
  enum Event {
    QUERY,
    ANSWERED_BY_A_VIEW,
    REFRESH,
    INCREMENTAL_REFRESH,
    /** A number overflowed, which may depend on the plan. */
    OVERFLOW
  }

  /** A query depends on the writes before it, so a run starts at a multiple of this. */
  private static final int QUERIES_PER_SCHEMA = 20;

  /** Enough that a view is cheaper than its table, and few enough to compare whole views often. */
  private static final Range<Long> LARGEST_TABLE_ROWS = Range.closed(100L, 600L);

  private final Multiset<Event> events = EnumMultiset.create(Event.class);

  Multiset<Event> events() {
    return events;
  }

  /** Fails at the first fault, with a script that leads to it. */
  void run(long first, long count) throws SQLException {
    for (long group = first / QUERIES_PER_SCHEMA;
        group * QUERIES_PER_SCHEMA < first + count;
        group++) {
      try (Engine ogive = Engine.ogive("", 1)) {
        new History(ogive, new Dice(group)).run(group * QUERIES_PER_SCHEMA);
      }
    }
    System.out.println("With views: " + events);
  }

  /** The life of one database. */
  private final class History {
    private final Engine ogive;
    private final Dice dice;
    private final Schema schema;
    private final List<String> script = new ArrayList<>();
    private final List<ViewShape> shapes = new ArrayList<>();

    /** Each view's query, after those of the views that it reads. */
    private final Map<String, String> definitions = new LinkedHashMap<>();

    private int appendedRows;
    private boolean inTransaction;

    History(Engine ogive, Dice dice) {
      this.ogive = ogive;
      this.dice = dice;
      schema =
          Stream.generate(() -> Schema.generate(dice))
              .filter(each -> LARGEST_TABLE_ROWS.contains(Iterables.getLast(each.tables()).rows()))
              .findFirst()
              .orElseThrow();
    }

    void run(long first) {
      try {
        createViews();
        for (int query = 0; query < QUERIES_PER_SCHEMA; query++) {
          if (dice.percent(50)) {
            write();
            refreshSome();
          }
          query();
        }
      } catch (SQLException | AssertionError fault) {
        throw new AssertionError(
            "-- From query %s: %s\n%s;"
                .formatted(first, fault.getMessage(), String.join(";\n", script)),
            fault);
      }
    }

    private void createViews() throws SQLException {
      for (Sql statement : schema.statements()) {
        execute(statement.toString());
      }
      create(ViewShape.generate(dice, schema.tables()));
      create(
          dice.percent(25) ? shapes.get(0).over("m0") : ViewShape.generate(dice, schema.tables()));
      // A query of any form at all tries the rules by which a refresh may be incremental.
      Query any = QueryGenerator.generate(dice, schema.tables(), Set.of());
      create(any.sql().toString(), any.kinds().size());
    }

    private void create(ViewShape shape) throws SQLException {
      shapes.add(shape);
      create(shape.definition(dice), shape.width());
    }

    private void create(String query, int width) throws SQLException {
      String name = "m" + definitions.size();
      String columns =
          IntStream.rangeClosed(1, width)
              .mapToObj(at -> "v" + at)
              .collect(Collectors.joining(", "));
      execute(
          "CREATE MATERIALIZED VIEW %s (%s) AS %s WITH NO DATA".formatted(name, columns, query));
      definitions.put(name, query);
      refresh(name);
    }

    private void write() throws SQLException {
      if (dice.percent(20)) {
        execute(inTransaction ? dice.among("COMMIT", "ROLLBACK") : "BEGIN");
        inTransaction = !inTransaction;
      }
      for (int writes = dice.between(1, 3); writes > 0; writes--) {
        Table table = dice.among(schema.tables());
        execute(dice.percent(80) ? append(table) : Schema.change(dice, table).toString());
      }
      if (!inTransaction && dice.percent(20)) {
        execute(dice.among("VACUUM", "CHECKPOINT", "ANALYZE"));
      }
    }

    /** New values, or copies of stored rows, which fall into the groups that there are. */
    private String append(Table table) {
      long id = table.rows() + appendedRows;
      appendedRows += 2;
      List<Field> columns = table.columns().subList(1, table.columns().size());
      if (dice.percent(50)) {
        return "INSERT INTO %s VALUES (%s, %s)"
            .formatted(
                table.name(),
                id,
                columns.stream()
                    .map(column -> dice.skewed(column.kind().literals))
                    .collect(Collectors.joining(", ")));
      }
      return "INSERT INTO %s SELECT %s + id %% 2, %s FROM %1$s WHERE (id - %s) BETWEEN 0 AND 1"
          .formatted(table.name(), id, String.join(", ", Field.names(columns)), dice.below(8));
    }

    private void refreshSome() throws SQLException {
      for (String view : definitions.keySet()) {
        if (dice.percent(70)) {
          refresh(view);
        }
      }
      for (List<Object> row :
          ogive
              .query(
                  "SELECT table_name FROM information_schema.materialized_views WHERE is_current = 'YES'")
              .rows()) {
        compare("TABLE " + row.get(0), definitions.get(row.get(0).toString()));
      }
    }

    private void refresh(String view) throws SQLException {
      String refresh = "REFRESH MATERIALIZED VIEW " + view;
      events.add(Event.REFRESH);
      unlessItOverflows(
          () -> {
            events.add(Event.INCREMENTAL_REFRESH, plan(refresh).contains("NewRowsScan") ? 1 : 0);
            execute(refresh);
          });
    }

    private void query() throws SQLException {
      ViewShape shape = dice.among(shapes);
      String query = shape.query(dice, schema.tables());
      events.add(Event.QUERY);
      compare(query, query);
      String view = "m" + shapes.indexOf(shape);
      events.add(
          Event.ANSWERED_BY_A_VIEW, plan(query).matches("(?s).*\\b" + view + "\\b.*") ? 1 : 0);
      // The same text again after a write must not find the plan that it has just left.
      if (dice.percent(20)) {
        write();
        compare(query, query);
      }
    }

    private void compare(String query, String oracle) throws SQLException {
      unlessItOverflows(
          () -> {
            int before = script.size();
            Answer actual = ask(query);
            execute("SET rewrites = false");
            Optional<String> difference;
            try {
              difference = actual.differenceFrom(ask(oracle));
            } finally {
              execute("RESET rewrites");
            }
            if (difference.isPresent()) {
              throw new AssertionError(difference.get());
            }
            script.subList(before + 1, script.size()).clear();
          });
    }

    private void unlessItOverflows(Step step) throws SQLException {
      try {
        step.run();
      } catch (SQLException failure) {
        if (!Judge.OVERFLOW.equals(failure.getSQLState())) {
          throw failure;
        }
        events.add(Event.OVERFLOW);
      }
    }

    private String plan(String sql) throws SQLException {
      return ask("EXPLAIN " + sql).rows().toString();
    }

    private Answer ask(String sql) throws SQLException {
      script.add(sql);
      return ogive.query(sql).sorted();
    }

    private void execute(String sql) throws SQLException {
      script.add(sql);
      ogive.execute(sql);
    }
  }

  private interface Step {
    void run() throws SQLException;
  }
}
