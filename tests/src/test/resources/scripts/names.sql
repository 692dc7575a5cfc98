-- peer: duckdb

CREATE TABLE o (id INTEGER NOT NULL, k INTEGER, v INTEGER);
INSERT INTO o VALUES (1, 1, 10), (2, 1, NULL), (3, 2, 20), (4, NULL, 30), (5, 3, 5), (6, NULL, NULL), (7, 4, 20), (7, 4, 20);
CREATE TABLE i (k INTEGER, w BIGINT, t VARCHAR);
INSERT INTO i VALUES (1, 10, 'a'), (1, 1, 'b'), (2, NULL, 'c'), (2, 2, NULL), (NULL, 30, 'e'), (4, 21, 'f'), (9, 9, 'g'), (9, 9, 'g');
CREATE TABLE nothing_here (k INTEGER);

-- Everyday words are names, in any case.
CREATE TABLE Words (Date DATE, value INTEGER, year INTEGER, count INTEGER, rank INTEGER, user TEXT, time TIME, key INTEGER, position INTEGER, "select" INTEGER);

INSERT INTO words VALUES ('2020-01-02', 1, 2, 3, 4, 'u', '10:00:00', 5, 6, 7);

SELECT date, VALUE, year, count, rank, words.user, time, key, position, "SELECT" FROM WORDS WHERE date > DATE '2020-01-01';

SELECT count(count) AS count, max(year) AS year FROM words;

-- GROUP BY prefers a column to an alias, ORDER BY an alias to a column, except within an expression.
SELECT k + 1 AS next, count(*) FROM o GROUP BY next;

SELECT k / 2 * 0 AS k, count(*) FROM o WHERE k IN (2, 4) GROUP BY k;
----
0|1
0|2

SELECT *, count(*) FROM i GROUP BY 1, 2, 3;

SELECT -id AS id FROM o ORDER BY id LIMIT 1;
----
-7

SELECT -id AS id FROM o ORDER BY id + 0 LIMIT 1;
----
-1

SELECT sum(v) AS v FROM o GROUP BY k ORDER BY sum(v) DESC LIMIT 1;
----
40

SELECT DISTINCT k FROM o ORDER BY 1 DESC;
---- ordered
NULL
4
3
2
1

SELECT k, k FROM o ORDER BY k NULLS FIRST OFFSET 1 ROW FETCH FIRST 2 ROWS ONLY;
---- ordered
NULL|NULL
1|1

SELECT * FROM (SELECT 1, 2, k, k FROM o);

-- USING and NATURAL merge their columns, which come first.
SELECT * FROM o JOIN i USING (k) WHERE t = 'c';
----
2|3|20|NULL|c

SELECT k, o.k, i.k FROM o FULL JOIN i USING (k) WHERE k > 2;

SELECT k, count(*) FROM o NATURAL RIGHT JOIN i GROUP BY k HAVING k <> 2;

SELECT k, id, i.t, j.t FROM o FULL JOIN i USING (k) FULL JOIN i j USING (k);

SELECT * FROM i JOIN o USING (k) WHERE id = 7;
----
4|21|f|7|20
4|21|f|7|20

SELECT id, i.* FROM o LEFT JOIN (i JOIN i j ON j.w = i.k) ON i.k = o.k;

SELECT count(*) FROM o, i RIGHT JOIN nothing_here n ON n.k = i.k;

-- WITH, VALUES and set operations.
WITH o (n) AS (SELECT k FROM i), p AS (SELECT n + 1 AS n FROM o) SELECT * FROM o JOIN p USING (n);

SELECT * FROM (VALUES (1, 'a'), (2, NULL), ((SELECT max(k) FROM i), 'c')) AS v (n, s);

SELECT n FROM generate_series(5, 1, -2) AS n;
----
5
3
1

SELECT k FROM o UNION SELECT w FROM i UNION ALL SELECT 1;

SELECT k FROM o EXCEPT SELECT k FROM i INTERSECT SELECT w FROM i;

SELECT k FROM o INTERSECT SELECT k FROM i;

(SELECT id FROM o ORDER BY id LIMIT 2) UNION ALL SELECT 0 ORDER BY id DESC;
---- ordered
2
1
0

SELECT nope FROM o;
---- error 42703 unknown column "nope" (line 1, column 8)

SELECT * FROM nope;
---- error 42P01 unknown table "nope" (line 1, column 15)

SELECT x.k FROM o;
---- error 42P01 "x" is not a table of this query

SELECT k FROM o, i;
---- error 42702 column "k" is ambiguous

SELECT o.k, i.k FROM o, i ORDER BY k;
---- error 42702 column "k" is ambiguous

SELECT 1 FROM o, o;
---- error 42P07 is in FROM twice

SELECT 1 FROM o JOIN i USING (v);
---- error 42703 on each side of the join

SELECT v FROM o GROUP BY k;
---- error 42803 "v" must be in GROUP BY

SELECT k FROM o WHERE count(*) > 1;
---- error 42803 not allowed in WHERE

SELECT sum(count(*)) FROM o;
---- error 42803 cannot hold another

SELECT DISTINCT k FROM o ORDER BY v;
---- error 42803 must be in the select list

SELECT k FROM o ORDER BY 2;
---- error 42703 no column at this position

SELECT k FROM o UNION SELECT k, w FROM i;
---- error 42601 differ in their number of columns
