CREATE TABLE t (a INTEGER);

SELECT FROM t;
---- error 42601 syntax error at "FROM": expected an expression (line 1, column 8)

SELECT a FROM t ORDER a;
---- error 42601 syntax error at "a": expected "BY"

SELECT a FROM;
---- error 42601 syntax error at the end of the statement

SELECT a \ 1 FROM t;
---- error 42601 syntax error at "\"

SELECT 1__000;
---- error 42601 syntax error at "1__000"

SELECT nope(a) FROM t;
---- error 42883 unknown function "nope"

SELECT a FROM t LIMIT -1;
---- error 22023 LIMIT cannot be negative

VALUES (1), (1, 2);
---- error 42601 differ in length

CREATE TABLE u (a nope);
---- error 42704 unknown type "nope"

CREATE TABLE u (a INT, A INT);
---- error 42701 named twice

CREATE TABLE u AS SELECT a, a FROM t;
---- error 42701 named twice

EXPLAIN (COSTS) SELECT 1;
---- error 22023 EXPLAIN takes

-- Valid SQL that Ogive lacks is refused by name.
MERGE INTO t USING u ON true;
---- error 0A000 MERGE

CREATE SEQUENCE x;
---- error 0A000 CREATE SEQUENCE

CREATE TABLE u (a INT REFERENCES t);
---- error 0A000 foreign key

SELECT a FROM t GROUP BY ALL, a;
---- error 42601 syntax error at ","

WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n FROM r) CYCLE n SET c USING p SELECT * FROM r;
---- error 0A000 CYCLE
