-- peer: duckdb

-- Two segments, with deleted rows, and a tail.
CREATE TABLE t (id INTEGER PRIMARY KEY, a INTEGER NOT NULL, b VARCHAR, c DECIMAL(30, 2), d DOUBLE, top INTEGER, CHECK (a <= top));
INSERT INTO t SELECT i, i % 10, 'v' || (i % 13), i * 1.25, i / 4.0, 1000 + i % 2 FROM generate_series(1, 8300) AS g(i);
INSERT INTO t SELECT i, i % 7, CASE WHEN i % 3 > 0 THEN 'row number ' || i END, NULL, NULL, 2000 FROM generate_series(8301, 16600) AS g(i);
INSERT INTO t VALUES (20001, 1, NULL, NULL, 1, 1000), (20002, 2, 'tail', 2, 2, NULL);
DELETE FROM t WHERE id % 100 = 7;

UPDATE t SET b = CASE WHEN id % 5 > 0 THEN b || id END, a = a + 1 WHERE id % 2 = 0;

-- Many rows of the first segment, and few of the second.
UPDATE t SET c = id * 1000000000000000000000.5, d = d + a WHERE id BETWEEN 2049 AND 8310;

-- A row that the join finds several times is changed, and counted, once.
UPDATE t SET a = a + 100 FROM generate_series(1, 9000) AS g(i) WHERE t.id = 17000 - (i - i % 3);

SELECT count(*), sum(a * id), count(b), sum(length(b)), sum(c), sum(d) FROM t;

SELECT * FROM t WHERE id IN (2, 7, 2048, 2049, 8300, 8302, 8310, 8311, 16598, 20002);

-- Zone maps follow the new values.
SELECT count(*) FROM t WHERE a > 99;

UPDATE t SET a = CASE WHEN id = 8000 THEN 1001 ELSE 5 END;
---- error 23514

UPDATE t SET top = 3 WHERE id < 5000;
---- error 23514

UPDATE t SET a = CASE WHEN id <> 9000 THEN 5 END;
---- error 23502

-- Only a moved row fails, after the segments have been rewritten.
UPDATE t SET a = CASE WHEN id = 20001 THEN 1001 ELSE 5 END;
---- error 23514

BEGIN;
UPDATE t SET b = 'same', d = NULL;
SELECT b, d, count(*) FROM t GROUP BY b, d;
ROLLBACK;

SELECT count(*), sum(a * id), count(b), sum(length(b)), sum(c), sum(d), sum(top) FROM t;

EXPLAIN UPDATE t SET a = 0;
---- plan
writes: changed columns
