-- settings: own
CREATE TABLE t (a INTEGER, name TEXT);
CREATE TABLE orders (amount INTEGER);

REINDEX TABLE t;
---- error 0A000 REINDEX

GRANT SELECT ON t TO public;
---- error 0A000 GRANT

MERGE INTO t USING t s ON true WHEN MATCHED THEN DELETE;
---- error 0A000 MERGE

SAVEPOINT s;
---- error 0A000 SAVEPOINT

LISTEN news;
---- error 0A000 LISTEN

COMMENT ON TABLE t IS 'x';
---- error 0A000 COMMENT

CREATE TEMP TABLE x (a INTEGER);
---- error 0A000 CREATE TEMP

CREATE UNLOGGED TABLE x (a INTEGER);
---- error 0A000 CREATE UNLOGGED

ALTER MATERIALIZED VIEW m RENAME TO n;
---- error 0A000 ALTER MATERIALIZED VIEW

CREATE OR REPLACE FUNCTION f() RETURNS int AS 'SELECT 1' LANGUAGE sql;
---- error 0A000 CREATE FUNCTION

DROP SEQUENCE s;
---- error 0A000 DROP SEQUENCE

ALTER VIEW v RENAME TO w;
---- error 0A000 ALTER VIEW

ALTER TABLE t OWNER TO someone;
---- error 0A000 OWNER

BEGIN ISOLATION LEVEL SERIALIZABLE;
---- error 0A000 a transaction mode

SET TRANSACTION READ ONLY;
---- error 0A000 a transaction mode

SET LOCAL threads = 1;
---- error 0A000 SET LOCAL

EXPLAIN VERBOSE SELECT 1;
---- error 0A000 EXPLAIN VERBOSE

COPY t FROM STDIN;
---- error 0A000 COPY FROM STDIN

TRUNCATE t RESTART IDENTITY;
---- error 0A000 RESTART

CLUSTER t USING i;
---- error 0A000 CLUSTER ... USING

CREATE INDEX CONCURRENTLY i ON t (a);
---- error 0A000 CONCURRENTLY

CREATE INDEX i ON t (a) INCLUDE (name);
---- error 0A000 INCLUDE

CREATE TABLE x (a INTEGER GENERATED ALWAYS AS IDENTITY);
---- error 0A000 identity column

CREATE TABLE x (a INTEGER) PARTITION BY RANGE (a);
---- error 0A000 partitioned

CREATE TABLE x (a INTEGER) WITH (fillfactor = 70);
---- error 0A000 a storage parameter

CREATE TABLE x (LIKE t);
---- error 0A000 LIKE

CREATE TABLE x AS SELECT * FROM t WITH NO DATA;
---- error 0A000 DATA

CREATE TABLE x (a INTEGER UNIQUE DEFERRABLE);
---- error 0A000 DEFERRABLE

CREATE TABLE x (a INET);
---- error 0A000 INET

CREATE TABLE x (a XML);
---- error 0A000 XML

WITH w AS (SELECT 1) DELETE FROM t;
---- error 0A000 DELETE after WITH

WITH w AS (DELETE FROM t RETURNING a) SELECT * FROM w;
---- error 0A000 WITH

DELETE FROM t RETURNING a;
---- error 0A000 RETURNING

SELECT a INTO x FROM t;
---- error 0A000 SELECT INTO

SELECT * FROM t FOR UPDATE;
---- error 0A000 FOR UPDATE

SELECT * FROM t ORDER BY a USING <;
---- error 0A000 ORDER BY ... USING

SELECT name COLLATE "C" FROM t;
---- error 0A000 COLLATE

SELECT a BETWEEN SYMMETRIC 2 AND 1 FROM t;
---- error 0A000 BETWEEN SYMMETRIC

SELECT $1;
---- error 0A000 a numbered parameter

SELECT (a, a) = (SELECT 1, 2) FROM t;
---- error 0A000 comparing a row with a subquery

SELECT * FROM oders;
---- error 42P01 did you mean "orders"?

INSERT INTO ordres VALUES (1);
---- error 42P01 did you mean "orders"?

SELECT order_.amount FROM orders;
---- error 42P01 did you mean "orders"?

SELECT nmae FROM t;
---- error 42703 did you mean "name"?

SELECT o.amuont FROM orders o;
---- error 42703 did you mean "amount"?

SELECT (SELECT amont FROM t) FROM orders;
---- error 42703 did you mean "amount"?

UPDATE orders SET ammount = 1;
---- error 42703 did you mean "amount"?

SELECT lenght(name) FROM t;
---- error 42883 did you mean "length"?

SELECT cuont(*) FROM t;
---- error 42883 did you mean "count"?

SELECT * FROM generate_serie(1, 2);
---- error 42883 did you mean "generate_series"?

SELECT zebra FROM t;
---- error 42703 unknown column "zebra" (line

DROP TABLE order_;
---- error 42P01 did you mean "orders"?

SELECT EXISTS (SELECT FROM t);
---- error 0A000 an empty select list

SELECT * FROM t JOIN t s USING (a) AS j;
---- error 0A000 an alias for USING

SELECT current_user;
---- error 0A000 current_user

SELECT a == 1 FROM t;
---- error 42601 expected an expression

SELECT x'1F';
---- error 0A000 bit string

SELECT B'101';
---- error 0A000 bit string

SELECT U&'a';
---- error 0A000 Unicode escape

SELECT 'b' BETWEEN SYMMETRIC 'c' AND 'a';
---- error 0A000 SYMMETRIC

SELECT ROW(v.*) FROM (VALUES (1)) v;
---- error 0A000 after an expression or within one

SELECT pg_catalog.lower('A');
---- error 0A000 schema before

SELECT substring('a' SIMILAR 'a' ESCAPE '#');
---- error 0A000 SIMILAR

SELECT 'a' ~~ 'a';
---- error 0A000 ~~

SELECT 'a' ^@ 'a';
---- error 0A000 ^@

SELECT bit_or(1);
---- error 0A000 bit_or

SELECT rank(1) WITHIN GROUP (ORDER BY 1);
---- error 0A000 hypothetical

SELECT lower(x => 'a');
---- error 0A000 named argument
