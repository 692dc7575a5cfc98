-- Outer, semi, anti and mark joins give the same rows in whatever order they are taken.
-- peer: duckdb

CREATE TABLE a (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE b (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE c (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE big (id INTEGER NOT NULL, x INTEGER, y INTEGER);
INSERT INTO a VALUES (1, 1, 1), (2, 1, NULL), (3, 2, 2), (4, NULL, 3), (5, 0, 0), (6, NULL, NULL), (7, 9, 1);
INSERT INTO b VALUES (1, 1, 2), (2, 2, NULL), (3, 2, 2), (4, NULL, 1), (8, 0, 3);
INSERT INTO c VALUES (1, 2, 1), (2, NULL, 2), (3, 3, NULL), (9, 1, 1);
INSERT INTO big SELECT i, nullif(i % 7, 5), nullif(i % 11, 3) FROM generate_series(1, 500) AS t(i);

-- An inner join may go before a left join whose padded side it does not read.
SELECT big.id, b.id, c.id FROM big LEFT JOIN b ON big.x = b.x JOIN c ON big.id = c.id;

SELECT a.id, b.id, c.id FROM a LEFT JOIN b ON a.x = b.x LEFT JOIN c ON a.y = c.y;

-- It may not if it does, even when it accepts NULL.
SELECT a.id, b.id, c.id FROM a LEFT JOIN b ON a.x = b.x JOIN c ON coalesce(b.y, 1) = c.y;

SELECT a.id, b.id, c.id FROM a LEFT JOIN b ON a.x = b.x JOIN c ON b.y IS NOT DISTINCT FROM c.y;

SELECT a.id, b.id, c.id FROM a LEFT JOIN b ON a.x = b.x LEFT JOIN c ON b.y IS NOT DISTINCT FROM c.y;

-- An inner join on the padded side stays there.
SELECT a.id, b.id, c.id FROM a LEFT JOIN (b JOIN c ON b.y = c.y) ON a.x = b.x;

SELECT a.id, b.id, c.id FROM a LEFT JOIN (b LEFT JOIN c ON b.y = c.y) ON a.x = coalesce(c.x, 1);

SELECT a.id, b.id, c.id FROM a JOIN b ON a.x = b.x RIGHT JOIN c ON b.y = c.y;

-- A left join that reads two tables which nothing else links.
SELECT a.id, b.id, c.id FROM a CROSS JOIN b LEFT JOIN c ON a.x = c.x AND b.y = c.y;

SELECT a.id, b.id, c.id FROM a FULL JOIN b ON a.x = b.x FULL JOIN c ON b.y = c.y;

SELECT a.id, b.id, c.id FROM a FULL JOIN b ON a.x = b.x JOIN c ON coalesce(a.y, b.y) = c.y;

-- Equalities are transitive, also through two columns of one table.
SELECT a.id, b.id, big.id FROM a, b, big WHERE a.x = big.x AND big.x = b.x AND b.x = a.y AND big.id < 20;

-- The small side is built on, whichever side it is.
SELECT a.id, count(big.id) FROM a LEFT JOIN big ON a.x = big.x AND a.y < big.y GROUP BY a.id;

SELECT id FROM a WHERE EXISTS (SELECT 1 FROM big WHERE big.x = a.x AND big.y <> a.y);

SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM big WHERE big.x = a.x AND big.y <> a.y);

-- Semi, anti and mark joins among others.
SELECT a.id, big.id FROM a JOIN big ON a.id = big.id
WHERE a.x IN (SELECT x FROM b) AND NOT EXISTS (SELECT 1 FROM c WHERE c.x = big.y);

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE NOT EXISTS (SELECT 1 FROM c WHERE c.y = b.y);

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.y IN (SELECT y FROM c);

SELECT a.id, b.id FROM a, b WHERE EXISTS (SELECT 1 FROM c WHERE c.x = a.x AND c.y = b.y);

SELECT a.id, b.id, b.y IN (SELECT y FROM c) FROM a LEFT JOIN b ON a.x = b.x;

SELECT a.id, b.id FROM a JOIN b ON a.x = b.x WHERE a.y IN (SELECT x FROM c) OR b.y NOT IN (SELECT id FROM c);

-- NOT IN is an anti join only if neither side can be NULL.
SELECT id FROM a WHERE id NOT IN (SELECT id FROM b);

SELECT id FROM a WHERE id NOT IN (SELECT x FROM b);

SELECT id FROM a WHERE x NOT IN (SELECT id FROM b);

SELECT id FROM a WHERE x NOT IN (SELECT id FROM b WHERE id > 100);

SELECT id FROM a WHERE id NOT IN (SELECT c.id FROM b LEFT JOIN c ON b.id = c.id);

SELECT a.id FROM a LEFT JOIN b ON a.id = b.id WHERE b.id NOT IN (SELECT id FROM c);

-- Rows that are appended past a histogram's end count before the statistics are refreshed.
CREATE TABLE reading AS SELECT i / 100 AS day FROM generate_series(0, 2999) g(i);
INSERT INTO reading SELECT 31 FROM generate_series(1, 100);

EXPLAIN SELECT * FROM reading WHERE day > 29;
---- plan
estimated 100 rows
appended rows
