CREATE TABLE t (id INTEGER PRIMARY KEY, code VARCHAR UNIQUE, n INTEGER DEFAULT 7 CHECK (n < 100));
INSERT INTO t VALUES (1, 'a', 1), (2, NULL, 2);

-- Rows are taken in order: the fourth is kept because the third, which shares its code, is not.
INSERT INTO t VALUES (1, 'x', 0), (3, 'b', 3), (3, 'c', 0), (4, 'c', 4), (5, 'a', 0), (6, NULL, 6), (7, NULL, 7)
ON CONFLICT DO NOTHING;
----
4

INSERT INTO t VALUES (8, 'a', 0) ON CONFLICT (id) DO NOTHING;
---- error 23505 t_code_key

INSERT INTO t VALUES (8, 'a', 0) ON CONFLICT ON CONSTRAINT t_code_key DO NOTHING;
----
0

INSERT INTO t VALUES (8, 'z', 0) ON CONFLICT (n) DO NOTHING;
---- error 42P10

-- The division runs only for rows that conflict.
INSERT INTO t AS old (id, n) VALUES (1, 5), (2, 1), (3, 50), (9, 0)
ON CONFLICT (id) DO UPDATE SET n = old.n + 10 / excluded.n WHERE excluded.n < 50;
----
3

INSERT INTO t (id, code) SELECT 10, 'c' ON CONFLICT (code) DO UPDATE SET n = (SELECT max(n) FROM t) + excluded.n;
SELECT * FROM t;
----
1|a|3
2|NULL|12
3|b|3
4|c|19
6|NULL|6
7|NULL|7
9|NULL|0

INSERT INTO t (id) VALUES (1), (1) ON CONFLICT (id) DO UPDATE SET n = 0;
---- error 21000 twice

INSERT INTO t (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET n = 100;
---- error 23514

INSERT INTO t (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET n = n + 1;
---- error 42702

INSERT INTO t (id) VALUES (1) ON CONFLICT DO UPDATE SET n = 0;
---- error 0A000 columns

-- Repeats that lie batches apart.
INSERT INTO t (id, n) SELECT i % 3000, i / 3000 FROM generate_series(0, 8999) AS s(i) ON CONFLICT DO NOTHING;
SELECT count(*), sum(n) FROM t;
----
3000|50
