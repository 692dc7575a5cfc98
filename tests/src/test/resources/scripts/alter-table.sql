-- peer: duckdb

CREATE TABLE t (id INTEGER, a VARCHAR, b INTEGER CHECK (b >= 0));
INSERT INTO t SELECT i, 'v' || (i % 5), i % 9 FROM generate_series(1, 20000) AS g(i);
INSERT INTO t VALUES (20001, NULL, 1), (20002, 'tail', 2);
DELETE FROM t WHERE id % 10 = 2;

ALTER TABLE t ADD COLUMN c VARCHAR DEFAULT 'same';
ALTER TABLE t ADD d DECIMAL(30, 2) DEFAULT 12345678901234567890123.45;
ALTER TABLE t ADD COLUMN e DOUBLE;
ALTER TABLE t ADD COLUMN IF NOT EXISTS e INTEGER;
INSERT INTO t (id) VALUES (0);
UPDATE t SET c = 'other', e = 0.5 WHERE id % 5000 = 1;

SELECT c, d, e, count(*), sum(id) FROM t WHERE c >= 'other' GROUP BY c, d, e;

ALTER TABLE t DROP COLUMN a;
ALTER TABLE t DROP COLUMN IF EXISTS a;
ALTER TABLE t RENAME COLUMN b TO "the b";
ALTER TABLE t RENAME TO s;
ALTER TABLE IF EXISTS t RENAME TO r;
ALTER TABLE s ALTER COLUMN c DROP DEFAULT;
ALTER TABLE s ALTER e SET DEFAULT 2 * 4;
ALTER TABLE s ALTER id SET NOT NULL;
INSERT INTO s (id) VALUES (-1);

SELECT * FROM s WHERE id < 5 OR id > 19998;

SELECT * FROM t;
---- error 42P01

INSERT INTO s (id, "the b") VALUES (1, -1);
---- error 23514 "t_b_check": "the b" >= 0

INSERT INTO s DEFAULT VALUES;
---- error 23502 "id"

ALTER TABLE s ALTER e SET NOT NULL;
---- error 23502 "e"

ALTER TABLE s ADD f INTEGER NOT NULL;
---- error 23502 "f"

ALTER TABLE s ADD f INTEGER DEFAULT 5 CHECK (f < id);
---- error 23514 "s_check"

ALTER TABLE s ADD f DOUBLE DEFAULT random() CHECK (f < 0.5);
---- error 23514 "s_f_check"

ALTER TABLE s ADD CONSTRAINT positive CHECK (id > 0);
---- error 23514 "positive"

ALTER TABLE s ADD ID INTEGER;
---- error 42701

ALTER TABLE s RENAME c TO d;
---- error 42701

ALTER TABLE s DROP nothing;
---- error 42703

ALTER TABLE s DROP CONSTRAINT nothing;
---- error 42704

ALTER TABLE s ALTER id SET DEFAULT DATE '2020-01-01';
---- error 42804

ALTER TABLE s ALTER id TYPE BIGINT;
---- error 0A000 type

ALTER TABLE s ALTER id DROP NOT NULL;
ALTER TABLE s DROP COLUMN "the b";
ALTER TABLE s ADD COLUMN f DOUBLE DEFAULT random();
INSERT INTO s DEFAULT VALUES;

SELECT count(*), count(id), count(DISTINCT f), sum(id) FROM s;

CREATE TABLE p (low INTEGER, high INTEGER, other INTEGER);
INSERT INTO p VALUES (1, 2, 3);
ALTER TABLE p ADD CONSTRAINT ordered CHECK (LOW <= high
  AND "low" + length('low') > 0);
ALTER TABLE p RENAME low TO "fr""om";
ALTER TABLE p RENAME "fr""om" TO start;
UPDATE p SET start = 3;
---- error 23514 "start" + length('low') > 0

ALTER TABLE p DROP high;
---- error 2BP01 constraint "ordered"

ALTER TABLE p DROP CONSTRAINT ordered;
UPDATE p SET start = 3;
CREATE VIEW v AS SELECT start, s.id AS other FROM p AS x JOIN s ON id = x.high WHERE EXISTS (SELECT * FROM p);
ALTER TABLE p DROP other;
ALTER TABLE p ADD extra INTEGER DEFAULT 1 NOT NULL;
UPDATE p SET high = 4;
SELECT * FROM v;
----
3|4

ALTER TABLE p DROP high;
---- error 2BP01 view "v"

ALTER TABLE p RENAME start TO first;
---- error 2BP01 view "v"

-- The view's "id" would become ambiguous.
ALTER TABLE p RENAME extra TO id;
---- error 2BP01 view "v"

ALTER TABLE p RENAME TO q;
---- error 2BP01 view "v"

ALTER TABLE s RENAME TO p;
---- error 42P07

ALTER TABLE v ADD x INTEGER;
---- error 42809

CREATE OR REPLACE VIEW v AS SELECT * FROM p;
ALTER TABLE p ADD more INTEGER;
---- error 2BP01 view "v"

CREATE TABLE one (a INTEGER);
ALTER TABLE one DROP a;
---- error 0A000 only column
