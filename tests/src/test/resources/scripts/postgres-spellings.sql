-- Less common forms that PostgreSQL accepts.
CREATE TABLE bolt (id INTEGER);
ALTER TABLE ONLY bolt ADD CONSTRAINT bolt_key PRIMARY KEY (id);
ALTER TABLE IF EXISTS ONLY public.bolt ADD COLUMN size INTEGER;
CREATE INDEX ON ONLY bolt (size);
TRUNCATE ONLY bolt;
INSERT INTO bolt VALUES (1, 1), (1, 2);
---- error 23505 bolt_key

CREATE TABLE only (id INTEGER);
ALTER TABLE only ADD size INTEGER;
CREATE INDEX ON only (size);
TRUNCATE only;
SELECT count(size) FROM only;
----
0

SELECT false = NOT true, true <> NOT 1 = 2, true IS DISTINCT FROM NOT true, false = NOT false AND false;
----
true|false|true|false

WITH RECURSIVE walk(n, path) AS (SELECT 1, NULL UNION ALL SELECT n + 1, 'to ' || n FROM walk WHERE n < 3) SELECT * FROM walk;
----
1|NULL
2|to 1
3|to 2

WITH RECURSIVE walk(n, parent, grandparent) AS (SELECT 1, NULL, NULL UNION ALL SELECT n + 1, n, parent FROM walk WHERE n < 3) SELECT * FROM walk;
----
1|NULL|NULL
2|1|NULL
3|2|1

SELECT ROW() IS DISTINCT FROM ROW(), ROW() IS NOT DISTINCT FROM ROW();
----
false|true

SELECT ROW() >= ROW();
---- error 0A000 zero length

SELECT ROW() = ROW();
---- error 0A000 zero length

SELECT ROW() IN (ROW(), ROW());
---- error 0A000 zero length

SELECT ROW() IN (SELECT 1);
---- error 42601 columns
