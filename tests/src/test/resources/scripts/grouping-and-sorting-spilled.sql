-- settings: own
-- Several blocking operators in one plan share a megabyte on four threads.

CREATE TABLE t AS
SELECT i, i * 7919 % 50000 AS k, 'a value of some length ' || CAST(i AS VARCHAR) AS v
FROM generate_series(1, 100000) AS s(i)

SET threads = 4; SET memory_limit = '1MB'

SELECT count(*), sum(n), sum(d), count(DISTINCT m)
FROM (SELECT k, count(*) AS n, count(DISTINCT v) AS d, max(v) AS m FROM t GROUP BY k) AS g
----
50000|100000|100000|50000

SELECT k, n
FROM (SELECT k, count(DISTINCT v) AS n FROM t GROUP BY k ORDER BY k DESC LIMIT 45000) AS g
ORDER BY k LIMIT 2 OFFSET 40000
---- ordered
45000|2
45001|2
