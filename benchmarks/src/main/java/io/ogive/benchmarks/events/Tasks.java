package io.ogive.benchmarks.events;

import static io.ogive.benchmarks.events.Task.query;

import java.util.List;
import java.util.stream.Stream;

/**
 * The statements, in SQL that both engines read alike. A large result is summed up by an outer
 * query, so that the drivers' speed does not count.
 */
final class Tasks {
  private static final String PART =
      "SELECT id, ts, visitor, country, url, bytes, latency, revenue FROM events WHERE id % 4 = 0";
  private static final String TOTALS =
      "SELECT count(*), max(ts), max(visitor), max(url), sum(bytes), sum(latency) FROM ";
  private static final String DROP = "DROP TABLE IF EXISTS scratch";

  private Tasks() {}

  static List<Task> all(int rows) {
    return Stream.of(
            scans(), groupings(), windowsAndSorts(rows), texts(), frames(), joins(), writes())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Task> scans() {
    return List.of(
        query("count-filtered", "SELECT count(*) FROM events WHERE status <> 200"),
        query("sums", "SELECT sum(bytes), count(latency), avg(latency), sum(revenue) FROM events"),
        query(
            "many-sums",
            """
            SELECT sum(bytes + 1), sum(bytes + 2), sum(region * 3), sum(site - 4), avg(bytes + site), max(bytes - region)
            FROM events
            """),
        query(
            "extremes",
            "SELECT min(ts), max(ts), min(score), max(score), min(url), max(url) FROM events"),
        query("point-lookup", "SELECT id, url FROM events WHERE ip BETWEEN 1000000 AND 1020000"),
        query(
            "week-of-site",
            """
            SELECT url, count(*) AS n FROM events
            WHERE site = 3 AND day BETWEEN DATE '2025-03-08' AND DATE '2025-03-14' AND NOT robot
            GROUP BY url ORDER BY n DESC, url LIMIT 10
            """),
        query(
            "conditional-sums",
            """
            SELECT device, count(*) FILTER (WHERE status >= 500), sum(CASE WHEN robot THEN 0 ELSE bytes END), avg(coalesce(latency, 0))
            FROM events GROUP BY device
            """));
  }

  private static List<Task> groupings() {
    return List.of(
        query("group-small", "SELECT status, count(*) FROM events GROUP BY status"),
        query(
            "group-region",
            """
            SELECT region, sum(bytes), count(*), avg(latency), max(score) FROM events
            GROUP BY region
            """),
        query(
            "group-minute",
            """
            SELECT date_trunc('minute', ts) AS m, count(*) AS n FROM events GROUP BY 1
            ORDER BY n DESC, m LIMIT 10
            """),
        query(
            "group-day-in-zone",
            """
            SELECT ((ts AT TIME ZONE 'UTC') AT TIME ZONE 'America/New_York')::DATE AS d, count(*)
            FROM events GROUP BY 1 ORDER BY d
            """),
        query(
            "group-hour-device",
            """
            SELECT extract(hour FROM ts)::INTEGER, device, count(*), sum(revenue) FROM events
            GROUP BY 1, 2
            """),
        query(
            "group-sparse",
            """
            SELECT visitor, count(*) AS n FROM events GROUP BY visitor
            ORDER BY n DESC, visitor LIMIT 10
            """),
        query(
            "group-sparse-sums",
            """
            SELECT visit, count(*) AS n, sum(bytes), avg(latency) FROM events GROUP BY visit
            ORDER BY n DESC, visit LIMIT 10
            """),
        query(
            "group-phrase",
            """
            SELECT phrase, count(*) AS n FROM events WHERE phrase IS NOT NULL GROUP BY phrase
            ORDER BY n DESC, phrase LIMIT 10
            """),
        query(
            "group-integer-text",
            """
            SELECT visitor, phrase, count(*) AS n FROM events GROUP BY visitor, phrase
            ORDER BY n DESC, visitor, phrase LIMIT 10
            """),
        query(
            "group-three-keys",
            """
            SELECT visitor, extract(minute FROM ts)::INTEGER AS m, country, count(*) AS n
            FROM events GROUP BY 1, 2, 3 ORDER BY n DESC, 1, 2, 3 LIMIT 10
            """),
        query(
            "group-url",
            "SELECT url, count(*) AS n FROM events GROUP BY url ORDER BY n DESC, url LIMIT 10"),
        query(
            "group-unique-pair",
            """
            SELECT visit, ip, count(*) AS n, sum(bytes), avg(score) FROM events GROUP BY visit, ip
            ORDER BY n DESC, visit, ip LIMIT 10
            """),
        query(
            "group-having",
            """
            SELECT site, avg(length(url)) AS l, count(*), min(referrer) FROM events
            GROUP BY site HAVING count(*) > 500 ORDER BY l DESC, site LIMIT 25
            """),
        query(
            "group-json-field",
            "SELECT doc -> 'visitor' ->> 'country', count(*) FROM payloads GROUP BY 1"),
        query(
            "group-unnested",
            "SELECT tag, count(*) FROM (SELECT unnest(tags) AS tag FROM posts) t GROUP BY tag"),
        query(
            "group-twice",
            """
            SELECT n, count(*) FROM (SELECT ip, count(*) AS n FROM events GROUP BY ip) t GROUP BY n
            """),
        query("distinct-sparse", "SELECT count(DISTINCT visitor) FROM events"),
        query("distinct-text", "SELECT count(DISTINCT url) FROM events"),
        query(
            "distinct-by-region",
            "SELECT region, count(DISTINCT visitor) FROM events GROUP BY region"),
        query(
            "distinct-mixed",
            """
            SELECT country, sum(bytes), count(*), avg(latency), count(DISTINCT visitor) FROM events
            GROUP BY country
            """),
        query(
            "distinct-several",
            """
            SELECT day, count(DISTINCT ip), count(DISTINCT site), count(DISTINCT phrase)
            FROM events GROUP BY day
            """),
        query(
            "distinct-rows",
            "SELECT count(*) FROM (SELECT DISTINCT site, country, device FROM events) t"),
        query(
            "cube",
            """
            SELECT country, device, status, count(*), sum(bytes), avg(latency) FROM events
            GROUP BY CUBE (country, device, status)
            """),
        query(
            "rollup",
            "SELECT day, region, count(*), sum(revenue) FROM events GROUP BY ROLLUP (day, region)"),
        query("median", "SELECT median(latency) FROM events"),
        query(
            "median-by-group",
            """
            SELECT country, median(latency), percentile_cont(0.95) WITHIN GROUP (ORDER BY latency)
            FROM events GROUP BY country
            """),
        query(
            "percentiles-by-site",
            """
            SELECT site, percentile_disc(0.5) WITHIN GROUP (ORDER BY bytes), percentile_cont(0.99) WITHIN GROUP (ORDER BY score), count(*)
            FROM events GROUP BY site
            """),
        query("stddev", "SELECT stddev(latency), var_pop(score), stddev(bytes) FROM events"),
        query(
            "corr-by-group",
            """
            SELECT device, corr(score, bytes), regr_slope(latency, score) FROM events
            GROUP BY device
            """));
  }

  private static List<Task> windowsAndSorts(int rows) {
    return List.of(
        query(
            "window-share",
            """
            SELECT count(*), max(share)
            FROM (SELECT bytes / sum(score) OVER (PARTITION BY site) AS share FROM events) t
            """),
        query(
            "window-above-mean",
            """
            SELECT count(*) FROM (SELECT bytes, avg(bytes) OVER (PARTITION BY visitor) AS mean
            FROM events) t WHERE bytes > mean + 0.001
            """),
        query(
            "window-moving",
            """
            SELECT avg(m), max(m)
            FROM (SELECT avg(latency) OVER (PARTITION BY region ORDER BY id ROWS BETWEEN 19 PRECEDING AND CURRENT ROW) AS m
            FROM events) t
            """),
        query(
            "window-running",
            """
            SELECT max(s), avg(s) FROM (SELECT sum(bytes) OVER (ORDER BY ts, id) AS s
            FROM events) t
            """),
        query(
            "window-gaps",
            """
            SELECT count(*)
            FROM (SELECT ts, lag(ts) OVER (PARTITION BY visitor ORDER BY ts) AS previous
            FROM events) t WHERE ts > previous + INTERVAL '30 minutes'
            """),
        query(
            "window-rank",
            """
            SELECT sum(r) FROM (SELECT rank() OVER (PARTITION BY country ORDER BY bytes DESC) AS r
            FROM events) t
            """),
        query("top-rows", "SELECT * FROM events ORDER BY score DESC, id LIMIT 10"),
        query(
            "top-text",
            "SELECT phrase FROM events WHERE phrase IS NOT NULL ORDER BY phrase, ts LIMIT 10"),
        query(
            "sort-numbers",
            """
            SELECT id, score FROM events ORDER BY score, id LIMIT 5 OFFSET %d
            """
                .formatted(rows - 5)),
        query(
            "sort-text",
            """
            SELECT id, referrer FROM events WHERE referrer IS NOT NULL ORDER BY referrer, id
            LIMIT 5 OFFSET %d
            """
                .formatted(rows / 3)));
  }

  private static List<Task> texts() {
    return List.of(
        query("like-url", "SELECT count(*) FROM events WHERE url LIKE '%solva%'"),
        query("like-unique", "SELECT count(*) FROM events WHERE message LIKE '%Timeout%'"),
        query(
            "like-and-group",
            """
            SELECT phrase, min(url), count(*) AS n FROM events
            WHERE url LIKE '%dur%' AND message NOT LIKE '%ten%' AND phrase IS NOT NULL
            GROUP BY phrase ORDER BY n DESC, phrase LIMIT 10
            """),
        query("ilike", "SELECT count(*) FROM events WHERE message ILIKE '%upstream timeout%'"),
        query(
            "regexp-replace",
            """
            SELECT regexp_replace(referrer, '^https?://(?:www\\.)?([^/]+)/.*$', '\\1') AS host, count(*) AS n
            FROM events WHERE referrer IS NOT NULL GROUP BY 1 ORDER BY n DESC, host LIMIT 10
            """),
        query(
            "regexp-match",
            "SELECT count(*) FROM events WHERE message ~ '.*request [0-9]{4}[a-f].*'"),
        query(
            "split-part",
            """
            SELECT split_part(url, '/', 4) AS section, count(*) AS n FROM events GROUP BY 1
            ORDER BY n DESC, section LIMIT 10
            """),
        query(
            "text-functions",
            """
            SELECT max(upper(substring(message, 1, 20))), sum(strpos(message, 'for')), sum(length(replace(url, 'www.', '')))
            FROM events
            """),
        query("concatenate", "SELECT max(country || '/' || device || '/' || message) FROM events"),
        query(
            "cast-integers",
            "SELECT max(visitor::VARCHAR), sum(length(bytes::VARCHAR)) FROM events"),
        query(
            "cast-times",
            "SELECT max(ts::VARCHAR), min(day::VARCHAR), max(revenue::VARCHAR) FROM events"),
        query("cast-doubles", "SELECT count(*) FROM events WHERE score::VARCHAR LIKE '%.25%'"));
  }

  private static List<Task> frames() {
    return List.of(
        query("frame-text", "SELECT tag, sum(units) FROM facts GROUP BY tag"),
        query(
            "frame-two-texts",
            """
            SELECT count(*), max(s) FROM (SELECT tag, kind, sum(units) AS s FROM facts
            GROUP BY tag, kind) t
            """),
        query(
            "frame-many-texts",
            """
            SELECT count(*), max(s), max(a) FROM (SELECT item, sum(units) AS s, avg(weight) AS a
            FROM facts GROUP BY item) t
            """),
        query(
            "frame-means",
            "SELECT shelf, avg(units), avg(grade), avg(weight) FROM facts GROUP BY shelf"),
        query(
            "frame-many-integers",
            """
            SELECT max(u), max(g), max(w)
            FROM (SELECT bin, sum(units) AS u, sum(grade) AS g, sum(weight) AS w FROM facts
            GROUP BY bin) t
            """),
        query(
            "frame-median-stddev",
            """
            SELECT sum(m), sum(s)
            FROM (SELECT shelf, lane, median(weight) AS m, stddev(weight) AS s FROM facts
            GROUP BY shelf, lane) t
            """),
        query(
            "frame-range",
            """
            SELECT sum(r) FROM (SELECT item, max(units) - min(grade) AS r FROM facts
            GROUP BY item) t
            """),
        query(
            "frame-top-two",
            """
            SELECT count(*), sum(weight)
            FROM (SELECT weight, row_number() OVER (PARTITION BY bin ORDER BY weight DESC) AS n
            FROM facts) t WHERE n <= 2
            """),
        query(
            "frame-corr",
            """
            SELECT sum(r) FROM (SELECT kind, shelf, power(corr(units, grade), 2) AS r FROM facts
            GROUP BY kind, shelf) t WHERE r <= 1.1
            """),
        query(
            "frame-six-keys",
            """
            SELECT count(*), max(w), max(n) FROM (SELECT sum(weight) AS w, count(*) AS n FROM facts
            GROUP BY tag, kind, item, shelf, lane, bin) t
            """));
  }

  private static List<Task> joins() {
    return List.of(
        query(
            "join-small",
            """
            SELECT count(*), sum(weight * factor), max(name) FROM facts JOIN shelves ON shelf = id
            """),
        query(
            "join-medium",
            "SELECT count(*), sum(weight * factor), max(name) FROM facts JOIN bins ON bin = id"),
        query(
            "join-outer",
            """
            SELECT count(*), sum(weight * factor), count(name)
            FROM facts LEFT JOIN bins ON bin = id
            """),
        query(
            "join-text",
            "SELECT count(*), sum(weight * factor), max(id) FROM facts JOIN bins ON item = name"),
        query(
            "join-big",
            """
            SELECT count(*), sum(weight * factor), max(name), max(item)
            FROM facts JOIN serials ON serial = id
            """),
        query(
            "join-sparse",
            """
            SELECT e.device, count(*), sum(b.spent)
            FROM events e JOIN (SELECT visitor, sum(revenue) AS spent FROM events
            WHERE revenue > 100 GROUP BY visitor) b ON e.visitor = b.visitor GROUP BY e.device
            """),
        query(
            "join-asof",
            """
            SELECT count(*), count(p.ts), sum(e.bytes), max(p.ts)
            FROM events e ASOF LEFT JOIN (SELECT visitor, ts FROM events WHERE revenue IS NOT NULL) p
            ON e.visitor = p.visitor AND e.ts >= p.ts
            """),
        query(
            "join-asof-keyless",
            """
            SELECT count(*), sum(e.bytes), max(f.ts)
            FROM events e ASOF JOIN (SELECT ts FROM events WHERE status = 404) f ON e.ts > f.ts
            """),
        query(
            "join-anti",
            """
            SELECT count(*) FROM events e WHERE NOT EXISTS (SELECT 1 FROM events r
            WHERE r.robot AND r.ip = e.ip)
            """));
  }

  private static List<Task> writes() {
    String copy = "CREATE TABLE scratch AS " + PART;
    String export = "COPY (" + PART + ") TO ";
    String totals = TOTALS + "scratch";
    return List.of(
        new Task("create-as", List.of(DROP), copy, totals),
        new Task(
            "update-half",
            List.of(DROP, copy),
            "UPDATE scratch SET bytes = bytes + 1 WHERE visitor % 2 = 0",
            totals),
        new Task(
            "delete-some", List.of(DROP, copy), "DELETE FROM scratch WHERE bytes < 1000", totals),
        new Task(
            "export-csv", List.of(), export + "'$file.csv' (HEADER true)", TOTALS + "'$file.csv'"),
        new Task(
            "export-parquet", List.of(), export + "'$file.parquet'", TOTALS + "'$file.parquet'"),
        new Task(
            "load-parquet",
            List.of(DROP, export + "'$file.parquet'"),
            "CREATE TABLE scratch AS SELECT * FROM '$file.parquet'",
            totals));
  }
}
