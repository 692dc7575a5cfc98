-- Materialized views as stored objects: their statements, dependencies and staleness.
-- settings: own

CREATE TABLE sale (id INTEGER PRIMARY KEY, shop VARCHAR, amount INTEGER NOT NULL, spare INTEGER);
INSERT INTO sale VALUES (1, 'east', 10, 0), (2, 'east', 5, 0), (3, 'west', 7, 0), (4, NULL, 1, 0);
CREATE MATERIALIZED VIEW takings (shop, total) AS SELECT shop, sum(amount), count(*) AS n FROM sale GROUP BY shop;
CREATE VIEW state AS SELECT table_name, status FROM information_schema.materialized_views;
SELECT shop, total, n FROM takings;
----
east|15|2
west|7|1
NULL|1|1

SELECT table_name, view_definition, is_populated, is_current, status FROM information_schema.materialized_views;
----
takings|SELECT shop, sum(amount), count(*) AS n FROM sale GROUP BY shop|YES|YES|current

SELECT table_type, is_insertable_into FROM information_schema.tables WHERE table_name = 'takings';
----
MATERIALIZED VIEW|NO

-- What changes no row leaves a view current.
DELETE FROM sale WHERE id = 99;
UPDATE sale SET amount = 0 WHERE id = 99;
INSERT INTO sale VALUES (1, 'east', 1, 0) ON CONFLICT DO NOTHING;
ALTER TABLE sale ADD COLUMN note VARCHAR DEFAULT 'none';
ALTER TABLE sale DROP COLUMN note;
ALTER TABLE sale RENAME COLUMN spare TO extra;
CREATE INDEX ON sale (shop);
ANALYZE;
VACUUM;
SELECT * FROM state;
----
takings|current

INSERT INTO sale VALUES (5, 'east', 1, 0), (1, 'east', 1, 0);
---- error 23505 sale_pkey

BEGIN;
DELETE FROM sale WHERE id = 1;
SELECT * FROM state;
----
takings|changed

ROLLBACK;
SELECT * FROM state;
----
takings|current

INSERT INTO sale VALUES (5, 'north', 2, 0);
SELECT * FROM state;
----
takings|appended

-- By its name, a stale view gives the rows of its last refresh.
SELECT sum(total) FROM takings;
----
23

BEGIN;
REFRESH MATERIALIZED VIEW takings;
SELECT status, sum(total) FROM state, takings GROUP BY status;
----
current|25

ROLLBACK;
SELECT status, sum(total) FROM state, takings GROUP BY status;
----
appended|23

-- The table has as many rows as before, but not the same ones.
DELETE FROM sale WHERE id = 1;
SELECT * FROM state;
----
takings|changed

REFRESH MATERIALIZED VIEW CONCURRENTLY public.takings WITH DATA;
INSERT INTO sale VALUES (2, 'east', 6, 0) ON CONFLICT (id) DO UPDATE SET amount = excluded.amount;
SELECT * FROM state;
----
takings|changed

REFRESH MATERIALIZED VIEW takings;
BEGIN;
TRUNCATE sale;
INSERT INTO sale SELECT i, 'east', i, 0 FROM generate_series(1, 4) AS s(i);
SELECT * FROM state;
----
takings|changed

ROLLBACK;

-- Indexes and statistics.
CREATE UNIQUE INDEX one_total ON takings (total);
ANALYZE takings;
CLUSTER takings BY (shop);
EXPLAIN SELECT shop FROM takings WHERE total = 7;
---- plan
one_total

SHOW HISTOGRAM takings.total;

BEGIN;
INSERT INTO sale VALUES (6, 'south', 7, 0);
REFRESH MATERIALIZED VIEW takings;
---- error 23505 one_total

SELECT status, count(*) FROM state, takings GROUP BY status;
----
appended|4

ROLLBACK;
DROP INDEX one_total;

-- Nothing but REFRESH writes to it.
INSERT INTO takings VALUES ('x', 1, 1);
---- error 42809 cannot change materialized view "takings"

UPDATE takings SET n = 0;
---- error 42809 cannot change materialized view

DELETE FROM takings;
---- error 42809 cannot change materialized view

TRUNCATE sale, takings;
---- error 42809 cannot change materialized view

COPY takings FROM '$FOLDER/none.csv';
---- error 42809 cannot change materialized view

ALTER TABLE takings ADD COLUMN more INTEGER;
---- error 42809 cannot change materialized view

CREATE OR REPLACE TABLE takings AS SELECT 1 AS one;
---- error 42809 "takings" is not a table

CREATE OR REPLACE VIEW takings AS SELECT 1 AS one;
---- error 42809 "takings" is not a view

DROP TABLE IF EXISTS takings;
---- error 42809 "takings" is not a table

DROP VIEW takings;
---- error 42809 "takings" is not a view

DROP MATERIALIZED VIEW sale;
---- error 42809 "sale" is not a materialized view

DROP MATERIALIZED VIEW state;
---- error 42809 "state" is not a materialized view

REFRESH MATERIALIZED VIEW state;
---- error 42809 "state" is not a materialized view

REFRESH MATERIALIZED VIEW taking;
---- error 42P01 takings

DROP MATERIALIZED VIEW absent;
---- error 42P01 materialized view "absent" does not exist

CREATE MATERIALIZED VIEW takings AS SELECT 1 AS one;
---- error 42P07 materialized view "takings" already exists

DROP MATERIALIZED VIEW IF EXISTS absent;
CREATE MATERIALIZED VIEW IF NOT EXISTS takings AS SELECT 1 AS one;
SELECT count(*) FROM takings;
----
4

-- Its tables are guarded as a plain view's are.
DROP TABLE sale;
---- error 2BP01 materialized view "takings" depends on it

CREATE OR REPLACE TABLE sale AS SELECT * FROM sale;
---- error 2BP01 materialized view "takings" depends on it

ALTER TABLE sale RENAME TO sold;
---- error 2BP01 materialized view "takings" depends on it

ALTER TABLE sale DROP COLUMN amount;
---- error 2BP01 takings

ALTER TABLE sale RENAME COLUMN shop TO store;
---- error 2BP01 takings

CREATE MATERIALIZED VIEW by_key AS SELECT id, amount FROM sale GROUP BY id;
ALTER TABLE sale DROP CONSTRAINT sale_pkey;
---- error 2BP01 would break view "by_key"

-- A column that loses its NOT NULL can be NULL in the view too.
ALTER TABLE sale ALTER COLUMN amount DROP NOT NULL;
INSERT INTO sale VALUES (7, 'west', NULL, 0);
REFRESH MATERIALIZED VIEW by_key;
SELECT id FROM by_key WHERE amount IS NULL;
----
7

DROP MATERIALIZED VIEW by_key;
REFRESH MATERIALIZED VIEW takings;

-- Over a plain view, over a materialized one.
CREATE VIEW good AS SELECT shop FROM takings WHERE total > 5;
CREATE MATERIALIZED VIEW tally AS SELECT count(*) AS n FROM good;
INSERT INTO sale VALUES (8, 'north', 30, 0);
SELECT * FROM state;
----
takings|appended
tally|source stale

REFRESH MATERIALIZED VIEW tally;
SELECT status, n FROM state, tally WHERE table_name = 'tally';
----
source stale|2

REFRESH MATERIALIZED VIEW takings;
SELECT * FROM state;
----
takings|current
tally|changed

REFRESH MATERIALIZED VIEW tally;
SELECT status, n FROM state, tally WHERE table_name = 'tally';
----
current|3

CREATE OR REPLACE VIEW good AS SELECT shop FROM sale WHERE amount > 20;
SELECT * FROM state;
----
takings|current
tally|changed

-- From now on it follows the table that the plain view has come to read.
REFRESH MATERIALIZED VIEW tally;
INSERT INTO sale VALUES (9, 'north', 40, 0);
SELECT status, n FROM state, tally WHERE table_name = 'tally';
----
appended|1

CREATE OR REPLACE VIEW good AS SELECT shop FROM sale WHERE random() < 0.5;
---- error 2BP01 random(), which is volatile

CREATE OR REPLACE VIEW good AS SELECT CAST(n AS VARCHAR) AS shop FROM tally;
---- error 2BP01 cannot depend on itself

DROP VIEW good;
---- error 2BP01 materialized view "tally" depends on it

-- WITH NO DATA.
REFRESH MATERIALIZED VIEW takings WITH NO DATA;
SELECT * FROM takings;
---- error 55000 "takings" has not been populated

CREATE VIEW shops AS SELECT shop FROM takings;
CREATE MATERIALIZED VIEW later AS SELECT count(*) AS n, NULL AS nothing FROM shops WITH NO DATA;
DESCRIBE later;
SELECT table_name, is_populated, is_current, status FROM information_schema.materialized_views WHERE table_name <> 'tally';
----
takings|NO|NO|unpopulated
later|NO|NO|unpopulated

REFRESH MATERIALIZED VIEW later;
---- error 55000 "takings" has not been populated

INSERT INTO sale SELECT 10, shop, 1, 1 FROM shops;
---- error 55000 "takings" has not been populated

REFRESH MATERIALIZED VIEW takings;
REFRESH MATERIALIZED VIEW later;
SELECT * FROM later;
----
4|NULL

DROP MATERIALIZED VIEW takings;
---- error 2BP01 view "shops" depends on it

DROP MATERIALIZED VIEW takings CASCADE;
SELECT table_name FROM state;
----
tally

-- Queries whose rows do not follow from the tables alone, or fit no table.
CREATE MATERIALIZED VIEW bad AS SELECT id FROM sale ORDER BY random();
---- error 0A000 random(), which is volatile

CREATE MATERIALIZED VIEW bad AS WITH w AS (SELECT gen_random_uuid() AS u) SELECT a.u FROM w a, w b WITH NO DATA;
---- error 0A000 gen_random_uuid(), which is volatile

CREATE VIEW recent AS SELECT id FROM sale WHERE current_date > DATE '2020-01-01';
CREATE MATERIALIZED VIEW bad AS SELECT count(*) FROM recent;
---- error 0A000 reads the clock

CREATE MATERIALIZED VIEW bad AS SELECT id FROM sale LIMIT CAST(extract(second FROM now()) AS BIGINT);
---- error 0A000 reads the clock

COPY sale TO '$FOLDER/sale.csv';
CREATE MATERIALIZED VIEW bad AS SELECT * FROM '$FOLDER/sale.csv';
---- error 0A000 reads a file

CREATE MATERIALIZED VIEW bad AS SELECT * FROM state;
---- error 0A000 reads information_schema

CREATE MATERIALIZED VIEW bad AS SELECT id FROM sale WHERE id = ?;
---- error 0A000 has a ?

CREATE MATERIALIZED VIEW bad AS SELECT sum(amount) FROM sale ONLINE;
---- error 0A000 ONLINE

CREATE MATERIALIZED VIEW bad AS SELECT id, id FROM sale;
---- error 42701 named twice

CREATE MATERIALIZED VIEW bad AS SELECT 1 / (id - 2) FROM sale;
---- error 22012 division by zero

CREATE OR REPLACE MATERIALIZED VIEW bad AS SELECT 1;
---- error 0A000 OR REPLACE

DROP TABLE sale CASCADE;
SHOW TABLES;
----
state
