package io.ogive.benchmarks.cliff;

import io.ogive.benchmarks.cliff.Cliff.Timed;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The benchmark's own statements. The size multiplies tables and lists alike, or else the number of
 * layers, so that the least work that could answer a query grows in step with it.
 */
final class Cliffs {
  private final int size;

  private Cliffs(int size) {
    this.size = size;
  }

  static List<Cliff> ofSize(int size) {
    Cliffs all = new Cliffs(size);
    return List.of(
        all.correlations(),
        all.lists(),
        all.setOperations(),
        all.layers(),
        all.conditions(),
        all.ranges(),
        all.recursions(),
        all.appendedRows());
  }

  private Cliff correlations() {
    int devices = 6_000 * size;
    String newest =
        "SELECT level FROM readings r WHERE r.device = d.id ORDER BY r.tick DESC LIMIT ";
    return new Cliff(
        List.of(
            table("devices", devices, "n AS id"),
            table(
                "readings",
                50 * devices,
                "n AS tick, %s + 1 AS device, n * 17 %% 500 AS level"
                    .formatted(scattered(devices)))),
        List.of(
            new Timed("correlated-newest", "SELECT sum((" + newest + "1)) FROM devices d"),
            new Timed(
                "correlated-newest-four",
                "SELECT count(*), sum(level) FROM devices d, LATERAL (" + newest + "4) l"),
            new Timed(
                "correlated-lookup",
                "SELECT sum((SELECT id FROM devices d WHERE d.id = r.device LIMIT 1))"
                    + " FROM readings r"),
            new Timed(
                "correlated-values",
                "SELECT sum(amount) FROM readings r,"
                    + " LATERAL (VALUES ('level', level), ('device', device)) l(what, amount)"),
            new Timed(
                "correlated-top-three",
                "SELECT count(*) FROM (SELECT row_number() OVER (PARTITION BY device"
                    + " ORDER BY level DESC, tick) AS place FROM readings) ranked WHERE place <= 3"),
            new Timed(
                "correlated-except",
                "SELECT count(*) FROM devices d, LATERAL (SELECT level FROM readings WHERE device = d.id"
                    + " EXCEPT SELECT level FROM readings WHERE device = d.id + 1) l"),
            new Timed(
                "correlated-series",
                "SELECT count(*) FROM readings r, LATERAL generate_series(1, r.level % 4) l(k)")));
  }

  private Cliff lists() {
    int items = 1_500 * size;
    String count = "SELECT count(*) FROM stock WHERE ";
    String rows = joined(items, ", ", item -> "(%d, %d)".formatted(5 * item, item % 13));
    List<Integer> values = IntStream.rangeClosed(1, items).mapToObj(item -> 5 * item).toList();
    return new Cliff(
        List.of(
            table(
                "stock", 800_000 * size, scattered(8_000 * size) + " AS article, n % 13 AS depot")),
        List.of(
            new Timed("in-rows", count + "(article, depot) IN (" + rows + ")"),
            new Timed("not-in-rows", count + "(article, depot) NOT IN (" + rows + ", (-7, NULL))"),
            new Timed(
                "in-parameters",
                count + "article IN (" + joined(items, ", ", item -> "?") + ")",
                values),
            new Timed(
                "in-rows-of-parameters",
                count + "(article, depot) IN (" + joined(items, ", ", item -> "(?, ?)") + ")",
                values.stream().flatMap(value -> Stream.of(value, value % 13)).toList())));
  }

  private Cliff setOperations() {
    String grid = "SELECT x, y FROM across, down";
    return new Cliff(
        List.of(table("across", 9_000 * size, "n AS x"), table("down", 9_000 * size, "n AS y")),
        List.of(
            new Timed(
                "filtered-intersect",
                "SELECT * FROM (%s INTERSECT %s) cells WHERE x = 41 AND y = 5"
                    .formatted(grid, grid))));
  }

  private Cliff layers() {
    return new Cliff(
        List.of(table("prices", 120, "n AS id, 3 * n AS price")),
        List.of(
            chain(
                "layered-case",
                8,
                "SELECT id, CASE WHEN price < 50 THEN price + 4 WHEN price < 150 THEN price + 3"
                    + " WHEN price < 250 THEN price + 2 WHEN price < 350 THEN price + 1"
                    + " ELSE price END AS price FROM @"),
            chain("chain-of-filters", 20, "SELECT id, price + 1 AS price FROM @ WHERE price <> 77"),
            chain("chain-of-groups", 20, "SELECT id, max(price) + 1 AS price FROM @ GROUP BY id"),
            chain(
                "chain-of-joins",
                20,
                "SELECT a.id, a.price + b.id AS price FROM @ a JOIN prices b ON b.id = a.id"),
            chain(
                "chain-of-self-joins",
                20,
                "SELECT a.id, b.price + 1 AS price FROM @ a JOIN @ b ON b.id = a.id")));
  }

  /** WITH items that each run the query with the item before in place of {@code @}. */
  private Timed chain(String name, int items, String query) {
    IntFunction<String> item =
        at -> "s%d AS (%s)".formatted(at, query.replace("@", "s" + (at - 1)));
    return new Timed(
        name,
        "WITH s0 AS (SELECT * FROM prices), %s SELECT sum(price) FROM s%d"
            .formatted(joined(items * size, ", ", item), items * size));
  }

  private Cliff conditions() {
    String pairs = "SELECT count(*) FROM users a JOIN users b ON ";
    return new Cliff(
        List.of(
            table(
                "users",
                18_000 * size,
                "n AS id, CASE WHEN n > 150 THEN n END AS badge, n %% %d AS card, %s AS login"
                    .formatted(16_000 * size, scattered(17_000 * size)))),
        List.of(
            new Timed(
                "null-safe-join",
                pairs + "a.badge = b.badge OR (a.badge IS NULL AND b.badge IS NULL)"),
            new Timed("or-join", pairs + "a.card = b.card OR a.login = b.login"),
            new Timed(
                "not-in-two-columns",
                "SELECT count(*) FROM users WHERE (id, card) NOT IN (SELECT id + 3, card FROM users)"),
            new Timed(
                "greater-than-all",
                "SELECT count(*) FROM users WHERE id > ALL (SELECT id / 4 FROM users)"),
            new Timed(
                "correlated-count",
                "SELECT sum((SELECT count(*) FROM users b WHERE b.id < a.id % 800 * 12))"
                    + " FROM users a")));
  }

  private Cliff ranges() {
    int shifts = 36_000 * size;
    return new Cliff(
        List.of(
            table("shifts", shifts, "n * 600 AS opens, n * 600 + 479 AS closes, n % 90 AS crew"),
            table("calls", shifts, scattered(600 * shifts) + " AS tick")),
        List.of(
            new Timed(
                "range-band",
                "SELECT count(*), sum(crew) FROM calls JOIN shifts ON tick BETWEEN opens AND closes"),
            new Timed(
                "range-left",
                "SELECT count(*), sum(crew) FROM calls c"
                    + " LEFT JOIN shifts ON c.tick >= opens AND c.tick < closes"),
            new Timed(
                "range-overlap",
                "SELECT count(*), sum(crew) FROM calls c"
                    + " JOIN shifts ON c.tick < closes AND c.tick + 700 > opens")));
  }

  private Cliff recursions() {
    int revisions = 180_000 * size;
    String id = "(%s * 48271::BIGINT %% 2147483647)::INTEGER";
    return new Cliff(
        List.of(
            table(
                "revisions",
                revisions,
                id.formatted("n") + " AS id, " + id.formatted("(n - 1)") + " AS base")),
        List.of(
            new Timed(
                "recursion-rounds",
                "WITH RECURSIVE history(id, age) AS (SELECT 0, 0 UNION ALL SELECT r.id, age + 1"
                    + " FROM history h JOIN revisions r ON r.base = h.id WHERE age < %d)"
                        .formatted(900 * size)
                    + " SELECT count(*), max(id) FROM history")));
  }

  /** The last week is too small a share of its table to have the statistics rebuilt. */
  private Cliff appendedRows() {
    int old = 500_000 * size;
    int links = 900_000 * size;
    return new Cliff(
        List.of(
            table("links", links, "n AS source, " + scattered(links) + " AS target"),
            "CREATE INDEX links_ends ON links (source, target)",
            table("posts", old, "n AS id, n / %d AS week, n %% 4 AS topic".formatted(old / 25)),
            "INSERT INTO posts SELECT n, 60, n %% 4 FROM generate_series(%d, %d) s(n)"
                .formatted(old + 1, old + old / 20)),
        List.of(
            new Timed(
                "appended-rows",
                "SELECT count(*) FROM posts a JOIN posts b ON a.topic = b.topic"
                    + " JOIN links ON source = a.id AND target = b.id"
                    + " WHERE a.week = 60 AND b.week = 60")));
  }

  /** The columns are computed from {@code n}, which counts the rows from 1. */
  private static String table(String name, int rows, String columns) {
    return "CREATE TABLE %s AS SELECT %s FROM generate_series(1, %d) s(n)"
        .formatted(name, columns, rows);
  }

  /** A number below the bound, far from those of the rows nearby. */
  private static String scattered(int bound) {
    return "(n * 15485917::BIGINT %% %d)::INTEGER".formatted(bound);
  }

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }
}
