-- peer: duckdb
CREATE TABLE t (k VARCHAR, y INTEGER, v INTEGER);
INSERT INTO t VALUES ('a', 1, 10,), ('a', 2, NULL), ('b', 1, 30), (NULL, 2, 40),;

FROM t;

FROM t SELECT DISTINCT k WHERE v > 10;

WITH big AS (FROM t WHERE v > 10), FROM (FROM big) b WHERE y IN (FROM t SELECT min(y)) AND EXISTS (FROM t);

CREATE TABLE u AS FROM t LIMIT 0;
INSERT INTO u FROM t;
INSERT INTO u (FROM t WHERE k = 'b');
CREATE VIEW totals AS FROM u SELECT k, sum(v) + 1_000 AS total GROUP BY ALL;
FROM totals;

DESCRIBE FROM t SELECT y;
---- plan
INTEGER

FROM t SELECT k FROM u;
---- error 42601 syntax error at "FROM"

-- GROUP BY ALL
SELECT upper(k), y % 2, 7, count(*), sum(v) + 1 FROM t GROUP BY ALL;

SELECT * EXCLUDE (v), sum(sum(v)) OVER () FROM u GROUP BY ALL HAVING count(*) = 1;

SELECT k FROM t GROUP BY ALL;

SELECT 1 FROM t GROUP BY ALL;

SELECT 1 + 1, (SELECT max(y) FROM u), count(*) FROM t WHERE y > 9 GROUP BY ALL;

SELECT (SELECT t.y + 1), count(*) FROM t GROUP BY ALL;

SELECT y, (SELECT t.y + count(*) FROM u WHERE u.y = 9 GROUP BY ALL) FROM t;
----
1|1
2|2
1|1
2|2

SELECT k, y + sum(v) FROM t GROUP BY ALL;
---- error 42803 column "y" must be in GROUP BY

SELECT y, count(*) FROM t GROUP BY ALL y;
----
1|2
2|2

-- ORDER BY ALL
SELECT y, v FROM t ORDER BY ALL DESC NULLS LAST;
---- ordered
2|40
2|NULL
1|30
1|10

SELECT y, k FROM t UNION SELECT 1, 'aa' ORDER BY ALL LIMIT 2 OFFSET 1;
---- ordered
1|aa
1|b

-- Stars
SELECT * EXCLUDE k, v FROM t;

SELECT v, w FROM (SELECT * EXCLUDE (K) REPLACE (v + y AS v,) RENAME (y AS w) FROM t);

SELECT * EXCLUDE (k, u.v) FROM t, u;

SELECT t.* EXCLUDE (y), u.* REPLACE (-u.y AS y) FROM t JOIN u USING (k);

SELECT * EXCLUDE (k) FROM t FULL JOIN u USING (k);

SELECT * REPLACE (sum(v) AS v) FROM u GROUP BY k, y;

WITH c AS (SELECT 5 AS n) SELECT * REPLACE ((SELECT n FROM c) AS y) FROM t;

SELECT * EXCLUDE (nothing) FROM t;
---- error 42703 unknown column "nothing" in EXCLUDE (line 1, column 19)

SELECT * EXCLUDE (k, y, v) FROM t;
---- error 42601 has no columns

SELECT * EXCLUDE (k) REPLACE (1 AS k) FROM t;
---- error 42601 named twice

SELECT * REPLACE (1 AS k) FROM t, u;
---- error 42702 ambiguous

-- Trailing commas
SELECT k, greatest(max(y), 1,), FROM t, WHERE v IN (10, 30,) GROUP BY k, ORDER BY k, LIMIT 5;

SELECT k,, y FROM t;
---- error 42601 syntax error at ","

-- UNION BY NAME
FROM t UNION BY NAME SELECT 1.5 AS V, 'x' AS z UNION BY NAME SELECT 'x' AS z, 1.5 AS v;

SELECT 1 AS a, 2 AS b UNION ALL BY NAME SELECT 3 AS b, 4 AS a UNION ALL SELECT 5 AS b, 6 AS a;

SELECT 1 AS a, 2 AS b UNION ALL (SELECT 3 AS b, 4 AS a UNION ALL BY NAME SELECT 5 AS a);

SELECT 1 AS a, 2 AS a UNION BY NAME SELECT 3 AS a;
---- error 42702 two columns named "a"

SELECT 1 UNION BY NAME SELECT 2;
---- error 42601 needs a name

WITH RECURSIVE r AS (SELECT 1 AS n UNION BY NAME SELECT n FROM r) FROM r;
---- error 0A000 recursion through UNION BY NAME

-- range
SELECT range * 3_000_000_000 FROM range(3);

SELECT a, b, i FROM (VALUES (0, 0), (1, 7), (7, 1), (NULL, 1)) p(a, b), (VALUES (3), (-3)) s(step), range(a, b, step) r(i);

SELECT range, r.range, r + 1 FROM range(2) r;

FROM range(-2);

FROM range(DATE '2024-01-01', DATE '2024-03-01', INTERVAL '1 month');

FROM range(1, 0, -0.5);
----
1.0
0.5

FROM range(1, 5, 0);
---- error 22023 step

FROM range();
---- error 42883 range takes a stop, or

-- Literals
SELECT 1_000 + 1, 1_0.2_5, 1e1_0, N'it''s', n'é' || 'x' LIMIT 1_0;

SELECT 1_;
---- error 42601 is not a number

CREATE TABLE limits (n INTEGER DEFAULT 2_000 CHECK (n > 1_999));
INSERT INTO limits DEFAULT VALUES;
FROM limits;
