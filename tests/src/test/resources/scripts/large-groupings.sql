-- settings: own
-- peer: duckdb
-- Enough rows for the methods that small tables never reach.
CREATE TABLE t AS
SELECT i, i::bigint * 2654435761 % 4294967291 AS wide, CASE WHEN i % 13 > 0 THEN i::bigint * 7919 % 1009 END AS x,
  CASE WHEN i % 17 > 0 THEN (i::bigint * 31 % 2003 - 1000) / 8e0 END AS d,
  CASE WHEN i % 19 > 0 THEN 'k' || i % 700 END AS k, 'c' || i % 311 AS c
FROM generate_series(1, 150000) AS s(i);

SET threads = 2;

-- Radix runs: keys that never recur, that recur in a later run, and that recur too often.
SELECT count(*), sum(n * n), sum(s), max(m) FROM (SELECT wide, count(*) AS n, sum(x) AS s, max(k) AS m FROM t GROUP BY wide) AS g;

SELECT count(*), sum(n * n), sum(s)
FROM (SELECT wide, k, count(*) AS n, sum(x) AS s FROM (SELECT * FROM t UNION ALL SELECT * FROM t WHERE i % 5 = 0) AS u GROUP BY wide, k) AS g;

SELECT count(DISTINCT i::bigint * 2654435761 % 140009 * 1000003) FROM generate_series(1, 700000) AS s(i);

-- Dictionary text in a composite key.
SELECT count(*), sum(n * n), count(k), max(k || c) FROM (SELECT k, c, i % 50, count(*) AS n FROM t GROUP BY 1, 2, 3) AS g;

-- A join on dictionary text, with NULLs and values that have no match.
SELECT count(*), count(n), sum(n * (i % 5))
FROM t LEFT JOIN (SELECT 'k' || 2 * n AS name, n FROM generate_series(1, 400) AS s(n)) AS names ON k = name;

-- Selection.
SELECT c, median(x), median(d), percentile_cont(0.25) WITHIN GROUP (ORDER BY d DESC), percentile_disc(0.99) WITHIN GROUP (ORDER BY d),
  median(wide) FILTER (WHERE x > 500), count(DISTINCT x)
FROM t GROUP BY c;

-- Totals of whole partitions.
SELECT count(*), count(k), sum(total * (i % 7)), sum(n), sum(middle), max(least_c)
FROM (SELECT i, k, sum(x) OVER w AS total, count(*) FILTER (WHERE d > 0) OVER w AS n, median(d) OVER w AS middle, min(c) OVER w AS least_c
      FROM t WINDOW w AS (PARTITION BY k)) AS s;

-- A merge on all workers, with ties across its slices.
SELECT sum(n * i), sum(moving * (i % 3))
FROM (SELECT i, rank() OVER (ORDER BY c) AS n, sum(d) OVER (ORDER BY x, i ROWS 20 PRECEDING) AS moving FROM t) AS s;

-- A top-N's filter passes NULLs and ties.
SELECT i, k FROM t ORDER BY x DESC NULLS FIRST, i DESC LIMIT 5;

SELECT i, c FROM t ORDER BY d, wide LIMIT 5 OFFSET 3;

EXPLAIN ANALYZE SELECT * FROM t ORDER BY wide LIMIT 5;
---- plan
key filters

-- Held rows go to disk, and the results stay the same.
CREATE VIEW percentiles AS SELECT c, median(x) AS middle, percentile_disc(0.99) WITHIN GROUP (ORDER BY wide) AS high, count(*) AS n FROM t GROUP BY c;
CREATE VIEW totals AS
SELECT count(*) AS n, sum(total * (i % 7)) AS weighted, max(padded) AS longest
FROM (SELECT i, padded, sum(x) OVER (PARTITION BY c) AS total FROM (SELECT *, repeat(k, 20) AS padded FROM t WHERE i <= 40000) AS u) AS s;
CREATE TABLE percentiles_in_memory AS SELECT * FROM percentiles;
CREATE TABLE totals_in_memory AS SELECT * FROM totals;
SET memory_limit = '4MB';

SELECT count(*) FROM percentiles NATURAL JOIN percentiles_in_memory;
----
311

SELECT count(*) FROM totals NATURAL JOIN totals_in_memory;
----
1

EXPLAIN ANALYZE SELECT * FROM percentiles;
---- plan
rows spilled
