CREATE TABLE t (id INTEGER PRIMARY KEY, code VARCHAR UNIQUE, a INTEGER, b DATE, CONSTRAINT pair UNIQUE (a, b));
INSERT INTO t VALUES (1, 'x', 1, '2024-01-01'), (2, NULL, 1, NULL), (3, NULL, 1, NULL);

INSERT INTO t VALUES (4, 'y', 0, NULL), (1, 'z', 0, NULL);
---- error 23505 t_pkey

INSERT INTO t VALUES (77, 'y', 0, NULL), (77, 'z', 0, NULL);
---- error 23505 77

INSERT INTO t VALUES (4, 'x', 0, NULL);
---- error 23505 t_code_key

INSERT INTO t VALUES (4, 'y', 1, '2024-01-01');
---- error 23505 2024-01-01

INSERT INTO t VALUES (NULL, 'y', 0, NULL);
---- error 23502 id

UPDATE t SET b = '2024-01-01' WHERE id = 2;
---- error 23505 pair

COPY t (id, code) FROM '$SCRIPTS/duplicate-keys.csv' (HEADER true);
---- error 23505 t_pkey

-- A large load meets its own keys, and the table's.
INSERT INTO t (id) SELECT 10 + n % 99999 FROM generate_series(0, 99999) AS s(n);
---- error 23505 t_pkey

INSERT INTO t (id) SELECT n FROM generate_series(3, 99999) AS s(n);
---- error 23505 t_pkey

UPDATE t SET id = id + 1;
SELECT id, code FROM t;
----
2|x
3|NULL
4|NULL

DELETE FROM t WHERE id = 2;
INSERT INTO t VALUES (2, 'x', 1, '2024-01-01');
BEGIN;
INSERT INTO t (id) VALUES (9);
ROLLBACK;
INSERT INTO t (id) VALUES (9);

CREATE UNIQUE INDEX ON t (a);
---- error 23505 t_a_idx

CREATE INDEX ON t (a DESC, b ASC);
CREATE INDEX ON t (a, b);
CREATE INDEX IF NOT EXISTS t_a_b_idx1 ON t (code);
DROP INDEX t_a_b_idx, t_a_b_idx1;
DROP INDEX IF EXISTS t_a_idx;

DROP INDEX t_a_b_idx;
---- error 42704 t_a_b_idx

DROP INDEX t_pkey;
---- error 2BP01 DROP CONSTRAINT

CREATE INDEX pair ON t (a);
---- error 42P07 pair

CREATE INDEX ON t (missing);
---- error 42703 missing

CREATE INDEX ON t (a + 1);
---- error 0A000 expression

CREATE INDEX ON t (a) WHERE a > 0;
---- error 0A000 partial

CREATE INDEX ON t USING hash (a);
---- error 0A000 btree

CREATE TABLE u (a INTEGER, FOREIGN KEY (a) REFERENCES t (id));
---- error 0A000 foreign key

CREATE TABLE u (a INTEGER PRIMARY KEY, b INTEGER PRIMARY KEY);
---- error 42P16 one primary key

CREATE TABLE u (a INTEGER, UNIQUE (a, a));
---- error 42701 twice

CREATE TABLE u (a INTEGER CONSTRAINT c CHECK (a > 0) CONSTRAINT c UNIQUE);
---- error 42710 already exists

CREATE TABLE u (a INTEGER CONSTRAINT c UNIQUE, b INTEGER CONSTRAINT c UNIQUE);
---- error 42P07 already exists

ALTER TABLE t ADD PRIMARY KEY (id);
---- error 42P16 one primary key

ALTER TABLE t ALTER id DROP NOT NULL;
---- error 42P16 t_pkey

ALTER TABLE t ADD CONSTRAINT pair CHECK (a > 0);
---- error 42710 pair

ALTER TABLE t ADD COLUMN c INTEGER DEFAULT 5 UNIQUE;
---- error 23505 t_c_key

ALTER TABLE t ADD COLUMN c DOUBLE DEFAULT random() UNIQUE;
ALTER TABLE t DROP CONSTRAINT t_pkey;
INSERT INTO t (id) VALUES (9);

ALTER TABLE t ADD PRIMARY KEY (id);
---- error 23505 t_pkey

ALTER TABLE t ADD PRIMARY KEY (code);
---- error 23502 code

DELETE FROM t WHERE id = 9;
ALTER TABLE t ADD CONSTRAINT main PRIMARY KEY (id);
ALTER TABLE t DROP COLUMN a;
ALTER TABLE t RENAME code TO label;
ALTER TABLE t RENAME TO renamed;
CREATE TABLE t (code INTEGER UNIQUE, id INTEGER UNIQUE PRIMARY KEY);
CREATE OR REPLACE TABLE t (code INTEGER UNIQUE, id INTEGER UNIQUE PRIMARY KEY);
SELECT table_name, constraint_name, column_name FROM information_schema.key_column_usage;
----
renamed|main|id
renamed|t_code_key|label
renamed|t_c_key|c
t|t_pkey|id
t|t_code_key1|code

INSERT INTO renamed (id, c) SELECT 50, c FROM renamed WHERE id = 2;
---- error 23505 t_c_key

TRUNCATE renamed;
INSERT INTO renamed (id, label) VALUES (2, 'x');
CREATE TABLE zero (x DOUBLE UNIQUE);

INSERT INTO zero VALUES (0e0), (-0e0);
---- error 23505 zero_x_key

-- These are names too.
CREATE TABLE index (cluster INTEGER);
CREATE INDEX if ON public.index (cluster);
DROP INDEX public.if;
