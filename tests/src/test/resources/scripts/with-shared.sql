-- peer: duckdb
CREATE TABLE t (k INTEGER, y INTEGER, v INTEGER, s VARCHAR);
INSERT INTO t VALUES (1, 2001, 5, 'a'), (1, 2002, 7, 'b'), (2, 2001, 0, NULL), (2, 2003, 1, 'c'), (NULL, 2002, 3, 'a');

WITH g AS (SELECT k, y, sum(v) AS total, max(s) AS m FROM t GROUP BY k, y)
SELECT a.k, a.total, b.total FROM g a JOIN g b ON a.k = b.k WHERE a.y = 2001 AND a.total > 0 AND b.y = 2002;

WITH Mixed AS (SELECT * FROM t), b AS (SELECT k FROM mixed WHERE v > 0 UNION ALL SELECT v FROM MIXED)
SELECT k, (SELECT count(*) FROM b c WHERE c.k < b.k), (SELECT count(*) FROM mixed) FROM b;

WITH c AS (SELECT * FROM t) SELECT 10 / v FROM c WHERE v <> 0 AND 10 / v > 1 UNION ALL SELECT k FROM c WHERE s IS NULL;

WITH c AS (SELECT * FROM t) SELECT k, (SELECT v FROM c d WHERE d.k = c.k ORDER BY y LIMIT 1) FROM c WHERE y = 2002;

SELECT k, (WITH c AS (SELECT v FROM t u WHERE u.k = t.k) SELECT count(*) FROM c, c d) FROM t;

WITH c AS (SELECT i, 'row ' || i AS s FROM generate_series(1, 40000) AS g(i))
SELECT count(*), max(s), min(i) FROM c UNION ALL SELECT count(*), min(s), max(i) FROM c WHERE i % 2 = 0;

WITH c AS MATERIALIZED (SELECT v FROM t ORDER BY v DESC LIMIT 3) SELECT * FROM c WHERE v < 7;

WITH c AS (SELECT k FROM t) SELECT count(*) FROM c, c d;

CREATE TABLE copied AS WITH c AS (SELECT k FROM t) SELECT * FROM c UNION ALL SELECT * FROM c;
SELECT * FROM copied;

WITH c AS NOT MATERIALIZED (SELECT random() AS r FROM t) SELECT count(*) FROM c JOIN c d ON c.r = d.r;
----
5

WITH c AS (SELECT random() AS r FROM t, LATERAL (SELECT t.v) l) SELECT count(*) FROM c JOIN c d ON c.r = d.r;
----
5

EXPLAIN WITH c AS (SELECT * FROM t) SELECT k FROM c WHERE y = 2001 UNION ALL SELECT k FROM c WHERE y = 2002;
---- plan
WithScan
IN (2001, 2002)
columns: k, y

EXPLAIN WITH c AS NOT MATERIALIZED (SELECT * FROM t) SELECT * FROM c, c d;
---- plan
!WithScan

WITH c AS (SELECT 1), C AS (SELECT 2) SELECT * FROM c;
---- error 42P07 twice
