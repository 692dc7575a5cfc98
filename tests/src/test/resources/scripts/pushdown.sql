-- Moving and simplifying conditions changes no result, NULLs included.
-- peer: duckdb

CREATE TABLE a (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE b (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE c (id INTEGER NOT NULL, x INTEGER, y INTEGER);
CREATE TABLE big (id INTEGER NOT NULL, x INTEGER, y INTEGER);
INSERT INTO a VALUES (1, 1, 1), (2, 1, NULL), (3, 2, 2), (4, NULL, 3), (5, 0, 0), (6, NULL, NULL), (7, 9, 1);
INSERT INTO b VALUES (1, 1, 2), (2, 2, NULL), (3, 2, 2), (4, NULL, 1), (8, 0, 3);
INSERT INTO c VALUES (1, 2, 1), (2, NULL, 2), (3, 3, NULL), (9, 1, 1);
INSERT INTO big SELECT i, nullif(i % 7, 5), nullif(i % 11, 3) FROM generate_series(1, 500) AS t(i);

-- ON and WHERE differ in an outer join.
SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x AND a.y = 1;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x AND b.x = 2;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.y = 2;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.y = 2 OR a.y = 1;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.y IS DISTINCT FROM 2;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.y IS NULL;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE b.id IS NULL;

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x = b.x WHERE a.x < 2;

SELECT a.id, b.id FROM a FULL JOIN b ON a.x = b.x AND a.x = 1;

SELECT a.id, b.id FROM a FULL JOIN b ON a.x = b.x WHERE b.y > 1;

SELECT a.id, b.id FROM a FULL JOIN b ON a.x = b.x WHERE a.id IS NULL;

-- A constant on the padded side is NULL in a padded row.
SELECT a.id, one FROM a LEFT JOIN (SELECT b.x, 1 AS one FROM b JOIN c ON b.id = c.id) AS t ON a.x = t.x;

SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE a.x = b.x AND a.y = 1);

-- Three-valued logic.
SELECT id, x = 1 OR x = 2 OR x = NULL, NOT (x < 1 OR y < 2), x = x, (x = 1 AND y = 1) OR x = 1 FROM a;

SELECT id FROM a WHERE NOT (x = 1 OR NULL);

SELECT a.id, b.id FROM a, b WHERE (a.x = b.x AND a.y = 1 AND b.y = 2) OR (a.x = b.x AND a.y IS NULL);

-- A constant that the column's type cannot hold.
SELECT id, x < 1.5, x >= 1.5, x = 1.5, x <> 1.5, x = 2.0, x > -0.5, x < 3000000000, x IN (1.0, 2.5) FROM a;

SELECT i, d < TIMESTAMP '1969-12-30 12:00:00', d >= TIMESTAMP '1969-12-30 12:00:00', d = TIMESTAMP '1969-12-30 00:00:00'
FROM (VALUES (1, DATE '1969-12-29'), (2, DATE '1969-12-30'), (3, DATE '1969-12-31')) AS t(i, d);

-- Groups, limits and unions.
SELECT * FROM (SELECT x, count(*) AS n FROM big GROUP BY x) AS t WHERE (x IS NULL OR x < 2) AND n > 71;

SELECT * FROM (SELECT count(*) AS n FROM a WHERE 1 = 0) AS t WHERE n = 0;

SELECT * FROM (SELECT id FROM a ORDER BY id LIMIT 3) AS t WHERE id > 1;

SELECT * FROM (SELECT x, y FROM a UNION ALL SELECT y, y FROM b UNION ALL SELECT 1, NULL) AS t WHERE x = 1;

-- Empty inputs.
SELECT a.id, t.id FROM a FULL JOIN (SELECT * FROM b WHERE false) AS t ON a.x = t.x;

SELECT id, x IN (SELECT x FROM b LIMIT 0) FROM a;

-- A division never sees the rows that its guard excludes.
SELECT id FROM (SELECT id, 10 / x AS q FROM a WHERE x <> 0) AS t WHERE q = 5;
----
3

SELECT a.id FROM a JOIN c ON a.id = c.id WHERE 10 / a.x = 5;
----
3

SELECT x FROM a GROUP BY x HAVING count(*) > 1 AND 10 / x = 10;
----
1

SELECT a.id, b.id FROM a LEFT JOIN b ON a.x <> 0 AND 2 / a.x = b.id WHERE a.id IN (3, 5);
----
3|1
5|NULL

-- A condition on INTERSECT or EXCEPT reaches both inputs.
CREATE TABLE listed AS SELECT i AS here FROM generate_series(1, 9) g(i);
CREATE TABLE stocked AS SELECT nullif(i, 5) AS there FROM generate_series(3, 12) g(i);

EXPLAIN SELECT * FROM (SELECT here FROM listed INTERSECT SELECT there FROM stocked) WHERE here < 7;
---- plan
there < 7

SELECT * FROM (SELECT there FROM stocked EXCEPT SELECT here FROM listed) WHERE there IS DISTINCT FROM 11;
----
10
12
NULL
