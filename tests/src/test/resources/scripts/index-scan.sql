-- peer: duckdb

CREATE TABLE t (id INTEGER PRIMARY KEY, a INTEGER, b INTEGER, s VARCHAR, day DATE);
INSERT INTO t SELECT i, nullif(i * 7919 % 2003, 0), nullif(i % 7, 0), 'n' || nullif(i * 31 % 9973, 5), DATE '2000-01-01' + CAST(i / 20 AS INTEGER) FROM generate_series(1, 60000) AS g(i);
CREATE INDEX t_ab ON t (a, b);
CREATE INDEX t_s ON t (s);
INSERT INTO t VALUES (60001, 5, NULL, 'é', NULL), (60002, 5, 3, 'éa', NULL), (60003, NULL, NULL, 'ê', NULL), (-1, -4, 1, '', NULL), (60004, 5, 3, 'é􏿿z', NULL);

SELECT * FROM t WHERE id = 4711;

SELECT s, id, s FROM t WHERE id = 60002;

SELECT * FROM t WHERE id = 0;

SELECT * FROM t WHERE id = 5000000000;

SELECT * FROM t WHERE id = 2.5;

SELECT * FROM t WHERE id IN (-1, 7, 2048, 2049, 60003, 99999);

SELECT * FROM t WHERE a = 5;

SELECT * FROM t WHERE a = 5 AND b > 2;

SELECT * FROM t WHERE a IN (5, 9) AND b IS NULL;

SELECT * FROM t WHERE a IS NULL AND b < 3;

SELECT * FROM t WHERE a < 2 OR a > 2001;

SELECT * FROM t WHERE s LIKE 'n123%';

SELECT * FROM t WHERE s LIKE 'n12_4';

SELECT * FROM t WHERE s LIKE 'é%';

SELECT * FROM t WHERE s LIKE 'é􏿿%';

SELECT * FROM t WHERE s <= '';

SELECT a, b FROM t ORDER BY a, b LIMIT 40;

SELECT a, b FROM t ORDER BY a DESC, b DESC LIMIT 40 OFFSET 3;

SELECT a FROM t ORDER BY a NULLS FIRST LIMIT 40;

SELECT a FROM t ORDER BY a DESC NULLS LAST LIMIT 40;

SELECT b FROM t WHERE a = 5 ORDER BY b NULLS FIRST LIMIT 9;

SELECT id + 1, upper(s) FROM t WHERE b = 2 ORDER BY id DESC LIMIT 5;

SELECT k, (SELECT id FROM t WHERE a = k AND id > k ORDER BY id LIMIT 1) FROM (VALUES (5), (6), (NULL), (9999)) AS v(k);

SELECT x.id, y.s FROM t AS x JOIN t AS y ON y.id = x.id + 2003 WHERE x.id IN (7, 8) AND y.a IN (1352, 1259, 5);

SELECT x.id, y.s FROM t AS x LEFT JOIN t AS y ON y.s = x.s AND y.a < 20 WHERE x.a = 5;

EXPLAIN SELECT * FROM t WHERE a = 5 AND b > 2 AND day IS NOT NULL;
---- plan
IndexScan
t_ab
b > 2
!TableScan

EXPLAIN SELECT * FROM t WHERE s LIKE 'n123%';
---- plan
t_s

-- Most of the table.
EXPLAIN SELECT * FROM t WHERE a > 100;
---- plan
!IndexScan

-- The table is in this order, so its scan skips all but the range.
EXPLAIN SELECT * FROM t WHERE id BETWEEN 1000 AND 9000;
---- plan
!IndexScan

EXPLAIN SELECT * FROM t ORDER BY a DESC NULLS LAST LIMIT 10;
---- plan
IndexScan
!TopN

-- The index has no such order.
EXPLAIN SELECT * FROM t ORDER BY a, b DESC LIMIT 10;
---- plan
TopN

-- Too few rows pass for the first ten to come soon.
EXPLAIN SELECT * FROM t WHERE day = DATE '2001-01-01' ORDER BY a LIMIT 10;
---- plan
TopN
!IndexScan

EXPLAIN SELECT * FROM t ORDER BY s OPTIMIZE FOR 10 ROWS;
---- plan
IndexScan
!Sort

EXPLAIN UPDATE t SET a = a + 1 WHERE a = 5;
---- plan
IndexScan

EXPLAIN DELETE FROM t WHERE id = 5;
---- plan
IndexScan

-- A changed row moves ahead in the index, and is not found again.
UPDATE t SET a = a + 1 WHERE a BETWEEN 5 AND 7;

DELETE FROM t WHERE s LIKE 'n77%' OR s LIKE 'n771%';

DELETE FROM t WHERE id = 4711;

SELECT * FROM t WHERE a BETWEEN 4 AND 9;

SELECT * FROM t WHERE s >= 'n769' AND s < 'n7801';

SELECT * FROM t WHERE id = 4711;
