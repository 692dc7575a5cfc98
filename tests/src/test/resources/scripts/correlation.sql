-- peer: duckdb
CREATE TABLE t (k INTEGER, a INTEGER);
CREATE TABLE u (k INTEGER, b INTEGER);
CREATE TABLE v (k INTEGER, c INTEGER);
INSERT INTO t VALUES (1, 10), (2, 20), (2, 20), (3, NULL), (NULL, 5), (4, 2);
INSERT INTO u VALUES (1, 7), (1, 12), (2, NULL), (2, 30), (NULL, 1), (5, 5);
INSERT INTO v VALUES (1, 1), (3, 3), (5, NULL), (NULL, 9);

-- ANY and ALL
SELECT a, a < ANY (SELECT b FROM u), a <= SOME (SELECT c FROM v), a <> ANY (SELECT b FROM u WHERE u.k = t.k),
  a = ALL (SELECT b FROM u WHERE u.k = t.k), a <> ALL (SELECT c FROM v), a >= ALL (SELECT b FROM u WHERE u.k = t.k),
  a > ALL (SELECT c FROM v WHERE c > 0), a < ALL (SELECT c FROM v WHERE false) FROM t;

-- Rows
SELECT k, a, (k, a) IN ((1, 10), (3, 4), (NULL, 2)), (k, a) NOT IN (SELECT k, c FROM v) FROM t;
----
1|10|true|true
2|20|false|true
2|20|false|true
3|NULL|NULL|NULL
NULL|5|false|NULL
4|2|NULL|true

SELECT (1, 2, 3) < (1, 2, 4), (1, 2, 3) <= (1, 2, 3), (1, 2, 3) < (1, 2, 3), (2, NULL) > (1, 5), (1, NULL) >= (1, 5),
  (NULL, 1) < (1, 2), (1, NULL) IS DISTINCT FROM (1, NULL), (1, 2) IS NOT DISTINCT FROM (1, NULL);
----
true|true|false|true|NULL|NULL|false|false

SELECT k, (k, a) > ALL (SELECT k, b FROM u WHERE k < 3), (k, a) <> ALL (SELECT k, c FROM v WHERE k < 5),
  (k, a) <= ANY (SELECT k, b FROM u WHERE k = 1) FROM t;
----
1|false|true|true
2|false|true|false
2|false|true|false
3|true|NULL|false
NULL|NULL|true|NULL
4|true|true|false

-- Every clause
SELECT k, sum(a) FROM t GROUP BY k HAVING sum(a) > (SELECT min(b) FROM u WHERE u.k = t.k);

SELECT k FROM t ORDER BY (SELECT max(b) FROM u WHERE u.k = t.k) NULLS LAST, k NULLS LAST LIMIT 3;

SELECT k FROM t GROUP BY k ORDER BY (SELECT max(b) FROM u WHERE u.k = t.k) DESC NULLS LAST LIMIT 1;

SELECT k, sum((SELECT max(b) + a FROM u WHERE u.k = t.k)), count(*) FILTER (WHERE a > ANY (SELECT b FROM u WHERE u.k = t.k)) FROM t GROUP BY k;

SELECT (SELECT max(b) FROM u WHERE u.k = t.k) AS m, count(*) FROM t GROUP BY m;

SELECT (SELECT max(b) FROM u WHERE u.k = t.k), count(*) FROM t GROUP BY 1;

SELECT k, (SELECT sum(a + b) FROM u GROUP BY a) FROM t;

SELECT k FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.k = t.k AND b > (SELECT min(c) FROM v WHERE c < a AND
  v.k IN (SELECT w.k FROM u w WHERE w.b <> t.a + u.b)));

SELECT k, (WITH w AS (SELECT b FROM u WHERE u.k = t.k) SELECT (SELECT max(b) FROM w) FROM v t WHERE c = 1) FROM t;

SELECT t.k, v.k FROM t LEFT JOIN v ON EXISTS (SELECT 1 FROM u WHERE u.k = t.k AND u.k = v.k) WHERE t.k < 3;
----
1|1
2|NULL
2|NULL

SELECT t.k, v.k FROM t RIGHT JOIN v ON a > (SELECT min(b) FROM u WHERE u.k = t.k AND u.k = v.k);
----
1|1
NULL|3
NULL|5
NULL|NULL

-- Names
SELECT k, (SELECT count(*) FROM (SELECT c FROM v) s WHERE c <= k) FROM t FULL JOIN u USING (k);

SELECT k, (SELECT k + 1) FROM t FULL JOIN u USING (k) GROUP BY k;

SELECT (SELECT k) FROM t NATURAL JOIN u NATURAL JOIN v;

SELECT k, (SELECT count(*) FROM u t WHERE b < a) FROM t;

SELECT k, (SELECT count(*) FROM u t, t w WHERE b < a) FROM t;

SELECT k, (SELECT t.a FROM u t) FROM t;
---- error 42703 unknown column "a" in "t"

SELECT (SELECT a) FROM t GROUP BY k;
---- error 42803 must be in GROUP BY

SELECT x, a FROM t s (x);

SELECT * FROM t s (x) JOIN (VALUES (1, 'one')) n (x) USING (x);
----
1|10|one

WITH w (x) AS (SELECT k, b FROM u) SELECT x, b FROM w;

SELECT * FROM t s (a);

SELECT a FROM t s (a);
---- error 42702 "a" is ambiguous

SELECT * FROM t s (x, y, z);
---- error 42601 more names than there are columns

SELECT k FROM (SELECT * FROM t, u) s;
---- error 42702 "k" is ambiguous

SELECT a FROM (SELECT * FROM t, u) s ORDER BY s.k;
---- error 42702 "k" is ambiguous

WITH w AS (SELECT * FROM t, u) SELECT (SELECT w.k) FROM w;
---- error 42702 "k" is ambiguous

SELECT * FROM (SELECT * FROM t, u) s WHERE a = 2;

SELECT 1 FROM t ORDER BY count(*);

SELECT k FROM t ORDER BY count(*);
---- error 42803 must be in GROUP BY

SELECT -k AS k, count(*) FROM t GROUP BY k;

SELECT k % 2 AS k, count(*) FROM t GROUP BY k;

-- An aggregate of outer columns is the outer query's
SELECT k, (SELECT max(t.a)) FROM t GROUP BY k;

SELECT k FROM t GROUP BY k HAVING EXISTS (SELECT 1 FROM u WHERE b > sum(a));

SELECT k, (SELECT count(*) + min(a) FROM u WHERE b < max(a) FILTER (WHERE t.k > 1)) FROM t GROUP BY k HAVING count(*) = 1;
----
1|10
3|NULL
4|3
NULL|5

SELECT count(*), (SELECT c + max(a) FROM v WHERE c = 3) FROM t;
----
6|23

SELECT count(*), (SELECT max(a) FROM v WHERE false) FROM t;
----
6|NULL

SELECT k FROM t GROUP BY k ORDER BY (SELECT (SELECT count(a))) DESC LIMIT 1;
----
2

-- A column of the subquery's FROM is its own, even if it only repeats an outer one
SELECT k, (SELECT min(x) FROM (VALUES (t.k)) AS s(x)), (SELECT sum(x + 1) FROM (SELECT t.k AS x) AS s) FROM t GROUP BY k;

SELECT k, (SELECT max(a + (SELECT 1)) FROM v) FROM t GROUP BY k;
---- error 0A000 an aggregate of an outer query's columns

SELECT k FROM t WHERE EXISTS (SELECT max(a)) GROUP BY k;
---- error 42803 an aggregate is not allowed in WHERE

SELECT (SELECT max(a)) FROM t;

SELECT k FROM t
  UNION SELECT DATE '2020-01-01';
---- error 42804 line 2, column 3

-- An alias for a join
SELECT j.x, a, j.b FROM (t JOIN u USING (k)) j (x);

SELECT t.a FROM (t JOIN u USING (k)) j;
---- error 42P01 "t" is not a table of this query

SELECT k, (SELECT sum(a) OVER () FROM v LIMIT 1) FROM t WHERE k = 1;
----
1|40

SELECT k, x, n FROM t, LATERAL (SELECT b AS x, row_number() OVER (ORDER BY b) AS n FROM u WHERE u.k = t.k) s;

SELECT k, (SELECT count(*) FROM u WHERE b < sum(a)) FROM t GROUP BY ROLLUP (k) HAVING count(*) > 1;
----
2|5
NULL|5
