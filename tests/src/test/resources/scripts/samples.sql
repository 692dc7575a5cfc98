CREATE TABLE visits AS SELECT i AS id, i % 10 AS page FROM generate_series(0, 20479) AS g(i);

SELECT count(*) BETWEEN 1850 AND 2250, avg(id) BETWEEN 9600 AND 10900, count(DISTINCT page)
FROM visits AS v TABLESAMPLE BERNOULLI (10) REPEATABLE (1);
----
true|true|10

SELECT count(*) % 2048, count(*) BETWEEN 1 AND 20479, count(DISTINCT id / 2048) * 2048 = count(*)
FROM visits TABLESAMPLE SYSTEM (50) REPEATABLE (2);
----
0|true|true

SELECT (SELECT count(*) FROM visits TABLESAMPLE BERNOULLI (0)), (SELECT count(*) FROM visits TABLESAMPLE SYSTEM (50 + 50)),
  (SELECT count(DISTINCT id) FROM visits USING SAMPLE 7), (SELECT count(*) FROM visits TABLESAMPLE RESERVOIR (99999 ROWS)),
  (SELECT count(*) FROM visits USING SAMPLE reservoir(2.5%)), (SELECT count(*) FROM visits USING SAMPLE 100 PERCENT),
  (SELECT count(*) FROM (VALUES (1), (2), (3)) AS t(n) USING SAMPLE 2 ROWS (reservoir, 4));
----
0|20480|7|20480|512|20480|2

-- A seed fixes the rows, whatever the conditions, the spelling or the way in which they are read.
CREATE TABLE drawn AS SELECT * FROM visits TABLESAMPLE BERNOULLI (10) REPEATABLE (3);
CREATE INDEX ON visits (id);
SELECT (SELECT sum(id) FROM drawn WHERE page = 4) = (SELECT sum(id) FROM visits WHERE page = 4 USING SAMPLE 10% (bernoulli, 3)),
  (SELECT sum(id) FROM drawn WHERE id BETWEEN 9000 AND 9060)
    = (SELECT sum(id) FROM visits TABLESAMPLE BERNOULLI (10) REPEATABLE (3) WHERE id BETWEEN 9000 AND 9060),
  (SELECT sum(id) FROM drawn WHERE page = 4)
    = (SELECT sum(i) FROM generate_series(0, 20479) AS g(i) TABLESAMPLE BERNOULLI (10) REPEATABLE (3) WHERE i % 10 = 4),
  (SELECT sum(id) FROM drawn) = (SELECT sum(id) FROM visits TABLESAMPLE BERNOULLI (10) REPEATABLE (4));
----
true|true|true|false

-- Without one, each mention draws its own rows, but a CTE is drawn once.
WITH half AS (SELECT id FROM visits TABLESAMPLE BERNOULLI (50))
SELECT (SELECT count(*) FROM (SELECT id FROM half EXCEPT SELECT id FROM half) AS d),
  (SELECT count(*) > 0 FROM (SELECT id FROM visits TABLESAMPLE BERNOULLI (50) EXCEPT SELECT id FROM visits TABLESAMPLE BERNOULLI (50)) AS d);
----
0|true

-- USING SAMPLE comes after the joins and before WHERE.
SELECT (SELECT count(*) FROM visits a JOIN drawn b USING (id) USING SAMPLE 20),
  (SELECT count(*) < 100 FROM visits WHERE page = 1 USING SAMPLE 100 ROWS (reservoir, 5));
----
20|true

SELECT n, (SELECT count(*) FROM (SELECT id FROM visits WHERE id < n) AS v TABLESAMPLE RESERVOIR (3) REPEATABLE (1)),
  (SELECT count(*) FROM visits TABLESAMPLE SYSTEM (100) WHERE id < n)
FROM (VALUES (2), (9)) AS t(n);
----
2|2|2
9|3|9

SELECT count(*) FROM (FROM visits USING SAMPLE 4) AS v;
----
4

DELETE FROM visits WHERE id IN (SELECT id FROM visits USING SAMPLE 80);
SELECT count(*) FROM visits sample TABLESAMPLE BERNOULLI (100);
----
20400

EXPLAIN SELECT * FROM visits TABLESAMPLE BERNOULLI (10) REPEATABLE (3) WHERE page = 4;
---- plan
Sample
bernoulli
!Filter

SELECT * FROM visits TABLESAMPLE SYSTEM (101);
---- error 2202H from 0 to 100

SELECT * FROM visits TABLESAMPLE BERNOULLI (NULL);
---- error 2202H from 0 to 100

SELECT * FROM visits TABLESAMPLE SYSTEM (1) REPEATABLE (NULL);
---- error 2202G seed

SELECT * FROM visits TABLESAMPLE cluster (1);
---- error 42704 unknown sampling method

SELECT * FROM visits USING SAMPLE 10 ROWS (system);
---- error 42601 takes a percentage

SELECT * FROM visits TABLESAMPLE SYSTEM (id);
---- error 42703 id

SELECT * FROM visits TABLESAMPLE SYSTEM (true);
---- error 42804 takes a number

CREATE MATERIALIZED VIEW some_visits AS SELECT * FROM visits TABLESAMPLE SYSTEM (1);
---- error 0A000 volatile

SELECT count(*) FROM visits TABLESAMPLE BERNOULLI (10) ONLINE;
---- error 0A000 ONLINE
