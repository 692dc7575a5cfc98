-- peer: duckdb
CREATE TABLE t (k INTEGER, a INTEGER);
CREATE TABLE u (k INTEGER, b INTEGER);
CREATE TABLE v (k INTEGER, c INTEGER);
INSERT INTO t VALUES (1, 10), (2, 20), (2, 20), (3, NULL), (NULL, 5), (4, 2);
INSERT INTO u VALUES (1, 7), (1, 12), (2, NULL), (2, 30), (NULL, 1), (5, 5);
INSERT INTO v VALUES (1, 1), (3, 3), (5, NULL), (NULL, 9);

SELECT * FROM t, LATERAL (SELECT b FROM u WHERE u.k = t.k) s;

EXPLAIN SELECT * FROM t, LATERAL (SELECT b FROM u WHERE u.k = t.k) s;
---- plan
!Correlated

SELECT * FROM t, LATERAL (SELECT a + 1 AS x) s, LATERAL (SELECT x * 2 AS y) r WHERE y > 10;

SELECT * FROM t LEFT JOIN LATERAL (SELECT b, a, coalesce(a, 0) + 1 AS x, 1 AS one FROM u WHERE u.k = t.k) s ON true;

SELECT * FROM t LEFT JOIN LATERAL (SELECT b FROM u WHERE u.k = t.k ORDER BY b LIMIT 1) s ON true;

SELECT * FROM t CROSS JOIN LATERAL (SELECT b FROM u WHERE u.k <= t.k ORDER BY b DESC NULLS LAST LIMIT 2 OFFSET 1) s;

SELECT * FROM t, LATERAL (SELECT count(*) AS n, sum(b) + a AS total, count(b) + 1 AS m FROM u WHERE u.k = t.k) s;

EXPLAIN SELECT * FROM t, LATERAL (SELECT count(*), sum(b) FROM u WHERE u.k = t.k) s;
---- plan
!Correlated

SELECT * FROM t JOIN LATERAL (SELECT count(*) AS n FROM u WHERE u.k < t.k) s ON n < 3;

SELECT * FROM t, LATERAL (SELECT count(*) AS n FROM u WHERE u.k = t.k HAVING count(*) = 0) s;

SELECT t.k, n FROM t LEFT JOIN LATERAL (SELECT count(*) AS n FROM u WHERE u.k = t.k) s ON n < t.k;
----
1|NULL
2|NULL
2|NULL
3|0
4|0
NULL|NULL

SELECT * FROM t, LATERAL (SELECT b, count(*) FROM u WHERE u.k = t.k GROUP BY b) s;

SELECT * FROM t, LATERAL (SELECT b FROM u WHERE u.k = t.k UNION SELECT a) s;

SELECT * FROM t, LATERAL (VALUES ('k', k), ('a', a)) s (name, amount);

SELECT * FROM t JOIN LATERAL (SELECT k, b FROM u WHERE b > a) s USING (k);

SELECT * FROM t FULL JOIN u USING (k), LATERAL (SELECT k + 1 AS next) s;

SELECT * FROM t, v JOIN LATERAL (SELECT b FROM u WHERE u.k = t.k AND b > c) s ON b > 1;

SELECT * FROM t, LATERAL (SELECT * FROM u, LATERAL (SELECT a + b AS x) i WHERE u.k = t.k) s;

SELECT k, (SELECT sum(x) FROM u, LATERAL (SELECT a + b AS x) s WHERE u.k = t.k) FROM t;

SELECT t.k, sum(x) FROM t, LATERAL (SELECT a + b AS x FROM u) s GROUP BY t.k;

SELECT * FROM t RIGHT JOIN LATERAL (SELECT k FROM v) s ON s.k = t.k;

SELECT k, n FROM t, generate_series(3, k) n;
----
3|3
4|3
4|4

SELECT k, n FROM v LEFT JOIN LATERAL generate_series(k, c) s (n) ON true;
----
1|1
3|3
5|NULL
NULL|NULL

SELECT k, (SELECT sum(n) FROM generate_series(1, k) n) FROM v;
----
1|1
3|6
5|15
NULL|NULL

SELECT count(*) FROM generate_series(1, (SELECT max(k) FROM t));
----
4

SELECT * FROM t, (SELECT a) s;
---- error 42703 unknown column "a"

SELECT * FROM LATERAL (SELECT t.a) s, t;
---- error 42P01 "t" is not a table of this query

SELECT * FROM t FULL JOIN LATERAL (SELECT a) s ON true;
---- error 42601 LATERAL cannot read the left side of a full join
