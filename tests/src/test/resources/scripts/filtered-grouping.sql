-- settings: own
-- 60,000 groups of one row fill memory, and then come 50 groups of 1,200 rows each.

CREATE TABLE t AS
SELECT i, k, 'key ' || CAST(k AS VARCHAR) AS name, i * 7919 % 60000 AS even
FROM (SELECT i, CASE WHEN i <= 60000 THEN i * 7919 % 60000 * 2 ELSE i % 50 * 2002 + 1 END AS k
      FROM generate_series(1, 120000) AS s(i)) AS keyed

EXPLAIN SELECT k, count(*) FROM t GROUP BY k
---- plan
!FilteredHashAggregate

SET threads = 2; SET memory_limit = '2MB'

EXPLAIN SELECT k, count(*) FROM t GROUP BY k
---- plan
FilteredHashAggregate
histogramFilter
expectedCoverage

EXPLAIN SELECT name, count(*) FROM t GROUP BY name
---- plan
FilteredHashAggregate

EXPLAIN SELECT even, count(*) FROM t GROUP BY even
---- plan
!FilteredHashAggregate

SELECT n, count(*), sum(total)
FROM (SELECT k, count(*) AS n, sum(i) AS total FROM t GROUP BY k) AS g GROUP BY n
----
1|60000|1800030000
1200|50|5400030000

SET threads = 16

SELECT n, count(*), count(DISTINCT m)
FROM (SELECT name, count(DISTINCT i) AS n, max(name) AS m FROM t GROUP BY name) AS g GROUP BY n
----
1|60000|60000
1200|50|50

SET threads = 2; SET histogram_filters = false

EXPLAIN SELECT k, count(*) FROM t GROUP BY k
---- plan
!FilteredHashAggregate

SELECT sum(x) FROM (VALUES (CAST('1e308' AS DOUBLE)), (CAST('1e308' AS DOUBLE))) AS v(x)
---- error 22003 out of range

SELECT k, avg(CAST('1e308' AS DOUBLE)) FROM t GROUP BY k
---- error 22003 out of range

SELECT sum(x) > 0 FROM (VALUES (CAST('1e308' AS DOUBLE)), (CAST('Infinity' AS DOUBLE))) AS v(x)
----
true
