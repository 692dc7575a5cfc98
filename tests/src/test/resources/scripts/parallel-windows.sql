-- settings: own
-- peer: duckdb
-- Enough rows that workers share the partitions: one of half the rows, a NULL one, and many small.
CREATE TABLE t AS
SELECT CASE WHEN i % 2 = 0 THEN 'half' WHEN i % 11 > 0 THEN 'key ' || (i % 3001)::varchar END AS k,
       CASE WHEN i % 7 > 0 THEN (i % 3 - 1) * 0e0 + i % 2 END AS d,
       i AS v
FROM generate_series(1, 200000) AS s(i);

SET threads = 3;

SELECT count(*), sum(n * v), sum(r), sum(before * n), sum(total), count(DISTINCT k || n::varchar)
FROM (SELECT k, v, row_number() OVER w AS n, rank() OVER (PARTITION BY k, d ORDER BY v % 5) AS r,
        lag(v) OVER w AS before, sum(v) OVER (PARTITION BY d) AS total
      FROM t WINDOW w AS (PARTITION BY k ORDER BY v DESC)) AS s;

SELECT count(*) FROM (SELECT rank() OVER (PARTITION BY k ORDER BY v) AS r FROM t LIMIT 5000) AS s WHERE r > 0;

-- The shares spill.
SET memory_limit = '20MB';
SHOW memory_limit;
----
20MB

EXPLAIN ANALYZE SELECT max(n), max(k), max(d) FROM (SELECT k, d, row_number() OVER (PARTITION BY k ORDER BY v) AS n FROM t) AS s;
---- plan
rows spilled

SELECT count(*), sum(n * v), sum(r), sum(before * n), sum(total), count(DISTINCT k || n::varchar)
FROM (SELECT k, v, row_number() OVER w AS n, rank() OVER (PARTITION BY k, d ORDER BY v % 5) AS r,
        lag(v) OVER w AS before, sum(v) OVER (PARTITION BY d) AS total
      FROM t WINDOW w AS (PARTITION BY k ORDER BY v DESC)) AS s;
