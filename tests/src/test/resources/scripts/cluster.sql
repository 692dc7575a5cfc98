CREATE TABLE t (id INTEGER PRIMARY KEY, k INTEGER, name VARCHAR UNIQUE);
INSERT INTO t VALUES (1, 30, 'a'), (2, NULL, 'b'), (3, 10, 'c'), (4, 20, 'd');
DELETE FROM t WHERE id = 4;
CLUSTER t BY (k);
SELECT * FROM t;
---- ordered
3|10|c
1|30|a
2|NULL|b

EXPLAIN CLUSTER t BY (k);
---- plan
Sort

CLUSTER t BY (missing);
---- error 42703 missing

INSERT INTO t SELECT n, n * 7919 % 1000, 'n' || n FROM generate_series(10, 30000) AS s(n);
BEGIN;
CLUSTER t BY (name);
ROLLBACK;
CLUSTER t BY (k, id);
SELECT id, k FROM t LIMIT 2;
---- ordered
1000|0
2000|0

SELECT count(*), sum(id) FROM t;
----
29994|450014961

INSERT INTO t VALUES (4, 0, 'n29999');
---- error 23505 n29999

INSERT INTO t VALUES (4, 0, 'd');
CHECK DATABASE;
