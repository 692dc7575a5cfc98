-- peer: duckdb

CREATE TABLE t (
  id INTEGER DEFAULT -1 NOT NULL,
  name VARCHAR DEFAULT 'no' || 'body' CHECK (length(name) < 10),
  day DATE DEFAULT '2024-02-29',
  low DECIMAL(6, 2) DEFAULT 1.5,
  high INTEGER CHECK (high IN (2, 3, 50) OR high BETWEEN 100 AND 200),
  CONSTRAINT ordered CHECK (low <= high));

INSERT INTO t DEFAULT VALUES;
INSERT INTO t (high) VALUES (2), (NULL);
INSERT INTO t VALUES (1, DEFAULT, NULL, DEFAULT, 3), (DEFAULT, 'x', DEFAULT, 7, DEFAULT);
INSERT INTO t (id, high) SELECT i, 100 + i FROM generate_series(2, 4) AS g(i);
UPDATE t SET name = 'changed', low = 0, day = NULL WHERE id > 2;
UPDATE t SET name = DEFAULT, high = DEFAULT, low = low + 1 WHERE id = 4;

SELECT * FROM t;

INSERT INTO t (name) VALUES ('short'), ('much too long');
---- error 23514 "t_name_check"

INSERT INTO t (low, high) VALUES (4, 3);
---- error 23514 "ordered": low <= high

INSERT INTO t (high) SELECT CASE WHEN i = 30000 THEN 4 ELSE 3 END FROM generate_series(1, 30000) AS g(i);
---- error 23514 "t_high_check"

UPDATE t SET low = low + 1;
---- error 23514 "ordered"

SELECT * FROM t;

CREATE TABLE bad (a INTEGER DEFAULT 'text');
---- error 22P02

CREATE TABLE bad (a INTEGER, b INTEGER DEFAULT a);
---- error 42601 cannot read a column

CREATE TABLE bad (a INTEGER DEFAULT 1 DEFAULT 2);
---- error 42601 only one DEFAULT

CREATE TABLE bad (a INTEGER DEFAULT ?);
---- error 42601 cannot have a ?

CREATE TABLE bad (a INTEGER CHECK (a IN (SELECT 1)));
---- error 42601 subquery

CREATE TABLE bad (a INTEGER CHECK (sum(a) > 0));
---- error 42601 aggregate

CREATE TABLE bad (a INTEGER CHECK (b > 0));
---- error 42703 "b"

CREATE TABLE bad (a INTEGER CHECK (a + 1));
---- error 42804 CHECK

CREATE TABLE bad (a INTEGER CONSTRAINT c CHECK (a > 0), CONSTRAINT C CHECK (a < 9));
---- error 42710 already exists

CREATE TABLE chance (i INTEGER, x DOUBLE DEFAULT random(), y DOUBLE DEFAULT random());
INSERT INTO chance (i) VALUES (1), (2);
INSERT INTO chance (i) SELECT i FROM generate_series(3, 50) AS g(i);

SELECT count(DISTINCT x), count(*) FILTER (WHERE x = y) FROM chance;
