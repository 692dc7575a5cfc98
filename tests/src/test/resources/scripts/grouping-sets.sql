-- peer: duckdb
CREATE TABLE t (a INTEGER, b VARCHAR, c INTEGER NOT NULL, v DECIMAL(8,2));
INSERT INTO t VALUES (1, 'x', 1, 1.5), (1, 'y', 2, 2.5), (2, 'x', 1, NULL), (NULL, 'x', 2, 4), (2, NULL, 3, 8), (1, 'x', 1, 1.5);

SELECT a, b, grouping(a, b), count(*), count(v), sum(v), sum(c), avg(v), min(b), max(a) FROM t GROUP BY ROLLUP (a, b);

SELECT a, b, c, grouping(c, a), count(*), count(DISTINCT v), sum(a) FILTER (WHERE c > 1) FROM t GROUP BY CUBE (a, b, c);

SELECT a, b, c, count(*) FILTER (WHERE v > 2) FROM t GROUP BY c, GROUPING SETS ((a, b), ROLLUP (b), ());

SELECT a, b, c, count(*) FROM t GROUP BY ROLLUP ((a, b), c);

SELECT a, count(*) FROM t GROUP BY GROUPING SETS (a, a, (), ());

SELECT a + 1 AS k, upper(b), grouping(a + 1), sum(c) FROM t GROUP BY ROLLUP (k, 2);

SELECT a, count(*), sum(v), avg(c) FROM t WHERE c > 9 GROUP BY GROUPING SETS (a, (), ());

SELECT a, count(*), count(DISTINCT c) FROM t WHERE false GROUP BY ROLLUP (a);

SELECT count(*) FROM t GROUP BY GROUPING SETS ((), ());

SELECT c FROM t GROUP BY ROLLUP (c) HAVING c IS NULL;

SELECT c, count(*) FROM t GROUP BY ROLLUP (c) HAVING coalesce(c, 1) = 1;

SELECT a, c, count(*) FROM t GROUP BY c, ROLLUP (a) HAVING c = 1 AND grouping(a) = 1;

SELECT g.c, g.n FROM (SELECT c, count(*) AS n FROM t WHERE c < 3 GROUP BY ROLLUP (c)) g JOIN t ON g.c IS NOT DISTINCT FROM t.a;

SELECT DISTINCT a, grouping(b) FROM t GROUP BY CUBE (a, b) ORDER BY grouping(b), a;

SELECT a, b, rank() OVER (PARTITION BY grouping(a) + grouping(b), CASE WHEN grouping(b) = 0 THEN a END ORDER BY sum(c) DESC) FROM t GROUP BY ROLLUP (a, b);

SELECT a, grouping(a), count(*) FROM t GROUP BY a;

SELECT c, (SELECT max(n) FROM (SELECT count(*) AS n FROM t u WHERE u.a = t.c GROUP BY ROLLUP (b)) s) FROM t;

SELECT i % 7, i % 10, count(*), sum(i), count(DISTINCT i % 3) FROM generate_series(1, 3000) AS s(i) GROUP BY CUBE (i % 7, i % 10);

SELECT count(*) FROM (SELECT 1 FROM t GROUP BY DISTINCT ROLLUP (c), ROLLUP (c)) g;
----
4

EXPLAIN SELECT a, b, sum(v) FROM t GROUP BY ROLLUP (a, b);
---- plan
Expand

SELECT grouping(b) FROM t GROUP BY ROLLUP (a);
---- error 42803 GROUPING takes

SELECT a FROM t WHERE grouping(a) = 0 GROUP BY a;
---- error 42803 WHERE

SELECT b FROM t GROUP BY ROLLUP (a);
---- error 42803 must be in GROUP BY

SELECT 1 FROM t GROUP BY CUBE (a, a, a, a, a, a, a), CUBE (b, b, b, b, b, b);
---- error 54001 4096 grouping sets
