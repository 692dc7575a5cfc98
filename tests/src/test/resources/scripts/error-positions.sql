-- settings: own
CREATE TABLE t (a INTEGER, header INTEGER);
CREATE INDEX i ON t (a);
CREATE VIEW v AS SELECT a FROM t;

DROP VIEW v,
  nope;
---- error 42P01 (line 2, column 3)

DROP INDEX nope;
---- error 42704 (line 1, column 12)

DROP TABLE t;
---- error 2BP01 (line 1, column 12)

TRUNCATE t, nope;
---- error 42P01 (line 1, column 13)

CREATE TABLE T (b INTEGER);
---- error 42P07 (line 1, column 14)

CREATE VIEW v AS SELECT 1;
---- error 42P07 (line 1, column 13)

CREATE INDEX i ON t (header);
---- error 42P07 (line 1, column 14)

SET thread = 1;
---- error 42704 (line 1, column 5)

SET threads = 'many';
---- error 22023 (line 1, column 5)

SHOW nope;
---- error 42704 (line 1, column 6)

COPY (SELECT header FROM t) TO '$FOLDER/t.csv' (
header maybe);
---- error 22023 (line 2, column 1)

COPY t TO '$FOLDER/t.csv';
COPY t FROM '$FOLDER/t.csv' (header,
  colour red);
---- error 22023 (line 3, column 3)

COPY t TO '$FOLDER/absent/t.csv';
---- error 58030 (line 1, column 11)

BACKUP TO '$FOLDER/absent/t.db';
---- error 58P01 (line 1, column 11)
