-- peer: duckdb

CREATE TABLE t (id INTEGER NOT NULL, a INTEGER, b VARCHAR, c DECIMAL(30, 2));
INSERT INTO t SELECT i, CASE WHEN i % 7 <> 0 THEN i % 10 END, 'v' || (i % 13), i * 1.25 FROM generate_series(1, 20000) AS g(i);
INSERT INTO t VALUES (20001, 1, NULL, NULL), (20002, NULL, 'tail', 2), (20003, 3, 'tail', 3);
CREATE TABLE u (k INTEGER, label VARCHAR);
INSERT INTO u VALUES (1, 'one'), (2, 'two'), (3, 'three'), (NULL, 'none');

UPDATE t SET a = a + 100, b = b || '!' WHERE id % 1000 = 1;

DELETE FROM t WHERE id IN (5, 2048, 2049, 20002);

SELECT * FROM t WHERE id % 1000 < 6 OR id BETWEEN 2040 AND 2050;

-- Every value is computed from the old row, and no new row is found again.
UPDATE t AS x SET id = x.id + 100000, a = id WHERE id > 19990;

UPDATE u SET (k, label) = (k * 1, upper(label));

UPDATE t SET c = (SELECT max(c) FROM t) + c WHERE a = 4;

SELECT count(*), sum(id), sum(a), sum(c), count(DISTINCT b) FROM t;

UPDATE t SET b = (SELECT label FROM u WHERE u.k = t.a) WHERE id < 50;

UPDATE t SET a = (SELECT count(*) FROM u WHERE u.k < t.a) WHERE id BETWEEN 50 AND 99;

UPDATE t SET b = u.label FROM u WHERE u.k = t.a AND t.id BETWEEN 100 AND 150;

UPDATE t x SET c = v.k FROM u LEFT JOIN u AS v ON v.k = u.k + 1 WHERE x.id = u.k;

UPDATE t SET a = other.id FROM t AS other WHERE other.id = t.id + 1 AND t.id BETWEEN 160 AND 170;

SELECT * FROM t WHERE id < 200;

-- A row that the join finds many times changes once.
UPDATE t SET a = a + 1 FROM generate_series(1, 3000) AS g(i) WHERE t.id = 300 + i % 2;

DELETE FROM t USING u, u AS v WHERE t.a = u.k AND u.k = 2;

DELETE FROM t AS x WHERE EXISTS (SELECT 1 FROM t WHERE t.id = x.id + 1 AND t.a = 9);

DELETE FROM t WHERE a NOT IN (SELECT k FROM u);

DELETE FROM t WHERE a > (SELECT avg(a) FROM t AS s WHERE s.b = t.b) AND id % 3 = 0;

SELECT a, count(*), sum(id), min(b), sum(c) FROM t GROUP BY a;

-- Most rows go, so the rest are compacted.
DELETE FROM t WHERE id % 50 <> 0;

UPDATE t SET a = -a WHERE id % 100 = 0;

CHECKPOINT;

SELECT * FROM t;

UPDATE t SET a = 10 / (id - 10000);
---- error 22012

UPDATE t SET id = NULL WHERE id = 10000;
---- error 23502 "id"

UPDATE t SET a = (SELECT k FROM u);
---- error 21000

SELECT * FROM t;

UPDATE t SET nothing = 1;
---- error 42703 nothing

UPDATE t SET a = 1, A = DEFAULT;
---- error 42701 named twice

UPDATE t SET a = sum(a);
---- error 42803 SET

UPDATE t SET a = DATE '2020-01-01';
---- error 42804 "a"

UPDATE t SET (a, b) = (1, 'x', 3);
---- error 42601 one value for each column

UPDATE t AS x SET a = t.a;
---- error 42P01

DELETE FROM t WHERE a;
---- error 42804 WHERE

DELETE FROM t WHERE "row id" = 1;
---- error 42703

DELETE FROM missing;
---- error 42P01 missing

CREATE VIEW v AS SELECT k FROM u;

DELETE FROM v;
---- error 42809 view

TRUNCATE u, v;
---- error 42809

EXPLAIN DELETE FROM t WHERE a = 1;
---- plan
TableScan
row id

DELETE FROM t WHERE false;

SELECT (SELECT count(*) FROM t), (SELECT count(*) FROM u);

TRUNCATE TABLE u;

DELETE FROM t;

INSERT INTO t VALUES (1, 2, 'again', 3);

SELECT * FROM t LEFT JOIN u ON true;

-- Several segments: one goes whole, one is compacted, and one keeps its deleted rows.
CREATE TABLE big AS SELECT i, i % 100 AS v FROM generate_series(0, 399999) AS g(i);
DELETE FROM big WHERE i < 131072 OR (i < 262144 AND v > 9) OR v = 50;
UPDATE big SET v = v + 1000 WHERE v % 5 = 0;
DELETE FROM big WHERE i % 7 = 0;

SELECT i >= 262144, count(*), sum(i), sum(v) FROM big GROUP BY 1;
