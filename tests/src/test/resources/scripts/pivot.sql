-- peer: duckdb
CREATE TABLE t (k VARCHAR, y INTEGER, s VARCHAR, v INTEGER, w BIGINT);
INSERT INTO t VALUES ('a', 10, 'x', 1, 10), ('a', 11, 'z', 2, NULL), ('b', 10, 'x', 3, 30), ('b', NULL, NULL, 4, 40), (NULL, 9, 'z', NULL, NULL);

PIVOT t ON y USING sum(v);

PIVOT t ON y GROUP BY k;

PIVOT t ON y, s USING sum(v), max(w) AS m GROUP BY k;

SELECT a_total, "11_total", NULL_total FROM (PIVOT t ON y IN (10 AS a, 11, NULL) USING sum(v) AS total GROUP BY k);

PIVOT t ON s || y USING coalesce(sum(v), 0)::INTEGER + 1 GROUP BY k;

PIVOT t ON y IN (SELECT DISTINCT y FROM t WHERE y > 9 ORDER BY y DESC) USING min(v) GROUP BY k;

PIVOT t USING sum(v) GROUP BY k;

PIVOT (SELECT y, v FROM t) ON y USING sum(v);

WITH c AS MATERIALIZED (SELECT k, DATE '2024-01-01' + y AS day FROM t) SELECT "2024-01-11" FROM (PIVOT c ON day);

SELECT p.k, p."10_x", b_z FROM t PIVOT (sum(v) FOR y IN (10, 11 AS b) s IN ('x', 'z') GROUP BY k) p;

SELECT k, "10_x_a", q_b FROM t PIVOT (sum(v) a, count(*) b FOR (y, s) IN ((10, 'x'), (11, 'z') AS q));

FROM t PIVOT (sum(v) FOR s IN (x, z) GROUP BY k) AS p (key, one, two) JOIN t ON t.k = p.key;

PIVOT t ON s USING sum(v) FILTER (WHERE v > 1), sum(10 / (v - 4)) GROUP BY k ORDER BY k LIMIT 1;
---- ordered
a|NULL|-3|2|-5

SELECT a, a_1 FROM (PIVOT (VALUES ('a'), ('A'), ('a')) v(x) ON x);
----
1|2

-- The columns follow the data, also within a transaction.
BEGIN;
INSERT INTO t VALUES ('c', 12, 'x', 5, 50);
CREATE TABLE wide AS PIVOT t ON y USING sum(v) GROUP BY k;
COMMIT;
FROM wide;

PIVOT t ON y GROUP BY k;

CREATE VIEW fixed AS PIVOT t ON s IN ('x') USING sum(v);
FROM fixed;

ALTER TABLE t ADD COLUMN extra INTEGER;
---- error 2BP01 fixed

CREATE VIEW moving AS PIVOT t ON s USING sum(v);
---- error 0A000 needs its values listed

CREATE MATERIALIZED VIEW moving AS PIVOT t ON s USING sum(v);
---- error 0A000 needs its values listed

SELECT (SELECT count(*) FROM (PIVOT (FROM t WHERE t.k = o.k) ON y)) FROM t o;
---- error 0A000 needs its values listed

PIVOT (FROM t WHERE v = ?) ON y;
---- error 0A000 needs its values listed

PIVOT t ON y USING v;
---- error 42803 needs an aggregate

PIVOT t ON (y, s) IN (1);
---- error 42601 one value for each key

PIVOT range(5000) ON range;
---- error 54000 columns

-- UNPIVOT
UNPIVOT t ON v, w;

SELECT k, n, z FROM (UNPIVOT t ON v + 1, w AS other INTO NAME n VALUE z) WHERE n <> 'w' AND k = 'a';

UNPIVOT wide ON COLUMNS(* EXCLUDE (k));

FROM t UNPIVOT INCLUDE NULLS (z FOR n IN (v AS 'first', w)) u WHERE u.z IS NULL OR u.n = 'first';

FROM t UNPIVOT ((p, q) FOR n IN ((v, w), (w, y) AS other));

SELECT name, sum(value), count(*) FROM (UNPIVOT t ON v, w, y) GROUP BY ALL;

FROM wide UNPIVOT (n FOR y IN ("10", "11")) PIVOT (max(n) FOR k IN ('a', 'b') GROUP BY y);

SELECT k, (SELECT max(value) FROM (UNPIVOT (SELECT o.v AS a, o.y AS b) ON a, b)) FROM t o;

UNPIVOT t ON v, s;
---- error 42804 UNPIVOT

UNPIVOT t ON v INTO NAME k VALUE z;
---- error 42701 two columns the name "k"

UNPIVOT t ON v + w;
---- error 42601 needs an alias

SELECT sum(value) FROM (UNPIVOT t ON v, w) ONLINE;
---- error 0A000 ONLINE

-- Both words are still names.
CREATE TABLE pivot (pivot INTEGER, unpivot INTEGER);
INSERT INTO pivot (pivot, unpivot) VALUES (1, 2);
SELECT (pivot), (unpivot + 1), 1 IN (pivot, 3), a FROM (pivot p JOIN (SELECT 1) unpivot (a) ON a = p.pivot), (SELECT 2) pivot;
----
1|3|true|1

DESCRIBE pivot;
---- plan
unpivot
